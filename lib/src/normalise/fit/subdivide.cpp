#include "normalise/fit/subdivide.hpp"

#include "cubist/curve/features.hpp"
#include "cubist/curve/length.hpp"
#include "curve/precision.hpp"
#include "path/rebuild.hpp"

#include <algorithm>
#include <cmath>
#include <vector>

namespace cubist {
namespace {

/// Adds the extrema at which the curve turns back by more than `blur`.
void add_extrema(const Segment& segment, double blur, std::vector<double>& cuts) {
    for (const Point axis : {Point{1, 0}, Point{0, 1}}) {
        const Parameters turns = extrema_along(segment, axis);
        const auto level = [&](double t) { return dot(point_at(segment, t), axis); };
        for (std::size_t i = 0; i < turns.size(); ++i) {
            const double here = level(turns[i]);
            const double before = level(i == 0 ? 0 : turns[i - 1]);
            const double after = level(i + 1 == turns.size() ? 1 : turns[i + 1]);
            if (std::min(std::abs(here - before), std::abs(here - after)) > blur)
                cuts.push_back(turns[i]);
        }
    }
}

/// Adds the inflections that have a bend deeper than `blur` on both sides.
void add_inflections(const Segment& segment, double blur, std::vector<double>& cuts) {
    const Parameters changes = inflections(segment);
    const auto bends = [&](double from, double to) {
        const Segment side = piece(segment, from, to);
        const Point normal = normal_at(side, 0);
        return std::abs(dot(end_of(side) - start_of(side), normal)) > 4 * blur;
    };
    for (std::size_t i = 0; i < changes.size(); ++i) {
        if (bends(changes[i], i == 0 ? 0 : changes[i - 1]) &&
            bends(changes[i], i + 1 == changes.size() ? 1 : changes[i + 1]))
            cuts.push_back(changes[i]);
    }
}

void add_in_equal_lengths(const Segment& segment, double max_length, double blur,
                          const Limits& limits, PathBuilder& out) {
    const double total = length(segment);
    // Moving its control points by `blur` changes a cubic's length by less than four times that.
    const double count =
        total > max_length + 4 * blur ? std::ceil(total / max_length * (1 - 1e-12)) : 1;
    const std::size_t pieces = require_room(out, count, limits);
    double from = 0;
    for (std::size_t i = 1; i <= pieces; ++i) {
        const double to =
            i == pieces ? 1 : parameter_at_length(segment, total * static_cast<double>(i) / count);
        out.add(piece(segment, from, to));
        from = to;
    }
}

}  // namespace

Path subdivide(Path path, const NormaliseOptions& options, double blur) {
    if (options.max_length && !(*options.max_length > 0))
        throw Error(concat("the maximum length must be positive, not ", *options.max_length));
    if (!options.split_at_extrema && !options.split_at_inflections && !options.max_length)
        return path;

    std::vector<double> cuts;
    return rebuild(path, [&](const Segment& segment, PathBuilder& out) {
        const double noise = blur + rounding_margin(magnitude(segment));
        cuts.clear();
        if (options.split_at_extrema) add_extrema(segment, noise, cuts);
        if (options.split_at_inflections) add_inflections(segment, noise, cuts);
        std::ranges::sort(cuts);
        cuts.push_back(1);
        double from = 0;
        for (const double to : cuts) {
            if (to < 1 && to - from < 1e-9) continue;  // At a cusp, x and y turn together.
            const Segment part = piece(segment, from, to);
            if (options.max_length) {
                add_in_equal_lengths(part, *options.max_length, noise, options.limits, out);
            } else {
                out.add(part);
            }
            from = to;
        }
    });
}

}  // namespace cubist
