#include "cubist/curve/spline.hpp"

#include "base/text.hpp"
#include "cubist/curve/hermite.hpp"

namespace cubist {
namespace {

/// One equation on the derivatives at three neighbouring points.
struct Row {
    double before = 0;
    double here = 1;
    double after = 0;
};

/// Thomas's algorithm. The first row's `before` and the last row's `after` are not read.
template <class Value>
std::vector<Value> solve(std::span<const Row> rows, std::vector<Value> values) {
    std::vector<double> factors(rows.size());
    for (std::size_t i = 0; i < rows.size(); ++i) {
        const double pivot = rows[i].here - (i == 0 ? 0 : rows[i].before * factors[i - 1]);
        factors[i] = rows[i].after / pivot;
        values[i] = (i == 0 ? values[i] : values[i] - rows[i].before * values[i - 1]) / pivot;
    }
    for (std::size_t i = rows.size() - 1; i > 0; --i)
        values[i - 1] = values[i - 1] - factors[i - 1] * values[i];
    return values;
}

/// The same where the rows wrap around: the last unknown is carried as a second right-hand side.
std::vector<Point> solve_cyclic(std::span<const Row> rows, std::vector<Point> values) {
    const Row last = rows.back();
    const Point last_value = values.back();
    rows = rows.first(rows.size() - 1);
    values.pop_back();
    std::vector<double> share(rows.size());
    share.front() = rows.front().before;
    share.back() += rows.back().after;
    share = solve(rows, std::move(share));
    values = solve(rows, std::move(values));

    const Point unknown = (last_value - last.before * values.back() - last.after * values.front()) /
                          (last.here - last.before * share.back() - last.after * share.front());
    for (std::size_t i = 0; i < values.size(); ++i)
        values[i] = values[i] - share[i] * unknown;
    values.push_back(unknown);
    return values;
}

/// The stretch from one point to the next.
struct Span {
    double step;
    Point slope;
};

/// The condition at one end, written for the start: `after` belongs to the point further in.
std::pair<Row, Point> end_condition(SplineEnds ends, Point tangent, Span outer, Span inner,
                                    std::size_t span_count) {
    if (ends == SplineEnds::clamped) return {{0, 1, 0}, tangent};
    if (ends == SplineEnds::natural || span_count == 1) return {{0, 2, 1}, 3 * outer.slope};
    if (span_count == 2) return {{0, 1, 1}, 2 * outer.slope};  // Three points fix only a parabola.
    const double both = outer.step + inner.step;
    return {{0, inner.step, both},
            ((outer.step + 2 * both) * inner.step * outer.slope +
             outer.step * outer.step * inner.slope) /
                both};
}

std::vector<Span> spans_of(std::span<const Point> points, std::size_t count, SplineKnots knots) {
    std::vector<Span> spans;
    spans.reserve(count);
    for (std::size_t i = 0; i < count; ++i) {
        const Point chord = points[(i + 1) % points.size()] - points[i];
        const double step = knots == SplineKnots::uniform ? 1 : norm(chord);
        if (step == 0)
            throw Error(
                concat("point ", i + 1, " equals the next, which chord lengths do not allow"));
        spans.push_back({step, chord / step});
    }
    return spans;
}

}  // namespace

std::vector<Cubic> interpolate(std::span<const Point> points, const SplineOptions& options) {
    for (std::size_t i = 0; i < points.size(); ++i)
        if (!is_finite(points[i])) throw Error(concat("point ", i + 1, " is not finite"));
    if (!is_finite(options.start_tangent) || !is_finite(options.end_tangent))
        throw Error("an end tangent is not finite");
    const bool closed = options.ends == SplineEnds::closed;
    if (closed && points.size() > 1 && points.front() == points.back())
        points = points.first(points.size() - 1);
    if (points.size() < (closed ? 3 : 2))
        throw Error(concat(closed ? "a closed spline needs at least 3 points"
                                  : "a spline needs at least 2 points",
                           ", not ", points.size()));

    const std::size_t count = closed ? points.size() : points.size() - 1;
    const std::vector<Span> spans = spans_of(points, count, options.knots);
    std::vector<Row> rows(points.size());
    std::vector<Point> values(points.size());
    for (std::size_t i = 0; i < count; ++i) {  // Equal second derivatives from both sides.
        const Span& in = spans[(i + count - 1) % count];
        const Span& out = spans[i];
        rows[i] = {out.step, 2 * (in.step + out.step), in.step};
        values[i] = 3 * (out.step * in.slope + in.step * out.slope);
    }
    if (!closed) {
        const std::size_t inward = count > 1 ? 1 : 0;
        std::tie(rows.front(), values.front()) =
            end_condition(options.ends, options.start_tangent, spans.front(), spans[inward], count);
        std::tie(rows.back(), values.back()) = end_condition(
            options.ends, options.end_tangent, spans.back(), spans[count - 1 - inward], count);
        std::swap(rows.back().before, rows.back().after);
    }
    const std::vector<Point> slopes =
        closed ? solve_cyclic(rows, std::move(values)) : solve(rows, std::move(values));

    std::vector<Cubic> cubics;
    cubics.reserve(count);
    for (std::size_t i = 0; i < count; ++i) {
        const std::size_t next = (i + 1) % points.size();
        cubics.push_back(to_cubic(Hermite<>{points[i], spans[i].step * slopes[i], points[next],
                                            spans[i].step * slopes[next]}));
    }
    return cubics;
}

}  // namespace cubist
