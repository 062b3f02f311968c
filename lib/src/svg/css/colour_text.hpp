#pragma once

#include "cubist/svg/paint.hpp"
#include "write/xml_text.hpp"

#include <string>

namespace cubist::svg {

/// "#rrggbb" or "currentColor".
inline std::string colour_text(const Colour& colour) {
    return colour.current ? "currentColor" : hex_colour({colour.red, colour.green, colour.blue});
}

}  // namespace cubist::svg
