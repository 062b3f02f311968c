#pragma once

#include "cubist/write/artwork.hpp"
#include "cubist/write/ink.hpp"

#include <initializer_list>
#include <string>

// What the writers of an artwork share.
CUBIST_EXPORT_BEGIN
namespace cubist {

struct Page {
    explicit Page(const Artwork& artwork);

    Box ink;            ///< In the artwork's units; never without area.
    double line_width;  ///< For open shapes.
    Point size;         ///< In points.
    Affine to_points;   ///< With the page's corner at the origin.
};

[[nodiscard]] inline bool is_open(const Path& shape) {
    return shape.count(Verb::close) != shape.count(Verb::move);
}

/// Numbers in fixed notation, each followed by a space. Throws beyond what PDF and PostScript hold.
[[nodiscard]] std::string operands(std::initializer_list<double> numbers);
[[nodiscard]] std::string operands(const Affine& map);
[[nodiscard]] std::string operands(const Tint& colour);

/// PDF's operators for drawing and painting a shape, which the EPS writer defines too.
[[nodiscard]] std::string paint_operators(const Path& shape, FillRule rule);

/// The same without the operator that paints.
[[nodiscard]] std::string path_operators(const Path& shape);

[[nodiscard]] constexpr Ink ink_of(const Tint& tint) {
    return Ink::rgb(tint.red / 255.0, tint.green / 255.0, tint.blue / 255.0, tint.alpha / 255.0);
}

/// `to_svg` with a width and a height, at one pixel a unit.
[[nodiscard]] std::string to_sized_svg(const Artwork& artwork);

}  // namespace cubist
CUBIST_EXPORT_END
