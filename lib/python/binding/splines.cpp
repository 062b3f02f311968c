#include "bridge.hpp"
#include "cubist/normalise/normalise.hpp"
#include "cubist/path/builder.hpp"

// Single curves and TrueType splines as lists of points, for the modules that imitate fontTools.
namespace cubist::python {
namespace {

std::vector<Point> to_points(py::handle curve) {
    std::vector<Point> points;
    for (const py::handle point : curve)
        points.push_back(to_point(point));
    return points;
}

void require_usable(double tolerance) {
    if (!std::isfinite(tolerance)) throw py::value_error("the tolerance is not a finite number");
}

/// Its start, its handles and its end. The other nodes are implied.
py::list to_spline(const Path& path) {
    const std::span<const Point> points = path.points();
    py::list spline;
    spline.append(to_tuple(points.front()));
    for (std::size_t i = 1; i < points.size(); i += 2)
        spline.append(to_tuple(points[i]));
    spline.append(to_tuple(points.back()));
    return spline;
}

/// One spline for each master of a cubic, or `None` if there is none of up to `most` quadratics.
std::optional<py::list> cubics_to_splines(py::handle curves, double tolerance, std::size_t most) {
    require_usable(tolerance);
    std::vector<Path> masters;
    for (const py::handle curve : curves) {
        const std::vector<Point> p = to_points(curve);
        if (p.size() != 4) throw py::value_error("a cubic has four points");
        masters.push_back(PathBuilder().move_to(p[0]).cubic_to(p[1], p[2], p[3]).finish());
    }
    const NormaliseOptions options{
        .tolerance = tolerance, .to = Target::quadratic, .limits = {.segments = most}};
    py::list splines;
    try {
        for (const Approximation& result : normalise_masters(masters, options))
            splines.append(to_spline(result.path));
    } catch (const Error&) {
        return std::nullopt;
    }
    return splines;
}

std::vector<Quadratic> to_quadratics(py::handle splines) {
    std::vector<Quadratic> curves;
    for (const py::handle spline : splines) {
        const std::vector<Point> p = to_points(spline);
        if (p.size() < 3) throw py::value_error("a quadratic spline has at least three points");
        if (!curves.empty() && curves.back().end() != p[0])
            throw py::value_error("each spline must start where the one before it ends");
        for (std::size_t i = 1; i + 1 < p.size(); ++i)
            curves.emplace_back(i == 1 ? p[0] : curves.back().end(), p[i],
                                i + 2 == p.size() ? p.back() : 0.5 * (p[i] + p[i + 1]));
    }
    return curves;
}

/// Merged cubics for splines that follow each other. Unless `all_cubic`, a quadratic that merged
/// with no other stays one.
py::list splines_to_curves(py::handle splines, double tolerance, bool all_cubic) {
    require_usable(tolerance);
    const std::vector<Quadratic> source = to_quadratics(splines);
    const Path merged =
        normalise(make_path(source), {.tolerance = tolerance, .simplify = Simplify::extrema}).path;
    py::list curves;
    const auto add = [&](const auto& curve) {
        py::list points;
        for (const Point point : curve.points())
            points.append(to_tuple(point));
        curves.append(py::tuple(points));
    };
    auto next = source.begin();
    for (const Segment& segment : merged.segments()) {
        const auto& cubic = std::get<Cubic>(segment);
        if (!all_cubic && next != source.end() && to_cubic(*next) == cubic) {
            add(*next);
        } else {
            add(cubic);
        }
        next = std::ranges::find(next, source.end(), cubic.end(), &Quadratic::end);
        if (next != source.end()) ++next;
    }
    return curves;
}

}  // namespace

void add_splines(py::module_& module) {
    module.def("cubics_to_splines", cubics_to_splines);
    module.def("splines_to_curves", splines_to_curves);
}

}  // namespace cubist::python
