#include "inspect/reports/repeats.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>
#include <tuple>

namespace cubist {
namespace {

/// Coordinates from the start of a contour, coarse enough that a shift does not change them.
using Shape = std::vector<double>;

void add_offset(Shape& shape, Point offset) {
    constexpr double steps_a_unit = 64;
    shape.push_back(std::round(offset.x * steps_a_unit));
    shape.push_back(std::round(offset.y * steps_a_unit));
}

Shape shape_of(const Contour& contour) {
    Shape shape;
    for (const Point point : contour.points())
        add_offset(shape, point - contour.start());
    return shape;
}

}  // namespace

void mark_repeated_findings(std::span<Specimen> specimens) {
    // A component has fewer points than the glyphs that are built from it.
    std::vector<std::size_t> order(specimens.size());
    std::iota(order.begin(), order.end(), 0);
    std::sort(order.begin(), order.end(), [&](std::size_t a, std::size_t b) {
        return std::pair(specimens[a].glyph.outline.points().size(), a) <
               std::pair(specimens[b].glyph.outline.points().size(), b);
    });

    using Fault = std::tuple<FindingKind, FindingSeverity, Shape>;
    std::map<Shape, std::map<Fault, GlyphId>> owners;
    for (const std::size_t i : order) {
        const Glyph& glyph = specimens[i].glyph;
        const std::vector<Contour> contours = glyph.outline.contours().to_vector();
        std::vector<std::map<Fault, GlyphId>*> faults_of(contours.size());
        for (Finding& finding : specimens[i].findings) {
            if (finding.contour >= contours.size() ||
                finding.kind == FindingKind::incompatible_masters)
                continue;
            const Contour& contour = contours[finding.contour];
            auto*& faults = faults_of[finding.contour];
            if (faults == nullptr) faults = &owners[shape_of(contour)];
            Shape place;
            // Elsewhere in a design space, the contour may have moved.
            if (finding.location.empty()) add_offset(place, finding.point - contour.start());
            for (const auto& [axis, value] : finding.location)
                place.insert(place.end(), {value, static_cast<double>(finding.segment), 0});
            const GlyphId owner =
                faults->try_emplace({finding.kind, finding.severity, place}, glyph.id)
                    .first->second;
            finding.same_as = owner != glyph.id ? std::optional(owner) : std::nullopt;
        }
    }
}

}  // namespace cubist
