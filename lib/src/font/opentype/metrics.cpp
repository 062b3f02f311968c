#include "font/opentype/metrics.hpp"

#include "base/text.hpp"
#include "font/read/big_endian.hpp"

#include <algorithm>

namespace cubist::convert {
namespace {

constexpr double largest_i16 = 32'767;

/// One direction's advances and bearings, and what its header says of them.
class MetricsWriter {
public:
    void add(const PackedGlyph& glyph, double advance, double bearing, double extent) {
        advance = std::round(advance);
        if (!(advance >= 0 && advance <= largest_u16))
            throw Error(concat("the advance of ", quote(glyph.name), ", ", advance,
                               ", is not from 0 to 65,535, as the format needs"));
        entries_.push_back({advance, bearing});
        widest_ = std::max(widest_, advance);
        if (glyph.box.empty()) return;
        least_before_ = std::min(least_before_, bearing);
        least_after_ = std::min(least_after_, advance - bearing - extent);
        furthest_ = std::max(furthest_, bearing + extent);
    }

    void write(Tables& tables, const MetricsHeader& header) const {
        std::size_t listed = entries_.size();  // The last advance that is listed repeats.
        while (listed > 1 && entries_[listed - 2].advance == entries_.back().advance)
            --listed;
        std::string table;
        for (std::size_t i = 0; i < entries_.size(); ++i) {
            if (i < listed) put<2>(table, entries_[i].advance);
            put<2>(table, entries_[i].bearing);
        }
        tables[header.metrics_table] = std::move(table);
        const auto clamped = [](double value) {
            return std::clamp(value, -largest_i16, largest_i16);
        };
        tables.set(header.largest_advance, widest_);
        tables.set(header.least_bearing_before, clamped(least_before_));
        tables.set(header.least_bearing_after, clamped(least_after_));
        tables.set(header.largest_extent, clamped(furthest_));
        tables.set(header.advance_count, static_cast<double>(listed));
    }

private:
    struct Entry {
        double advance;
        double bearing;
    };

    std::vector<Entry> entries_;
    double widest_ = 0;
    double least_before_ = largest_i16;
    double least_after_ = largest_i16;
    double furthest_ = 0;
};

std::string vertical_origins(std::span<const PackedGlyph> glyphs) {
    constexpr int major_version = 1;
    constexpr int minor_version = 0;
    std::map<double, std::size_t> counts;
    for (const PackedGlyph& glyph : glyphs)
        ++counts[glyph.vertical_origin];
    const auto [usual, count] =
        *std::ranges::max_element(counts, {}, [](const auto& entry) { return entry.second; });
    std::string table;
    put<2>(table, major_version, minor_version, usual, glyphs.size() - count);
    for (std::size_t id = 0; id < glyphs.size(); ++id)
        if (glyphs[id].vertical_origin != usual) put<2>(table, id, glyphs[id].vertical_origin);
    return table;
}

}  // namespace

double average_advance(std::span<const PackedGlyph> glyphs) {
    double sum = 0;
    double count = 0;
    for (const PackedGlyph& glyph : glyphs) {
        sum += glyph.advance;
        count += glyph.advance > 0 ? 1 : 0;
    }
    return count > 0 ? std::clamp(sum / count, 0.0, largest_i16) : 0;
}

Box font_box(std::span<const PackedGlyph> glyphs) {
    Box all;
    for (const PackedGlyph& glyph : glyphs)
        all.include(glyph.box);
    if (all.empty()) all.include(Point{});
    return all;
}

void update_metrics(Tables& tables, std::span<const PackedGlyph> glyphs) {
    const Box all = font_box(glyphs);
    tables.set(head::x_min, all.min.x);
    tables.set(head::y_min, all.min.y);
    tables.set(head::x_max, all.max.x);
    tables.set(head::y_max, all.max.y);

    MetricsWriter horizontal;
    for (const PackedGlyph& glyph : glyphs)
        horizontal.add(glyph, glyph.advance, glyph.box.empty() ? 0 : glyph.box.min.x,
                       glyph.box.width());
    horizontal.write(tables, hhea);

    if (!tables.has(vhea.table)) return;
    MetricsWriter vertical;
    for (const PackedGlyph& glyph : glyphs)
        vertical.add(glyph, glyph.vertical_advance,
                     glyph.vertical_origin - (glyph.box.empty() ? 0 : glyph.box.max.y),
                     glyph.box.height());
    vertical.write(tables, vhea);
    if (!tables.has("loca")) tables["VORG"] = vertical_origins(glyphs);
}

}  // namespace cubist::convert
