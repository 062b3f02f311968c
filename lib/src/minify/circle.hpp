#pragma once

#include "minify/search.hpp"

#include <vector>

namespace cubist::minifier {

struct WholeCircle {
    std::vector<Command> commands;  ///< A move, an arc that ends a hair beside it, and perhaps `Z`.
    double error_bound = 0;
};

/// One arc for a closed chain that is a circle, if `pen` moves to its start first. With
/// `keeps_start`, that is where the chain starts.
[[nodiscard]] std::optional<WholeCircle> whole_circle(const Chain& chain, const SearchRules& rules,
                                                      const Pen& pen, bool keeps_start);

}  // namespace cubist::minifier
