// Least squares on the distance along the curve's normals. Sliding along the curve counts only a
// little, since it changes the shape only in the second order.

#include "minify/handle_fit.hpp"

#include "curve/precision.hpp"
#include "minify/spelling.hpp"

namespace cubist::minifier {
namespace {

template <std::size_t Degree>
std::array<double, Degree + 1> bernstein_weights(double t) {
    const double s = 1 - t;
    if constexpr (Degree == 2) {
        return {s * s, 2 * s * t, t * t};
    } else {
        return {s * s * s, 3 * s * s * t, 3 * s * t * t, t * t * t};
    }
}

template <std::size_t Degree>
Point blend(const Bezier<Point, Degree>& curve, const std::array<double, Degree + 1>& weights) {
    Point sum;
    for (std::size_t i = 0; i <= Degree; ++i)
        sum = sum + weights[i] * curve[i];
    return sum;
}

}  // namespace

template <std::size_t Degree>
double HandleFit<Degree>::measure(bool slides) {
    const auto speed = derivative(curve_);
    const auto bend = derivative(speed);
    double worst = 0;
    for (Row& row : rows_) {
        if (slides) {
            const Point way = point_at(speed, row.t);
            const double ahead = dot(row.target - blend(curve_, row.weights), way);
            row.t = std::clamp(row.t + ahead / (squared_norm(way) + epsilon), 0.0, 1.0);
        }
        row.weights = bernstein_weights<Degree>(row.t);
        const Point way = point_at(speed, row.t);
        const double slowness = 1 / (norm(way) + epsilon);
        row.normal = slowness * perpendicular(way);
        row.curvature = dot(row.normal, point_at(bend, row.t)) * slowness * slowness;
        worst = std::max(worst, squared_norm(blend(curve_, row.weights) - row.target));
    }
    return std::sqrt(worst);
}

template <std::size_t Degree>
template <std::size_t Count>
void HandleFit<Degree>::factorise(double along) {
    std::array<std::array<double, Count + 1>, Count> sums{};  // With the gradient as last column.
    least_sum_ = 0;
    for (const Row& row : rows_) {
        const Point across = (1 - along) * row.normal;
        const double xx = along + across.x * row.normal.x;
        const double xy = across.x * row.normal.y;
        const double yy = along + across.y * row.normal.y;
        const Point miss = blend(curve_, row.weights) - row.target;
        const Point pull{xx * miss.x + xy * miss.y, xy * miss.x + yy * miss.y};
        least_sum_ += dot(pull, miss);
        for (std::size_t i = 0; i < Count; i += 2) {
            const double own = row.weights[point_of(i / 2)];
            for (std::size_t j = i; j < Count; j += 2) {
                const double both = own * row.weights[point_of(j / 2)];
                sums[i][j] += both * xx;
                sums[i][j + 1] += both * xy;
                sums[i + 1][j + 1] += both * yy;
            }
            sums[i][Count] += own * pull.x;
            sums[i + 1][Count] += own * pull.y;
        }
    }
    for (std::size_t i = 0; i < Count; i += 2)
        for (std::size_t j = i + 2; j < Count; j += 2)
            sums[i + 1][j] = sums[i][j + 1];

    constexpr double least_stiffness = 1e-9;
    for (std::size_t i = 0; i < Count; ++i) {
        stiffness_[i] = std::max(sums[i][i], least_stiffness);
        const double softness = 1 / stiffness_[i];
        offset_[i] = sums[i][Count] * softness;
        least_sum_ -= offset_[i] * sums[i][Count];
        for (std::size_t j = i + 1; j < Count; ++j) {
            coupling_[i][j] = sums[i][j] * softness;
            for (std::size_t k = j; k <= Count; ++k)
                sums[j][k] -= coupling_[i][j] * sums[i][k];
        }
    }
}

template <std::size_t Degree>
void HandleFit<Degree>::step(double along) {
    factorise<handle_count>(along);
    std::array<double, handle_count> moves{};
    for (std::size_t i = handle_count; i-- > 0;) {
        moves[i] = -offset_[i];
        for (std::size_t j = i + 1; j < handle_count; ++j)
            moves[i] -= coupling_[i][j] * moves[j];
    }
    for (std::size_t i = 0; i < handle_count; i += 2)
        curve_[point_of(i / 2)] = curve_[point_of(i / 2)] + Point{moves[i], moves[i + 1]};
}

template <std::size_t Degree>
bool HandleFit<Degree>::fit(Point start, Point end, std::span<const Sample> samples,
                            const Curve* own, double tolerance) {
    // All empirical.
    constexpr int most_steps = 6;
    constexpr double hopeless = 40;    // Tolerances, after one step. It falls with each.
    constexpr double promising = 1.4;  // Rounded ends can win back some distance.
    constexpr double little_gain = 0.85;
    constexpr double least_along = 1e-4;
    constexpr double most_along = 0.3;

    rows_.clear();
    double length = 0;
    Point last = start;
    for (const auto& [point, t] : samples) {
        rows_.push_back({.target = point, .t = t, .weights = bernstein_weights<Degree>(t)});
        length += magnitude(point - std::exchange(last, point));
    }
    const double along = std::clamp(tolerance / (length + tolerance), least_along, most_along);
    if (own != nullptr) {
        curve_ = *own;
        measure(false);
    } else {
        for (std::size_t i = 0; i <= Degree; ++i)
            curve_[i] = mix(start, end, static_cast<double>(i) / Degree);
        step(1);
        double worst = measure(true);
        for (int steps = 1; steps <= most_steps && worst > tolerance / 16; ++steps) {
            step(along);
            const double before = std::exchange(worst, measure(true));
            if (!(worst < tolerance * hopeless / (steps * steps))) return false;
            if (steps > 1 && worst > little_gain * before) break;
        }
        if (!(worst < promising * tolerance)) return false;
    }
    factorise<unknown_count>(along);
    return true;
}

template <std::size_t Degree>
auto HandleFit<Degree>::rounded(const Rounding& given, double allowance) const
    -> std::optional<Curve> {
    Curve result = curve_;
    result[0] = given.start;
    result[Degree] = given.end;
    if (given.first_handle) result[1] = *given.first_handle;
    const std::size_t free_count = handle_count - (given.first_handle ? 2 : 0);

    double left = static_cast<double>(rows_.size()) * allowance * allowance - least_sum_;
    std::array<double, unknown_count> moves{};
    for (std::size_t i = unknown_count; i-- > 0;) {
        double Point::*const axis = i % 2 == 0 ? &Point::x : &Point::y;
        double& value = result[point_of(i / 2)].*axis;
        const double fitted = curve_[point_of(i / 2)].*axis;
        double best = fitted - offset_[i];
        for (std::size_t j = i + 1; j < unknown_count; ++j)
            best -= coupling_[i][j] * moves[j];
        if (i < free_count) {
            if (!(left >= 0 && std::abs(best) < most_units)) return std::nullopt;
            constexpr double share_of_one = 0.7;  // The rest is for those that follow.
            const double reach = std::sqrt((i == 0 ? 1 : share_of_one) * left / stiffness_[i]);
            value = shortest_near(best, given.base.*axis, reach, given.decimals);
        }
        moves[i] = value - fitted;
        left -= stiffness_[i] * (value - best) * (value - best);
    }
    return free_count > 0 || left >= 0 ? std::optional(result) : std::nullopt;
}

template <std::size_t Degree>
bool HandleFit<Degree>::seems_within(const Curve& curve, double limit) const {
    constexpr double most_turn =
        0.5;  // Over the way that a point has slid. Beyond, no parabola fits.
    return std::ranges::all_of(rows_, [&](const Row& row) {
        const Point miss = blend(curve, row.weights) - row.target;
        if (squared_norm(miss) <= limit * limit) return true;
        const double slid = cross(miss, row.normal);
        const double turn = row.curvature * slid;
        return std::abs(turn) < most_turn &&
               std::abs(dot(miss, row.normal) + turn * slid / 2) <= limit;
    });
}

template class HandleFit<2>;
template class HandleFit<3>;

}  // namespace cubist::minifier
