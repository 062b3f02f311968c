#include "cubist/normalise/combine.hpp"
#include "cubist/normalise/distance.hpp"
#include "cubist/path/measure.hpp"
#include "cubist/write/path_data.hpp"
#include "keywords.hpp"

// Paths are taken by value here, since another thread may draw into them while the work lasts.
namespace cubist::python {
namespace {

using namespace py::literals;

Approximation normalised(Path path, const py::kwargs& given) {
    const NormaliseOptions options = to_normalise_options(given);
    return released(
        [&](Warnings* warnings) { return normalise(std::move(path), options, warnings); });
}

std::vector<Approximation> normalised_masters(const std::vector<Path>& masters,
                                              const py::kwargs& given) {
    const NormaliseOptions options = to_normalise_options(given);
    return released(
        [&](Warnings* warnings) { return normalise_masters(masters, options, warnings); });
}

Approximation combined(Path first, const std::string& name, Path second,
                       std::optional<double> tolerance, const std::string& fill_rule) {
    const auto operation = one_of<Operation>("operation", name,
                                             {{"unite", Operation::unite},
                                              {"intersect", Operation::intersect},
                                              {"subtract", Operation::subtract},
                                              {"exclusive-or", Operation::exclusive_or}});
    const FillRule rule = fill_rule_named(fill_rule);
    return released([&, a = std::move(first), b = std::move(second)](Warnings*) {
        Box box = bounds(a);
        box.include(bounds(b));
        return combine({a, rule}, operation, {b, rule}, tolerance.value_or(default_tolerance(box)));
    });
}

Approximation without_overlaps(Path path, std::optional<double> tolerance,
                               const std::string& fill_rule) {
    const FillRule rule = fill_rule_named(fill_rule);
    return released([&, own = std::move(path)](Warnings* warnings) {
        return remove_overlaps({own, rule}, tolerance.value_or(default_tolerance(bounds(own))), {},
                               warnings);
    });
}

Distance distance_between(Path first, Path second) {
    return released([a = std::move(first), b = std::move(second)](Warnings*) {
        return hausdorff_distance(a, b);
    });
}

void add_results(py::module_& module) {
    py::class_<Approximation>(module, "Approximation",
                              "A path that stands in for another, and how far from it it can be.")
        .def_readonly("path", &Approximation::path)
        .def_readonly("error_bound", &Approximation::error_bound,
                      "The proven two-sided Hausdorff distance.")
        .def("__iter__",
             [](const Approximation& self) {
                 return py::iter(py::make_tuple(self.path, self.error_bound));
             })
        .def("__repr__",
             [](const Approximation& self) {
                 return py::str("Approximation(path={!r}, error_bound={!r})")
                     .format(self.path, self.error_bound);
             })
        .def("_repr_svg_",
             [](const Approximation& self) { return py::cast(self.path).attr("_repr_svg_")(); })
        .def(py::pickle(
            [](const Approximation& self) { return std::pair(self.path, self.error_bound); },
            [](const std::pair<Path, double>& state) {
                return Approximation{state.first, state.second};
            }));

    py::class_<Distance>(module, "Distance",
                         "The two-sided Hausdorff distance is proven to lie in this range.")
        .def_readonly("lower", &Distance::lower)
        .def_readonly("upper", &Distance::upper)
        .def_property_readonly(
            "worst", [](const Distance& self) { return to_tuple(self.worst); },
            "A point of one path that is `lower` away from the other.")
        .def("__repr__", [](const Distance& self) {
            return py::str("Distance(lower={!r}, upper={!r})").format(self.lower, self.upper);
        });
}

void add_operator(const char* method, const char* operation) {
    const py::type path = py::type::of<Path>();
    path.attr(method) = py::cpp_function(
        [operation](const Path& self, const Path& other) {
            return combined(self, operation, other, std::nullopt, "nonzero").path;
        },
        py::name(method), py::is_method(path), py::is_operator(), "other"_a.none(false));
}

}  // namespace

void add_normalising(py::module_& module) {
    add_results(module);
    module.def("normalise", normalised, "path"_a,
               R"(Converts a path, by default to cubics and lines.

The options are those of the command line, as keywords: tolerance, to, transform, simplify, thin,
arc_fit, split_at_extrema, split_at_inflections, max_length, canonical, fill_rule,
remove_overlaps, offset, outline_strokes, stroke_width, stroke_linecap, stroke_linejoin,
stroke_miterlimit, stroke_dasharray, stroke_dashoffset, round and precision.)");
    module.def("normalise_masters", normalised_masters, "masters"_a,
               R"(Converts the masters of one shape so that they still interpolate.

The bound holds for every convex mix of them.)");
    module.def("combine", combined, "first"_a, "operation"_a, "second"_a, py::kw_only(),
               "tolerance"_a = py::none(), "fill_rule"_a = "nonzero",
               R"(The outline of two filled areas combined.

The operation is 'unite', 'intersect', 'subtract' or 'exclusive-or'. The operators |, &, - and ^
give the same path under the default tolerance, which is 1/4000 of the size.)");
    module.def("remove_overlaps", without_overlaps, "path"_a, py::kw_only(),
               "tolerance"_a = py::none(), "fill_rule"_a = "nonzero",
               "The outline of a filled area, made of pieces of its own segments.");
    module.def("distance", distance_between, "first"_a, "second"_a,
               "How far two paths are apart, whatever their direction and their segments.");
    add_operator("__or__", "unite");
    add_operator("__and__", "intersect");
    add_operator("__sub__", "subtract");
    add_operator("__xor__", "exclusive-or");
}

}  // namespace cubist::python
