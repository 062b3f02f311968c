#pragma once

#include "cubist/base/export.hpp"
#include "cubist/curve/affine.hpp"
#include "cubist/font/glyph.hpp"
#include "cubist/write/artwork.hpp"
#include "cubist/write/format.hpp"

#include <span>
#include <string>

CUBIST_EXPORT_BEGIN
namespace cubist {

/// One glyph as it is, or several in rows at 72 points to the em.
[[nodiscard]] Artwork sheet_of(std::span<const Glyph> glyphs, const FontMetrics& metrics);

/// A whole file. As SVG, one glyph is a picture of its own and several make an upright, labelled
/// sheet; as path data, each takes a line. `transform` is the one that the glyphs went through.
[[nodiscard]] std::string write_glyphs(std::span<const Glyph> glyphs, Format format,
                                       const FontMetrics& metrics, const Affine& transform = {});

}  // namespace cubist
CUBIST_EXPORT_END
