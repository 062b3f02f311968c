#include "cubist/inspect/compare.hpp"
#include "cubist/inspect/examine.hpp"
#include "keywords.hpp"

#include <algorithm>

namespace cubist::python {
namespace {

using namespace py::literals;

struct Report {
    bool passed = false;
    std::string text;
    std::string json;
};

Source to_source(py::handle given) {
    if (py::isinstance<Font>(given)) return given.cast<Font>();
    if (py::isinstance<svg::Document>(given)) return given.cast<svg::Document>();
    if (py::isinstance<Path>(given)) return given.cast<Path>();
    std::optional<std::string> bytes = bytes_in(given);
    const std::string name = bytes ? "" : to_file_name(given).string();
    return released([&](Warnings* warnings) {
        return bytes ? read_source(std::move(*bytes), name, {}, warnings)
                     : open_source(name, {}, warnings);
    });
}

FindingKind kind_named(const std::string& name) {
    const auto found = std::ranges::find(finding_names, name);
    if (found == finding_names.end()) throw py::value_error("there is no finding '" + name + "'");
    return static_cast<FindingKind>(found - finding_names.begin());
}

Report inspection_report(py::handle subject, const py::kwargs& given) {
    Keywords keywords(given);
    ExamineOptions options;
    std::vector<std::string> ignored;
    keywords.take("ignore", ignored);
    for (const std::string& name : ignored)
        options.ignored.insert(kind_named(name));
    keywords.take("severity", options.least_severity,
                  {{"note", FindingSeverity::note},
                   {"warning", FindingSeverity::warning},
                   {"error", FindingSeverity::error}});
    keywords.take("glyphs", options.glyphs);
    keywords.take("fill_rule", options.fill_rule,
                  {{"nonzero", FillRule::nonzero}, {"evenodd", FillRule::evenodd}});
    keywords.finish();
    const Source source = to_source(subject);
    return released([&](Warnings* warnings) {
        const Examination found = examine(source, options, warnings);
        warnings->insert(warnings->end(), found.failures.begin(), found.failures.end());
        return Report{!found.has_findings() && found.failures.empty(), to_text(found),
                      to_json(found)};
    });
}

Report comparison_report(py::handle first, py::handle second, const py::kwargs& given) {
    Keywords keywords(given);
    CompareOptions options;
    keywords.take_tolerance(options.tolerance, options.relative_tolerance);
    keywords.take("variable", options.variable);
    keywords.take("remove_overlaps", options.remove_overlaps);
    keywords.take("fill", options.fill);
    keywords.take("advances", options.advances);
    keywords.take("characters", options.characters);
    keywords.take("glyphs", options.glyphs);
    keywords.take("fill_rule", options.fill_rule,
                  {{"nonzero", FillRule::nonzero}, {"evenodd", FillRule::evenodd}});
    keywords.finish();
    const Source a = to_source(first);
    const Source b = to_source(second);
    return released([&](Warnings* warnings) {
        const Comparison found = compare(a, b, options, warnings);
        warnings->insert(warnings->end(), found.failures.begin(), found.failures.end());
        return Report{found.holds(), to_text(found), to_json(found)};
    });
}

}  // namespace

void add_reports(py::module_& module) {
    py::class_<Report>(module, "Report", "What was found. `str` gives it as the tool prints it.")
        .def_readonly("passed", &Report::passed, "Whether nothing was found, or nothing differs.")
        .def_property_readonly(
            "data",
            [](const Report& self) { return py::module_::import("json").attr("loads")(self.json); },
            "All of it, as in the tool's JSON.")
        .def("__bool__", [](const Report& self) { return self.passed; })
        .def("__str__", [](const Report& self) { return to_str(self.text); });
    module.def("inspect", inspection_report, "source"_a,
               R"(Looks for faults in a font, a document or a path.

The options are ignore, severity, glyphs and fill_rule.)");
    module.def("compare", comparison_report, "first"_a, "second"_a,
               R"(Measures how far apart two fonts, documents or paths are.

The options are tolerance, variable, remove_overlaps, glyphs and fill_rule. With fill, advances or
characters set to False, those are not compared.)");
}

}  // namespace cubist::python
