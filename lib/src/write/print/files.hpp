#pragma once

#include "cubist/picture/picture.hpp"
#include "write/print/pdf_file.hpp"

// A picture as a file of one page, which shows its canvas.
namespace cubist::pdf {

/// `text` can be searched for, but lies evenly over the page.
[[nodiscard]] std::string pdf_file(const picture::Picture& picture, double points_per_unit,
                                   std::string_view text, Deflate deflate);
[[nodiscard]] std::string eps_file(const picture::Picture& picture, double points_per_unit,
                                   Warnings* warnings);

}  // namespace cubist::pdf
