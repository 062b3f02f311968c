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

    /// The path with cubics for its arcs. `replace(arc, size, points)` appends three points for
    /// each cubic; `size` counts the verbs so far. What lies between the arcs is copied in bulk.
    static Path with_arcs_replaced(const Path& path, auto replace) {
        Path out;
        constexpr double about_a_quarter_turn = 1.6;
        std::size_t cubics = 0;  // Mostly.
        for (const Path::ArcShape& arc : path.arcs_)
            cubics += 1 + static_cast<std::size_t>(arc.sweep / about_a_quarter_turn);
        out.verbs_.reserve(path.verbs_.size() + cubics);
        out.points_.reserve(path.points_.size() + 3 * cubics - path.arcs_.size());
        const Verb* verb = path.verbs_.data();
        const Point* point = path.points_.data();
        for (const auto& [radial, conjugate, sweep] : path.arcs_) {
            const Verb* arc = verb;
            const Point* end = point;
            for (; *arc != Verb::arc; ++arc)
                end += point_count(*arc);
            out.verbs_.insert(out.verbs_.end(), verb, arc);
            out.points_.insert(out.points_.end(), point, end);
            const std::size_t before = out.points_.size();
            replace(Arc{end[-1], end[0], radial, conjugate, sweep}, out.verbs_.size(), out.points_);
            for (std::size_t i = before; i < out.points_.size(); i += 3)
                out.verbs_.push_back(Verb::cubic);
            verb = arc + 1;
            point = end + 1;
        }
        out.verbs_.insert(out.verbs_.end(), verb, path.last().verb);
        out.points_.insert(out.points_.end(), point, path.points_.data() + path.points_.size());
        out.require_finite();
        return out;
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

/// Throws if `more` segments would take `size` past the limit; else returns that count.
inline std::size_t require_room(std::size_t size, double more, const Limits& limits) {
    checkpoint();
    if (!(static_cast<double>(size) + more <= static_cast<double>(limits.segments))) {
        throw Error(concat("the result would have more than the limit of ", limits.segments,
                           " segments; ask for a larger tolerance or length"));
    }
    return static_cast<std::size_t>(more);
}

inline std::size_t require_room(const PathBuilder& builder, double more, const Limits& limits) {
    return require_room(builder.size(), more, limits);
}

}  // namespace cubist
