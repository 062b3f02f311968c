#pragma once

#include "cubist/inspect/inspection.hpp"

#include <array>
#include <span>

// What both kinds of report say of outlines.
namespace cubist::report {

/// In the order of `Segment`'s alternatives, and of `NodeType`.
inline constexpr std::array<std::string_view, 4> segment_kinds{"line", "quadratic", "cubic", "arc"};
inline constexpr std::array<std::string_view, 3> node_kinds{"corner", "smooth", "symmetric"};

using SegmentCounts = std::array<std::size_t, segment_kinds.size()>;

struct Totals {
    SegmentCounts before{};
    SegmentCounts after{};
    bool converted = false;
    double error_bound = 0;
    /// By kind and severity, without those that repeat another glyph's.
    std::array<std::array<std::size_t, severity_names.size()>, finding_names.size()> findings{};

    explicit Totals(std::span<const Specimen> specimens);
};

[[nodiscard]] std::string_view direction_of(const Contour& contour, bool y_up);
/// Of an arc, only its ends.
[[nodiscard]] std::vector<Point> control_points(const Segment& segment);

}  // namespace cubist::report
