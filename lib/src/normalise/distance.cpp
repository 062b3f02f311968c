// Branch and bound. The exact distance from a point of one path to the other raises the lower
// bound. The hull of a piece's difference from some piece of the other path bounds it from above.
// Pieces whose upper bound is still too far above the lower one are halved.

#include "cubist/normalise/distance.hpp"

#include "base/checkpoint.hpp"
#include "cubist/curve/nearest.hpp"
#include "cubist/normalise/normalise.hpp"
#include "cubist/path/measure.hpp"
#include "curve/precision.hpp"
#include "normalise/fit/power_cubic.hpp"
#include "path/box_tree.hpp"
#include "path/cubics.hpp"

#include <vector>

namespace cubist {
namespace {

/// A place on a path, and how far it is from some point.
struct Foot {
    std::size_t curve = 0;
    double t = 0;
    double gap = infinity;
};

class Outline {
public:
    explicit Outline(const Path& path) : curves_(cubics_of(path)), tree_(boxes_of(curves_)) {}

    [[nodiscard]] const std::vector<Cubic>& curves() const { return curves_; }
    [[nodiscard]] Point at(const Foot& foot) const { return point_at(curves_[foot.curve], foot.t); }

    /// A near place on the hint's curve, found quickly.
    [[nodiscard]] Foot near(Point point, Foot hint) const {
        hint.t = PowerCubic(curves_[hint.curve]).project(point, hint.t, 0, 1, 3);
        hint.gap = distance(at(hint), point);
        return hint;
    }

    /// The nearest place of all, or `best` if none is nearer.
    [[nodiscard]] Foot nearest_to(Point point, Foot best) const {
        tree_.search(
            [&](const Box& box) { return best.gap > 0 && box.grown(best.gap).contains(point); },
            [&](std::size_t i) {
                const auto [t, gap] = nearest(curves_[i], point);
                if (gap < best.gap) best = {i, t, gap};
            });
        return best;
    }

private:
    static std::vector<Cubic> cubics_of(const Path& path) {
        std::vector<Cubic> curves;
        for (const Contour contour : path.contours()) {
            if (contour.segments().empty())
                curves.push_back(to_cubic(Line{contour.start(), contour.start()}));
            for (const Segment& segment : contour.segments())
                curves.push_back(as_cubic(segment));
        }
        return curves;
    }

    static std::vector<Box> boxes_of(const std::vector<Cubic>& curves) {
        std::vector<Box> boxes(curves.size());
        for (std::size_t i = 0; i < curves.size(); ++i)
            for (const Point p : curves[i].points())
                boxes[i].include(p);
        return boxes;
    }

    std::vector<Cubic> curves_;
    BoxTree tree_;
};

/// Branch and bound. Points raise the lower bound; a piece is done once the hull of its difference
/// from some piece of the other path shows that it holds no point much further away.
class Search {
public:
    Search(double accuracy, double threshold, double margin)
        : accuracy_(accuracy), threshold_(threshold), margin_(margin) {}

    Distance run(const Outline& first, const Outline& second) {
        // All nodes first: the higher the lower bound starts, the fewer pieces need halving.
        std::array<std::vector<Piece>, 2> pieces;
        for (const bool forward : {true, false}) {
            aim(forward, forward ? second : first);
            Foot hint;
            for (const Cubic& curve : (forward ? first : second).curves()) {
                const auto [before, after] = split(curve, 0.5);
                const Foot start = match(curve.start(), hint, hint);
                const Foot middle = match(after.start(), start, start);
                hint = match(curve.end(), middle, middle);
                pieces[forward ? 0 : 1].push_back({before, start, middle});
                pieces[forward ? 0 : 1].push_back({after, middle, hint});
            }
        }
        for (const bool forward : {true, false}) {
            aim(forward, forward ? second : first);
            for (const Piece& each : pieces[forward ? 0 : 1])
                refine(each, 0);
        }
        result_.upper = std::max(result_.upper, result_.lower);
        return result_;
    }

private:
    struct Piece {
        Cubic curve;
        Foot start;
        Foot end;
    };

    void aim(bool forward, const Outline& target) {
        forward_ = forward;
        target_ = &target;
    }

    /// Any place will do that is no further than the lower bound. Only a record must be the
    /// nearest.
    Foot match(Point point, const Foot& one, const Foot& other) {
        Foot foot = target_->near(point, one);
        if (const Foot second = target_->near(point, other); second.gap < foot.gap) foot = second;
        if (foot.gap <= std::max(result_.lower, margin_)) return foot;
        checkpoint();
        foot = target_->nearest_to(point, foot);
        if (foot.gap > result_.lower)
            result_ = {foot.gap, result_.upper, point, target_->at(foot), forward_};
        return foot;
    }

    [[nodiscard]] double goal() const {
        const double close = std::max(1.01 * result_.lower, result_.lower + accuracy_);
        if (result_.lower > threshold_ + margin_) return close;
        return std::min(close, threshold_ * (1 + 1e-6) + 4 * margin_);
    }

    [[nodiscard]] double upper_bound(const Piece& part) const {
        double least = infinity;
        for (const Foot* anchor : {&part.start, &part.end}) {
            const Cubic& curve = target_->curves()[anchor->curve];
            const auto foot = [&](const Foot& known, Point point) {
                return known.curve == anchor->curve ? known.t : target_->near(point, *anchor).t;
            };
            const Point point = target_->at(*anchor);
            least =
                std::min({least, squared_hull_distance(part.curve, {point, point, point, point}),
                          squared_hull_distance(part.curve,
                                                piece(curve, foot(part.start, part.curve.start()),
                                                      foot(part.end, part.curve.end())))});
        }
        return std::sqrt(least);
    }

    void refine(const Piece& part, int depth) {
        const double upper = upper_bound(part);
        if (upper <= goal() || depth == 48) {
            result_.upper = std::max(result_.upper, upper);
            return;
        }
        const auto [before, after] = split(part.curve, 0.5);
        const Foot between{part.start.curve, (part.start.t + part.end.t) / 2};
        const Foot middle = match(
            after.start(), part.start.curve == part.end.curve ? between : part.start, part.end);
        refine({before, part.start, middle}, depth + 1);
        refine({after, middle, part.end}, depth + 1);
    }

    double accuracy_;
    double threshold_;
    double margin_;
    bool forward_ = true;
    const Outline* target_ = nullptr;
    Distance result_;
};

}  // namespace

Distance hausdorff_distance(const Path& first, const Path& second, const DistanceOptions& options) {
    if (first == second) return {};
    if (first.empty() || second.empty()) {
        const Point worst = (first.empty() ? second : first).points().front();
        return {infinity, infinity, worst, worst, second.empty()};
    }
    Box box = bounds(first);
    box.include(bounds(second));
    const double margin = 8 * rounding_margin(std::max(magnitude(box.min), magnitude(box.max)));
    if (options.accuracy) require_attainable(*options.accuracy, 0);
    const double accuracy = std::max({options.accuracy.value_or(1e-6 * box.larger_side()),
                                      1e-9 * box.larger_side(), 1024 * margin, 1e-150});

    const Approximation a = normalise(first, {.tolerance = accuracy / 16});
    const Approximation b = normalise(second, {.tolerance = accuracy / 16});
    const double threshold = options.threshold ? std::max(*options.threshold, accuracy) : infinity;
    Distance found = Search(accuracy / 2, threshold, margin).run(Outline(a.path), Outline(b.path));
    const double doubt = a.error_bound + b.error_bound + margin;
    found.lower = std::max(0.0, found.lower - doubt);
    found.upper += doubt;
    return found;
}

}  // namespace cubist
