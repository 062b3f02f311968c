#pragma once

#include "cubist/base/export.hpp"
#include "cubist/write/artwork.hpp"

CUBIST_EXPORT_BEGIN
namespace cubist {

/// `to_pdf` with its streams compressed. Part of `cubist::font`, which links zlib.
[[nodiscard]] std::string to_compressed_pdf(const Artwork& artwork);

}  // namespace cubist
CUBIST_EXPORT_END
