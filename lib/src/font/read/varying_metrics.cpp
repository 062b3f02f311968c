#include "font/read/varying_metrics.hpp"

namespace cubist {
namespace {

// Where the tables have their offsets.
constexpr std::size_t of_store = 4;
constexpr std::size_t of_advance_map = 8;
constexpr std::size_t of_origin_map = 20;

std::optional<ByteReader> part_of(ByteReader table, std::size_t field) {
    if (table.empty() || table.from(field).u32() == 0) return std::nullopt;
    return table.from(table.from(field).u32());
}

}  // namespace

VaryingMetrics::VaryingMetrics(const Sfnt& font)
    : advance_map_(part_of(font.table("HVAR"), of_advance_map)),
      vertical_advance_map_(part_of(font.table("VVAR"), of_advance_map)) {
    if (const auto store = part_of(font.table("HVAR"), of_store))
        horizontal_.emplace(*store, Coordinates{});
    if (const auto store = part_of(font.table("VVAR"), of_store))
        vertical_.emplace(*store, Coordinates{});
    if (font.has("CFF2")) origin_map_ = part_of(font.table("VVAR"), of_origin_map);
}

void VaryingMetrics::apply(GlyphId id, VaryingGlyph& glyph) const {
    if (horizontal_) glyph.advance = horizontal_->deltas(delta_index(advance_map_, id));
    if (!vertical_) return;
    glyph.vertical_advance = vertical_->deltas(delta_index(vertical_advance_map_, id));
    if (origin_map_) glyph.vertical_origin = vertical_->deltas(delta_index(origin_map_, id));
}

}  // namespace cubist
