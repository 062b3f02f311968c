#pragma once

#include "cubist/base/export.hpp"
#include "cubist/path/path.hpp"

#include <optional>
#include <string_view>
#include <vector>

// Path data as it is written: unlike a `Path`, with each arc's own radii, and in whole units.
CUBIST_EXPORT_BEGIN
namespace cubist::minifier {

/// Absolute, and without shorthand.
struct Command {
    Verb verb = Verb::move;
    Point to{};
    Point first{};   ///< A cubic's first handle, or a quadratic's only one.
    Point second{};  ///< The last handle of either.
    Point radii{};
    double rotation = 0;
    bool large = false;
    bool positive = false;
};

/// Every number is a whole count of 10^-`decimals`, so that relative steps add up exactly.
struct Commands {
    std::vector<Command> list;
    int decimals = 0;
};

/// The most units that a number may have. Beyond that, sums of doubles would not be exact.
inline constexpr double most_units = 1e13;

[[nodiscard]] double units_in_one(int decimals);

/// With the fewest decimals that hold its numbers, as far as `most_units` allows. Nothing if the
/// data has an error, or a number is too large.
[[nodiscard]] std::optional<Commands> read_commands(std::string_view data);

/// The same commands with fewer decimals.
[[nodiscard]] Commands rounded(Commands commands, int decimals);

/// What a command draws, in its own units. An arc that SVG treats as a line is one.
[[nodiscard]] Segment segment_of(Point from, const Command& command, int decimals);
[[nodiscard]] Path to_path(const Commands& commands);

/// The command that draws the same segment from its end to `from`.
[[nodiscard]] Command backwards(Point from, Command command);

}  // namespace cubist::minifier
CUBIST_EXPORT_END
