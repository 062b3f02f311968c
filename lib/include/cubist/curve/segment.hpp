#pragma once

#include "cubist/base/export.hpp"
#include "cubist/curve/affine.hpp"
#include "cubist/curve/arc.hpp"
#include "cubist/curve/bezier.hpp"
#include "cubist/curve/differential.hpp"

#include <utility>
#include <variant>

CUBIST_EXPORT_BEGIN
namespace cubist {

/// One self-contained piece of a path, over t in [0, 1].
using Segment = std::variant<Line, Quadratic, Cubic, Arc>;

[[nodiscard]] Point start_of(const Segment& segment);
[[nodiscard]] Point end_of(const Segment& segment);
[[nodiscard]] Point point_at(const Segment& segment, double t);
[[nodiscard]] Point derivative_at(const Segment& segment, double t, std::size_t order = 1);
[[nodiscard]] Point tangent_at(const Segment& segment, double t);
[[nodiscard]] Segment piece(const Segment& segment, double from, double to);
[[nodiscard]] std::pair<Segment, Segment> split(const Segment& segment, double t);
[[nodiscard]] Segment reversed(const Segment& segment);
[[nodiscard]] Segment transformed(const Segment& segment, const Affine& map);

/// Whether the segment never leaves its start.
[[nodiscard]] bool is_point(const Segment& segment);

}  // namespace cubist
CUBIST_EXPORT_END
