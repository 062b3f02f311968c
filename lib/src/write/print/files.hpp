#pragma once

#include "cubist/picture/picture.hpp"
#include "write/print/codecs.hpp"
#include "write/print/pdf_file.hpp"

// A picture as a file of one page, which shows its canvas.
namespace cubist::pdf {

/// From the canvas to a page with y up.
[[nodiscard]] inline Affine to_page_of(const picture::Picture& picture, double points_per_unit) {
    return Affine::scale(points_per_unit, -points_per_unit) *
           Affine::translate({-picture.canvas.min.x, -picture.canvas.max.y});
}

/// `text` can be searched for, but lies evenly over the page.
[[nodiscard]] std::string pdf_file(const picture::Picture& picture, double points_per_unit,
                                   std::string_view text, const Codecs& codecs);
[[nodiscard]] std::string eps_file(const picture::Picture& picture, double points_per_unit,
                                   Warnings* warnings);

}  // namespace cubist::pdf
