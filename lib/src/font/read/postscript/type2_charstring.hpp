#pragma once

#include "font/read/glyph_reader.hpp"
#include "font/read/postscript/cff_table.hpp"

namespace cubist {

/// Runs the charstrings of CFF and CFF2, with their fractions.
class CffReader final : public GlyphReader {
public:
    /// `table` must outlive the reader.
    explicit CffReader(const CffTable& table) : table_(table) {}

    GlyphTraits read(GlyphId id, Pen& pen) const override;
    WeightedTraits read_weighted(GlyphId id, Pen& pen, const Weights& weights) const override;
    [[nodiscard]] SourceHints hints(GlyphId id) const override;

private:
    const CffTable& table_;
};

}  // namespace cubist
