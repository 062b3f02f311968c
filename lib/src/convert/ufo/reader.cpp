#include "base/file.hpp"
#include "base/places.hpp"
#include "base/text.hpp"
#include "convert/opentype/bytes.hpp"
#include "convert/opentype/cff.hpp"
#include "convert/opentype/metrics.hpp"
#include "convert/opentype/required_tables.hpp"
#include "convert/ufo/glif_reader.hpp"
#include "convert/ufo/info_reader.hpp"
#include "cubist/convert/convert.hpp"
#include "font/face.hpp"

#include <algorithm>

namespace cubist {
namespace {

namespace fs = std::filesystem;
using namespace convert;
using svg::XmlElement;

/// Compiles a UFO to a CFF font in memory, so that there is only one kind of `Font`.
class UfoReader {
public:
    UfoReader(fs::path folder, const Limits& limits, Warnings& warnings)
        : folder_(std::move(folder)), limits_(limits), warnings_(warnings) {}

    Font run() {
        if (!has("metainfo.plist"))
            throw Error("the folder is not a UFO: it has no metainfo.plist");
        read_xml("glyphs/contents.plist",
                 [&](const XmlElement& plist, Warnings&) { read_contents(plist); });
        if (has("lib.plist"))
            read_xml("lib.plist", [&](const XmlElement& plist, Warnings&) { read_lib(plist); });
        for (const char* file : {"kerning.plist", "features.fea"})
            if (has(file))
                warnings_.push_back({"a UFO's kerning and features are not read", {path_of(file)}});
        read_glyphs();
        if (has("fontinfo.plist")) {
            read_xml("fontinfo.plist",
                     [&](const XmlElement& plist, Warnings&) { make_tables(&plist); });
        } else {
            make_tables(nullptr);
        }
        add_glyph_tables();
        return FontFace::open(to_blob(tables_.assemble()), folder_.string(), {.limits = limits_},
                              &warnings_, std::move(notes_));
    }

private:
    struct Source {
        std::string file;
        std::optional<Glif> glif{};
    };

    [[nodiscard]] std::string path_of(const std::string& file) const {
        return (folder_ / file).string();
    }

    [[nodiscard]] bool has(const char* file) const {
        std::error_code ignored;
        return fs::exists(folder_ / file, ignored);
    }

    void read_xml(const std::string& file,
                  const std::function<void(const XmlElement&, Warnings&)>& use) {
        static constexpr std::array<std::string_view, 4> with_text{"key", "string", "integer",
                                                                   "real"};
        with_place(in_file(path_of(file)), &warnings_, [&](Warnings& raised) {
            std::string bytes = read_file(folder_ / file, limits_.document_bytes);
            const svg::XmlDocument xml(svg::decode_document(std::move(bytes), limits_, raised),
                                       with_text, limits_, raised);
            use(xml.root(), raised);
        });
    }

    void read_contents(const XmlElement& plist) {
        if (plist.children.empty()) throw Error("it lists no glyphs");
        for (const auto& [name, value] : entries_of(plist)) {
            const std::string file = value->all_text();
            if (file.find_first_of("/\\") != std::string::npos)
                throw Error(concat(quote(file), " is not a file in the folder of glyphs"),
                            value->position.location());
            sources_[name] = {"glyphs/" + file};
        }
    }

    void read_lib(const XmlElement& plist) {
        if (const XmlElement* const order = value_of(plist, "public.glyphOrder"))
            for (const XmlElement* name : order->children)
                listed_order_.push_back(name->all_text());
        if (const XmlElement* const skipped = value_of(plist, "public.skipExportGlyphs"))
            for (const XmlElement* name : skipped->children)
                notes_.skipped_glyphs.insert(name->all_text());
        if (const XmlElement* const names = value_of(plist, "public.postscriptNames"))
            for (const auto& [name, value] : entries_of(*names))
                notes_.exported_names[name] = value->all_text();
    }

    /// OpenType wants .notdef first, whether or not the UFO has one.
    [[nodiscard]] std::vector<std::string> glyph_order() const {
        std::vector<std::string> order{".notdef"};
        std::set<std::string> placed{".notdef"};
        for (const std::string& name : listed_order_)
            if (sources_.contains(name) && placed.insert(name).second) order.push_back(name);
        for (const auto& [name, source] : sources_)
            if (!placed.contains(name)) order.push_back(name);
        if (order.size() > largest_u16) throw Error("the UFO has more than 65,535 glyphs");
        return order;
    }

    const Glif& glif_named(const std::string& name, std::size_t depth) {
        const auto found = sources_.find(name);
        if (found == sources_.end())
            throw Error(concat("the component ", quote(name), " is not a glyph of the UFO"));
        if (depth > limits_.depth)
            throw Error(
                concat("components lead back to themselves, or nest deeper than the limit of ",
                       limits_.depth));
        Source& source = found->second;
        if (source.glif) return *source.glif;
        const auto outline_of = [&](const std::string& base) -> const Path& {
            return glif_named(base, depth + 1).outline;
        };
        Glif glif;
        read_xml(source.file, [&](const XmlElement& root, Warnings& raised) {
            glif = read_glif(root, outline_of, raised);
        });
        return source.glif.emplace(std::move(glif));
    }

    void read_glyphs() {
        std::map<char32_t, GlyphId> characters;
        for (const std::string& name : glyph_order()) {
            const auto id = static_cast<GlyphId>(glyphs_.size());
            if (!sources_.contains(name)) {
                glyphs_.push_back({name});
                continue;
            }
            const Glif& glif = glif_named(name, 0);
            PackedGlyph& glyph =
                glyphs_.emplace_back(with_place(in_file(path_of(sources_[name].file)), [&] {
                    return pack_cff(normalise(glif.outline).path);
                }));
            glyph.name = name;
            glyph.advance = glif.advance;
            glyph.vertical_advance = glif.vertical_advance;
            for (const char32_t c : glif.codepoints) {
                const auto [owner, is_new] = characters.try_emplace(c, id);
                if (!is_new && notes_.skipped_glyphs.contains(glyphs_[owner->second].name))
                    owner->second = id;
            }
        }
        description_.characters.assign(characters.begin(), characters.end());
    }

    void make_tables(const XmlElement* font_info) {
        FontInfoReader info(font_info);
        info.describe(description_, notes_);
        complete_names(description_);
        add_required_tables(tables_, glyphs_, description_);
        info.apply(tables_);
        notes_.unplaced_info = info.unused_keys();
    }

    void add_glyph_tables() {
        const double usual_origin = tables_.get(os2::typo_ascender);
        for (PackedGlyph& glyph : glyphs_)
            glyph.vertical_origin =
                sources_.contains(glyph.name)
                    ? glif_named(glyph.name, 0).vertical_origin.value_or(usual_origin)
                    : usual_origin;
        add_cff(tables_, glyphs_, description_);
        update_metrics(tables_, glyphs_);
    }

    fs::path folder_;
    const Limits& limits_;
    Warnings& warnings_;
    std::map<std::string, Source> sources_;
    std::vector<std::string> listed_order_;
    SourceNotes notes_;
    std::vector<PackedGlyph> glyphs_;
    Description description_{.metrics = {.units_per_em = 1000}};
    Tables tables_;
};

}  // namespace

Font open_ufo(const std::filesystem::path& folder, const Limits& limits, Warnings* warnings) {
    Warnings ignored;
    return with_place(in_file(folder.string()), [&] {
        return UfoReader(folder, limits, warnings != nullptr ? *warnings : ignored).run();
    });
}

}  // namespace cubist
