#pragma once

#include "cubist/font/convert.hpp"

#include <functional>
#include <span>

// The glyphs of a font, on their way to another.
namespace cubist::convert {

/// Whether the options change outlines even where the flavour stays.
[[nodiscard]] bool asks_for_repairs(const ConvertOptions& options);

struct ConvertedGlyph {
    Glyph glyph;
    std::size_t position = 0;  ///< Among the glyphs that were asked for.
    bool has_overlaps = false;
    bool loses_a_speck = false;  ///< Ink smaller than a unit was rounded to a point.
};

/// Threads may share it.
class GlyphConverter {
public:
    /// An instance of a variable font usually loses its overlaps. `options` must outlive this.
    GlyphConverter(const Font& font, Flavour flavour, const ConvertOptions& options,
                   Warnings& warnings);
    GlyphConverter(double em, bool removes_overlaps, Flavour flavour, const ConvertOptions& options,
                   Warnings& warnings);

    [[nodiscard]] const ConvertOptions& options() const { return options_; }
    [[nodiscard]] Flavour flavour() const { return flavour_; }
    [[nodiscard]] double tolerance() const { return tolerance_; }
    [[nodiscard]] bool removes_overlaps() const { return removes_overlaps_; }

    /// With the tolerance divided by `factor`, as far as whole units allow.
    [[nodiscard]] GlyphConverter finer_by(double factor) const;

    /// In the flavour's direction, and without overlaps if they are to go.
    [[nodiscard]] ConvertedGlyph prepare(Glyph glyph) const;
    /// Gives it the flavour's curves, and spends what is left of the tolerance.
    void fit(ConvertedGlyph& converted) const;

private:
    double em_;
    Flavour flavour_;
    const ConvertOptions& options_;
    bool removes_overlaps_;
    double tolerance_;
};

/// What went less than well in some glyphs.
struct Remarks {
    std::vector<std::string> with_specks{};
    std::vector<std::string> with_overlaps{};

    void add(const ConvertedGlyph& converted, const GlyphConverter& converter);
    void add(const Remarks& more);
    void warn(Warnings& warnings) const;
};

/// Converts each glyph, and passes it to `use` on any thread.
[[nodiscard]] ConversionReport
convert_outlines(const Font& font, std::span<const GlyphId> ids, const GlyphConverter& converter,
                 Warnings& warnings, const std::function<void(const ConvertedGlyph&)>& use);

void add(ConversionReport& total, const ConversionReport& part);

[[nodiscard]] inline std::size_t curve_count(const Path& path) {
    return path.count(Verb::quadratic) + path.count(Verb::cubic);
}

}  // namespace cubist::convert
