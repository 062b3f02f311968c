#pragma once

#include "base/number.hpp"
#include "minify/commands.hpp"

#include <string>

// The shortest text for given commands, and what a browser makes of it.
CUBIST_EXPORT_BEGIN
namespace cubist::minifier {

/// All that decides how the next command can be spelled.
struct Pen {
    Point at{};
    Point start{};   ///< Of the contour.
    Point mirror{};  ///< The handle that `S` or `T` implies after a curve of the same kind.
    Verb verb = Verb::move;
    char implied = 0;        ///< The letter that need not be repeated.
    bool has_point = false;  ///< The last number has one, so ".5" can follow at once.

    /// The first handle of a curve that is spelled without it.
    [[nodiscard]] Point implied_handle(Verb curve) const { return curve == verb ? mirror : at; }
};

/// The characters of a number, without a separator.
[[nodiscard]] int size_of(double units, int decimals);
[[nodiscard]] inline int size_of(Point units, int decimals) {
    return size_of(units.x, decimals) + size_of(units.y, decimals);
}

/// Of the numbers within `reach` of `value`, one whose difference from `base` has the fewest
/// decimals. Failing that, the nearest whole number. All are in units.
[[nodiscard]] inline double shortest_near(double value, double base, double reach, int decimals) {
    const double way = value - base;
    // Each is no nearer than the one before, so a count picks the last within reach. That needs no
    // branch: the search asks all the time, and no guess at one would hold.
    std::array<double, powers_of_ten.size() + 1> coarser;  // NOLINT(*-member-init)
    coarser[0] = round_small(way);
    const auto most = static_cast<std::size_t>(decimals);
    coarser[most + 1] = 0;
    std::size_t within = std::abs(way) <= reach ? 1 : 0;
    double inverse = 1;
    for (std::size_t dropped = 1; dropped <= most; ++dropped) {
        inverse *= 0.1;
        coarser[dropped] = round_small(way * inverse) * powers_of_ten[dropped];
        within += std::abs(coarser[dropped] - way) <= reach ? 1U : 0U;
    }
    return base + coarser[within];
}

/// Moves the pen on, and returns how many characters the shorter spelling seems to take.
int advance(Pen& pen, const Command& command, int decimals);

/// Browsers add up relative steps in single precision. The spelling keeps what that can move any
/// point below this, for coordinates up to `size`.
[[nodiscard]] double drift_limit(double size);
/// By how much more the middle of an arc can move if its chord is off by `drift`.
[[nodiscard]] double arc_drift(Point from, const Command& arc, int decimals, double drift);

struct Spelled {
    std::string text;
    double drift = 0;  ///< In units of the path, not of its commands.
};

enum class Steps { shortest, absolute };

/// The same commands always give the same text, whatever their decimals.
[[nodiscard]] Spelled spell(const Commands& commands, Steps steps = Steps::shortest);

}  // namespace cubist::minifier
CUBIST_EXPORT_END
