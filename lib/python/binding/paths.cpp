#include "cubist/inspect/inspection.hpp"
#include "cubist/path/builder.hpp"
#include "cubist/path/measure.hpp"
#include "cubist/syntax/path_data.hpp"
#include "cubist/write/artwork.hpp"
#include "cubist/write/path_data.hpp"
#include "keywords.hpp"
#include "pens.hpp"

namespace cubist::python {
namespace {

using namespace py::literals;

/// A verb and its points. An arc also has its axes and its sweep: path data would round those.
using Step = std::pair<std::uint8_t, std::vector<double>>;
constexpr std::size_t points_of_an_arc = 4;

std::vector<Step> to_steps(const Path& path) {
    std::vector<Arc> arcs;
    for (const Segment& segment : path.segments())
        if (const auto* arc = std::get_if<Arc>(&segment)) arcs.push_back(*arc);
    std::vector<Step> steps;
    auto point = path.points().begin();
    auto arc = arcs.begin();
    for (const Verb verb : path.verbs()) {
        auto& numbers = steps.emplace_back(static_cast<std::uint8_t>(verb), 0).second;
        for (std::size_t i = 0; i < point_count(verb); ++i, ++point)
            numbers.insert(numbers.end(), {point->x, point->y});
        if (verb != Verb::arc) continue;
        const auto& [start, end, radial, conjugate, sweep] = *arc++;
        numbers.insert(numbers.end(), {radial.x, radial.y, conjugate.x, conjugate.y, sweep, 0});
    }
    return steps;
}

Path from_steps(const std::vector<Step>& steps) {
    PathBuilder builder;
    for (const Step& step : steps) {
        const auto verb = static_cast<Verb>(step.first);
        if (verb > Verb::close ||
            step.second.size() != 2 * (verb == Verb::arc ? points_of_an_arc : point_count(verb)))
            throw py::value_error("this is not a pickled Path");
        const auto p = [&](std::size_t i) {
            return Point{step.second[2 * i], step.second[2 * i + 1]};
        };
        switch (verb) {
        case Verb::move: builder.move_to(p(0)); break;
        case Verb::line: builder.line_to(p(0)); break;
        case Verb::quadratic: builder.quadratic_to(p(0), p(1)); break;
        case Verb::cubic: builder.cubic_to(p(0), p(1), p(2)); break;
        case Verb::arc: builder.add(Arc{builder.position(), p(0), p(1), p(2), p(3).x}); break;
        case Verb::close: builder.close(); break;
        }
    }
    return builder.finish();
}

py::object box_of(const Path& path) {
    const Box box = bounds(path);
    if (box.empty()) return py::none();
    return py::make_tuple(box.min.x, box.min.y, box.max.x, box.max.y);
}

std::vector<Path> contours_of(const Path& path) {
    std::vector<Path> contours;
    for (const Contour contour : path.contours())
        contours.push_back(PathBuilder().add(contour).finish());
    return contours;
}

std::string picture_of_path(const Path& path) {
    Specimen specimen;
    specimen.glyph.outline = normalise(path).path;
    return to_picture({"", std::nullopt, {specimen}});
}

void add_measures(py::class_<Path>& path) {
    path.def_property_readonly("bounds", box_of,
                               "(xMin, yMin, xMax, yMax) of the curves, or None if it is empty.")
        .def_property_readonly(
            "length", [](const Path& self) { return length(self); }, "The length of all contours.")
        .def_property_readonly(
            "area", [](const Path& self) { return signed_area(self); },
            "The signed area: positive if it runs counter-clockwise with y up.")
        .def_property_readonly("contours", contours_of, "Each contour as a path of its own.")
        .def(
            "winding_number",
            [](const Path& self, py::handle point) {
                return winding_number(self, to_point(point));
            },
            "point"_a, "How often it runs counter-clockwise around a point.");
}

}  // namespace

void add_paths(py::module_& module) {
    py::class_<Path> path(module, "Path", R"(Contours of lines, quadratics, cubics and exact arcs.

`str` gives its SVG path data. Iterating gives the calls that `draw` makes, in the form of
fontTools' `RecordingPen`.)");
    path.def(py::init([](const std::string& data) { return read_path_data(data); }), "data"_a = "",
             "Reads SVG path data.")
        .def(
            "draw",
            [](const Path& self, py::handle pen, bool implied) { draw(self, pen, implied); },
            "pen"_a, py::kw_only(), "implied_points"_a = false, R"(Draws into a pen.

Pens have no arcs, so those become cubics within 1/4000 of the path's size. With `implied_points`,
a node that lies midway between two quadratic handles is left out, as in TrueType.)")
        .def("getPen", pen_into, "glyphSet"_a = py::none(),
             "A pen that adds contours to this path. Components are looked up in `glyphSet`.")
        .def(
            "transformed",
            [](const Path& self, py::handle by) {
                const Affine map = to_affine(by);
                return transformed(self, map);
            },
            "transform"_a, "Its exact image under six numbers, or under an SVG transform list.")
        .def(
            "reversed", [](const Path& self) { return reversed(self); },
            "The same with each contour backwards.")
        .def(
            "to_dxf",
            [](const Path& self) {
                const Artwork artwork = artwork_of({&self, 1});
                return released([&](Warnings* warnings) { return to_dxf(artwork, warnings); });
            },
            "For a cutter, upright if its y is down. Normalise it with to='arcs' or to='lines' "
            "first.")
        .def("__iter__", [](const Path& self) { return py::iter(pen_calls(self)); })
        .def("__bool__", [](const Path& self) { return !self.empty(); })
        .def(
            "__eq__", [](const Path& self, const Path& other) { return self == other; },
            py::is_operator(), "other"_a.none(false))
        .def("__str__", to_path_data)
        .def("__repr__", [](const Path& self) { return "Path('" + to_path_data(self) + "')"; })
        .def("_repr_svg_", picture_of_path)
        .def(py::pickle([](const Path& self) { return std::tuple(to_steps(self)); },
                        [](const std::tuple<std::vector<Step>>& state) {
                            return from_steps(std::get<0>(state));
                        }));
    add_measures(path);
}

}  // namespace cubist::python
