#include "inspect/reports/design_space.hpp"

#include "inspect/between/faults.hpp"
#include "inspect/reports/repeats.hpp"

#include <algorithm>
#include <cmath>

namespace cubist {
namespace {

std::size_t number_count(const VaryingPath& path) {
    std::size_t points = 0;
    for (const VaryingContour& contour : path.contours)
        for (const VaryingSegment& segment : contour)
            points += 1 + segment.handles.size();
    return 2 * points * (path.regions.size() + 1);
}

bool has_located_finding(const Specimen& specimen) {
    return std::ranges::any_of(specimen.findings,
                               [](const Finding& each) { return !each.location.empty(); });
}

}  // namespace

std::vector<std::pair<std::string, double>> users_location(std::span<const Sliders::Axis> axes,
                                                           std::span<const double> location) {
    std::vector<std::pair<std::string, double>> users;
    for (const Sliders::Axis& axis : axes) {
        double value = location[users.size()];
        const auto after = std::ranges::lower_bound(axis.map, value, {}, &Point::y);
        if (value != 0 && after != axis.map.begin() && after != axis.map.end())
            value =
                std::lerp(after[-1].x, after->x, (value - after[-1].y) / (after->y - after[-1].y));
        value = axis.default_value + value * (value < 0 ? axis.default_value - axis.minimum
                                                        : axis.maximum - axis.default_value);
        constexpr double narrow_axis = 50;
        const double steps = axis.maximum - axis.minimum < narrow_axis ? 100 : 1;
        users.emplace_back(axis.tag, std::clamp(std::round(steps * value) / steps + 0.0,
                                                axis.minimum, axis.maximum));
    }
    return users;
}

void examine_between_masters(Examination& examination, std::vector<Sliders::Axis> axes,
                             const VaryingSpecimen& varying, const ExamineOptions& options) {
    constexpr std::size_t glyphs_a_task = 16;
    constexpr std::size_t most_numbers_in_a_page = 2'000'000;
    std::vector<Specimen>& specimens = examination.inspection.specimens;
    const double em = examination.inspection.metrics->units_per_em;
    Sliders sliders{std::move(axes)};
    DesignSpaceCoverage& total = examination.design_space.emplace();
    std::size_t numbers = 0;

    const auto examine_range = [&](std::size_t first, std::size_t last) -> Delivery {
        DesignSpaceCoverage coverage;
        std::vector<Diagnostic> failures;
        std::vector<std::pair<const Specimen*, Sliders::Glyph>> glyphs;
        for (Specimen& specimen : std::span(specimens).subspan(first, last - first)) {
            try {
                Sliders::Glyph glyph = varying(specimen);
                for (auto& [finding, location] :
                     between::faults_of(glyph.outline, sliders.axes.size(), em, coverage)) {
                    finding.location = users_location(sliders.axes, location);
                    specimen.findings.push_back(std::move(finding));
                }
                if (options.sliders) glyphs.emplace_back(&specimen, std::move(glyph));
            } catch (const Cancelled&) {
                throw;
            } catch (const Error& error) {
                failures.push_back(error.diagnostic());
            }
            std::erase_if(specimen.findings, [&](const Finding& each) {
                return options.ignored.contains(each.kind) ||
                       each.severity < options.least_severity;
            });
        }
        return [&, coverage, failures, glyphs = std::move(glyphs)] {
            total = {total.proven + coverage.proven, total.sampled + coverage.sampled};
            examination.failures.insert(examination.failures.end(), failures.begin(),
                                        failures.end());
            for (const auto& [specimen, glyph] : glyphs)
                if ((numbers += number_count(glyph.outline)) <= most_numbers_in_a_page ||
                    has_located_finding(*specimen))
                    sliders.glyphs[specimen->glyph.id] = glyph;
        };
    };
    run_in_order(options.jobs, specimens.size(), glyphs_a_task, examine_range, options.progress);
    mark_repeated_findings(specimens);
    if (options.sliders)
        examination.inspection.sliders = std::make_shared<const Sliders>(std::move(sliders));
}

}  // namespace cubist
