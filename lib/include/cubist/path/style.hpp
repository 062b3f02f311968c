#pragma once

#include "cubist/base/export.hpp"

#include <vector>

// How a path becomes an area. The meanings and the defaults are SVG's.
CUBIST_EXPORT_BEGIN
namespace cubist {

enum class FillRule { nonzero, evenodd };
enum class LineCap { butt, round, square };
enum class LineJoin { miter, round, bevel };

struct StrokeStyle {
    double width = 1;
    LineCap cap = LineCap::butt;
    LineJoin join = LineJoin::miter;
    double miter_limit = 4;
    std::vector<double> dashes{};  ///< Lengths on and off in turn; none for a solid stroke.
    double dash_offset = 0;
};

}  // namespace cubist
CUBIST_EXPORT_END
