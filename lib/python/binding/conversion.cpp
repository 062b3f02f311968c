#include "containers.hpp"
#include "cubist/font/designspace.hpp"
#include "cubist/io/output.hpp"
#include "cubist/io/source.hpp"
#include "fonts.hpp"

#include <algorithm>
#include <thread>

namespace cubist::python {
namespace {

using namespace py::literals;
namespace fs = std::filesystem;

struct Request : FontKind {
    ConvertOptions options;
};

Request to_request(std::optional<Container> usual, const py::kwargs& given) {
    Keywords keywords(given);
    Request request{take_font_kind(keywords, usual), {}};
    ConvertOptions& options = request.options;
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
    keywords.take("minify", options.minify);
    keywords.take("keep_overlaps", options.keep_overlaps);
    keywords.take("add_hints", options.add_hints);
    keywords.finish();
    return request;
}

UfoFolder ufo_from(py::handle source, const fs::path& input, const ConvertOptions& options) {
    if (is_ufo(input))
        return released([&](Warnings* warnings) { return convert_ufo(input, options, warnings); });
    const Font font = to_font(source);
    return released([&](Warnings* warnings) { return to_ufo(font, options, warnings); });
}

PackedFont write_masters(const Font& font, const fs::path& output, const Request& request) {
    if (request.container != Container::ufo)
        throw py::value_error("the masters of a designspace are UFOs");
    const Designspace designspace = released([&](Warnings* warnings) {
        return to_designspace(font, output.stem().string(), request.options, warnings);
    });
    run_released([&](Warnings*) { save_designspace(designspace, output); });
    return {"", designspace.report};
}

/// Writing comes last, so that a warning that counts as an error leaves no file.
PackedFont convert(py::handle source, py::handle target, const py::kwargs& given) {
    const fs::path output = target.is_none() ? "" : to_file_name(target);
    const Request request =
        to_request(is_designspace(output) ? Container::ufo : container_of(output), given);
    const bool is_named = !py::isinstance<Font>(source) && !py::isinstance<py::buffer>(source);
    const fs::path input = is_named ? to_file_name(source) : "";
    if (std::error_code ignored; fs::equivalent(input, output, ignored))
        throw py::value_error("the output is the input, which would be lost");

    if (is_designspace(output)) return write_masters(to_font(source), output, request);
    if (request.container == Container::ufo) {
        if (output.empty()) throw py::value_error("a UFO is a folder, and needs an output");
        const UfoFolder ufo = ufo_from(source, input, request.options);
        run_released([&](Warnings*) { save_ufo(ufo, (output / "").parent_path()); });
        return {"", ufo.report, request.options.ufo_flavour};
    }
    const Font font = to_font(source);
    PackedFont file = released([&](Warnings* warnings) {
        return pack_font(font, request.container, request.flavour, request.options, warnings);
    });
    if (!target.is_none()) run_released([&](Warnings*) { write_file(output, file.bytes); });
    return file;
}

}  // namespace

void add_conversion(py::module_& module) {
    const auto reported = [](auto member) {
        return [member](const PackedFont& self) { return self.report.*member; };
    };
    py::class_<PackedFont>(module, "Conversion", "A converted font, and what was done to it.")
        .def_property_readonly(
            "data", [](const PackedFont& self) { return py::bytes(self.bytes); },
            "The file. It is empty for a UFO.")
        .def_property_readonly(
            "flavour",
            [](const PackedFont& self) { return self.flavour == Flavour::cff ? "otf" : "ttf"; },
            "'otf' for cubic outlines, and 'ttf' for quadratic ones.")
        .def_property_readonly("curves_before", reported(&ConversionReport::curves_before))
        .def_property_readonly("curves_after", reported(&ConversionReport::curves_after))
        .def_property_readonly("error_bound", reported(&ConversionReport::error_bound),
                               "The largest of any glyph, in font units.")
        .def("__repr__", [](const PackedFont& self) {
            return py::str("<Conversion of {} curves to {}, error bound {:.3g}>")
                .format(self.report.curves_before, self.report.curves_after,
                        self.report.error_bound);
        });
    module.def(
        "convert", convert, "font"_a, "output"_a = py::none(),
        R"(Converts a whole font to OTF, TTF, WOFF2, UFO or a designspace, and writes it to `output` if given.

The options are those of the command line, as keywords: format, flavour, tolerance, minify,
variable, exact, remove_overlaps, keep_overlaps, canonical, split_at_extrema, split_at_inflections,
hints, add_hints and jobs.)");
    module.def(
        "named_instances",
        [](py::handle source) {
            const Font font = to_font(source);
            py::dict instances;
            for (Instance& each : released([&](Warnings*) { return named_instances(font); }))
                instances[to_str(each.file_name)] = std::move(each.font);
            return instances;
        },
        "font"_a, "A variable font at each of its named instances, by a name for its file.");
}

}  // namespace cubist::python
