#include "normalise/variable/sampled_contour.hpp"

#include "path/cubics.hpp"
#include "path/turn.hpp"

#include <algorithm>

namespace cubist {
namespace {

// These are empirical. First, how firmly a handle keeps its direction.
constexpr double along_an_axis = 1e5;
constexpr double at_a_corner = 0.01;

constexpr double at_a_smooth_node(Care care) {
    return care == Care::plain ? 0.025 : 0.3;
}

/// As a share of the tolerance.
constexpr double good_enough(Care care) {
    return care == Care::plain ? 0.9 : 0.4;
}

bool is_smooth(const Turn& turn, double em) {
    return turn.angle < Turn::least_corner && turn.excess(em) <= 0;
}

bool is_along_an_axis(const VaryingPoint& offset) {
    return std::ranges::all_of(offset.layers, [](Point layer) { return layer.x == 0; }) ||
           std::ranges::all_of(offset.layers, [](Point layer) { return layer.y == 0; });
}

Turn turn_at(const VaryingContour& contour, std::size_t node, const Scalars& scalars) {
    return turn_between(segment_at(contour, node + contour.size() - 1, scalars),
                        segment_at(contour, node, scalars));
}

}  // namespace

SampledContour::SampledContour(const VaryingContour& contour, const DesignSpace& space, double em)
    : source_(contour), space_(space), em_(em), solver_(space.samples()),
      between_masters_(space.between_masters()) {
    for (const Scalars& sample : space.samples()) {
        std::vector<Cubic>& curves = curves_.emplace_back(2 * size());
        for (std::size_t i = 0; i < size(); ++i)
            curves[i] = curves[i + size()] = as_cubic(segment_at(contour, i, sample));
    }
    for (std::size_t node = 0; node < size(); ++node)
        joins_.push_back(join_at(node));
}

SampledContour::Join SampledContour::join_at(std::size_t node) const {
    Join join = Join::smooth;
    for (const Scalars& master : space_.masters()) {
        const Turn turn = turn_at(source_, node, master);
        constexpr double sharpest_by_rounding = 0.45;  // About 26°, between very short handles.
        if (turn.angle > sharpest_by_rounding) return Join::corner;
        if (turn.excess(em_) <= 0) continue;
        if (turn.angle >= Turn::least_corner) return Join::corner;
        join = Join::kink;
    }
    return join;
}

bool SampledContour::has_new_kink(std::size_t node, const VaryingContour& result,
                                  std::size_t k) const {
    const auto kinks = [&](const Scalars& at) { return turn_at(result, k, at).excess(em_) > 0; };
    const auto was_smooth_and_kinks = [&](const Scalars& at) {
        return is_smooth(turn_at(source_, node, at), em_) && kinks(at);
    };
    if (std::ranges::any_of(space_.masters(), was_smooth_and_kinks)) return true;
    const auto kinks_more = [&](const Scalars& at) {
        return kinks(at) &&
               turn_at(result, k, at).angle > turn_at(source_, node, at).angle + Turn::least_kink;
    };
    return joins_[node % size()] == Join::smooth &&
           std::ranges::any_of(between_masters_, kinks_more);
}

FitEnd SampledContour::end_at(std::size_t sample, std::size_t node, bool is_start,
                              Care care) const {
    const std::size_t after = node % size();
    const std::size_t before = after + size() - 1;
    const Cubic& in = curves_[sample][before];
    const Cubic& out = curves_[sample][after];
    const Point own = is_start ? tangent_at(out, 0) : -tangent_at(in, 1);
    constexpr double noise = 1e-9;
    if (std::abs(own.x * own.y) < noise) return {.aim = own, .stiffness = along_an_axis};
    if (!is_smooth(turn_between(in, out), em_) && joins_[after] != Join::smooth)
        return {.aim = own, .stiffness = at_a_corner};

    // Both sides take one direction, so that longer handles do not magnify what rounding did.
    const Point arriving = is_line(before) ? in[3] - in[0] : in[3] - in[2];
    const Point leaving = is_line(after) ? out[3] - out[0] : out[1] - out[0];
    const Point other = is_start ? arriving : leaving;
    const bool is_set =
        other != Point{} && (is_line(is_start ? before : after) || other.x * other.y == 0);
    const Point shared = unit(is_set ? other : arriving + leaving);
    return {.aim = is_start ? shared : -shared, .stiffness = at_a_smooth_node(care)};
}

std::vector<VaryingPoint> SampledContour::fit(std::size_t from, std::size_t to,
                                              const VaryingPoint& start, const VaryingPoint& end,
                                              FitShape shape, double tolerance, Care care) const {
    std::vector<FitTask> tasks;
    for (std::size_t m = 0; m < curves_.size(); ++m) {
        FitTask& task =
            tasks.emplace_back(FitTask{std::span(curves_[m]).subspan(from % size(), to - from),
                                       end_at(m, from, true, care), end_at(m, to, false, care)});
        task.start.node = start.at(space_.samples()[m]);
        task.end.node = end.at(space_.samples()[m]);
    }
    FittedHandles fitted = fit_together(tasks, shape, tolerance, good_enough(care) * tolerance);
    if (fitted.empty()) return {};
    constexpr double most_backwards = 0.25;  // Less than rounds to a unit.
    for (std::size_t m = 0; m < tasks.size(); ++m) {
        const auto& [run, first, last] = tasks[m];
        if (dot(fitted.front()[m] - first.node, first.aim) < -most_backwards ||
            dot(fitted.back()[m] - last.node, last.aim) < -most_backwards)
            return {};
    }
    std::vector<VaryingPoint> handles;
    for (const std::vector<Point>& places : fitted) {
        const VaryingPoint& node = 2 * handles.size() < fitted.size() ? start : end;
        const VaryingPoint ideal = solver_.through(places) - node;
        VaryingPoint offset = solver_.rounded(ideal);
        // Even lengths compress better, and along an axis they bend no tangent.
        if (care == Care::plain && tolerance >= 2 && is_along_an_axis(offset))
            offset = solver_.rounded(ideal, {2, 2});
        handles.push_back(node + offset);
    }
    return handles;
}

}  // namespace cubist
