#include "cubist/picture/paint.hpp"

#include "base/number.hpp"
#include "cubist/base/error.hpp"

#include <algorithm>

namespace cubist::picture {
namespace {

constexpr double full_channel = 255;

}  // namespace

Paint paint_of(const Tint& tint) {
    constexpr int digits_that_tell_channels_apart = 4;
    return {Colour{tint.red, tint.green, tint.blue},
            round_significant(tint.alpha / full_channel, digits_that_tell_channels_apart)};
}

Paint paint_of(const Ink& ink) {
    const auto is_share = [](double value) { return value >= 0 && value <= 1; };
    if (!std::ranges::all_of(ink.values, is_share) || !is_share(ink.opacity))
        throw Error("the values of a colour and its opacity lie from 0 to 1");
    // Without a profile, this is only a guess at how a screen would show it.
    const auto channel = [&](std::size_t i) {
        const double value = ink.values[ink.space == Ink::Space::grey ? 0 : i];
        const double light =
            ink.space == Ink::Space::cmyk ? (1 - value) * (1 - ink.values[3]) : value;
        return static_cast<std::uint8_t>(std::lround(full_channel * light));
    };
    Colour colour{.red = channel(0), .green = channel(1), .blue = channel(2), .device = ink.space};
    std::ranges::transform(ink.values, colour.device_values.begin(), [](double value) {
        return static_cast<std::uint16_t>(std::lround(Colour::device_steps * value));
    });
    return {colour, ink.opacity};
}

}  // namespace cubist::picture
