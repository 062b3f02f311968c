#include "font/read/advances.hpp"

#include <cmath>

namespace cubist {
namespace {

constexpr std::size_t metric_size = 4;  // An advance and a bearing.

}  // namespace

Advances::Advances(const Sfnt& font, Coordinates location, const MetricsHeader& direction)
    : metrics_(font.table(direction.metrics_table)),
      advance_count_(std::min(static_cast<std::size_t>(font.get(direction.advance_count)),
                              metrics_.size() / metric_size)),
      follow_outlines_(!location.empty() && !font.has("HVAR") && font.has("gvar")) {
    const ByteReader table = font.table("HVAR");
    if (location.empty() || table.empty()) return;
    ByteReader header = table.from(4);
    deltas_.emplace(table.from(header.u32()), location);
    if (const std::size_t offset = header.u32(); offset != 0) delta_indices_ = table.from(offset);
}

double Advances::default_advance(GlyphId id) const {
    if (advance_count_ == 0) return 0;
    return metrics_.from(metric_size * std::min<std::size_t>(id, advance_count_ - 1)).u16();
}

double Advances::left_bearing(GlyphId id) const {
    const std::size_t at = id < advance_count_
                               ? metric_size * id + 2
                               : metric_size * advance_count_ + 2 * (id - advance_count_);
    return at + 2 <= metrics_.size() ? metrics_.from(at).i16() : 0;
}

bool Advances::covers(std::size_t glyph_count) const {
    return advance_count_ > 0 &&
           metrics_.size() >= 2 * (std::min(advance_count_, glyph_count) + glyph_count);
}

double Advances::advance(GlyphId id) const {
    return std::max(0.0, default_advance(id) + (deltas_ ? std::floor(delta(id) + 0.5) : 0));
}

double Advances::delta(GlyphId id) const {
    const auto [set, row] = delta_index(delta_indices_, id);
    return deltas_->delta(set, row);
}

}  // namespace cubist
