#include "base/number.hpp"
#include "base/places.hpp"
#include "base/text.hpp"
#include "base/unicode.hpp"
#include "cubist/path/measure.hpp"
#include "font/face.hpp"
#include "font/opentype/cff/table.hpp"
#include "font/opentype/marks/gpos_writer.hpp"
#include "font/opentype/metrics.hpp"
#include "font/opentype/required_tables.hpp"
#include "font/read/big_endian.hpp"
#include "font/ufo/accounts.hpp"
#include "font/ufo/glif_reader.hpp"
#include "font/ufo/info_reader.hpp"
#include "font/ufo/kept_tables.hpp"
#include "font/ufo/kerning.hpp"
#include "font/ufo/ufo.hpp"

#include <algorithm>
#include <array>

namespace cubist {
namespace {

namespace fs = std::filesystem;
using namespace convert;

/// Those that change the font which a compiler makes.
constexpr auto unread_lib_keys = std::to_array<std::string_view>(
    {"public.openTypeMeta", "public.openTypePostUnderlinePosition", "public.truetype.instructions",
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

class UfoReader {
public:
    UfoReader(const fs::path& folder, XmlParser parser, const Limits& limits, Warnings& warnings)
        : name_(folder.string()), files_(folder, parser, limits, warnings), warnings_(warnings),
          library_(files_, files_.glyphs_of(default_layer), limits) {}

    FontSource run() {
        if (files_.has("lib.plist"))
            files_.read_xml("lib.plist",
                            [&](const XmlElement& plist, Warnings&) { read_lib(plist); });
        if (files_.has("features.fea") && has_rules(files_.bytes_of("features.fea")))
            warnings_.push_back({"a UFO's features are not read; fontmake compiles them",
                                 {files_.path_of("features.fea")}});
        kept_ = KeptTables(files_);
        read_glyphs();
        if (files_.has("fontinfo.plist")) {
            files_.read_xml("fontinfo.plist",
                            [&](const XmlElement& plist, Warnings&) { make_tables(&plist); });
        } else {
            make_tables(nullptr);
        }
        add_glyph_tables();
        account_for_files();
        source_.drawn = std::make_shared<std::vector<DrawnGlyph>>(std::move(drawn_));
        return std::move(source_);
    }

private:
    void read_lib(const XmlElement& plist) {
        for (const auto& [key, value] : entries_of(plist)) {
            if (key == "public.glyphOrder") {
                for (const XmlElement* name : value->children)
                    listed_order_.push_back(name->all_text());
            } else if (key == "public.skipExportGlyphs") {
                for (const XmlElement* name : value->children)
                    skipped_.insert(name->all_text());
            } else if (key == "public.postscriptNames") {
                for (const auto& [name, exported] : entries_of(*value))
                    exported_names_[name] = exported->all_text();
            } else if (key == "public.openTypeCategories") {
                read_categories(*value);
            } else if (key == "public.unicodeVariationSequences") {
                read_sequences(*value);
            } else if (std::ranges::count(unread_lib_keys, key) != 0) {
                warnings_.push_back({concat(key, " is not read; fontmake applies it"),
                                     {files_.path_of("lib.plist")}});
            } else if (!is_editors_key(key)) {
                source_.unplaced.push_back({"the lib key " + quote(key)});
            }
        }
    }

    void read_categories(const XmlElement& categories) {
        for (const auto& [name, value] : entries_of(categories)) {
            const auto found = std::ranges::find(category_names, value->all_text());
            if (found == category_names.end())
                throw Error(concat(quote(value->all_text()), " is not a category of glyphs"),
                            value->position.location());
            if (found != category_names.begin())
                categories_[name] = static_cast<Category>(found - category_names.begin());
        }
    }

    void read_sequences(const XmlElement& selectors) {
        const auto code_of = [](const std::string& digits, const XmlElement& place) -> char32_t {
            const std::optional<std::uint32_t> code = parse_hexadecimal(digits);
            if (!code || *code > U'\U0010FFFF')
                throw Error(concat(quote(digits), " is not a code point"),
                            place.position.location());
            return *code;
        };
        for (const auto& [selector, characters] : entries_of(selectors))
            for (const auto& [character, name] : entries_of(*characters))
                sequences_.emplace(name->all_text(), std::pair(code_of(selector, *characters),
                                                               code_of(character, *name)));
    }

    void account_for_files() {
        std::set<std::string> read{"metainfo.plist",      "fontinfo.plist",       "lib.plist",
                                   "groups.plist",        "kerning.plist",        "features.fea",
                                   "layercontents.plist", "glyphs/contents.plist"};
        for (const auto& [name, file] : sources_)
            read.insert(file);
        for (const std::string& file : files_.all())
            if (!read.contains(file) && !is_editors_file(file) && !file.starts_with(kept_folder))
                source_.unplaced.push_back({"the file " + quote(file)});
    }

    /// OpenType wants .notdef first, whether or not the UFO has one.
    [[nodiscard]] std::vector<std::string> glyph_order() const {
        std::vector<std::string> order{".notdef"};
        std::set<std::string> placed{".notdef"};
        for (const std::vector<std::string>* list : {&kept_.glyph_order(), &listed_order_})
            for (const std::string& name : *list)
                if (sources_.contains(name) && placed.insert(name).second) order.push_back(name);
        for (const auto& [name, source] : sources_)
            if (!placed.contains(name)) order.push_back(name);
        if (order.size() > largest_u16) throw Error("the UFO has more than 65,535 glyphs");
        return order;
    }

    void read_glyphs() {
        std::map<char32_t, GlyphId> characters;
        std::set<std::string> unplaced;
        for (const std::string& name : glyph_order()) {
            const auto id = static_cast<GlyphId>(glyphs_.size());
            if (!sources_.contains(name)) {
                glyphs_.push_back({name});
                drawn_.push_back({name});
                continue;
            }
            const Glif& glif = library_.named(name);
            const Box box = with_place(in_file(files_.path_of(sources_.at(name))),
                                       [&] { return checked_box(bounds(glif.outline)); });
            glyphs_.push_back({.name = name,
                               .advance = glif.advance,
                               .vertical_advance = glif.vertical_advance,
                               .box = box});
            drawn_.push_back({.name = name,
                              .outline = glif.outline,
                              .advance = glif.advance,
                              .open_starts = glif.open_starts,
                              .exported_name = exported_names_[name],
                              .is_exported = !skipped_.contains(name),
                              .hints = glif.hints});
            for (auto [at, end] = sequences_.equal_range(name); at != end;
                 at = sequences_.erase(at))
                description_.sequences[at->second] = id;
            unplaced.insert(glif.unplaced.begin(), glif.unplaced.end());
            for (const char32_t c : glif.codepoints) {
                const auto owner = characters.try_emplace(c, id).first;
                if (owner->second == id) continue;
                const std::string& earlier = glyphs_[owner->second].name;
                if (skipped_.contains(earlier)) {
                    owner->second = id;
                } else if (!skipped_.contains(name)) {
                    warnings_.push_back({concat(codepoint_name(c), " belongs to ", quote(earlier),
                                                " and to ", quote(name), "; the first keeps it"),
                                         {name_}});
                }
            }
            if (!glif.anchors.empty()) source_.anchors[id] = glif.anchors;
            if (categories_.contains(name)) source_.categories[id] = categories_[name];
        }
        if (!sequences_.empty()) unplaced.insert("variation sequences of glyphs that it lacks");
        for (const std::string& each : unplaced)
            source_.unplaced.push_back({each});
        description_.characters.assign(characters.begin(), characters.end());
    }

    void make_tables(const XmlElement* font_info) {
        FontInfoReader info(font_info);
        info.describe(description_);
        complete_names(description_);
        add_required_tables(tables_, glyphs_, description_);
        info.apply(tables_);
        std::ranges::move(info.unplaced(), std::back_inserter(source_.unplaced));
    }

    void add_glyph_tables() {
        const double usual_origin = tables_.get(os2::typo_ascender);
        for (PackedGlyph& glyph : glyphs_)
            glyph.vertical_origin =
                sources_.contains(glyph.name)
                    ? library_.named(glyph.name).vertical_origin.value_or(usual_origin)
                    : usual_origin;
        add_postscript_maxp(tables_, glyphs_.size());
        update_metrics(tables_, glyphs_);
        source_.kerning = read_kerning(files_, glyph_order());
        kept_.restore(source_, drawn_, warnings_);
        add_positions(source_);
    }

    std::string name_;
    UfoFiles files_;
    Warnings& warnings_;
    GlifLibrary library_;
    const std::map<std::string, std::string>& sources_ = library_.files();
    std::vector<std::string> listed_order_;
    std::set<std::string> skipped_;
    std::map<std::string, Category> categories_;
    KeptTables kept_;
    std::map<std::string, std::string> exported_names_;
    std::multimap<std::string, std::pair<char32_t, char32_t>> sequences_;  // By their glyphs.
    std::vector<DrawnGlyph> drawn_;
    std::vector<PackedGlyph> glyphs_;  // Only their metrics.
    FontSource source_{.description = {.metrics = {.units_per_em = 1000}}};
    Description& description_ = source_.description;
    Tables& tables_ = source_.tables;
};

}  // namespace

Font read_ufo(const std::filesystem::path& folder, XmlParser parser, const Limits& limits,
              Warnings& warnings) {
    return FontFace::open(UfoReader(folder, parser, limits, warnings).run(), folder.string(),
                          "UFO");
}

}  // namespace cubist
