#pragma once

#include "cubist/curve/circle.hpp"
#include "cubist/curve/spline.hpp"
#include "curve_report.hpp"

#include <optional>
#include <vector>

// The operations of `cubist curve`.
namespace cubist::tool::curve {

struct Request {
    /// Points in the plane have z = 0.
    std::vector<Homogeneous<Point3>> points;
    bool in_space = false;
    bool rational = false;
    bool draws = false;  ///< Only a figure is wanted.

    std::vector<double> at;
    std::size_t count = 1;  ///< An order, or a number of degrees.
    std::optional<double> tolerance;
    double weight = 1;
    double degrees = 90;
    ArcFit fit = ArcFit::midpoint;
    bool inverse = false;
    SplineOptions spline;
    NormaliseOptions output;
};

// On one curve of any degree.
void evaluate(const Request& request, CurveReport& report);
void derive(const Request& request, CurveReport& report);
void elevate(const Request& request, CurveReport& report);
void lower(const Request& request, CurveReport& report);
void split(const Request& request, CurveReport& report);
void cubics(const Request& request, CurveReport& report);

// In the plane.
void measure(const Request& request, CurveReport& report);
void conic(const Request& request, CurveReport& report);
void circle(const Request& request, CurveReport& report);
void hermite(const Request& request, CurveReport& report);
void spline(const Request& request, CurveReport& report);

}  // namespace cubist::tool::curve
