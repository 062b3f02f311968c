#pragma once

#include "cubist/base/export.hpp"

#include <cstdint>

CUBIST_EXPORT_BEGIN
namespace cubist {

/// A colour in sRGB, and its opacity.
struct Tint {
    std::uint8_t red = 0;
    std::uint8_t green = 0;
    std::uint8_t blue = 0;
    std::uint8_t alpha = 255;

    friend bool operator==(const Tint&, const Tint&) = default;
};

}  // namespace cubist
CUBIST_EXPORT_END
