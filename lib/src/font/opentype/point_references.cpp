#include "font/opentype/point_references.hpp"

#include "font/opentype/layout_index.hpp"
#include "font/read/big_endian.hpp"

#include <set>

namespace cubist::convert {
namespace {

/// Both anchors and carets have these formats.
constexpr unsigned by_coordinates = 1;
constexpr unsigned by_point = 2;

/// Finds the anchors of GPOS that name a point.
class AnchorFinder {
public:
    explicit AnchorFinder(ByteReader table) : table_(table), steps_left_(64 * table.size()) {}

    /// Returns their offsets in the table.
    std::set<std::size_t> run() {
        for (const LayoutIndex::Lookup& lookup : read_gpos_index(table_).lookups)
            for (const std::size_t offset : lookup.subtables)
                visit_subtable(lookup.type, table_.from(offset));
        return std::move(found_);
    }

private:
    void visit_subtable(unsigned type, ByteReader subtable) {
        constexpr unsigned cursive = 3;
        constexpr unsigned mark_to_base = 4;
        constexpr unsigned mark_to_ligature = 5;
        constexpr unsigned mark_to_mark = 6;
        if (type == cursive) {
            constexpr std::size_t entry_and_exit = 2;
            visit_rows(subtable, subtable.from(4), entry_and_exit);
            return;
        }
        if (type != mark_to_base && type != mark_to_ligature && type != mark_to_mark) return;
        ByteReader fields = subtable.from(6);
        const std::size_t classes = fields.u16();
        const ByteReader marks = subtable.from(fields.u16());
        const ByteReader bases = subtable.from(fields.u16());

        ByteReader records = marks;
        for (unsigned count = records.u16(); count > 0; --count) {
            records.skip(2);  // The mark's class.
            visit_anchor(marks, records.u16());
        }
        if (type != mark_to_ligature) {
            visit_rows(bases, bases, classes);
            return;
        }
        ByteReader ligatures = bases;
        for (unsigned count = ligatures.u16(); count > 0; --count) {
            const ByteReader components = bases.from(ligatures.u16());
            visit_rows(components, components, classes);
        }
    }

    /// A count of rows, and their offsets from `base`.
    void visit_rows(ByteReader base, ByteReader rows, std::size_t columns) {
        for (std::size_t count = rows.u16() * columns; count > 0; --count)
            visit_anchor(base, rows.u16());
    }

    void visit_anchor(ByteReader base, std::size_t offset) {
        if (steps_left_-- == 0) throw Damage("its 'GPOS' table lists too much");
        if (offset != 0 && base.from(offset).u16() == by_point)
            found_.insert(table_.size() - base.size() + offset);
    }

    ByteReader table_;
    std::size_t steps_left_;
    std::set<std::size_t> found_;
};

/// Such an anchor has coordinates as well, which hold wherever the font is not hinted.
void replace_in_anchors(Tables& tables) {
    for (const std::size_t offset : AnchorFinder(tables.reader("GPOS")).run())
        overwrite(tables["GPOS"], offset, 2, by_coordinates);
}

struct LigatureCarets {
    GlyphId glyph;
    std::vector<double> places{};
    bool names_points = false;
};

LigatureCarets read_carets(ByteReader start, GlyphId glyph, const FontFace& source) {
    LigatureCarets carets{glyph};
    std::vector<Point> points;
    ByteReader offsets = start;
    for (unsigned count = offsets.u16(); count > 0; --count) {
        ByteReader caret = start.from(offsets.u16());
        if (caret.u16() != by_point) {
            carets.places.push_back(caret.i16());
            continue;
        }
        if (!carets.names_points) points = source.numbered_points(glyph);
        carets.names_points = true;
        const unsigned number = caret.u16();
        if (number >= points.size()) throw Damage("a caret names a point that its glyph lacks");
        carets.places.push_back(points[number].x);
    }
    return carets;
}

std::string caret_list(const std::vector<LigatureCarets>& ligatures) {
    constexpr int list_of_glyphs = 1;
    constexpr std::size_t caret_size = 4;
    const std::size_t coverage_offset = 4 + 2 * ligatures.size();
    std::string header;
    std::string rest;
    put<2>(header, coverage_offset, ligatures.size());
    put<2>(rest, list_of_glyphs, ligatures.size());
    for (const LigatureCarets& ligature : ligatures)
        put<2>(rest, ligature.glyph);
    for (const LigatureCarets& ligature : ligatures) {
        const std::size_t count = ligature.places.size();
        put<2>(header, checked_u16(coverage_offset + rest.size()));
        put<2>(rest, count);
        for (std::size_t i = 0; i < count; ++i)
            put<2>(rest, checked_u16(2 + 2 * count + caret_size * i));
        for (const double place : ligature.places)
            put<2>(rest, by_coordinates, place);
    }
    return header + rest;
}

/// Ligatures may share a caret that lies elsewhere in each, so the list is written anew.
void replace_in_carets(Tables& tables, const FontFace& source) {
    constexpr Field caret_list_offset{"GDEF", 8, Field::u16};
    if (tables.get(caret_list_offset) == 0) return;
    const ByteReader list =
        tables.reader("GDEF").from(static_cast<std::size_t>(tables.get(caret_list_offset)));
    ByteReader in = list;
    const ByteReader coverage = list.from(in.u16());
    std::vector<LigatureCarets> ligatures;
    std::size_t caret_count = 0;
    for (const GlyphId glyph : covered_glyphs(coverage, in.u16())) {
        ligatures.push_back(read_carets(list.from(in.u16()), glyph, source));
        caret_count = checked_u16(caret_count + ligatures.back().places.size());
    }
    if (std::ranges::none_of(ligatures, &LigatureCarets::names_points)) return;
    const std::string rewritten = caret_list(ligatures);
    tables.set(caret_list_offset, static_cast<double>(checked_u16(tables["GDEF"].size())));
    tables["GDEF"] += rewritten;
}

}  // namespace

void replace_point_references(Tables& tables, const FontFace& source, Warnings& warnings) {
    // This list only repeats the points of GPOS's anchors, for programs that cache them.
    constexpr Field attachment_list_offset{"GDEF", 6, Field::u16};
    if (tables.holds(attachment_list_offset)) tables.set(attachment_list_offset, 0);
    const auto attempt = [&](std::string_view things, const auto& work) {
        try {
            work();
        } catch (const Error& error) {
            warnings.push_back({concat(things, " may still name points of the old outlines: ",
                                       error.diagnostic().message)});
        }
    };
    attempt("anchors", [&] { replace_in_anchors(tables); });
    attempt("carets", [&] { replace_in_carets(tables, source); });
}

}  // namespace cubist::convert
