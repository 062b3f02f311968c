#pragma once

#include "cubist/base/error.hpp"
#include "cubist/base/export.hpp"
#include "cubist/base/tint.hpp"
#include "cubist/path/path.hpp"
#include "cubist/path/style.hpp"

#include <memory>
#include <span>
#include <string>
#include <vector>

CUBIST_EXPORT_BEGIN
namespace cubist {

namespace picture {
struct Item;
}

/// Shapes stamped onto a page, with y up. The page is the box around their ink.
struct Artwork {
    struct Stamp {
        std::size_t shape = 0;
        Affine transform{};
        Tint colour{};
        /// Drawn in place of the shape, with `colour` as its current one. EPS takes the shape.
        std::shared_ptr<const picture::Item> picture{};
    };

    std::vector<Path> shapes;  ///< One with an open contour is drawn as a thin line.
    std::vector<Stamp> stamps;
    FillRule fill_rule = FillRule::nonzero;
    double points_per_unit = 1;
    std::string text;  ///< What it says, in UTF-8.
};

/// Paths with y down, as in SVG, each stamped once and upright.
[[nodiscard]] Artwork artwork_of(std::span<const Path> paths,
                                 FillRule fill_rule = FillRule::nonzero);

/// Each shape is stored once. The text can be searched for and copied, but lies evenly over the
/// page; `PdfDocument` puts each character on its glyph.
[[nodiscard]] std::string to_pdf(const Artwork& artwork);
/// PostScript has no opacity: a colour that has some is made opaque, with a warning.
[[nodiscard]] std::string to_eps(const Artwork& artwork, Warnings* warnings = nullptr);
/// In its own coordinates, without a unit.
[[nodiscard]] std::string to_dxf(const Artwork& artwork, Warnings* warnings = nullptr);
[[nodiscard]] std::string to_svg(const Artwork& artwork);

}  // namespace cubist
CUBIST_EXPORT_END
