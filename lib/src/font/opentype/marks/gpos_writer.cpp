// Each name of an anchor becomes a lookup for each kind of glyph that has it. Where two apply to
// one pair of glyphs, the later name wins. See lookup types 4 to 6 of GPOS in OpenType 1.9.

#include "font/opentype/marks/gpos_writer.hpp"

#include "font/opentype/kerning/gpos_writer.hpp"
#include "font/read/big_endian.hpp"

#include <algorithm>

namespace cubist::convert {
namespace {

enum MarkLookup : unsigned { mark_to_base = 4, mark_to_ligature = 5, mark_to_mark = 6 };

constexpr std::size_t anchor_size = 6;
constexpr std::size_t most_ligature_parts = 64;

/// A ligature has one for each of its parts, and any other glyph just one.
using Places = std::vector<std::optional<Point>>;
using GlyphPlaces = std::vector<std::pair<GlyphId, Places>>;

/// The glyphs that have anchors of one name.
struct NamedAnchors {
    GlyphPlaces marks;
    std::map<MarkLookup, GlyphPlaces> bases;
};

/// "top_2" is "top" on the second part of a ligature. Any other name has the part 0.
std::pair<std::string, std::size_t> name_and_part(const std::string& name) {
    const std::size_t mark = name.find_last_not_of("0123456789");
    if (mark == std::string::npos || name[mark] != '_' || mark + 1 == name.size() ||
        name.size() - mark > 3)
        return {name, 0};
    return {name.substr(0, mark),
            std::min<std::size_t>(std::stoul(name.substr(mark + 1)), most_ligature_parts)};
}

/// A count of records, and their anchors. A mark's record starts with its class.
std::string anchor_array(const Places& places, bool of_marks) {
    constexpr int by_coordinates = 1;
    const std::size_t anchors_at = 2 + (of_marks ? 4 : 2) * places.size();
    std::string records;
    std::string anchors;
    put<2>(records, places.size());
    for (const std::optional<Point>& place : places) {
        if (of_marks) put<2>(records, 0);
        put<2>(records, place ? checked_u16(anchors_at + anchors.size()) : 0);
        if (place)
            put<2>(anchors, by_coordinates, std::floor(place->x + 0.5), std::floor(place->y + 0.5));
    }
    return records + anchors;
}

using SomePlaces = std::span<const GlyphPlaces::value_type>;

std::string glyph_coverage(SomePlaces glyphs) {
    constexpr int as_list = 1;
    std::string coverage;
    put<2>(coverage, as_list, glyphs.size());
    for (const auto& [id, places] : glyphs)
        put<2>(coverage, id);
    return coverage;
}

std::string array_of(SomePlaces glyphs, MarkLookup type, bool of_marks) {
    if (of_marks || type != mark_to_ligature) {
        Places all;
        for (const auto& [id, places] : glyphs)
            all.push_back(places[0]);
        return anchor_array(all, of_marks);
    }
    std::string records;
    std::string parts;
    put<2>(records, glyphs.size());
    for (const auto& [id, places] : glyphs) {
        put<2>(records, checked_u16(2 + 2 * glyphs.size() + parts.size()));
        parts += anchor_array(places, false);
    }
    return records + parts;
}

/// In portions that 16-bit offsets reach, also beside another such.
std::vector<SomePlaces> portions_of(SomePlaces glyphs) {
    constexpr std::size_t room = 30'000;
    constexpr std::size_t beside_anchors = 6;
    std::vector<SomePlaces> portions;
    while (!glyphs.empty()) {
        std::size_t count = 0;
        for (std::size_t size = 0; count < glyphs.size() && size < room; ++count)
            size += beside_anchors + (2 + anchor_size) * glyphs[count].second.size();
        portions.push_back(glyphs.first(count));
        glyphs = glyphs.subspan(count);
    }
    return portions;
}

NewLookup mark_lookup(MarkLookup type, SomePlaces all_marks, SomePlaces all_bases) {
    constexpr int format = 1;
    constexpr int classes = 1;
    constexpr std::size_t header_size = 12;
    NewLookup lookup{type};
    for (const SomePlaces marks : portions_of(all_marks)) {
        for (const SomePlaces bases : portions_of(all_bases)) {
            std::string header;
            std::string parts;
            const auto point_to = [&](const std::string& part) {
                put<2>(header, checked_u16(header_size + parts.size()));
                parts += part;
            };
            put<2>(header, format);
            point_to(glyph_coverage(marks));
            point_to(glyph_coverage(bases));
            put<2>(header, classes);
            point_to(array_of(marks, type, true));
            point_to(array_of(bases, type, false));
            lookup.subtables.push_back(header + parts);
        }
    }
    return lookup;
}

/// Without categories, a mark is a glyph with an anchor such as "_top" that has a counterpart.
std::set<GlyphId> marks_in(const FontSource& source) {
    std::set<GlyphId> marks;
    for (const auto& [id, category] : source.categories)
        if (category == Category::mark) marks.insert(id);
    if (!source.categories.empty()) return marks;
    std::set<std::string> offered;
    for (const auto& [id, anchors] : source.anchors)
        for (const Anchor& anchor : anchors)
            offered.insert("_" + name_and_part(anchor.name).first);
    for (const auto& [id, anchors] : source.anchors)
        for (const Anchor& anchor : anchors)
            if (offered.contains(anchor.name)) marks.insert(id);
    return marks;
}

std::map<std::string, NamedAnchors> by_name(const Anchors& all, const std::set<GlyphId>& marks) {
    std::map<std::string, NamedAnchors> named;
    for (const auto& [id, anchors] : all) {
        std::size_t parts = 1;
        for (const Anchor& anchor : anchors)
            parts = std::max(parts, name_and_part(anchor.name).second);
        for (const Anchor& anchor : anchors) {
            const auto [name, part] = name_and_part(anchor.name);
            const bool is_mark = marks.contains(id);
            if (name.empty() || (is_mark ? part != 0 : name[0] == '_')) continue;
            GlyphPlaces& glyphs = name[0] == '_' ? named[name.substr(1)].marks
                                                 : named[name].bases[is_mark     ? mark_to_mark
                                                                     : part != 0 ? mark_to_ligature
                                                                                 : mark_to_base];
            if (glyphs.empty() || glyphs.back().first != id)
                glyphs.emplace_back(id, part != 0 ? parts : 1);
            glyphs.back().second[std::max<std::size_t>(part, 1) - 1] = anchor.place;
        }
    }
    return named;
}

}  // namespace

void add_positions(FontSource& source) {
    Tables& tables = source.tables;
    const CharacterList& characters = source.description.characters;
    if (source.kept_tables.contains("GPOS")) return;
    std::set<GlyphId> marks = marks_in(source);
    std::vector<NewLookup> on_bases;
    std::vector<NewLookup> on_marks;
    for (const auto& [name, anchors] : by_name(source.anchors, marks))
        for (const auto& [type, bases] : anchors.bases)
            (type == mark_to_mark ? on_marks : on_bases)
                .push_back(mark_lookup(type, anchors.marks, bases));

    if (!tables.has("GDEF") && !source.categories.empty()) {
        tables["GDEF"] = gdef_with(source.categories);
    } else if (!tables.has("GDEF") && !marks.empty()) {
        marks.merge(marks_of(characters));
        tables["GDEF"] = gdef_with(bases_but_for(marks, tables));
    }
    add_to_gpos(tables, "mark", on_bases, characters);
    add_to_gpos(tables, "mkmk", on_marks, characters);
    add_kerning(tables, source.kerning, characters, std::move(marks));
}

}  // namespace cubist::convert
