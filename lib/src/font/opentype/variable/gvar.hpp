#pragma once

#include "font/opentype/truetype/glyph.hpp"
#include "font/opentype/variable/store.hpp"
#include "font/read/varying_glyph.hpp"
#include "font/source/tables.hpp"

namespace cubist::convert {

/// The `gvar` table, and all that `add_truetype` writes.
class GvarWriter {
public:
    explicit GvarWriter(std::size_t axis_count) : axis_count_(axis_count) {}

    /// In the order of the glyphs. It sets the glyph's data, its box and its counts.
    void add(const VaryingGlyph& quadratics, bool has_overlaps, PackedGlyph& glyph);
    /// Glyphs that are shifted copies of others become composites.
    void write(Tables& tables, std::span<PackedGlyph> glyphs) const;

private:
    using Phantoms = std::map<std::size_t, std::array<Point, 4>>;  // Their deltas, by region.

    [[nodiscard]] std::map<std::size_t, std::vector<Point>>
    deltas_of(std::size_t id, std::span<const Part> parts) const;
    [[nodiscard]] std::string variations_of(std::size_t id, std::span<const Part> parts,
                                            Numbering<std::vector<int>>& peaks) const;

    std::size_t axis_count_;
    Numbering<Region> regions_;
    std::vector<StoredOutline> outlines_;
    std::vector<Phantoms> phantoms_;
};

}  // namespace cubist::convert
