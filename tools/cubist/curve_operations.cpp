#include "curve_operations.hpp"

#include "cubist/curve/conic.hpp"
#include "cubist/curve/features.hpp"
#include "cubist/curve/hermite.hpp"
#include "cubist/curve/intersection.hpp"
#include "cubist/normalise/curves.hpp"
#include "cubist/path/builder.hpp"
#include "cubist/path/measure.hpp"

#include <fmt/format.h>
#include <numbers>

namespace cubist::tool::curve {
namespace {

Point flat(Point3 point) {
    return {point.x, point.y};
}

RationalCurve flat(const RationalCurve3& curve) {
    return {transformed(curve.homogeneous, [](const Homogeneous<Point3>& p) {
        return Homogeneous<Point>{flat(p.scaled), p.weight};
    })};
}

Value value_of(const Request& request, Point3 point) {
    return request.in_space ? Value(point) : Value(flat(point));
}

/// As they are typed: a weight follows an '@'.
Value value_of(const Request& request, const RationalCurve3& curve) {
    std::vector<Value> points;
    for (const auto& [scaled, weight] : curve.homogeneous.points()) {
        const Value point =
            value_of(request, request.rational && weight != 0 ? scaled / weight : scaled);
        points.push_back(request.rational ? Value({point, weight}, "@") : point);
    }
    return {points, " "};
}

RationalCurve3 curve_of(const Request& request) {
    constexpr std::size_t most_points = 201;
    if (request.points.size() < 2 || request.points.size() > most_points)
        throw Error(fmt::format("a curve needs from 2 to {} control points, not {}", most_points,
                                request.points.size()));
    return {Bezier<Homogeneous<Point3>>(request.points)};
}

Curve3 polynomial_of(const Request& request) {
    if (request.rational) throw Error("this needs a polynomial curve, without weights");
    return curve_of(request).numerator();
}

/// Exactly `count` of them, unless that is 0.
std::vector<Point> plain_points(const Request& request, std::size_t count = 0) {
    if (request.rational || request.in_space)
        throw Error("this needs points in the plane, without weights");
    if (count != 0 && request.points.size() != count)
        throw Error(fmt::format("this needs {} points, not {}", count, request.points.size()));
    std::vector<Point> points;
    for (const auto& point : request.points)
        points.push_back(flat(point.scaled));
    return points;
}

/// Rounds as `cubist path` does, in the tenth of the tolerance that is left for it.
void set_path(const Request& request, CurveReport& report, Approximation path) {
    NormaliseOptions options = request.output;
    options.tolerance = request.tolerance;
    Approximation rounded = normalise(std::move(path.path), options);
    rounded.error_bound += path.error_bound;
    if (request.draws) report.draw(rounded.path);
    report.set_path(std::move(rounded));
}

void set_cubics(Request request, CurveReport& report, const RationalCurve& curve) {
    for (const double t : poles(curve))
        throw_pole(t);
    Box box;
    for (int i = 0; i <= 16; ++i)
        box.include(point_at(curve, i / 16.0));
    if (!request.tolerance)
        request.tolerance = request.output.relative_tolerance
                                ? *request.output.relative_tolerance *
                                      (box.larger_side() > 0 ? box.larger_side() : 1)
                                : default_tolerance(box);
    const double share = 0.9 * *request.tolerance;
    set_path(request, report,
             request.rational ? to_cubics(curve, share) : to_cubics(curve.numerator(), share));
}

void report_curves(const Request& request, CurveReport& report,
                   const std::vector<RationalCurve3>& results) {
    std::vector<Value> lines;
    if (request.draws) report.draw(flat(curve_of(request)), 0);
    for (const RationalCurve3& result : results) {
        lines.push_back(value_of(request, result));
        if (request.draws) report.draw(flat(result), lines.size());
    }
    if (results.size() == 1) {
        report.add("points", lines[0]);
    } else {
        report.add_lines("pieces", lines);
    }
}

void draw_construction(const RationalCurve& curve, double t, CurveReport& report) {
    report.draw(curve, 0);
    Box box;
    std::size_t level = 0;
    for (const auto& polygon : de_casteljau(curve.homogeneous, t)) {
        std::vector<Point> points;
        for (const auto& [scaled, weight] : polygon)
            if (weight != 0) box.include(points.emplace_back(scaled / weight));
        if (level++ > 0) report.draw_polygon(points, level - 1);
    }
    report.draw_vector(point_at(curve, t), box.larger_side() / 8 * normal_at(curve, t),
                       fmt::format("t = {:g}", t));
}

}  // namespace

void evaluate(const Request& request, CurveReport& report) {
    const RationalCurve3 curve = curve_of(request);
    if (request.at.size() > 1) throw Error("evaluate takes one parameter");
    const double t = request.at.empty() ? 0.5 : request.at[0];
    report.add("t", t);
    report.add("point", value_of(request, point_at(curve, t)));
    report.add("derivative", value_of(request, derivative_at(curve, t)));
    report.add("tangent", value_of(request, tangent_at(curve, t)));
    report.add("normal",
               request.in_space ? Value(normal_at(curve, t)) : Value(normal_at(flat(curve), t)));
    report.add("curvature",
               request.in_space ? curvature_at(curve, t) : curvature_at(flat(curve), t));
    std::vector<Value> polygons;
    for (const auto& polygon : de_casteljau(curve.homogeneous, t))
        polygons.push_back(value_of(request, {Bezier<Homogeneous<Point3>>(polygon)}));
    report.add_lines("polygons", polygons);
    if (request.draws) draw_construction(flat(curve), t, report);
}

void derive(const Request& request, CurveReport& report) {
    const RationalCurve3 curve = curve_of(request);
    if (request.rational && request.at.empty())
        throw Error("a rational curve's derivative is given only at parameters; add --at");
    std::vector<Value> values;
    for (const double t : request.at) {
        const Point3 value = derivative_at(curve, t, request.count);
        values.push_back(value_of(request, value));
        if (request.draws)
            report.draw_vector(flat(point_at(curve, t)), flat(value), fmt::format("t = {:g}", t));
    }
    if (!values.empty()) report.add("values", {values, " "});
    if (request.draws) report.draw(flat(curve), 0);
    if (request.rational) return;
    const RationalCurve3 hodograph = to_rational(derivative(curve.numerator(), request.count));
    report.add("points", value_of(request, hodograph));
    if (request.draws && values.empty()) report.draw(flat(hodograph), 1);
}

void elevate(const Request& request, CurveReport& report) {
    report_curves(request, report, {elevated(curve_of(request), request.count)});
}

void lower(const Request& request, CurveReport& report) {
    const Curve3 curve = polynomial_of(request);
    const auto [result, bound] =
        lowered(curve, curve.degree() - std::min(curve.degree(), request.count));
    report_curves(request, report, {to_rational(result)});
    report.add("error_bound", bound);
}

void split(const Request& request, CurveReport& report) {
    std::vector<double> at = request.at.empty() ? std::vector{0.5} : request.at;
    std::ranges::sort(at);
    report_curves(request, report, cubist::split(curve_of(request), at));
}

void cubics(const Request& request, CurveReport& report) {
    if (request.in_space) throw Error("a path lies in the plane");
    if (request.draws) report.draw(flat(curve_of(request)), 0);
    set_cubics(request, report, flat(curve_of(request)));
}

void measure(const Request& request, CurveReport& report) {
    const std::vector<Point> points = plain_points(request);
    if (points.size() < 2 || points.size() > 4)
        throw Error(fmt::format("this needs from 2 to 4 points, not {}", points.size()));
    const Cubic cubic(elevated(Curve(points), 4 - points.size()));
    const Path path = PathBuilder().add(cubic).finish();
    report.add("length", length(path));
    report.add("area", signed_area(path));
    report.add("bounds", Value::list(std::array{bounds(path).min, bounds(path).max}));
    if (request.draws) report.draw(path);
    Parameters loop;
    if (const std::optional<Intersection> crossing = self_intersection(cubic))
        for (const double t : {crossing->first, crossing->second})
            loop.push_back(t);
    for (const auto& [name, list] : {std::pair{"extrema", extrema(cubic)},
                                     {"inflections", inflections(cubic)},
                                     {"cusps", cusps(cubic)},
                                     {"loop", loop}}) {
        report.add(name, Value::list(list));
        for (const double t : list)
            report.draw_vector(point_at(cubic, t), {}, name);
    }
}

void conic(const Request& request, CurveReport& report) {
    if (request.weight != 1 && (request.rational || request.points.size() == 2))
        throw Error("--weight is for the middle one of three points without weights");
    Request rational = request;
    rational.rational = true;
    RationalCurve curve;
    if (request.rational) {
        curve = flat(curve_of(request));
    } else {
        const std::vector<Point> p = plain_points(request, request.points.size() == 2 ? 2 : 3);
        curve = p.size() == 2 ? half_circle(p[0], p[1])
                              : cubist::conic(p[0], p[1], p[2], request.weight);
    }
    constexpr std::array kinds{"ellipse", "parabola", "hyperbola", "degenerate"};
    report.add("kind", kinds[static_cast<std::size_t>(classify(curve))]);
    report.add("points",
               value_of(rational, {transformed(curve.homogeneous, [](const Homogeneous<Point>& p) {
                            return Homogeneous<Point3>{{p.scaled.x, p.scaled.y, 0}, p.weight};
                        })}));
    if (request.draws) report.draw(curve, 0);
    set_cubics(rational, report, curve);
}

void circle(const Request& request, CurveReport& report) {
    const double angle = request.degrees * std::numbers::pi / 180;
    const CircleFit fit(angle, request.fit);
    report.add("handle", fit.handle());
    report.add("points", Value::list(fit.cubic().points()));
    report.add("max_error", fit.max_error());
    std::vector<Value> extremes;
    for (const double t : fit.error_extremes())
        extremes.emplace_back(std::vector<Value>{t, fit.error_at(t)}, " ");
    report.add_lines("extremes", extremes);

    const double gain = std::exp2(std::floor(std::log2(0.12 / std::max(fit.max_error(), 1e-15))));
    std::vector<Point> error;
    for (int i = 0; i <= 96; ++i)
        error.push_back((1 + gain * fit.error_at(i / 96.0)) *
                        unit(point_at(fit.cubic(), i / 96.0)));
    report.figure.draw(std::array{fit.cubic().start(), Point{}, fit.cubic().end()},
                       {"#8c959f", 1, true});
    report.draw(PathBuilder().add(fit.cubic()).finish());
    report.figure.draw(error, {"#cf222e", 1.5});
    report.figure.caption(fmt::format("radial error × {:g}, at most {:g}", gain, fit.max_error()),
                          "#cf222e");
}

void hermite(const Request& request, CurveReport& report) {
    const std::vector<Point> p = plain_points(request, 4);
    const Cubic cubic = request.inverse ? Cubic{p[0], p[1], p[2], p[3]}
                                        : to_cubic(Hermite<>{p[0], p[1], p[2], p[3]});
    const Hermite<> form = to_hermite(cubic);
    report.draw_vector(form.start, form.start_tangent, "start tangent");
    report.draw_vector(form.end, form.end_tangent, "end tangent");
    if (request.inverse) {
        report.add("start", form.start);
        report.add("start_tangent", form.start_tangent);
        report.add("end", form.end);
        report.add("end_tangent", form.end_tangent);
    }
    set_path(request, report, {PathBuilder().add(cubic).finish()});
}

void spline(const Request& request, CurveReport& report) {
    set_path(request, report,
             {make_path(interpolate(plain_points(request), request.spline),
                        request.spline.ends == SplineEnds::closed)});
}

}  // namespace cubist::tool::curve
