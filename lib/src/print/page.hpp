#pragma once

#include "cubist/write/artwork.hpp"

#include <initializer_list>
#include <string>

// What the writers of an artwork share.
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

}  // namespace cubist
