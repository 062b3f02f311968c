#pragma once

#include "cubist/base/error.hpp"
#include "cubist/curve/box.hpp"

#include <cmath>
#include <string>

namespace cubist::convert {

/// A glyph that is ready for its table.
struct PackedGlyph {
    std::string name{};
    double advance = 0;
    double vertical_advance = 0;
    double vertical_origin = 0;  ///< Its y.
    Box box{};                   ///< In whole units.
    std::string data{};

    // For CFF.
    std::size_t mask_size = 0;  ///< The bytes of each hint mask.
    std::size_t subfont = 0;
    std::size_t cid = 0;

    // For TrueType. Those of a composite's parts count.
    std::size_t points = 0;
    std::size_t contours = 0;
    std::size_t components = 0;
};

/// The box in whole units. Throws if an outline in it does not fit 16 bits.
[[nodiscard]] inline Box checked_box(const Box& box) {
    constexpr double largest = 32'767;
    constexpr double noise = 1e-6;  // Of an extremum that was computed, and is a whole number.
    if (box.empty()) return box;
    if (std::min(box.min.x, box.min.y) < -largest ||
        std::max({box.max.x, box.max.y, box.width(), box.height()}) > largest)
        throw Error("the outline does not fit the format's 16-bit coordinates");
    return {{std::floor(box.min.x + noise), std::floor(box.min.y + noise)},
            {std::ceil(box.max.x - noise), std::ceil(box.max.y - noise)}};
}

}  // namespace cubist::convert
