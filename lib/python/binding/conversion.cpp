#include "cubist/font/container.hpp"
#include "cubist/io/output.hpp"
#include "cubist/io/source.hpp"
#include "fonts.hpp"
#include "keywords.hpp"

#include <algorithm>
#include <thread>

namespace cubist::python {
namespace {

using namespace py::literals;
namespace fs = std::filesystem;

struct Request {
    Container container = Container::otf;
    std::optional<Flavour> flavour;
    ConvertOptions options;
};

Container take_container(const fs::path& output, Keywords& keywords) {
    Container container = Container::otf;
    if (keywords.take("format", container,
                      {{"otf", Container::otf},
                       {"ttf", Container::ttf},
                       {"woff2", Container::woff2},
                       {"ufo", Container::ufo}}))
        return container;
    if (const std::optional<Container> named = container_of(output)) return *named;
    throw py::value_error("the output must end in .otf, .ttf, .woff2 or .ufo, or format say which");
}

Request to_request(const fs::path& output, const py::kwargs& given) {
    Keywords keywords(given);
    Request request;
    request.container = take_container(output, keywords);
    keywords.take("flavour", request.flavour, {{"otf", Flavour::cff}, {"ttf", Flavour::truetype}});
    const std::optional<Flavour> required = required_flavour(request.container);
    if (request.flavour && required && request.flavour != required)
        throw py::value_error("flavour is for WOFF2 and UFO");

    ConvertOptions& options = request.options;
    options.subroutines = request.container != Container::woff2;
    options.for_woff2 = request.container == Container::woff2;
    options.ufo_flavour = request.flavour.value_or(Flavour::cff);
    options.jobs = std::max(1U, std::thread::hardware_concurrency());
    keywords.take("jobs", options.jobs);
    keywords.take_tolerance(options.tolerance, options.relative_tolerance);
    keywords.take("variable", options.variable);
    keywords.take("exact", options.exact);
    keywords.take("remove_overlaps", options.remove_overlaps);
    keywords.take("canonical", options.canonical);
    keywords.take("split_at_extrema", options.split_at_extrema);
    keywords.take("split_at_inflections", options.split_at_inflections);
    keywords.take("hints", options.hints);
    keywords.finish();
    return request;
}

UfoFolder ufo_from(py::handle source, const fs::path& input, const ConvertOptions& options) {
    if (is_ufo(input))
        return released([&](Warnings* warnings) { return convert_ufo(input, options, warnings); });
    const Font font = to_font(source);
    return released([&](Warnings* warnings) { return to_ufo(font, options, warnings); });
}

FontFile file_from(const Font& font, const Request& request) {
    const Flavour flavour = request.flavour.value_or(usual_flavour(font, request.container));
    return released([&](Warnings* warnings) {
        FontFile file = to_opentype(font, flavour, request.options, warnings);
        if (request.container == Container::woff2) file.bytes = to_woff2(file.bytes, font);
        return file;
    });
}

/// Writing comes last, so that a warning that counts as an error leaves no file.
FontFile convert(py::handle source, py::handle target, const py::kwargs& given) {
    const fs::path output = target.is_none() ? "" : to_file_name(target);
    const Request request = to_request(output, given);
    const bool is_named = !py::isinstance<Font>(source) && !py::isinstance<py::buffer>(source);
    const fs::path input = is_named ? to_file_name(source) : "";
    if (std::error_code ignored; fs::equivalent(input, output, ignored))
        throw py::value_error("the output is the input, which would be lost");

    if (request.container == Container::ufo) {
        if (output.empty()) throw py::value_error("a UFO is a folder, and needs an output");
        const UfoFolder ufo = ufo_from(source, input, request.options);
        run_released([&](Warnings*) { save_ufo(ufo, (output / "").parent_path()); });
        return {"", ufo.report};
    }
    FontFile file = file_from(to_font(source), request);
    if (!target.is_none()) run_released([&](Warnings*) { write_file(output, file.bytes); });
    return file;
}

}  // namespace

void add_conversion(py::module_& module) {
    const auto reported = [](auto member) {
        return [member](const FontFile& self) { return self.report.*member; };
    };
    py::class_<FontFile>(module, "Conversion", "A converted font, and what was done to it.")
        .def_property_readonly(
            "data", [](const FontFile& self) { return py::bytes(self.bytes); },
            "The file. It is empty for a UFO.")
        .def_property_readonly("curves_before", reported(&ConversionReport::curves_before))
        .def_property_readonly("curves_after", reported(&ConversionReport::curves_after))
        .def_property_readonly("error_bound", reported(&ConversionReport::error_bound),
                               "The largest of any glyph, in font units.")
        .def("__repr__", [](const FontFile& self) {
            return py::str("<Conversion of {} curves to {}, error bound {:.3g}>")
                .format(self.report.curves_before, self.report.curves_after,
                        self.report.error_bound);
        });
    module.def(
        "convert", convert, "font"_a, "output"_a = py::none(),
        R"(Converts a whole font to OTF, TTF, WOFF2 or UFO, and writes it to `output` if given.

The options are those of the command line, as keywords: format, flavour, tolerance, variable,
exact, remove_overlaps, canonical, split_at_extrema, split_at_inflections, hints and jobs.)");
}

}  // namespace cubist::python
