// Each sample of the source is matched with one parameter of the result, for all locations. With
// those fixed, the handles at each location are a linear least-squares problem, in which distance
// along the curve counts for less and less beside distance across it. Then the parameters move to
// where the locations together are nearest, and the samples are reweighted towards the least
// maximum.

#include "normalise/variable/shared_fit.hpp"

#include "curve/precision.hpp"
#include "normalise/fit/banded_equations.hpp"
#include "normalise/fit/power_cubic.hpp"

#include <algorithm>

namespace cubist {
namespace {

// These are empirical. None affects the bound, since every candidate is proven afterwards.
constexpr std::size_t samples_a_curve = 4;
constexpr std::size_t fewest_samples = 10;
constexpr int most_rounds = 20;
constexpr int plain_rounds = 2;  // Before the samples are reweighted.
constexpr double least_weight_along = 0.03;
constexpr double decay_of_weight_along = 6;
constexpr double least_weight_factor = 0.05;  // So that no sample is forgotten.
constexpr double hopeless = 2.5;              // Of the tolerance, after the plain rounds.
constexpr double most_change_of_speed = 8;    // At a node.

/// How a point of the result and its velocity depend on three neighbouring control points, or four
/// for a cubic. The nodes at the ends are the first and the last control point.
struct Basis {
    std::size_t first = 0;
    std::array<double, 4> weights{};
    std::array<double, 4> slopes{};

    Basis(FitShape shape, double t) {
        if (shape.is_cubic) {
            const double s = 1 - t;
            weights = {s * s * s, 3 * s * s * t, 3 * s * t * t, t * t * t};
            slopes = {-3 * s * s, 3 * s * (s - 2 * t), 3 * t * (2 * s - t), 3 * t * t};
            return;
        }
        const auto count = static_cast<double>(shape.handles);
        first = std::min(static_cast<std::size_t>(t * count), shape.handles - 1);
        const double u = t * count - static_cast<double>(first);
        const double before = first == 0 ? 1 : 0.5;
        const double after = first + 1 == shape.handles ? 1 : 0.5;
        weights = {before * (1 - u) * (1 - u), 0, after * u * u};
        weights[1] = 1 - weights[0] - weights[2];
        slopes = {-2 * before * (1 - u) * count, 0, 2 * after * u * count};
        slopes[1] = -slopes[0] - slopes[2];
    }

    [[nodiscard]] Point sum(const std::array<double, 4>& factors,
                            std::span<const Point> points) const {
        const Point* const p = &points[first];
        return factors[0] * p[0] + factors[1] * p[1] + factors[2] * p[2] + factors[3] * p[3];
    }
};

struct Sample {
    Point point;
    Point normal;  // Zero where the source stands still.
    double weight = 1;
};

/// Where each of the run's nodes would lie on a curve that passes them without a change of speed.
std::vector<double> node_parameters(std::span<const FitTask> tasks) {
    std::vector<double> nodes{0, 1};
    for (std::size_t i = 1; i < tasks[0].run.size(); ++i) {
        double arriving = 1e-9;
        double leaving = 1e-9;
        for (const FitTask& task : tasks) {
            arriving += distance(task.run[i - 1][2], task.run[i - 1][3]);
            leaving += distance(task.run[i][0], task.run[i][1]);
        }
        const double ratio =
            std::clamp(leaving / arriving, 1 / most_change_of_speed, most_change_of_speed);
        nodes.push_back(nodes[i] + ratio * (nodes[i] - nodes[i - 1]));
    }
    const double total = nodes.back();
    for (double& node : nodes)
        node /= total;
    return nodes;
}

template <std::size_t handles_a_point>
class SharedFit {
public:
    SharedFit(std::span<const FitTask> tasks, FitShape shape, double tolerance)
        : tasks_(tasks), shape_(shape), tolerance_(tolerance), samples_(tasks.size()) {
        for (const FitTask& task : tasks) {
            // One more than it has, so that every basis finds four.
            std::vector<Point>& points = points_.emplace_back(shape.handles + 3, task.start.node);
            points[shape.handles + 1] = task.end.node;
        }
        take_samples();
    }

    FittedHandles run(double enough) {
        std::vector<std::vector<Point>> best;
        double least = infinity;
        for (int round = 0; round < most_rounds && least > enough; ++round) {
            for (std::size_t m = 0; m < tasks_.size(); ++m)
                place_handles(m);
            move_parameters();
            if (const double worst = measure(round >= plain_rounds); worst < least) {
                least = worst;
                best = points_;
            }
            if (round >= plain_rounds && least > hopeless * tolerance_) break;
            weight_along_ = std::max(weight_along_ / decay_of_weight_along, least_weight_along);
        }
        if (!(least <= tolerance_)) return {};
        FittedHandles handles(shape_.handles);
        for (std::size_t k = 0; k < handles.size(); ++k)
            for (const std::vector<Point>& points : best)
                handles[k].push_back(points[k + 1]);
        return handles;
    }

private:
    using Equations = BandedEquations<2 * handles_a_point>;

