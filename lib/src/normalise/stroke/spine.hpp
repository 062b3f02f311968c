#pragma once

#include "cubist/base/limits.hpp"
#include "normalise/stroke/bend.hpp"
#include "path/box_tree.hpp"

#include <optional>
#include <vector>

namespace cubist {

/// Replaces segments with bends that share their end points and end tangents.
class SpineBuilder {
public:
    /// A turn that a curve makes within `hook_size` is not spread over a bend longer than that.
    SpineBuilder(double half_width, double tolerance, const Limits& limits, double hook_size = 0)
        : half_width_(half_width), tolerance_(tolerance), hook_size_(hook_size), limits_(limits) {}

    /// `blunt` has the nodes where the stroke paints less than a round pen would. Near them, the
    /// bends follow the curves' normals too.
    [[nodiscard]] std::vector<Bend> build(std::span<const Segment> segments,
                                          std::span<const Point> blunt);
    /// Proven, for all that was built. It is 0 if there were only lines and circles.
    [[nodiscard]] double error_bound() const { return bound_; }

private:
    void add(const Segment& segment);
    void add_ellipse(const Arc& arc);
    void add_curve(const Cubic& curve, double spent);
    void add_biarcs(const Cubic& curve, Point start_direction, Point end_direction, double spent,
                    int depth);
    void add_polygon(const Cubic& curve, Point start_direction, Point end_direction);
    [[nodiscard]] bool is_near_blunt_node(const Cubic& curve) const;

    double half_width_;
    double tolerance_;
    double hook_size_;
    const Limits& limits_;
    double bound_ = 0;
    std::size_t count_ = 0;
    std::vector<Bend> bends_;
    std::optional<BoxTree> blunt_;
};

}  // namespace cubist
