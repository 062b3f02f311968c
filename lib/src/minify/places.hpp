#pragma once

#include "cubist/base/inplace_vector.hpp"
#include "minify/search.hpp"
#include "minify/slide.hpp"

namespace cubist::minifier {

/// The share of the tolerance that the search uses at first, since samples miss the worst point.
inline constexpr double sampled_share = 0.97;

using Places = InplaceVector<Place, 7>;

/// Where the node at `own` is short to write after the point `last`. The last place is the most
/// exact. `slide` may be null.
[[nodiscard]] Places places_near(Point own, const NodeRule& rule, const Slide* slide, Point last,
                                 const SearchRules& rules);

}  // namespace cubist::minifier
