#include "bridge.hpp"
#include "cubist/normalise/curves.hpp"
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

double to_tolerance(py::handle number) {
    const double tolerance = PyFloat_AsDouble(number.ptr());
    if (tolerance == -1 && PyErr_Occurred() != nullptr) {
        PyErr_Clear();
        throw py::type_error("the tolerance is not a number");
    }
    if (!std::isfinite(tolerance)) throw py::value_error("the tolerance is not a finite number");
    return tolerance;
}

/// Its start, its handles and its end. The other nodes are implied.
py::list to_spline(std::span<const Quadratic> curves) {
    py::list spline;
    spline.append(to_tuple(curves.front().start()));
    for (const Quadratic& curve : curves)
        spline.append(to_tuple(curve[1]));
    spline.append(to_tuple(curves.back().end()));
    return spline;
}

/// One spline for each master of a cubic, or none if that takes more than `most` quadratics.
py::list cubics_to_splines(py::handle curves, py::handle max_err, std::size_t most) {
    const double tolerance = to_tolerance(max_err);
    std::vector<Cubic> masters;
    for (const py::handle curve : curves) {
        const py::tuple p = py::reinterpret_borrow<py::object>(curve);
        if (p.size() != 4) throw py::value_error("a cubic has four points");
        masters.emplace_back(to_point(p[0]), to_point(p[1]), to_point(p[2]), to_point(p[3]));
    }
    py::list splines;
    for (const std::vector<Quadratic>& spline : to_quadratic_splines(masters, tolerance, most))
        splines.append(to_spline(spline));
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
py::list splines_to_curves(py::handle splines, py::handle max_err, bool all_cubic) {
    const double tolerance = to_tolerance(max_err);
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
