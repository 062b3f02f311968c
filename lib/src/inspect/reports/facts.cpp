#include "inspect/reports/facts.hpp"

#include "cubist/path/measure.hpp"

#include <algorithm>

namespace cubist::report {
namespace {

void count_segments(const Path& path, SegmentCounts& counts) {
    for (const Segment& segment : path.segments())
        ++counts[segment.index()];
}

}  // namespace

Totals::Totals(std::span<const Specimen> specimens) {
    for (const Specimen& specimen : specimens) {
        count_segments(specimen.glyph.outline, after);
        if (specimen.source) count_segments(*specimen.source, before);
        converted |= specimen.source.has_value();
        error_bound = std::max(error_bound, specimen.glyph.error_bound);
        for (const Finding& finding : specimen.findings)
            if (!finding.same_as)
                ++findings[static_cast<std::size_t>(finding.kind)]
                          [static_cast<std::size_t>(finding.severity)];
    }
}

std::string_view direction_of(const Contour& contour, bool y_up) {
    const double area = signed_area(contour);
    return area == 0 ? "none" : (area > 0) == y_up ? "counter-clockwise" : "clockwise";
}

std::vector<Point> control_points(const Segment& segment) {
    return std::visit(
        []<class AnyCurve>(const AnyCurve& curve) {
            if constexpr (std::is_same_v<AnyCurve, Arc>) {
                return std::vector{curve.start, curve.end};
            } else {
                return std::vector(curve.points().begin(), curve.points().end());
            }
        },
        segment);
}

}  // namespace cubist::report
