#pragma once

#include "minify/chain.hpp"
#include "minify/spelling.hpp"

namespace cubist::minifier {

/// All lengths are in units.
struct SearchRules {
    double tolerance = 0;
    double drift = 0;  ///< What single precision may add to each point, beside the tolerance.
    int decimals = 0;
    bool starts_contour = false;  ///< The chain needs a move. Otherwise it starts at the pen.
    bool ends_contour = false;    ///< It returns to the contour's start.
    bool is_stroked = false;      ///< No segment may shrink to a point.
};

/// Appends the commands of the fewest bytes found for the chain, and moves the pen on. Returns the
/// proven bound, or nothing if there is no way within the tolerance.
[[nodiscard]] std::optional<double> shorten(const Chain& chain, const SearchRules& rules, Pen& pen,
                                            std::vector<Command>& out);

}  // namespace cubist::minifier
