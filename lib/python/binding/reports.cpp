#include "cubist/font/container.hpp"
#include "cubist/font/designspace.hpp"
#include "cubist/inspect/examine.hpp"
#include "cubist/inspect/folders.hpp"
#include "keywords.hpp"

#include <algorithm>

namespace cubist::python {
namespace {

using namespace py::literals;

struct Report {
    bool passed = false;
    std::string text;
    std::string json;
    std::function<std::string()> page;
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

/// Empty unless it is the name of a file or a folder.
std::filesystem::path name_in(py::handle given) {
    return py::isinstance<py::str>(given) || py::hasattr(given, "__fspath__") ? to_file_name(given)
                                                                              : "";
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
    const std::filesystem::path name = name_in(subject);
    const auto examined = [name,
                           source = is_designspace(name) ? Source(Path()) : to_source(subject)](
                              const ExamineOptions& how, Warnings* warnings) {
        return is_designspace(name) ? examine_designspace(name, how, warnings)
                                    : examine(source, how, warnings);
    };
    return released([&](Warnings* warnings) {
        const Examination found = examined(options, warnings);
        warnings->insert(warnings->end(), found.failures.begin(), found.failures.end());
        options.sliders = true;
        return Report{
            !found.has_findings() && found.failures.empty(), to_text(found), to_json(found),
            [examined, options] { return to_page(examined(options, nullptr).inspection); }};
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
    const auto report_of = [](const auto& found, Warnings* warnings, const auto& a, const auto& b) {
        warnings->insert(warnings->end(), found.failures.begin(), found.failures.end());
        return Report{found.holds(), to_text(found), to_json(found),
                      [found, a, b] { return to_page(found, a, b); }};
    };
    const std::array names{name_in(first), name_in(second)};
    const auto is_plain_folder = [](const std::filesystem::path& name) {
        std::error_code ignored;
        return is_directory(name, ignored) && !is_ufo(name);
    };
    if (std::ranges::all_of(names, is_plain_folder))
        return released([&](Warnings* warnings) {
            return report_of(compare_folders(names[0], names[1], options, {}, warnings), warnings,
                             names[0], names[1]);
        });
    const Source a = to_source(first);
    const Source b = to_source(second);
    return released([&](Warnings* warnings) {
        return report_of(compare(a, b, options, warnings), warnings, a, b);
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
        .def(
            "to_page",
            [](const Report& self) {
                return to_str(released([&](Warnings*) { return self.page(); }));
            },
            "One HTML file that shows it.")
        .def("__bool__", [](const Report& self) { return self.passed; })
        .def("__str__", [](const Report& self) { return to_str(self.text); });
    module.def("inspect", inspection_report, "source"_a,
               R"(Looks for faults in a font, a designspace, a document or a path.

The options are ignore, severity, glyphs and fill_rule.)");
    module.def("compare", comparison_report, "first"_a, "second"_a,
               R"(Measures how far apart two fonts, documents, paths or folders are.

The options are tolerance, variable, remove_overlaps, glyphs and fill_rule. With fill, advances or
characters set to False, those are not compared.)");
}

}  // namespace cubist::python
