#include "cubist/curve/length.hpp"

#include "cubist/curve/features.hpp"
#include "cubist/curve/roots.hpp"

#include <algorithm>
#include <array>
#include <cmath>

namespace cubist {
namespace {

/// The length of any stretch of one curve.
template <class AnyCurve>
class Odometer {
public:
    Odometer(const AnyCurve& curve, double tolerance)
        : curve_(curve), breaks_(speed_extrema(curve)),
          tolerance_(std::max(tolerance / 16, 1e-14 * quadrature(0, 1))) {}

    [[nodiscard]] double speed(double t) const { return norm(derivative_at(curve_, t)); }

    /// The speed has a corner at a cusp, so no interval may span one.
    [[nodiscard]] double up_to(double end) const {
        double sum = 0;
        double from = 0;
        const auto advance = [&](double to) {
            if (to > from) sum += refine(from, to, quadrature(from, to), 0);
            from = to;
        };
        for (const double t : breaks_)
            advance(std::min(t, end));
        advance(end);
        return sum;
    }

private:
    [[nodiscard]] double quadrature(double from, double to) const {
        struct Node {
            double offset, weight;
        };
        constexpr std::array<Node, 4> nodes{{{0.1834346424956498, 0.3626837833783620},
                                             {0.5255324099163290, 0.3137066458778873},
                                             {0.7966664774136267, 0.2223810344533745},
                                             {0.9602898564975363, 0.1012285362903763}}};
        const double middle = (from + to) / 2;
        const double half = (to - from) / 2;
        double sum = 0;
        for (const auto [offset, weight] : nodes)
            sum += weight * (speed(middle - half * offset) + speed(middle + half * offset));
        return half * sum;
    }

    [[nodiscard]] double refine(double from, double to, double whole, int depth) const {
        const double middle = (from + to) / 2;
        const double first = quadrature(from, middle);
        const double second = quadrature(middle, to);
        if (depth == 24 || !(std::abs(first + second - whole) > tolerance_ * (to - from)))
            return first + second;
        return refine(from, middle, first, depth + 1) + refine(middle, to, second, depth + 1);
    }

    AnyCurve curve_;
    Parameters breaks_;
    double tolerance_;
};

}  // namespace

double length(const Segment& segment, double tolerance) {
    if (const auto* line = std::get_if<Line>(&segment)) return distance(line->start(), line->end());
    return std::visit([=](const auto& curve) { return Odometer(curve, tolerance).up_to(1); },
                      segment);
}

double parameter_at_length(const Segment& segment, double distance, double tolerance) {
    if (!(distance > 0)) return 0;
    if (std::holds_alternative<Line>(segment)) return std::min(1.0, distance / length(segment));
    return std::visit(
        [=](const auto& curve) {
            const Odometer odometer(curve, tolerance);
            if (distance >= odometer.up_to(1)) return 1.0;
            const double close_enough = std::max(tolerance / 2, 1e-14 * distance);
            const auto excess = [&](double t) {
                const double over = odometer.up_to(t) - distance;
                return std::abs(over) <= close_enough ? 0 : over;
            };
            return bracketed_root(
                excess, [&](double t) { return odometer.speed(t); }, 0, 1);
        },
        segment);
}

}  // namespace cubist
