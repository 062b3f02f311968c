#include "normalise/fit/snapping.hpp"

#include "base/number.hpp"
#include "curve/precision.hpp"
#include "normalise/fit/power_cubic.hpp"
#include "normalise/fit/proof.hpp"
#include "normalise/fit/quadratic_fit.hpp"
#include "path/cubics.hpp"
#include "path/rebuild.hpp"

#include <algorithm>

namespace cubist {
namespace {

// These are empirical. They rank candidates, each of which is then proven.
constexpr double weight_of_handle_length = 0.25;  // Beside that of its direction.
constexpr double weight_of_direction = 0.4;       // Beside that of the curve's shape.
constexpr double share_before_rounding = 0.85;

/// The grid points around a handle that has moved along with its node. Upright and level tangents
/// have only neighbours that keep them so.
InplaceVector<Point, 4> neighbours(Point node, Point handle) {
    return grid_points_around(on_grid(node) + (handle - node));
}

/// How far a handle on the grid lies beside the tangent, which shows as a kink.
double slip(Point node, Point direction, Point handle) {
    return std::abs(cross(direction, handle - on_grid(node)));
}

class SplineSnapper {
public:
    SplineSnapper(double tolerance, double so_far, const Limits& limits)
        : tolerance_(tolerance), limits_(limits), bound_(so_far) {}

    Approximation run(const Path& path) {
        for (const Contour contour : path.contours()) {
            const std::vector<Segment> segments = contour.segments().to_vector();
            if (segments.empty()) continue;
            is_closed_ = contour.closed();
            const Point start =
                is_closed_ ? node_after(segments, segments.size() - 1) : on_grid(contour.start());
            bound_ = std::max(bound_, distance(start, contour.start()));
            out_.move_to(start);
            for (std::size_t i = 0; i < segments.size(); ++i)
                add(segments, i);
            if (is_closed_) out_.fold_and_close();
        }
        return {out_.finish(), bound_};
    }

private:
    void add(std::span<const Segment> segments, std::size_t i) {
        if (const auto* cubic = std::get_if<Cubic>(&segments[i])) {
            add_spline(*cubic);
        } else if (const auto* curve = std::get_if<Quadratic>(&segments[i])) {
            const Quadratic placed{out_.position(), on_grid((*curve)[1]), node_after(segments, i)};
            for (std::size_t k = 0; k < 3; ++k)
                bound_ = std::max(bound_, distance(placed[k], (*curve)[k]));
            out_.add(placed);
        } else {
            bound_ = add_on_grid(segments[i], tolerance_, bound_, out_);
        }
    }

    /// A node that was implied stays so.
    [[nodiscard]] Point node_after(std::span<const Segment> segments, std::size_t i) const {
        if (i + 1 == segments.size() && !is_closed_) return on_grid(end_of(segments[i]));
        const auto* before = std::get_if<Quadratic>(&segments[i]);
        const auto* after = std::get_if<Quadratic>(&segments[(i + 1) % segments.size()]);
        const bool implied = before != nullptr && after != nullptr &&
                             distance(0.5 * ((*before)[1] + (*after)[1]), before->end()) < 0.01;
        return implied ? 0.5 * (on_grid((*before)[1]) + on_grid((*after)[1]))
                       : on_grid(end_of(segments[i]));
    }

    void add_spline(const Cubic& cubic) {
        std::vector<Quadratic> spline;
        for (std::size_t count = 1; count < 4096; count += 1 + count / 8) {
            require_room(out_, static_cast<double>(count), limits_);
            if (!fitter_.fit(cubic, count, share_before_rounding * tolerance_, spline)) continue;
            for (const bool smooth_ends : {true, false})
                if (try_spline(cubic, spline, smooth_ends)) return;
        }
        throw Error("no quadratic spline on whole units could be proven within the tolerance");
    }

    bool try_spline(const Cubic& cubic, std::vector<Quadratic> spline, bool smooth_ends) {
        std::vector<Point> handles;
        for (const Quadratic& curve : spline)
            handles.push_back(on_grid(curve[1]));
        if (smooth_ends && handles.size() > 1) {
            handles.front() = smoothest_handle(cubic[0], spline.front()[1]);
            handles.back() = smoothest_handle(cubic[3], spline.back()[1]);
        }
        std::vector<Cubic> raised;
        for (std::size_t i = 0; i < spline.size(); ++i) {
            spline[i] = {i == 0 ? on_grid(cubic[0]) : spline[i - 1].end(), handles[i],
                         i + 1 == spline.size() ? on_grid(cubic[3])
                                                : 0.5 * (handles[i] + handles[i + 1])};
            raised.push_back(elevated(spline[i]));
        }
        const std::optional<double> proven =
            prove_distance(raised, {&cubic, 1}, tolerance_, std::max(bound_, tolerance_ / 100));
        if (!proven) return false;
        bound_ = std::max(bound_, *proven);
        for (const Quadratic& curve : spline)
            out_.add(curve);
        return true;
    }

