#pragma once

#include "cubist/base/export.hpp"
#include "cubist/curve/affine.hpp"
#include "cubist/font/glyph.hpp"
#include "cubist/write/artwork.hpp"
#include "cubist/write/format.hpp"

#include <span>
#include <string>
#include <string_view>
#include <unordered_set>

CUBIST_EXPORT_BEGIN
namespace cubist {

/// One glyph as it is, or several in rows at 72 points to the em.
[[nodiscard]] Artwork sheet_of(std::span<const Glyph> glyphs, const FontMetrics& metrics);

/// A whole file. As SVG, one glyph is a picture of its own and several make an upright, labelled
/// sheet; as path data, each takes a line. `transform` is the one that the glyphs went through.
[[nodiscard]] std::string write_glyphs(std::span<const Glyph> glyphs, Format format,
                                       const FontMetrics& metrics, const Affine& transform = {});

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

/// Gives glyphs file names that are safe on every system and differ in more than letter case,
/// by the rules of the UFO format: "A" becomes "A_.svg".
class GlyphFileNames {
public:
    [[nodiscard]] std::string next(std::string_view glyph_name, std::string_view extension);

private:
    std::unordered_set<std::string> taken_;
};

}  // namespace cubist
CUBIST_EXPORT_END
