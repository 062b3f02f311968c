#pragma once

#include "cubist/base/export.hpp"
#include "cubist/picture/picture.hpp"

#include <string>

CUBIST_EXPORT_BEGIN
namespace cubist::picture {

/// In UTF-8. It is in the normal form if `svg::normalise` made the picture.
[[nodiscard]] std::string to_svg(const Picture& picture);

/// The same piece by piece, for more items than memory should hold: the picture without the end of
/// its root, then any number of further items, then `svg_footer`. Threads may append at once to
/// texts of their own.
[[nodiscard]] std::string svg_header(const Picture& picture);
void append_svg(std::string& text, const Item& item);
inline constexpr std::string_view svg_footer = "</svg>\n";

/// Its `outlines`, with their paint, as one JSON object.
[[nodiscard]] std::string to_json(const Picture& picture);

/// Its `painted_outlines` as polylines and circles, with y up, and in millimetres if it has a
/// physical size. Each kept layer, or else each colour, is a layer. It should have been normalised
/// to arcs or to lines: any other curve becomes arcs here, with a warning.
[[nodiscard]] std::string to_dxf(const Picture& picture, Warnings* warnings = nullptr);

/// Its `outlines` as path data, one a line.
[[nodiscard]] std::string to_path_lines(const Picture& picture);

/// The same for its `painted_outlines`, with a warning of what path data cannot say.
[[nodiscard]] std::string to_painted_path_lines(const Picture& picture,
                                                Warnings* warnings = nullptr);

}  // namespace cubist::picture
CUBIST_EXPORT_END