    double tolerance_;
    const Limits& limits_;

    double bound_;
    bool is_closed_ = false;  // The contour in hand.
    SplineFitter fitter_;
    PathBuilder out_;
};

}  // namespace

InplaceVector<Point, 4> grid_points_around(Point ideal) {
    const Point low{std::floor(ideal.x + 1e-6), std::floor(ideal.y + 1e-6)};
    InplaceVector<Point, 4> points;
    for (double x = low.x; x < ideal.x + 1 - 1e-6; ++x)
        for (double y = low.y; y < ideal.y + 1 - 1e-6; ++y)
            points.push_back({x, y});
    return points;
}

Point smoothest_handle(Point node, Point handle) {
    const Point direction = unit(handle - node);
    return std::ranges::min(neighbours(node, handle), {}, [&](Point p) {
        return slip(node, direction, p) + weight_of_handle_length * distance(p, handle);
    });
}

std::optional<ProvenCubic> snap_cubic(const Cubic& candidate, std::span<const Cubic> run,
                                      double tolerance, double enough) {
    // Choices are ranked by how far they move the curve sideways, and then proven in that order.
    constexpr std::array places{0.25, 0.5, 0.75};
    const PowerCubic shape(candidate);
    std::array<Point, 3> normals;
    for (std::size_t k = 0; k < places.size(); ++k)
        normals[k] = perpendicular(unit(shape.velocity(places[k])));
    const Point start_direction = tangent_at(candidate, 0);
    const Point end_direction = tangent_at(candidate, 1);

    std::array<std::pair<double, Cubic>, 16> choices;
    std::size_t count = 0;
    for (const Point first : neighbours(candidate[0], candidate[1])) {
        for (const Point second : neighbours(candidate[3], candidate[2])) {
            const Cubic cubic{on_grid(candidate[0]), first, second, on_grid(candidate[3])};
            const PowerCubic change(cubic - candidate);
            double moved = 0;
            for (std::size_t k = 0; k < places.size(); ++k)
                moved = std::max(moved, std::abs(dot(change.at(places[k]), normals[k])));
            choices[count++] = {moved + weight_of_direction *
                                            (slip(candidate[0], start_direction, first) +
                                             slip(candidate[3], end_direction, second)),
                                cubic};
        }
    }
    const std::span ranked = std::span(choices).first(count);
    std::ranges::stable_sort(ranked, {}, &std::pair<double, Cubic>::first);
    for (const auto& [cost, cubic] : ranked.first(std::min<std::size_t>(count, 4)))
        if (const std::optional<double> bound =
                prove_distance(run, {&cubic, 1}, tolerance, std::max(enough, tolerance / 100)))
            return ProvenCubic{cubic, *bound};
    return std::nullopt;
}

double add_on_grid(const Segment& segment, double tolerance, double so_far, PathBuilder& out) {
    if (const auto* line = std::get_if<Line>(&segment)) {
        const Line rounded = transformed(*line, on_grid);
        if (rounded.start() != rounded.end()) out.add(rounded);
        return std::max({so_far, distance(rounded.start(), line->start()),
                         distance(rounded.end(), line->end())});
    }
    const Cubic cubic = as_cubic(segment);
    const Cubic rounded = transformed(cubic, on_grid);
    const std::optional<ProvenCubic> snapped =
        cubic == rounded ? std::nullopt : snap_cubic(cubic, {&cubic, 1}, tolerance, so_far);
    // Plain rounding may bend a tangent more, but it always passes: no point moves by more than √½.
    out.add(snapped ? snapped->cubic : rounded);
    return std::max(so_far, snapped ? snapped->error_bound
                                    : std::sqrt(squared_hull_distance(cubic, rounded)));
}

Approximation snap_splines(const Path& path, double tolerance, double so_far,
                           const Limits& limits) {
    return SplineSnapper(tolerance, so_far, limits).run(path);
}

}  // namespace cubist
