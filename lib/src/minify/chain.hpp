#pragma once

#include "cubist/curve/segment.hpp"

#include <optional>
#include <span>
#include <vector>

namespace cubist::minifier {

/// What may become of a node of the source.
struct NodeRule {
    bool stays = false;
    bool keeps_x = false;  ///< That coordinate of `place` is settled.
    bool keeps_y = false;
    Point place{};
    double share = 1;  ///< Of the tolerance, by which it may move.
    /// The least cosine between a tangent here and the source's.
    double least_cosine = -1;
};

/// Segments that follow each other, and a rule for each end of each.
struct Chain {
    std::vector<Segment> segments;
    std::vector<NodeRule> nodes;
};

/// Appends cubics for a segment, and returns how far from it they are: `accuracy` at most.
double append_cubics(const Segment& segment, double accuracy, std::vector<Cubic>& cubics);

/// A proven bound within `limit` on the distance between a segment and a run of cubics.
[[nodiscard]] std::optional<double> prove_near(const Segment& segment, std::span<const Cubic> run,
                                               double limit);
[[nodiscard]] std::optional<double> prove_near(const Segment& segment, const Segment& other,
                                               double limit);

}  // namespace cubist::minifier
