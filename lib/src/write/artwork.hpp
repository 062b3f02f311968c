#pragma once

#include "cubist/picture/picture.hpp"
#include "cubist/write/artwork.hpp"
#include "write/print/codecs.hpp"

CUBIST_EXPORT_BEGIN
namespace cubist {

/// In the artwork's units; never without area.
[[nodiscard]] Box page_of(const Artwork& artwork);

/// `to_svg` with a width and a height, at one pixel a unit.
[[nodiscard]] std::string to_sized_svg(const Artwork& artwork);
[[nodiscard]] std::string to_pdf(const Artwork& artwork, const pdf::Codecs& codecs);

}  // namespace cubist
CUBIST_EXPORT_END
