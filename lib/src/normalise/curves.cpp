#include "cubist/normalise/curves.hpp"

#include "cubist/curve/hermite.hpp"
#include "curve/precision.hpp"
#include "normalise/budget.hpp"
#include "normalise/fit/quadratics.hpp"
#include "path/rebuild.hpp"

namespace cubist {
namespace {

/// Bounds the distance at equal parameters. The difference of the two curves is rational, and with
/// weights of one sign it lies in the hull of its control points.
double bound_difference(const RationalCurve& curve, const Cubic& cubic) {
    const Polynomial<> denominator = curve.denominator();
    const Curve top = curve.numerator() - denominator * cubic;
    const Polynomial<> bottom = elevated(denominator, 3);
    double bound = 0;
    for (std::size_t i = 0; i <= top.degree(); ++i) {
        if (!(bottom[i] * bottom[0] > 0)) return infinity;
        bound = std::max(bound, norm(top[i] / bottom[i]));
    }
    return bound;
}

class Converter {
public:
    Converter(const RationalCurve& curve, double tolerance, const Limits& limits)
        : curve_(curve), tolerance_(tolerance), limits_(limits) {
        for (const auto& [scaled, weight] : curve.homogeneous.points()) {
            if (!is_finite(scaled) || !std::isfinite(weight))
                throw Error("a control point is not finite");
            size_ = std::max(size_, magnitude(scaled));
            heaviest_ = std::max(heaviest_, std::abs(weight));
        }
    }

    Approximation run() {
        out_.move_to(point_at(curve_, 0));
        add(0, 1, 0);
        return {out_.finish(), bound_};
    }

private:
    void add(double from, double to, int depth) {
        const RationalCurve part = piece(curve_, from, to);
        const Cubic cubic = to_cubic(Hermite<>{out_.position(), derivative_at(part, 0),
                                               point_at(curve_, to), derivative_at(part, 1)});
        double bound = bound_difference(part, cubic);
        if (bound <= tolerance_) {
            // Rounding in the homogeneous points is magnified by the division, most near a pole.
            double lightest = infinity;
            for (const auto& point : part.homogeneous.points())
                lightest = std::min(lightest, std::abs(point.weight));
            const double margin = static_cast<double>(curve_.degree()) *
                                  rounding_margin(size_ + heaviest_ * magnitude(cubic)) / lightest;
            if (lightest > 0 && depth > 8) require_attainable(tolerance_, margin);
            bound += margin;
        }
        if (bound <= tolerance_) {
            require_room(out_, 1, limits_);
            out_.add(cubic);
            bound_ = std::max(bound_, bound);
        } else if (depth == 48) {
            throw Error(
                concat("near t = ", from, " the curve changes too fast for doubles to follow"));
        } else {
            add(from, (from + to) / 2, depth + 1);
            add((from + to) / 2, to, depth + 1);
        }
    }

    const RationalCurve& curve_;
    double tolerance_;
    const Limits& limits_;
    double size_ = 0;
    double heaviest_ = 0;
    PathBuilder out_;
    double bound_ = 0;
};

}  // namespace

Approximation to_cubics(const RationalCurve& curve, double tolerance, const Limits& limits) {
    require_attainable(tolerance, 0);
    if (curve.degree() > 500) throw Error("a curve above degree 500 cannot be converted");
    Converter converter(curve, fine_share * tolerance, limits);
    for (const double t : poles(curve))
        throw_pole(t);
    // Pieces that match at equal parameters are many. Merging them by their shape makes them few.
    Approximation fine = converter.run();
    Approximation merged =
        normalise(std::move(fine.path), {.tolerance = tolerance - fine.error_bound,
                                         .simplify = Simplify::fewest,
                                         .limits = limits});
    merged.error_bound += fine.error_bound;
    return merged;
}

Approximation to_cubics(const Curve& curve, double tolerance, const Limits& limits) {
    if (curve.degree() > 3) return to_cubics(to_rational(curve), tolerance, limits);
    return {PathBuilder().add(Cubic(elevated(curve, 3 - curve.degree()))).finish(), 0};
}

std::vector<std::vector<Quadratic>> to_quadratic_splines(std::span<const Cubic> masters,
                                                         double tolerance, std::size_t most) {
    for (const Cubic& cubic : masters)
        if (!are_finite(cubic.points())) throw Error("a control point is not finite");
    if (masters.empty() || !(tolerance > 0)) return {};
    return shortest_splines(masters, tolerance, most);
}

}  // namespace cubist
