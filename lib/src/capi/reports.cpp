#include "capi/bridge.hpp"

using namespace cubist;
using namespace cubist::capi;

namespace {

/// `page()` makes the page.
std::string report_on(const auto& found, const cubist_report_options& c, auto page,
                      Warnings& warnings) {
    warnings.insert(warnings.end(), found.failures.begin(), found.failures.end());
    const auto format = constant(c.format, CUBIST_REPORT_PAGE);
    return format == CUBIST_REPORT_PAGE   ? page()
           : format == CUBIST_REPORT_JSON ? to_json(found)
                                          : to_text(found);
}

}  // namespace

cubist_status cubist_inspect(const char* input, const cubist_report_options* options,
                             cubist_string** report, int* passed, cubist_log* log) {
    return produce(report, log, [&](Warnings& warnings) {
        const cubist_report_options c = complete(options);
        const ExamineOptions how{.jobs = std::max<size_t>(c.jobs, 1),
                                 .sliders = c.format == CUBIST_REPORT_PAGE,
                                 .least_severity =
                                     constant(c.least_severity, FindingSeverity::error)};
        const Examination found = is_designspace(non_null(input))
                                      ? examine_designspace(input, how, &warnings)
                                      : examine(open_source(input, {}, &warnings), how, &warnings);
        if (passed != nullptr) *passed = !found.has_findings() && found.failures.empty() ? 1 : 0;
        return report_on(
            found, c, [&] { return to_page(found.inspection); }, warnings);
    });
}

cubist_status cubist_compare(const char* first, const char* second,
                             const cubist_report_options* options, cubist_string** report,
                             int* passed, cubist_log* log) {
    return produce(report, log, [&](Warnings& warnings) {
        const cubist_report_options c = complete(options);
        const CompareOptions how{.tolerance = unless_zero(c.tolerance),
                                 .jobs = std::max<size_t>(c.jobs, 1),
                                 .variable = c.variable != 0};
        const auto finish = [&](const auto& found, const auto& a, const auto& b) {
            if (passed != nullptr) *passed = found.holds() ? 1 : 0;
            return report_on(
                found, c, [&] { return to_page(found, a, b); }, warnings);
        };
        const std::filesystem::path one = non_null(first);
        const std::filesystem::path other = non_null(second);
        if (std::error_code ignored; is_directory(one, ignored) && !is_ufo(one))
            return finish(compare_folders(one, other, how, {}, &warnings), one, other);
        const Source a = open_source(first, {}, &warnings);
        const Source b = open_source(second, {}, &warnings);
        return finish(compare(a, b, how, &warnings), a, b);
    });
}
