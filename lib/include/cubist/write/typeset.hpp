#pragma once

#include "cubist/base/export.hpp"
#include "cubist/text/typeset.hpp"
#include "cubist/write/artwork.hpp"
#include "cubist/write/format.hpp"
#include "cubist/write/tally.hpp"

#include <string>

#include <functional>

CUBIST_EXPORT_BEGIN
namespace cubist {

[[nodiscard]] Artwork artwork_of(const Typeset& text);

/// Typesets a layout with the sharing that suits the format, and writes the whole file: SVG, PDF,
/// EPS, DXF, JSON, or one line of path data with y up.
[[nodiscard]] std::string write_text(const Layout& layout, Format format,
                                     const NormaliseOptions& options = {},
                                     Warnings* warnings = nullptr);

/// The same bytes, handed to `write` piece by piece. A long text as SVG or path data then needs
/// little memory, unless it has colour glyphs or its glyphs are joined.
void stream_text(const std::function<void(std::string_view)>& write, const Layout& layout,
                 Format format, const NormaliseOptions& options = {}, Warnings* warnings = nullptr);

/// Of the outlines that `write_text`, `to_pdf` and `write_pages` write, which it converts again.
/// A glyph counts as often as it is placed.
[[nodiscard]] Tally tally_of(const Layout& layout, Format format,
                             const NormaliseOptions& options = {});

}  // namespace cubist
CUBIST_EXPORT_END
