// Least squares on the distance along the curve's normals. Sliding along the curve counts only a
// little, since it changes the shape only in the second order.

#include "minify/handle_fit.hpp"

#include "curve/precision.hpp"
#include "minify/spelling.hpp"

namespace cubist::minifier {
namespace {

template <std::size_t Degree>
CUBIST_LANEWISE std::array<Lanes, Degree + 1> bernstein_weights(const Lanes& t) {
    const Lanes s = 1 - t;
    if constexpr (Degree == 0) {
        return {1};
    } else if constexpr (Degree == 1) {
        return {s, t};
    } else if constexpr (Degree == 2) {
        return {s * s, 2 * s * t, t * t};
    } else {
        return {s * s * s, 3 * s * s * t, 3 * s * t * t, t * t * t};
    }
}

template <std::size_t Degree>
CUBIST_LANEWISE LanePoint blend(const Bezier<Point, Degree>& curve,
                                const std::array<Lanes, Degree + 1>& weights) {
    LanePoint sum = weights[0] * curve[0];
    for (std::size_t i = 1; i <= Degree; ++i)
        sum = sum + weights[i] * curve[i];
    return sum;
}

template <std::size_t Degree>
CUBIST_LANEWISE LanePoint points_at(const Bezier<Point, Degree>& curve, const Lanes& t) {
    return blend(curve, bernstein_weights<Degree>(t));
}

}  // namespace

template <std::size_t Degree>
double HandleFit<Degree>::take(Point start, std::span<const Sample> samples) {
    sample_count_ = static_cast<double>(samples.size());
    rows_.resize((samples.size() + Lanes::count - 1) / Lanes::count);
    for (std::size_t i = 0; i < rows_.size(); ++i) {
        const auto lanes_of = [&](auto value) {
            const auto at = [&](std::size_t lane) { return value(Lanes::count * i + lane); };
            return Lanes(at(0), at(1), at(2), at(3));
        };
        const auto sample = [&](std::size_t k) { return samples[std::min(k, samples.size() - 1)]; };
        Rows& rows = rows_[i];
        rows.target = {lanes_of([&](std::size_t k) { return sample(k).point.x; }),
                       lanes_of([&](std::size_t k) { return sample(k).point.y; })};
        rows.t = lanes_of([&](std::size_t k) { return sample(k).t; });
        rows.importance = lanes_of([&](std::size_t k) { return k < samples.size() ? 1.0 : 0.0; });
        rows.weights = bernstein_weights<Degree>(rows.t);
    }
    double length = 0;
    for (const Sample& sample : samples)
        length += magnitude(sample.point - std::exchange(start, sample.point));
    return length;
}

template <std::size_t Degree>
double HandleFit<Degree>::measure(bool slides) {
    const auto speed = derivative(curve_);
    const auto bend = derivative(speed);
    Lanes worst;
    for (Rows& rows : rows_) {
        if (slides) {
            const LanePoint way = points_at(speed, rows.t);
            const Lanes ahead = dot(rows.target - blend(curve_, rows.weights), way);
            rows.t = lesser(greater(rows.t + ahead / (squared_norm(way) + epsilon), 0), 1);
        }
        rows.weights = bernstein_weights<Degree>(rows.t);
        const LanePoint way = points_at(speed, rows.t);
        const Lanes slowness = 1 / (square_root(squared_norm(way)) + epsilon);
        rows.normal = slowness * LanePoint{0 - way.y, way.x};
        rows.curvature = dot(rows.normal, points_at(bend, rows.t)) * slowness * slowness;
        worst = greater(worst, squared_norm(blend(curve_, rows.weights) - rows.target));
    }
    return std::sqrt(greatest(worst));
}

template <std::size_t Degree>
template <std::size_t Count>
void HandleFit<Degree>::factorise(double along) {
    std::array<std::array<Lanes, Count + 1>, Count> parts{};  // With the gradient as last column.
    Lanes squares;
    for (const Rows& rows : rows_) {
        const LanePoint across = rows.importance * (1 - along) * rows.normal;
        const Lanes xx = rows.importance * along + across.x * rows.normal.x;
        const Lanes xy = across.x * rows.normal.y;
        const Lanes yy = rows.importance * along + across.y * rows.normal.y;
        const LanePoint miss = blend(curve_, rows.weights) - rows.target;
        const LanePoint pull{xx * miss.x + xy * miss.y, xy * miss.x + yy * miss.y};
        squares = squares + dot(pull, miss);
        for (std::size_t i = 0; i < Count; i += 2) {
            const Lanes own = rows.weights[point_of(i / 2)];
            for (std::size_t j = i; j < Count; j += 2) {
                const Lanes both = own * rows.weights[point_of(j / 2)];
                parts[i][j] = parts[i][j] + both * xx;
                parts[i][j + 1] = parts[i][j + 1] + both * xy;
                parts[i + 1][j + 1] = parts[i + 1][j + 1] + both * yy;
            }
            parts[i][Count] = parts[i][Count] + own * pull.x;
            parts[i + 1][Count] = parts[i + 1][Count] + own * pull.y;
        }
    }
    least_sum_ = total(squares);
    std::array<std::array<double, Count + 1>, Count> sums{};
    for (std::size_t i = 0; i < Count; ++i)
        for (std::size_t j = i; j <= Count; ++j)
            sums[i][j] = total(parts[i][j]);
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
bool HandleFit<Degree>::converge(double along, double tolerance) {
    // All empirical.
    constexpr int most_steps = 6;
    constexpr double hopeless = 40;    // Tolerances, after one step. It falls with each.
    constexpr double promising = 1.4;  // Rounded ends can win back some distance.
    constexpr double little_gain = 0.85;

    step(1);
    double worst = measure(true);
    for (int steps = 1; steps <= most_steps && worst > tolerance / 16; ++steps) {
        step(along);
        const double before = std::exchange(worst, measure(true));
        if (!(worst < tolerance * hopeless / (steps * steps))) return false;
        if (steps > 1 && worst > little_gain * before) break;
    }
    return worst < promising * tolerance;
}

template <std::size_t Degree>
bool HandleFit<Degree>::fit(Point start, Point end, std::span<const Sample> samples,
                            const Curve* own, double tolerance) {
    constexpr double least_along = 1e-4;
    constexpr double most_along = 0.3;
    return run_wide([&] {
        const double length = take(start, samples);
        const double along = std::clamp(tolerance / (length + tolerance), least_along, most_along);
        if (own != nullptr) {
            curve_ = *own;
            measure(false);
        } else {
            for (std::size_t i = 0; i <= Degree; ++i)
                curve_[i] = mix(start, end, static_cast<double>(i) / Degree);
            if (!converge(along, tolerance)) return false;
        }
        factorise<unknown_count>(along);
        return true;
    });
}

template <std::size_t Degree>
auto HandleFit<Degree>::rounded(const Rounding& given, double allowance) const
    -> std::optional<Curve> {
    Curve result = curve_;
    result[0] = given.start;
    result[Degree] = given.end;
    if (given.first_handle) result[1] = *given.first_handle;
    const std::size_t free_count = handle_count - (given.first_handle ? 2 : 0);

    double left = sample_count_ * allowance * allowance - least_sum_;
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
    // Over the way that a point has slid. Beyond, no parabola fits.
    constexpr double most_turn = 0.5;
    return run_wide([&] {
        Lanes excess = -1;
        for (const Rows& rows : rows_) {
            const LanePoint miss = blend(curve, rows.weights) - rows.target;
            const Lanes slid = miss.x * rows.normal.y - miss.y * rows.normal.x;
            const Lanes turn = rows.curvature * slid;
            const Lanes as_parabola =
                greater(absolute(turn) - most_turn,
                        absolute(dot(miss, rows.normal) + 0.5 * turn * slid) - limit);
            excess = greater(excess, lesser(squared_norm(miss) - limit * limit, as_parabola));
        }
        return greatest(excess) <= 0;
    });
}

template class HandleFit<2>;
template class HandleFit<3>;

}  // namespace cubist::minifier
