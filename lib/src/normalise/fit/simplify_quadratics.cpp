#include "normalise/fit/simplify_quadratics.hpp"

#include "normalise/fit/fixed_nodes.hpp"
#include "normalise/fit/known_runs.hpp"
#include "path/rebuild.hpp"

#include <memory>
#include <utility>

namespace cubist {
namespace {

/// It lasts from one path to the next, with the runs that it knows.
class QuadraticSimplifier {
public:
    Approximation simplify(const Path& path, double tolerance, bool keep_extrema) {
        tolerance_ = tolerance;
        keep_extrema_ = keep_extrema;
        margin_ = rounding_margin(PathAccess::magnitude(path));
        bound_ = 0;
        if (!(tolerance_ > margin_)) return {path, 0};

        out_.reserve(path.points().size() * 3 / 2);
        const Point* point = path.points().data();
        for (const Verb verb : path.verbs()) {
            if (verb == Verb::quadratic) {
                curves_.emplace_back(point[-1], point[0], point[1]);
                point += 2;
                continue;
            }
            add_curves();
            if (verb == Verb::line) {
                out_.line_to(*point++);
            } else if (verb == Verb::move) {
                out_.move_to(*point++);
            } else {
                out_.close();
            }
        }
        add_curves();
        return {out_.finish(), bound_};
    }

private:
    void add_curves() {
        if (curves_.empty()) return;
        const std::span<const Quadratic> curves = curves_;
        stays_.assign(curves.size() + 1, 0);
        mark_fixed_nodes(curves, tolerance_, keep_extrema_, stays_);
        for_each_run(stays_, [&](std::size_t first, std::size_t last) {
            add_run(curves.subspan(first, last - first));
        });
        curves_.clear();
    }

    void add_run(std::span<const Quadratic> run) {
        if (run.size() == 1) {
            out_.quadratic_to(run[0][1], run[0][2]);
            return;
        }
        const auto [steps, bound] = known_.merge(run, tolerance_ - margin_);
        if (steps.size() < run.size()) bound_ = std::max(bound_, bound + margin_);
        const Point origin = run.front().start();
        for (const auto& [curves, first_handle, second_handle] : steps) {
            const Quadratic& last = run[curves - 1];
            if (curves == 1) {
                out_.quadratic_to(last[1], last[2]);
            } else {
                out_.cubic_to(origin + first_handle, origin + second_handle, last[2]);
            }
            run = run.subspan(curves);
        }
    }

    KnownRuns known_;

    double tolerance_ = 0;
    bool keep_extrema_ = false;
    double margin_ = 0;  // For moving a run to the origin and back.
    double bound_ = 0;
    PathBuilder out_;
    std::vector<Quadratic> curves_;  // Since the last verb of another kind.
    std::vector<char> stays_;
};

}  // namespace

Approximation simplify_quadratics(const Path& path, double tolerance, bool keep_extrema) {
    constexpr std::size_t large_path = 1 << 12;  // Its buffers are not worth keeping.
    // It is taken out while in use, since a caller's test for cancellation may convert paths too.
    thread_local std::unique_ptr<QuadraticSimplifier> idle;
    std::unique_ptr<QuadraticSimplifier> simplifier =
        idle ? std::move(idle) : std::make_unique<QuadraticSimplifier>();
    Approximation result = simplifier->simplify(path, tolerance, keep_extrema);
    if (path.verbs().size() < large_path) idle = std::move(simplifier);
    return result;
}

}  // namespace cubist
