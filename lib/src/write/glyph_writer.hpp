#pragma once

#include "cubist/base/export.hpp"
#include "cubist/write/glyphs.hpp"

#include <string_view>

CUBIST_EXPORT_BEGIN
namespace cubist {

/// Writes a known number of glyphs as one file, piece by piece: the header, the glyphs with
/// a separator between them, then the footer. Threads may prepare different glyphs at once.
class GlyphWriter {
public:
    /// `transform` is the one that the glyphs went through; it sizes the cells of a sheet.
    GlyphWriter(Format format, const FontMetrics& metrics, std::size_t count,
                const Affine& transform = {});

    [[nodiscard]] std::string header() const;
    void append(std::string& text, const Glyph& glyph, std::size_t index) const;
    [[nodiscard]] std::string_view separator() const { return format_ == Format::json ? "," : ""; }
    [[nodiscard]] std::string footer() const;

private:
    void append_picture(std::string& svg, const Glyph& glyph) const;
    void append_cell(std::string& svg, const Glyph& glyph, std::size_t index) const;

    Format format_;
    FontMetrics metrics_;
    std::size_t count_;
    Affine transform_;
    Box line_box_;  // One em wide, from descender to ascender, transformed.
    std::size_t columns_;
    double cell_;
};

}  // namespace cubist
CUBIST_EXPORT_END
