#pragma once

#include "cubist/curve/bezier.hpp"
#include "normalise/fit/lane_curves.hpp"

#include <optional>
#include <span>
#include <vector>

namespace cubist {

/// Searches for one cubic in place of part of a smooth run. It works on samples and so proves
/// nothing: what it finds is a candidate.
class CubicFitter {
public:
    /// The run must outlive the searches in it.
    void set_run(std::span<const Cubic> run);

    /// A cubic with the end points and end tangents of the curves from `first` up to `last`,
    /// without a loop or a cusp, that seems to be within `tolerance` of them. `dense` takes more
    /// samples.
    [[nodiscard]] std::optional<Cubic> fit(std::size_t first, std::size_t last, double tolerance,
                                           bool dense);

private:
    /// Four of them.
    struct Samples {
        LanePoint point;  // From the start of the part.
        LanePoint normal;
        Lanes share;  // Of the part's length that lies before it.
        Lanes t;      // On the candidate.
        Lanes weight;
    };

    struct Ends {
        Point chord;
        Point start_direction;
        Point end_direction;  // Pointing back into the curve.
        double length;

        [[nodiscard]] Cubic with(Point handles) const {
            return {{}, handles.x * start_direction, chord + handles.y * end_direction, chord};
        }
    };

    void take_samples(std::size_t first, std::size_t last, std::size_t count);
    struct Measured;
    [[nodiscard]] Measured measure(const Ends& ends, Point handles,
                                   std::optional<double> reweighting_by);
    [[nodiscard]] double improve(const Ends& ends, Point& handles, double tolerance);

    std::span<const Cubic> run_;
    std::vector<double> lengths_;  // Up to each node.
    std::vector<double> turns_;    // Up to each node, whatever their sign.
    std::vector<Samples> samples_;
};

}  // namespace cubist
