#include "base/places.hpp"
#include "base/text.hpp"
#include "base/unicode.hpp"
#include "convert/opentype/bytes.hpp"
#include "convert/opentype/cff/charstring.hpp"
#include "convert/opentype/cff/table.hpp"
#include "convert/opentype/kerning/gpos_writer.hpp"
#include "convert/opentype/metrics.hpp"
#include "convert/opentype/required_tables.hpp"
#include "convert/ufo/glif_reader.hpp"
#include "convert/ufo/info_reader.hpp"
#include "convert/ufo/kerning.hpp"
#include "cubist/convert/convert.hpp"
#include "font/face.hpp"

#include <algorithm>
#include <array>

namespace cubist {
namespace {

namespace fs = std::filesystem;
using namespace convert;
using svg::XmlElement;

/// Those that change the font which a compiler makes.
constexpr auto unread_lib_keys = std::to_array<std::string_view>(
    {"public.openTypeCategories", "public.openTypeMeta", "public.openTypePostUnderlinePosition",
     "public.truetype.instructions", "public.unicodeVariationSequences",
     "com.github.googlei18n.ufo2ft.colorLayers", "com.github.googlei18n.ufo2ft.colorPalettes",
     "com.github.googlei18n.ufo2ft.filters"});

/// Whether a feature file holds more than comments.
bool has_rules(std::string bytes) {
    bool is_comment = false;
    for (const char c : decode_marked(std::move(bytes))) {
        is_comment = c == '#' || (is_comment && c != '\n' && c != '\r');
        if (!is_comment && !is_space(c)) return true;
    }
    return false;
}

/// Compiles a UFO to a CFF font in memory, so that there is only one kind of `Font`.
class UfoReader {
public:
    UfoReader(const fs::path& folder, const Limits& limits, Warnings& warnings)
        : name_(folder.string()), files_(folder, limits, warnings), limits_(limits),
          warnings_(warnings) {}

    Font run() {
        for (const auto& [name, file] : files_.glyphs_of(default_layer))
            sources_[name] = {file};
        if (files_.has("lib.plist"))
            files_.read_xml("lib.plist",
                            [&](const XmlElement& plist, Warnings&) { read_lib(plist); });
        if (files_.has("features.fea") && has_rules(files_.bytes_of("features.fea")))
            warnings_.push_back({"a UFO's features are not read; fontmake compiles them",
                                 {files_.path_of("features.fea")}});
        read_glyphs();
        note_quadratic_outlines();
        if (files_.has("fontinfo.plist")) {
            files_.read_xml("fontinfo.plist",
                            [&](const XmlElement& plist, Warnings&) { make_tables(&plist); });
        } else {
            make_tables(nullptr);
        }
        add_glyph_tables();
        return FontFace::open(to_blob(tables_.assemble()), name_, {.limits = limits_}, &warnings_,
                              std::move(notes_));
    }

private:
    struct Source {
        std::string file;
        std::optional<Glif> glif{};
    };

    void read_lib(const XmlElement& plist) {
        for (const std::string_view key : unread_lib_keys)
            if (value_of(plist, key) != nullptr)
                warnings_.push_back({concat(key, " is not read; fontmake applies it"),
                                     {files_.path_of("lib.plist")}});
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
        const auto base_named = [&](const std::string& base) -> const Glif& {
            return glif_named(base, depth + 1);
        };
        Glif glif;
        files_.read_xml(source.file, [&](const XmlElement& root, Warnings& raised) {
            glif = read_glif(root, base_named, raised);
        });
        return source.glif.emplace(std::move(glif));
    }

    void read_glyphs() {
        std::map<char32_t, GlyphId> characters;
        bool has_marks = false;
        for (const std::string& name : glyph_order()) {
            const auto id = static_cast<GlyphId>(glyphs_.size());
            if (!sources_.contains(name)) {
                glyphs_.push_back({name});
                continue;
            }
            const Glif& glif = glif_named(name, 0);
            PackedGlyph& glyph =
                glyphs_.emplace_back(with_place(in_file(files_.path_of(sources_[name].file)), [&] {
                    return pack_cff(normalise(glif.outline).path);
                }));
            glyph.name = name;
            glyph.advance = glif.advance;
            glyph.vertical_advance = glif.vertical_advance;
            for (const char32_t c : glif.codepoints) {
                const auto owner = characters.try_emplace(c, id).first;
                if (owner->second == id) continue;
                const std::string& earlier = glyphs_[owner->second].name;
                if (notes_.skipped_glyphs.contains(earlier)) {
                    owner->second = id;
                } else if (!notes_.skipped_glyphs.contains(name)) {
                    warnings_.push_back({concat(codepoint_name(c), " belongs to ", quote(earlier),
                                                " and to ", quote(name), "; the first keeps it"),
                                         {name_}});
                }
            }
            if (!glif.open_starts.empty()) notes_.open_starts[id] = glif.open_starts;
            has_marks |= glif.is_attached;
        }
        if (has_marks)
            warnings_.push_back(
                {"anchors are not read, so marks are not placed; fontmake does that", {name_}});
        description_.characters.assign(characters.begin(), characters.end());
    }

    void note_quadratic_outlines() {
        const auto any_has = [&](Verb verb) {
            return std::ranges::any_of(sources_, [&](const auto& source) {
                return source.second.glif->outline.count(verb) != 0;
            });
        };
        if (any_has(Verb::cubic) || !any_has(Verb::quadratic)) return;
        for (const PackedGlyph& glyph : glyphs_)
            notes_.quadratic_outlines.push_back(
                sources_.contains(glyph.name) ? glif_named(glyph.name, 0).outline : Path{});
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
        add_cff(tables_, glyphs_, description_, {&description_.font_hints, 1}, false);
        update_metrics(tables_, glyphs_);
        add_kerning(tables_, read_kerning(files_, glyph_order()), description_.characters);
    }

    std::string name_;
    UfoFiles files_;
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
