#pragma once

#include "cubist/svg/paint.hpp"

#include <string>

namespace cubist::svg {

/// "#rrggbb" or "currentColor".
inline std::string colour_text(const Colour& colour) {
    if (colour.current) return "currentColor";
    std::string text = "#";
    for (const std::uint8_t channel : {colour.red, colour.green, colour.blue})
        for (const int digit : {channel / 16, channel % 16})
            text += "0123456789abcdef"[digit];
    return text;
}

}  // namespace cubist::svg
