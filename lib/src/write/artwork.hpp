#pragma once

#include "cubist/picture/picture.hpp"
#include "cubist/write/artwork.hpp"
#include "write/print/codecs.hpp"

#include <functional>

CUBIST_EXPORT_BEGIN
namespace cubist {

/// In the artwork's units; never without area.
[[nodiscard]] Box page_of(const Artwork& artwork);

/// `to_svg` with a width and a height, at one pixel a unit.
[[nodiscard]] std::string to_sized_svg(const Artwork& artwork);
/// Shows each part of an artwork to `visit`, as often as it is called.
using ArtworkParts = std::function<void(const std::function<void(const Artwork&)>& visit)>;
/// The same, with only one part held at a time. The parts have no pictures and no text.
void write_sized_svg(const std::function<void(std::string_view)>& write, const std::string& text,
                     const ArtworkParts& parts);
[[nodiscard]] std::string to_pdf(const Artwork& artwork, const pdf::Codecs& codecs);

}  // namespace cubist
CUBIST_EXPORT_END
