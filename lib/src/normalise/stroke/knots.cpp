#include "normalise/stroke/knots.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace cubist {
namespace {

using std::numbers::pi;

/// A tangle is at most so many times as long as each of its bends may be.
constexpr double longest_tangle = 16;
/// In radians. The flat end of a hairline or of a slit makes a half turn, and is no loop.
constexpr double least_loop_turn = pi + 0.02;
/// Edges that close in this sharply may cross further on. A round pen does no harm if they do not.
constexpr double least_doubtful_turn = pi - 0.25;

double length_of(const Bend& bend) {
    return distance(bend.start, bend.end);
}

/// Of the nodes after bend `first` and before bend `last`, counted round and round.
Point sharpest_node(std::span<const Bend> spine, std::size_t first, std::size_t last) {
    Point node;
    double sharpest = -pi;
    for (std::size_t i = first; i < last; ++i) {
        const Bend& before = spine[i % spine.size()];
        const double turn = turn_between(before, spine[(i + 1) % spine.size()]);
        if (turn < sharpest) continue;
        sharpest = turn;
        node = before.end;
    }
    return node;
}

}  // namespace

std::vector<Knot> untie(std::span<Bend> spine, LineJoin join, double reach) {
    const auto is_long = [reach](const Bend& bend) { return length_of(bend) > reach; };
    const auto at = [&](std::size_t i) -> Bend& { return spine[i % spine.size()]; };
    const auto start =
        static_cast<std::size_t>(std::ranges::find_if(spine, is_long) - spine.begin());

    std::vector<Knot> knots;
    // A tangle is all that lies between bends `before` and `after`: corners, and short bends.
    for (std::size_t before = start, after = 0; before < start + spine.size(); before = after) {
        after = before + 1;
        double turn = turn_between(at(before), at(after));
        for (double length = 0;
             !is_long(at(after)) && length < longest_tangle * reach && after < start + spine.size();
             ++after) {
            length += length_of(at(after));
            turn += at(after).turn + turn_between(at(after), at(after + 1));
        }
        const bool is_loop =
            is_long(at(before)) && is_long(at(after)) && std::abs(turn) > least_loop_turn;
        if (is_loop && turn < 0) {
            for (std::size_t i = before; i < after; ++i)
                at(i).inner_end = at(i + 1).inner_start = true;
        } else if (is_loop || (join == LineJoin::round && turn > least_doubtful_turn)) {
            knots.push_back({.node = sharpest_node(spine, before, after),
                             .in = at(before).end_direction,
                             .out = at(after).start_direction,
                             .takes_join = is_loop});
        }
    }
    return knots;
}

}  // namespace cubist
