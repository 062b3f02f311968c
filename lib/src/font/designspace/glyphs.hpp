#pragma once

#include "font/opentype/variable/outlines.hpp"
#include "font/ufo/parts.hpp"
#include "normalise/variable/masters.hpp"

namespace cubist::convert {

/// The glyphs of a variable font as compatible cubics, which can be written at any location.
class MasterGlyphs {
public:
    MasterGlyphs(const Font& font, const ConvertOptions& options);

    /// Those that move some glyph.
    [[nodiscard]] std::set<Region> regions() const;
    /// Finds the locations that each glyph needs beside these, and the glyphs that can be
    /// composites.
    void choose_masters(const std::set<MasterLocation>& whole, Warnings& warnings);

    [[nodiscard]] const ConversionReport& report() const { return report_; }
    [[nodiscard]] const std::set<MasterLocation>& more_masters(GlyphId id) const {
        return choices_[id].more;
    }
    /// Its advance, and its contours or components.
    [[nodiscard]] GlifContent at(GlyphId id, const MasterLocation& location) const;

private:
    [[nodiscard]] std::vector<std::vector<Part>> copies();
    void take_as_composite(GlyphId id, std::vector<Part> parts,
                           const std::set<MasterLocation>& whole);

    const Font& font_;
    const ConvertOptions& options_;
    double tolerance_;
    std::vector<ConvertedVarying> glyphs_;
    std::vector<MasterChoice> choices_;
    Numbering<Region> regions_of_parts_;
    std::vector<std::vector<Part>> parts_;
    ConversionReport report_;
};

}  // namespace cubist::convert
