#pragma once

#include "font/opentype/outline_tables.hpp"
#include "font/opentype/variable/cff2.hpp"
#include "font/opentype/variable/gvar.hpp"
#include "font/opentype/variable/metrics.hpp"
#include "font/source/tables.hpp"

namespace cubist::convert {

/// Throws if the options or the font's location do not go with a result that stays variable.
void require_variable_options(const Font& font, const ConvertOptions& options);

struct ConvertedVarying {
    GlyphId id = 0;
    VaryingGlyph glyph{};
    bool has_overlaps = false;
    ConversionReport report{};
};

/// Converts each glyph over the whole design space, and passes it to `use`, in order.
ConversionReport convert_varying(const Font& font, const ConvertOptions& options, Flavour flavour,
                                 double tolerance,
                                 const std::function<void(const ConvertedVarying&)>& use);

/// All glyphs of a variable font, converted to the other flavour.
class VariableOutlines {
public:
    /// Throws if whole deltas cannot meet a tolerance that was asked for, and says which they can.
    VariableOutlines(const OutlineJob& job, Flavour flavour);

    [[nodiscard]] std::span<PackedGlyph> glyphs() { return glyphs_; }
    [[nodiscard]] const ConversionReport& report() const { return report_; }

    /// The tables of outlines, and those that say how outlines and metrics vary.
    void write(Tables& tables);

private:
    const OutlineJob& job_;
    Flavour flavour_;
    std::vector<PackedGlyph> glyphs_;
    ConversionReport report_;
    Cff2Writer cff2_;
    GvarWriter gvar_;
    MetricVariations metrics_;
};

}  // namespace cubist::convert
