#include "pens.hpp"

#include "cubist/normalise/normalise.hpp"
#include "cubist/path/builder.hpp"
#include "keywords.hpp"

#include <span>

namespace cubist::python {
namespace {

void add_call(py::list& calls, const char* method, std::span<const Point> points = {}) {
    const py::tuple arguments(points.size());
    for (std::size_t i = 0; i < points.size(); ++i)
        arguments[i] = to_tuple(points[i]);
    calls.append(py::make_tuple(method, arguments));
}

void add_calls(py::list& calls, const Contour& contour, bool implied_points) {
    const std::span<const Verb> verbs = contour.verbs();
    std::span<const Point> points = contour.points();
    std::vector<Point> spline;
    for (std::size_t i = 0; i < verbs.size(); ++i) {
        const std::span<const Point> own = points.first(point_count(verbs[i]));
        points = points.subspan(own.size());
        if (verbs[i] == Verb::move) add_call(calls, "moveTo", own);
        if (verbs[i] == Verb::line) add_call(calls, "lineTo", own);
        if (verbs[i] == Verb::cubic) add_call(calls, "curveTo", own);
        if (verbs[i] != Verb::quadratic) continue;
        spline.push_back(own[0]);
        const bool has_next = i + 1 < verbs.size() && verbs[i + 1] == Verb::quadratic;
        if (implied_points && has_next && own[1] == 0.5 * (own[0] + points[0])) continue;
        spline.push_back(own[1]);
        add_call(calls, "qCurveTo", spline);
        spline.clear();
    }
    add_call(calls, contour.closed() ? "closePath" : "endPath");
}

/// Adds each contour to the path as soon as it ends.
class PathPen {
public:
    PathPen(py::object path, py::object glyph_set, const Affine& transform = {})
        : path_(std::move(path)), glyph_set_(std::move(glyph_set)), transform_(transform) {}

    void move_to(py::handle point) {
        require_no_contour();
        contour_.move_to(to_point(point));
        is_drawing_ = true;
    }

    void line_to(py::handle point) { contour().line_to(to_point(point)); }

    void curve_to(const py::args& arguments) {
        if (arguments.size() < 3) return spline_to(arguments);
        if (arguments.size() > 3) throw py::value_error("curveTo takes at most three points");
        const Point first = to_point(arguments[0]);
        const Point second = to_point(arguments[1]);
        contour().cubic_to(first, second, to_point(arguments[2]));
    }

    void spline_to(const py::args& arguments) {
        if (arguments.empty()) throw py::value_error("a curve needs at least its end point");
        const py::object last = arguments[arguments.size() - 1];
        std::vector<Point> handles;
        for (std::size_t i = 0; i + 1 < arguments.size(); ++i)
            handles.push_back(to_point(arguments[i]));
        if (handles.empty()) return line_to(last);
        // A contour with only handles ends in None, and has no move of its own.
        if (last.is_none()) move_to(to_tuple(0.5 * (handles.back() + handles.front())));
        const Point end = last.is_none() ? contour_.position() : to_point(last);
        for (std::size_t i = 0; i + 1 < handles.size(); ++i)
            contour().quadratic_to(handles[i], 0.5 * (handles[i] + handles[i + 1]));
        contour().quadratic_to(handles.back(), end);
    }

    void end_contour(bool closed) {
        PathBuilder& builder = contour();
        is_drawing_ = false;
        if (closed) builder.close();
        path_.cast<Path&>().append(transformed(builder.finish(), transform_));
    }

    void add_component(const py::object& name, py::handle transform) const {
        require_no_contour();
        if (glyph_set_.is_none())
            throw py::value_error("a component needs the glyph set: use getPen(glyphSet)");
        glyph_set_[name].attr("draw")(
            PathPen(path_, glyph_set_, transform_ * to_affine(transform)));
    }

private:
    PathBuilder& contour() {
        if (!is_drawing_) throw py::value_error("a contour must start with moveTo");
        return contour_;
    }

    void require_no_contour() const {
        if (is_drawing_) throw py::value_error("a contour must end with closePath or endPath");
    }

    py::object path_;
    py::object glyph_set_;
    Affine transform_;
    PathBuilder contour_;
    bool is_drawing_ = false;
};

}  // namespace

py::list pen_calls(const Path& path, bool implied_points) {
    // A copy, since even making a tuple can run Python code that changes the path.
    const Path drawn = path.count(Verb::arc) == 0 ? path : normalise(path).path;
    py::list calls;
    for (const Contour contour : drawn.contours())
        add_calls(calls, contour, implied_points);
    return calls;
}

void draw(const Path& path, py::handle pen, bool implied_points) {
    for (const py::handle call : pen_calls(path, implied_points))
        pen.attr(call[py::int_(0)])(*call[py::int_(1)]);
}

py::object pen_into(py::object path, py::object glyph_set) {
    if (!py::isinstance<Path>(path)) throw py::type_error("only a Path can be drawn into");
    return py::cast(PathPen(std::move(path), std::move(glyph_set)));
}

void add_pens(py::module_& module) {
    py::class_<PathPen>(module, "PathPen", "The pen that `Path.getPen` returns.")
        .def("moveTo", [](PathPen& pen, py::handle point) { pen.move_to(point); })
        .def("lineTo", [](PathPen& pen, py::handle point) { pen.line_to(point); })
        .def("curveTo", [](PathPen& pen, const py::args& points) { pen.curve_to(points); })
        .def("qCurveTo", [](PathPen& pen, const py::args& points) { pen.spline_to(points); })
        .def("closePath", [](PathPen& pen) { pen.end_contour(true); })
        .def("endPath", [](PathPen& pen) { pen.end_contour(false); })
        .def("addComponent", [](const PathPen& pen, const py::object& name, py::handle transform,
                                const py::kwargs&) { pen.add_component(name, transform); });
}

}  // namespace cubist::python
