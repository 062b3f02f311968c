#include "font/opentype/kerning/pair_subtables.hpp"

#include "font/read/big_endian.hpp"

#include <algorithm>

namespace cubist::convert {
namespace {

constexpr int nothing_for_the_second = 0;
constexpr int as_list = 1;
constexpr int as_ranges = 2;

struct Value {
    int amount = 0;
    bool is_backward = false;
};

/// By the second glyph or group.
using Row = std::map<std::size_t, Value>;
using Rows = std::map<std::size_t, Row>;

/// Only as many fields as some value needs.
class ValueFormat {
public:
    explicit ValueFormat(const Rows& rows) {
        for (const auto& [first, row] : rows)
            for (const auto& [second, value] : row)
                moves_ |= value.is_backward;
    }

    [[nodiscard]] int bits() const { return moves_ ? x_placement | x_advance : x_advance; }
    [[nodiscard]] std::size_t size() const { return moves_ ? 4 : 2; }

    void put_value(std::string& data, Value value) const {
        if (moves_) put<2>(data, value.is_backward ? value.amount : 0);
        put<2>(data, value.amount);
    }

private:
    static constexpr int x_placement = 0x1;
    static constexpr int x_advance = 0x4;

    bool moves_ = false;
};

std::string coverage_of(const auto& by_glyph) {
    std::string table;
    put<2>(table, as_list, by_glyph.size());
    for (const auto& entry : by_glyph)
        put<2>(table, entry.first);
    return table;
}

std::string class_table(const std::map<GlyphId, std::size_t>& classes) {
    std::string ranges;
    for (auto first = classes.begin(); first != classes.end();) {
        const auto last =
            std::adjacent_find(first, classes.end(), [](const auto& a, const auto& b) {
                return b.first != a.first + 1 || b.second != a.second;
            });
        const auto end = last == classes.end() ? last : std::next(last);
        if (first->second != 0) put<2>(ranges, first->first, std::prev(end)->first, first->second);
        first = end;
    }
    std::string table;
    put<2>(table, as_ranges, ranges.size() / 6);
    return table + ranges;
}

std::string by_glyphs(const Rows& rows) {
    constexpr int format = 1;
    const ValueFormat values(rows);
    const std::size_t coverage_offset = 10 + 2 * rows.size();
    std::string header;
    std::string rest = coverage_of(rows);
    put<2>(header, format, coverage_offset, values.bits(), nothing_for_the_second, rows.size());
    std::map<std::string, std::size_t> offsets;  // Glyphs that are kerned alike share their set.
    for (const auto& [first, row] : rows) {
        std::string set;
        put<2>(set, row.size());
        for (const auto& [second, value] : row) {
            put<2>(set, second);
            values.put_value(set, value);
        }
        const auto [entry, is_new] = offsets.try_emplace(set, coverage_offset + rest.size());
        if (is_new) rest += set;
        put<2>(header, checked_u16(entry->second));
    }
    return header + rest;
}

std::string by_classes(const Rows& rows, const Kerning& kerning) {
    constexpr int format = 2;
    constexpr std::size_t header_size = 16;
    const ValueFormat values(rows);
    std::set<std::size_t> columns;
    std::map<GlyphId, std::size_t> firsts;
    std::map<GlyphId, std::size_t> seconds;
    for (const auto& [first, row] : rows)
        for (const auto& [second, value] : row)
            columns.insert(second);
    std::size_t number = 1;  // The first column is for all other glyphs.
    for (const std::size_t column : columns) {
        for (const GlyphId id : kerning.seconds[column])
            seconds[id] = number;
        ++number;
    }
    std::string matrix;
    number = 0;
    for (const auto& [first, row] : rows) {
        for (const GlyphId id : kerning.firsts[first])
            firsts[id] = number;
        ++number;
        values.put_value(matrix, {});
        for (const std::size_t column : columns)
            values.put_value(matrix, row.contains(column) ? row.at(column) : Value{});
    }
    const std::string coverage = coverage_of(firsts);
    const std::string first_classes = class_table(firsts);
    const std::size_t after = header_size + matrix.size();
    std::string header;
    put<2>(header, format, after, values.bits(), nothing_for_the_second, after + coverage.size(),
           checked_u16(after + coverage.size() + first_classes.size()), rows.size(),
           columns.size() + 1);
    return header + matrix + coverage + first_classes + class_table(seconds);
}

void add_glyph_pairs(const Kerning& kerning, const std::set<GlyphId>& backward,
                     std::vector<std::string>& subtables) {
    constexpr std::size_t most_entries = 10'000;  // Pairs and sets, of at most six bytes each.
    Rows rows;
    std::size_t pairs = 0;
    for (const auto& [pair, amount] : kerning.between_glyphs) {
        rows[pair.first][pair.second] = {amount, backward.contains(pair.first) ||
                                                     backward.contains(pair.second)};
        if (++pairs + rows.size() < most_entries) continue;
        subtables.push_back(by_glyphs(std::exchange(rows, {})));
        pairs = 0;
    }
    if (!rows.empty()) subtables.push_back(by_glyphs(rows));
}

void add_group_pairs(const Kerning& kerning, const std::set<GlyphId>& backward,
                     std::vector<std::string>& subtables) {
    constexpr std::size_t room = 60'000;
    constexpr std::size_t bytes_of_first_glyph = 8;  // At most, in the coverage and the classes.
    Rows all;
    for (const auto& [pair, amount] : kerning.between_groups)
        all[pair.first][pair.second] = {amount,
                                        backward.contains(kerning.firsts[pair.first][0]) ||
                                            backward.contains(kerning.seconds[pair.second][0])};
    const std::size_t value_size = ValueFormat(all).size();
    Rows rows;
    std::set<std::size_t> columns;
    std::size_t glyphs = 0;
    for (const auto& [first, row] : all) {
        const auto include = [&, &own = row, &group = kerning.firsts[first]] {
            for (const auto& [second, value] : own)
                columns.insert(second);
            glyphs += group.size();
        };
        include();
        const std::size_t size =
            (rows.size() + 1) * (columns.size() + 1) * value_size + bytes_of_first_glyph * glyphs;
        if (size > room && !rows.empty()) {
            subtables.push_back(by_classes(std::exchange(rows, {}), kerning));
            columns.clear();
            glyphs = 0;
            include();
        }
        rows[first] = row;
    }
    if (!rows.empty()) subtables.push_back(by_classes(rows, kerning));
}

}  // namespace

std::vector<std::string> pair_subtables(const Kerning& kerning, const std::set<GlyphId>& backward) {
    std::vector<std::string> subtables;
    add_glyph_pairs(kerning, backward, subtables);  // The first subtable that has a pair decides.
    add_group_pairs(kerning, backward, subtables);
    return subtables;
}

}  // namespace cubist::convert
