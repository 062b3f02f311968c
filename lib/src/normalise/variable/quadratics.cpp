#include "normalise/variable/quadratics.hpp"

#include "normalise/fit/quadratic_fit.hpp"

#include <algorithm>
#include <cmath>

namespace cubist {
namespace {

/// With its implied nodes.
struct Spline {
    VaryingContour segments{};  // The last is only the end.
    double error_bound = 0;

    Spline(const VaryingPoint& start, std::span<const VaryingPoint> handles,
           const VaryingPoint& end) {
        for (std::size_t i = 0; i < handles.size(); ++i)
            segments.push_back(
                {i == 0 ? start : 0.5 * (handles[i - 1] + handles[i]), {handles[i]}});
        segments.push_back({end});
    }

    [[nodiscard]] std::size_t count() const { return segments.size() - 1; }
    [[nodiscard]] VaryingRun run() const { return run_of(segments, 0, count()); }
};

Cubic layer_of(const VaryingRun& cubic, std::size_t layer) {
    return {cubic[0].layers[layer], cubic[1].layers[layer], cubic[2].layers[layer],
            cubic[3].layers[layer]};
}

/// At equal steps of its parameter.
VaryingRun in_pieces(const VaryingRun& cubic, std::size_t count) {
    VaryingRun run(3 * count + 1, cubic[0]);
    for (std::size_t layer = 0; layer < cubic[0].layers.size(); ++layer) {
        for (std::size_t i = 0; i < count; ++i) {
            const Cubic part =
                piece(layer_of(cubic, layer), static_cast<double>(i) / static_cast<double>(count),
                      static_cast<double>(i + 1) / static_cast<double>(count));
            for (std::size_t k = 1; k < 4; ++k)
                run[3 * i + k].layers[layer] = part[k];
        }
    }
    return run;
}

class SplineFinder {
public:
    SplineFinder(const SampledContour& contour, std::size_t i, double tolerance)
        : contour_(contour), i_(i), tolerance_(tolerance), cubic_(run_of(contour.source(), i, 1)),
          start_(contour.solver().rounded(cubic_[0])), end_(contour.solver().rounded(cubic_[3])) {}

    /// Of `fewest` curves or more. With `Care::close`, it tries no plain fit.
    [[nodiscard]] Spline run(std::size_t fewest, Care least_care) const {
        std::optional<Spline> closest;
        const bool ends_are_near =
            hull_distance(contour_.space(), {cubic_[0], cubic_[3]}, {start_, end_}) <= tolerance_;
        for (std::size_t count = fewest, most = most_curves(); count <= most;
             count += 1 + count / 8) {
            for (const Care care : {Care::plain, Care::close}) {
                if (!ends_are_near || care < least_care) continue;
                const std::vector<VaryingPoint> handles =
                    contour_.fit(i_, i_ + 1, start_, end_, {false, count}, tolerance_, care);
                if (handles.empty()) break;
                if (Spline fitted(start_, handles, end_); prove(fitted)) return fitted;
            }
            if (count == 1) continue;
            Spline even = evenly_spaced(count);
            const bool is_near = even.error_bound <= worth_a_proof * tolerance_;
            if (even.error_bound <= tolerance_ || (ends_are_near && is_near && prove(even)))
                return even;
            if (!closest || even.error_bound < closest->error_bound) closest = std::move(even);
        }
        return closest ? *closest : evenly_spaced(std::max<std::size_t>(fewest, 2));
    }

private:
    static constexpr double worth_a_proof = 2;  // A hull's bound, as a share of the tolerance.

    /// With so many, all error that is left comes from rounding. It is the same for any tolerance.
    [[nodiscard]] std::size_t most_curves() const {
        constexpr std::size_t spare = 3;
        const double third_difference =
            contour_.space().reach_of(cubic_[3] - cubic_[0] + 3 * (cubic_[1] - cubic_[2]));
        std::size_t count = 1;
        while (static_cast<double>(count * count * count) < third_difference / 2)
            ++count;
        return count + spare;
    }

    [[nodiscard]] Spline evenly_spaced(std::size_t count) const {
        std::vector<VaryingPoint> handles(count, start_);
        for (std::size_t layer = 0; layer < start_.layers.size(); ++layer) {
            const std::vector<Quadratic> spline = linear_spline(layer_of(cubic_, layer), count);
            for (std::size_t k = 0; k < count; ++k)
                handles[k].layers[layer] = spline[k][1];
        }
        for (VaryingPoint& handle : handles)
            handle = contour_.solver().rounded(handle);
        Spline spline(start_, handles, end_);
        spline.error_bound =
            hull_distance(contour_.space(), in_pieces(cubic_, count), spline.run());
        return spline;
    }

    bool prove(Spline& spline) const {
        const std::optional<double> bound =
            prove_everywhere(contour_.space(), cubic_, spline.run(), tolerance_);
        if (bound) spline.error_bound = *bound;
        return bound.has_value();
    }

    const SampledContour& contour_;
    std::size_t i_;
    double tolerance_;
    VaryingRun cubic_;
    VaryingPoint start_;
    VaryingPoint end_;
};

/// A line is a spline of no curves, whose only segment is its start.
Spline first_spline(const SampledContour& contour, std::size_t i, double tolerance) {
    if (!contour.is_line(i)) return SplineFinder(contour, i, tolerance).run(1, Care::plain);
    const VaryingPoint& exact = contour.source()[i].start;
    const VaryingPoint start = contour.solver().rounded(exact);
    Spline line(start, {}, start);
    line.error_bound = contour.space().reach_of(start - exact);
    return line;
}

}  // namespace

FittedContour whole_quadratics(const SampledContour& contour, double tolerance) {
    constexpr int most_mendings = 4;  // Whole deltas cannot keep every node smooth.
    std::vector<Spline> splines;
    for (std::size_t i = 0; i < contour.size(); ++i)
        splines.push_back(first_spline(contour, i, tolerance));
    for (int mending = 0;; ++mending) {
        FittedContour result;
        std::vector<std::size_t> starts;
        for (const Spline& spline : splines) {
            starts.push_back(result.contour.size());
            result.contour.insert(result.contour.end(), spline.segments.begin(),
                                  spline.segments.end() - (spline.count() > 0 ? 1 : 0));
            result.error_bound = std::max(result.error_bound, spline.error_bound);
        }
        bool has_changed = false;
        for (std::size_t i = 0; i < splines.size() && mending < most_mendings; ++i) {
            const std::size_t next = (i + 1) % splines.size();
            if (contour.is_line(i) || (!contour.has_new_kink(i, result.contour, starts[i]) &&
                                       !contour.has_new_kink(next, result.contour, starts[next])))
                continue;
            Spline closer = SplineFinder(contour, i, tolerance)
                                .run(splines[i].count() + (mending > 0 ? 1 : 0), Care::close);
            if (closer.error_bound > std::max(tolerance, splines[i].error_bound)) continue;
            splines[i] = std::move(closer);
            has_changed = true;
        }
        if (!has_changed) return result;
    }
}

}  // namespace cubist
