#pragma once

#include "support/geometry.hpp"

#include <functional>

// What a stroke or an offset paints, point by point from its definition. It works on lines and
// cubics with arithmetic of its own, and shares no code with the library's areas.

class PaintOracle {
public:
    explicit PaintOracle(const Path& path);

    /// Dashes must have butt caps.
    [[nodiscard]] bool is_stroked(const StrokeStyle& style, Point point) const;
    /// The contours must be simple and apart, with the area on their left.
    [[nodiscard]] bool is_in_offset(double distance, const StrokeStyle& joins, Point point) const;

private:
    static constexpr std::size_t steps = 48;

    struct Edge {
        std::array<Point, 4> points;
        bool straight;
        std::vector<double> lengths;  // From the contour's start, at each step.

        [[nodiscard]] Point at(double t) const;
        [[nodiscard]] Point velocity(double t) const;
        [[nodiscard]] Point direction(double t) const;
        [[nodiscard]] double length_to(double t) const;
        /// Where `f` changes sign.
        [[nodiscard]] std::vector<double> roots(const auto& f) const;
    };
    struct Loop {
        std::vector<Edge> edges;
        bool closed;
    };

    [[nodiscard]] bool is_inside(Point point) const;
    /// By normals from `from` to `to` to the left, and by the joins on those sides.
    [[nodiscard]] bool is_swept(double from, double to, const StrokeStyle& style,
                                Point point) const;

    std::vector<Loop> loops_;
    std::vector<Point> dots_;
};

/// Whether `holds` is true somewhere within `radius` of `centre`.
bool holds_near(Point centre, double radius, const std::function<bool(Point)>& holds);

/// `usual` rounds, or as many as CUBIST_ROUNDS asks for.
long asked_rounds(int usual);
