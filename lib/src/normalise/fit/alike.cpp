// Moving each point of a contour straight to its partner takes one contour into the other. That
// passes no point further than the bound from both, so such a point keeps its winding number.

#include "normalise/fit/alike.hpp"

#include "cubist/path/measure.hpp"
#include "normalise/fit/proof.hpp"
#include "path/cubics.hpp"

#include <algorithm>

namespace cubist {
namespace {

using Loop = std::vector<Cubic>;

Loop loop_of(const Contour& contour, bool is_backwards) {
    Loop loop;
    loop.reserve(contour.verbs().size());
    for (const Segment& segment : contour.segments())
        loop.push_back(is_backwards ? reversed(as_cubic(segment)) : as_cubic(segment));
    if (is_backwards) std::ranges::reverse(loop);
    return loop;
}

/// Turns `loop` so that it starts at its node that is nearest to `point`, if that is within
/// `limit`.
bool start_near(Loop& loop, Point point, double limit) {
    const auto node = std::ranges::min_element(
        loop, {}, [point](const Cubic& curve) { return squared_norm(curve.start() - point); });
    if (distance(node->start(), point) > limit) return false;
    std::rotate(loop.begin(), node, loop.end());
    return true;
}

/// Takes both loops in short stretches, from each node that they have in common to the next.
std::optional<double> prove_loops(std::span<const Cubic> a, std::span<const Cubic> b,
                                  double limit) {
    constexpr std::size_t look_ahead = 8;
    double bound = 0;
    while (!a.empty()) {
        std::pair counts{a.size(), b.size()};
        for (std::size_t sum = 2; sum <= 2 * look_ahead && counts.first == a.size(); ++sum)
            for (std::size_t i = 1; i < sum; ++i)
                if (i < a.size() && sum - i < b.size() &&
                    squared_norm(a[i].start() - b[sum - i].start()) <= limit * limit)
                    counts = {i, sum - i};
        const std::optional<double> part =
            prove_distance(a.first(counts.first), b.first(counts.second), limit, limit);
        if (!part) return std::nullopt;
        bound = std::max(bound, *part);
        a = a.subspan(counts.first);
        b = b.subspan(counts.second);
    }
    return bound;
}

}  // namespace

std::optional<double> prove_alike(const Path& first, const Path& second, double limit) {
    const std::size_t count = first.count(Verb::move);
    for (const Path* const path : {&first, &second})
        if (path->count(Verb::move) != count || path->count(Verb::close) != count ||
            path->count(Verb::arc) != 0)
            return std::nullopt;
    const bool is_backwards = signed_area(first) * signed_area(second) < 0;
    double bound = 0;
    auto other = second.contours().begin();
    for (const Contour contour : first.contours()) {
        Loop a = loop_of(contour, false);
        Loop b = loop_of(*other, is_backwards);
        ++other;
        if (a.empty() || b.empty() ||
            !(start_near(b, a[0].start(), limit) || start_near(a, b[0].start(), limit)))
            return std::nullopt;
        const std::optional<double> own = prove_loops(a, b, limit);
        if (!own) return std::nullopt;
        bound = std::max(bound, *own);
    }
    return bound;
}

}  // namespace cubist
