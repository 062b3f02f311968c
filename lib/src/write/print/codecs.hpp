#pragma once

#include "write/print/pdf_file.hpp"

namespace cubist::pdf {

/// Rows from the top down, of red, green, blue and alpha.
struct Pixels {
    std::size_t width = 0;
    std::size_t height = 0;
    std::string bytes{};
};

/// What needs a library that `cubist::geometry` does not link. Each is null there.
struct Codecs {
    Deflate deflate = nullptr;
    Pixels (*decode_png)(std::string_view) = nullptr;  ///< Throws for damage.
};

}  // namespace cubist::pdf
