#include "cubist/svg/minify.hpp"
#include "keywords.hpp"

namespace cubist::python {
namespace {

Minified minified_svg(py::handle source, const py::kwargs& given) {
    Keywords keywords(given);
    MinifyOptions options;
    keywords.take_tolerance(options.tolerance, options.relative_tolerance);
    keywords.finish();
    std::optional<std::string> bytes = bytes_in(source);
    const std::filesystem::path file = bytes ? "" : to_file_name(source);
    return released([&](Warnings* warnings) {
        return bytes ? svg::minify(std::move(*bytes), options, warnings)
                     : svg::minify_file(file, options, warnings);
    });
}

Minified minified_path_data(const std::string& data, const py::kwargs& given) {
    Keywords keywords(given);
    MinifyOptions options{.stroke = take_stroke(keywords)};
    keywords.take_tolerance(options.tolerance, options.relative_tolerance);
    keywords.finish();
    return released([&](Warnings*) { return minify_path_data(data, options); });
}

}  // namespace

void add_minifying(py::module_& module) {
    py::class_<Minified>(module, "Minified",
                         "Short text, and how far its outlines can lie from the source's.")
        .def_readonly("text", &Minified::text)
        .def_readonly("error_bound", &Minified::error_bound)
        .def("__str__", [](const Minified& self) { return self.text; });
    module.def("minify", minified_svg, py::arg("source"), R"(Minifies a file, or bytes of SVG.

The tolerance is a number in the units of the viewBox, or a percentage such as '0.1%'.)");
    module.def("minify_path_data", minified_path_data, py::arg("data"),
               "Minifies path data. It takes a tolerance, and the stroke options of `normalise`.");
}

}  // namespace cubist::python
