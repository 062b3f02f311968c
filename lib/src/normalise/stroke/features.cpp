#include "normalise/stroke/features.hpp"

#include "cubist/curve/features.hpp"
#include "cubist/path/measure.hpp"
#include "curve/precision.hpp"
#include "normalise/stroke/dashes.hpp"
#include "normalise/stroke/sweeper.hpp"

#include <algorithm>
#include <numbers>
#include <numeric>

namespace cubist {
namespace {

using Feature = StrokeFeatures::Feature;

double period_of(const StrokeStyle& style) {
    return std::accumulate(style.dashes.begin(), style.dashes.end(), 0.0);
}

Feature cap_at(Point node, Point outward, const StrokeStyle& style) {
    const double half = style.width / 2;
    const double reach = style.cap == LineCap::round  ? 0
                         : style.cap == LineCap::butt ? half
                                                      : std::numbers::sqrt2 * half;
    const double departure = style.cap == LineCap::square ? reach - half : reach;
    const Point across = reach * perpendicular(outward);
    // Where a dash ends matters however thin it is.
    return {node,
            {node + across, node - across, node + reach * outward},
            period_of(style) > 0 ? infinity : departure};
}

Feature join_at(Point node, Point in, Point out, const StrokeStyle& style) {
    const double half = style.width / 2;
    const double outer = cross(in, out) > 0 ? -half : half;
    const double cosine = norm(in + out) / 2;  // Of half the turn.
    const bool mitred = has_miter(style, in, out);
    const Point middle = outer * perpendicular(in + out) / 2;
    return {node,
            {node + outer * perpendicular(in), node + outer * perpendicular(out),
             node + (mitred ? middle / (cosine * cosine) : middle)},
            half * (mitred ? 1 / cosine - 1 : 1 - cosine),
            1 / cosine};
}

void add_features(const Stroke& stroke, const StrokeStyle& style, double tolerance,
                  std::vector<Feature>& out) {
    const std::vector<Segment>& segments = stroke.segments;
    if (segments.empty()) {
        if (style.cap != LineCap::butt)
            for (const double side : {-1.0, 1.0})
                out.push_back(cap_at(stroke.dot, side * stroke.dot_direction, style));
        return;
    }
    if (!stroke.closed) {
        out.push_back(cap_at(start_of(segments.front()), -tangent_at(segments.front(), 0), style));
        out.push_back(cap_at(end_of(segments.back()), tangent_at(segments.back(), 1), style));
    }
    const double half = style.width / 2;
    const auto is_minute = [&](const Segment& each) {
        return magnitude(end_of(each) - start_of(each)) < tolerance &&
               bounds(each).larger_side() < tolerance;
    };
    const auto is_near_a_butt_end = [&](Point node) {
        return !stroke.closed && style.cap == LineCap::butt &&
               std::min(distance(node, start_of(segments.front())),
                        distance(node, end_of(segments.back()))) < half;
    };
    // The round joins of a minute loop paint a disc, which would go if the loop became a point.
    if (style.join == LineJoin::round && stroke.closed && style.cap == LineCap::butt &&
        std::ranges::all_of(segments, is_minute))
        out.push_back({stroke.dot, {stroke.dot, stroke.dot, stroke.dot}, half});

    for (std::size_t i = stroke.closed ? 0 : 1; i < segments.size(); ++i) {
        const Segment& before = segments[(i == 0 ? segments.size() : i) - 1];
        const Point node = start_of(segments[i]);
        if (style.join == LineJoin::round && !is_near_a_butt_end(node)) continue;
        const Point in = tangent_at(before, 1);
        const Point onward = tangent_at(segments[i], 0);
        Feature join = join_at(node, in, onward, style);
        // A minute segment turns freely when it is rounded, and swings its whole normal around.
        if (is_minute(before) || is_minute(segments[i]))
            join.departure = std::max(join.departure, half * distance(in, onward));
        if (join.departure > tolerance / 8) out.push_back(join);
    }
}

double x_of(const Feature& feature) {
    return feature.node.x;
}

/// Those whose nodes are within `reach` in x.
std::span<const Feature> beside(std::span<const Feature> sorted, const Feature& feature,
                                double reach) {
    return {std::ranges::lower_bound(sorted, feature.node.x - reach, {}, x_of),
            std::ranges::upper_bound(sorted, feature.node.x + reach, {}, x_of)};
}

bool are_all_found(std::span<const Feature> wanted, std::span<const Feature> among,
                   double tolerance) {
    const auto near = [tolerance](Point a, Point b) {
        return squared_norm(a - b) <= tolerance * tolerance;
    };
    return std::ranges::all_of(wanted, [&](const Feature& ours) {
        const auto is_same = [&](const Feature& theirs) {
            const auto& [a, b, ahead] = theirs.corners;
            return near(ours.corners[2], ahead) &&
                   ((near(ours.corners[0], a) && near(ours.corners[1], b)) ||
                    (near(ours.corners[0], b) && near(ours.corners[1], a)));
        };
        return ours.departure <= tolerance ||
               std::ranges::any_of(beside(among, ours, tolerance), is_same);
    });
}

}  // namespace

bool has_features(const StrokeStyle& style, double tolerance) {
    if (!(style.width > 0) ||
        std::ranges::any_of(style.dashes, [](double dash) { return !(dash >= 0); }))
        return false;
    if (period_of(style) > 0) return std::isfinite(period_of(style) + style.dash_offset);
    if (style.cap == LineCap::round && style.join == LineJoin::round) return false;
    return style.width / 2 *
               (style.join == LineJoin::miter ? std::max(1.0, style.miter_limit) : 1) >
           tolerance;
}

StrokeFeatures::StrokeFeatures(const Path& path, const StrokeStyle& style, double tolerance)
    : tolerance_(tolerance), miter_limit_(style.miter_limit) {
    constexpr double most_dashes = 4000;
    if (const double period = period_of(style); period > 0) {
        const double entries = static_cast<double>(style.dashes.size());
        dash_scale_ = std::max(1.0, length(path) / period * entries / most_dashes);
    }
    features_ = features_of(path, style);
}

std::vector<Feature> StrokeFeatures::features_of(const Path& path, StrokeStyle style) const {
    for (double& dash : style.dashes)
        dash *= dash_scale_;
    std::vector<Feature> features;
    for (const Stroke& stroke : strokes_of(path, style, {}, tolerance_))
        add_features(stroke, style, tolerance_, features);
    std::ranges::sort(features, {}, x_of);
    return features;
}

bool StrokeFeatures::matches(const Path& other, const StrokeStyle& style) const {
    const std::vector<Feature> theirs = features_of(other, style);
    return are_all_found(features_, theirs, tolerance_) &&
           are_all_found(theirs, features_, tolerance_);
}

double StrokeFeatures::miter_limit_for(const Path& other, const StrokeStyle& style) const {
    double longest_miter = 1;
    double shortest_bevel = infinity;
    for (const Feature& theirs : features_of(other, style)) {
        for (const Feature& ours : beside(features_, theirs, tolerance_)) {
            if (ours.miter_ratio == 0 || theirs.miter_ratio == 0 ||
                distance(ours.node, theirs.node) > tolerance_)
                continue;
            if (ours.miter_ratio <= miter_limit_) {
                longest_miter = std::max(longest_miter, theirs.miter_ratio);
            } else {
                shortest_bevel = std::min(shortest_bevel, theirs.miter_ratio);
            }
        }
    }
    // Clear of both by enough for a renderer in single precision, if there is room.
    constexpr double clearance = 1.001;
    const double lowest = longest_miter * clearance;
    const double highest = shortest_bevel / clearance;
    if (lowest <= highest)
        return std::isfinite(lowest) ? std::clamp(miter_limit_, lowest, highest) : miter_limit_;
    return longest_miter < shortest_bevel ? (longest_miter + shortest_bevel) / 2 : miter_limit_;
}

}  // namespace cubist
