#pragma once

#include "write/print/codecs.hpp"

CUBIST_EXPORT_BEGIN
namespace cubist {

/// With zlib and libpng.
[[nodiscard]] pdf::Codecs linked_codecs();

}  // namespace cubist
CUBIST_EXPORT_END