    void take_samples() {
        const std::vector<double> nodes = node_parameters(tasks_);
        const std::size_t curves = nodes.size() - 1;
        const std::size_t wanted =
            std::max(fewest_samples, samples_a_curve * std::max(curves, shape_.handles));
        const std::size_t each = (wanted + curves - 1) / curves;
        for (std::size_t i = 0; i < curves; ++i) {
            for (std::size_t k = 0; k < each; ++k) {
                const double u = (static_cast<double>(k) + 0.5) / static_cast<double>(each);
                parameters_.push_back(mix(nodes[i], nodes[i + 1], u));
                bases_.emplace_back(shape_, parameters_.back());
                for (std::size_t m = 0; m < tasks_.size(); ++m) {
                    const PowerCubic curve(tasks_[m].run[i]);
                    samples_[m].push_back({curve.at(u), perpendicular(unit(curve.velocity(u)))});
                }
            }
        }
    }

    /// Control point k has the unknowns 2k and 2k + 1. Those of the ends stay unused.
    void add_row(const Basis& basis, Point direction, Point offset, double weight) {
        const std::size_t first = shape_.is_cubic ? 1 : basis.first;
        typename Equations::Row row{};
        for (std::size_t k = 0; k < handles_a_point; ++k) {
            if (first + k == 0 || first + k > shape_.handles) continue;
            row[2 * k] = basis.weights[first + k - basis.first] * direction.x;
            row[2 * k + 1] = basis.weights[first + k - basis.first] * direction.y;
        }
        equations_.add(2 * first, row, dot(offset, direction), weight);
    }

    void place_handles(std::size_t m) {
        std::vector<Point>& points = points_[m];
        equations_.reset(2 * (shape_.handles + 1));
        double weights = 0;
        for (std::size_t j = 0; j < bases_.size(); ++j) {
            const auto& [point, normal, weight] = samples_[m][j];
            const Point offset = bases_[j].sum(bases_[j].weights, points) - point;
            const bool has_normal = normal != Point{};
            const Point across = has_normal ? normal : Point{1, 0};
            add_row(bases_[j], across, offset, weight);
            add_row(bases_[j], perpendicular(across), offset,
                    has_normal ? weight * weight_along_ : weight);
            weights += weight;
        }
        const auto aim = [&](const FitEnd& end, std::size_t k) {
            const Point aside = perpendicular(end.aim);
            equations_.add(2 * k, {aside.x, aside.y}, dot(points[k] - end.node, aside),
                           end.stiffness * weights / static_cast<double>(shape_.curves()));
        };
        aim(tasks_[m].start, 1);
        aim(tasks_[m].end, shape_.handles);
        const std::vector<double>& moves = equations_.solve(1e-9 * weights);
        for (std::size_t k = 1; k <= shape_.handles; ++k)
            points[k] = points[k] + Point{moves[2 * k], moves[2 * k + 1]};
    }

    void move_parameters() {
        for (std::size_t j = 0; j < bases_.size(); ++j) {
            double pull = 0;
            double stiffness = 0;
            for (std::size_t m = 0; m < tasks_.size(); ++m) {
                const Basis& basis = bases_[j];
                const Point velocity = basis.sum(basis.slopes, points_[m]);
                pull += dot(samples_[m][j].point - basis.sum(basis.weights, points_[m]), velocity);
                stiffness += squared_norm(velocity);
            }
            if (!(stiffness > 0) || !std::isfinite(pull)) continue;
            parameters_[j] = std::clamp(parameters_[j] + pull / stiffness, 0.0, 1.0);
            bases_[j] = Basis(shape_, parameters_[j]);
        }
    }

    /// The largest distance across the curve.
    double measure(bool reweights) {
        double worst = 0;
        for (std::size_t m = 0; m < tasks_.size(); ++m) {
            for (std::size_t j = 0; j < bases_.size(); ++j) {
                auto& [point, normal, weight] = samples_[m][j];
                const Point offset = bases_[j].sum(bases_[j].weights, points_[m]) - point;
                const double error =
                    normal == Point{} ? norm(offset) : std::abs(dot(offset, normal));
                if (!std::isfinite(error)) return infinity;
                if (reweights) weight *= error / tolerance_ + least_weight_factor;
                worst = std::max(worst, error);
            }
        }
        return worst;
    }

    std::span<const FitTask> tasks_;
    FitShape shape_;
    double tolerance_;
    double weight_along_ = 1;
    std::vector<double> parameters_;
    std::vector<Basis> bases_;                  // At those.
    std::vector<std::vector<Sample>> samples_;  // At each location.
    std::vector<std::vector<Point>> points_;    // The control points at each location.
    Equations equations_;
};

}  // namespace

FittedHandles fit_together(std::span<const FitTask> tasks, FitShape shape, double tolerance,
                           double enough) {
    return shape.is_cubic ? SharedFit<2>(tasks, shape, tolerance).run(enough)
                          : SharedFit<3>(tasks, shape, tolerance).run(enough);
}

}  // namespace cubist
