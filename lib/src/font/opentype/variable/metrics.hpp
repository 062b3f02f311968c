#pragma once

#include "font/opentype/variable/store.hpp"
#include "font/read/varying_glyph.hpp"
#include "font/source/tables.hpp"

namespace cubist::convert {

/// Collects how the glyphs' metrics vary, for the tables that a font lacks.
class MetricVariations {
public:
    MetricVariations(std::size_t axis_count, bool is_vertical)
        : horizontal_(axis_count), vertical_(axis_count), is_vertical_(is_vertical) {}

    /// In the order of the glyphs.
    void add(const VaryingGlyph& glyph);

    /// `HVAR` and `VVAR`, unless they are there and say all that is needed. CFF2 has no phantom
    /// points, so it needs the vertical origins in `VVAR`.
    void write(Tables& tables, bool is_cff2) const;

private:
    StoreWriter horizontal_;
    StoreWriter vertical_;
    bool is_vertical_;
    std::vector<DeltaIndex> advances_;
    std::vector<DeltaIndex> vertical_advances_;
    std::vector<DeltaIndex> vertical_origins_;
};

}  // namespace cubist::convert
