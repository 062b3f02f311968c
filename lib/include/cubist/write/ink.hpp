#pragma once

#include "cubist/base/export.hpp"

#include <array>
#include <cstdint>

CUBIST_EXPORT_BEGIN
namespace cubist {

/// A colour for print, in the device's own space. Every value lies from 0 to 1.
struct Ink {
    enum class Space : std::uint8_t { grey, rgb, cmyk };

    Space space = Space::grey;
    std::array<double, 4> values{};
    double opacity = 1;

    [[nodiscard]] static constexpr Ink grey(double level, double alpha = 1) {
        return {Space::grey, {level}, alpha};
    }
    [[nodiscard]] static constexpr Ink rgb(double red, double green, double blue,
                                           double alpha = 1) {
        return {Space::rgb, {red, green, blue}, alpha};
    }
    [[nodiscard]] static constexpr Ink cmyk(double cyan, double magenta, double yellow,
                                            double black, double alpha = 1) {
        return {Space::cmyk, {cyan, magenta, yellow, black}, alpha};
    }
};

}  // namespace cubist
CUBIST_EXPORT_END
