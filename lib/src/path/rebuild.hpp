#pragma once

#include "base/checkpoint.hpp"
#include "base/text.hpp"
#include "cubist/base/limits.hpp"
#include "cubist/path/builder.hpp"
#include "curve/precision.hpp"
#include "path/point_loops.hpp"

namespace cubist {

/// For steps that work on the arrays themselves. The points must stay finite.
struct PathAccess {
    static std::span<Point> points(Path& path) { return path.points_; }

    /// The verbs must be well formed, and none an arc.
    static Path from_arrays(std::span<const Verb> verbs, std::span<const Point> points) {
        Path path;
        path.verbs_.assign(verbs.begin(), verbs.end());
        path.points_.assign(points.begin(), points.end());
        path.require_finite();
        return path;
    }

    /// At least the `magnitude` of each segment, without visiting them.
    static double magnitude(const Path& path) {
        double spread = 0;
        for (const auto& [radial, conjugate, sweep] : path.arcs_)
            spread = std::max(spread, cubist::magnitude(Arc{{}, {}, radial, conjugate, sweep}));
        return largest_magnitude(path.points_) + spread;
    }
};

/// The same contours, with `replace(curve, builder)` drawing each segment's stand-in.
template <class Replace>
Path rebuild(const Path& path, Replace replace) {
    PathBuilder builder;
    builder.reserve(path.points().size() * 3 / 2 + 16);
    for (const Contour contour : path.contours()) {
        builder.move_to(contour.start());
        for (const Segment& segment : contour.segments())
            std::visit([&](const auto& curve) { replace(curve, builder); }, segment);
        if (contour.has_closing_line()) builder.fold_and_close();
        if (contour.closed()) builder.close();
    }
    return builder.finish();
}

/// Throws if `more` segments would take the builder past the limit; else returns that count.
inline std::size_t require_room(const PathBuilder& builder, double more, const Limits& limits) {
    checkpoint();
    if (!(static_cast<double>(builder.size()) + more <= static_cast<double>(limits.segments))) {
        throw Error(concat("the result would have more than the limit of ", limits.segments,
                           " segments; ask for a larger tolerance or length"));
    }
    return static_cast<std::size_t>(more);
}

}  // namespace cubist
