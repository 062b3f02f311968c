#pragma once

#include "cubist/base/export.hpp"
#include "cubist/curve/box.hpp"
#include "cubist/path/path.hpp"

#include <cstddef>
#include <vector>

CUBIST_EXPORT_BEGIN
namespace cubist {

/// The smallest box around the curves themselves, not around their handles.
[[nodiscard]] Box bounds(const Contour& contour);
[[nodiscard]] Box bounds(const Path& path);

/// To within `tolerance`, or to about twelve digits if that is 0.
[[nodiscard]] double length(const Contour& contour, double tolerance = 0);
[[nodiscard]] double length(const Path& path, double tolerance = 0);

/// Positive where it runs counter-clockwise with y up. Here and for winding numbers, an open
/// contour counts as closed by a line.
[[nodiscard]] double signed_area(const Contour& contour);
[[nodiscard]] double signed_area(const Path& path);

/// How often it runs counter-clockwise around `point`. A point on it counts as on either side.
[[nodiscard]] int winding_number(const Contour& contour, Point point);
[[nodiscard]] int winding_number(const Path& path, Point point);

/// A place on a path.
struct PathPosition {
    std::size_t contour = 0;
    std::size_t segment = 0;  ///< Within the contour.
    double t = 0;
    Point point;
};

/// Throws if the path has no segment.
[[nodiscard]] PathPosition nearest(const Path& path, Point point);

/// Finds places by their distance along a path, each in logarithmic time.
class PathRuler {
public:
    /// Throws if the path has no segment.
    explicit PathRuler(const Path& path, double tolerance = 0);

    [[nodiscard]] double length() const { return ends_.back(); }
    /// A distance beyond either end gives that end.
    [[nodiscard]] PathPosition position_at(double distance) const;
    [[nodiscard]] Point point_at(double distance) const { return position_at(distance).point; }
    [[nodiscard]] Point tangent_at(double distance) const;

private:
    [[nodiscard]] std::size_t index_at(double distance) const;

    std::vector<Segment> segments_;
    std::vector<PathPosition> starts_;
    std::vector<double> ends_;  // The distance at which each segment ends.
    double tolerance_;
};

struct PathIntersection {
    PathPosition first;
    PathPosition second;
};

/// Where two paths cross or touch, in order along the first. A meeting at a node is listed for
/// each segment there.
[[nodiscard]] std::vector<PathIntersection> intersections(const Path& first, const Path& second);
/// Where a path meets itself, other than at the node that two neighbouring segments share.
[[nodiscard]] std::vector<PathIntersection> self_intersections(const Path& path);

}  // namespace cubist
CUBIST_EXPORT_END
