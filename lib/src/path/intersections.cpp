#include "cubist/curve/features.hpp"
#include "cubist/curve/intersection.hpp"
#include "cubist/path/measure.hpp"
#include "path/band.hpp"
#include "path/box_tree.hpp"
#include "path/flat_segments.hpp"

#include <algorithm>
#include <tuple>

namespace cubist {
namespace {

/// Where each segment may meet another. Those without length meet nothing.
std::vector<Box> reaches_of(const FlatSegments& flat) {
    std::vector<Box> boxes(flat.segments.size());
    std::ranges::transform(flat.segments, boxes.begin(), [](const Segment& segment) {
        const Box box = bounds(segment);
        return is_point(segment) ? Box{} : box.grown(1e-9 * box.larger_side());
    });
    return boxes;
}

std::vector<PathIntersection> sorted(std::vector<PathIntersection> list) {
    std::ranges::sort(list, {}, [](const PathIntersection& each) {
        return std::tuple(each.first.contour, each.first.segment, each.first.t, each.second.contour,
                          each.second.segment);
    });
    return list;
}

/// For each segment, the next of its contour that has a length; the first follows the last.
std::vector<std::size_t> successors(const FlatSegments& flat) {
    std::vector<std::size_t> next(flat.segments.size());
    std::optional<std::size_t> previous;
    for (std::size_t i = 0; i < next.size(); ++i) {
        if (is_point(flat.segments[i])) continue;
        const bool continues = previous && flat.starts[*previous].contour == flat.starts[i].contour;
        next[i] = continues ? std::exchange(next[*previous], i) : i;
        previous = i;
    }
    return next;
}

/// A quick proof that neighbours share only their node: a line through it parts their handles.
bool part_at_node(const Segment& before, const Segment& after) {
    const Point node = start_of(after);
    if (std::holds_alternative<Line>(before) && std::holds_alternative<Line>(after) &&
        end_of(before) == node && cross(node - start_of(before), end_of(after) - node) != 0)
        return true;
    const Point across = tangent_at(before, 1) + tangent_at(after, 0);
    const auto stays = [&](const Segment& segment, double side) {
        return std::visit(
            [&]<class AnyCurve>(const AnyCurve& curve) {
                if constexpr (std::is_same_v<AnyCurve, Arc>) {
                    return false;
                } else {
                    return curve.start() != curve.end() &&
                           std::ranges::all_of(curve.points(), [&](Point p) {
                               return p == node || side * dot(p - node, across) > 0;
                           });
                }
            },
            segment);
    };
    return end_of(before) == node && stays(before, -1) && stays(after, 1);
}

/// A quick proof that two lines do not meet: the second lies clearly on one side of the first.
bool lie_side_by_side(const Segment& first, const Segment& second) {
    constexpr double least_sine = 1e-6;
    const auto* const a = std::get_if<Line>(&first);
    const auto* const b = std::get_if<Line>(&second);
    if (a == nullptr || b == nullptr) return false;
    const Point run = a->end() - a->start();
    const Point near = b->start() - a->start();
    const Point far = b->end() - a->start();
    const double margin = least_sine * (squared_norm(run) + squared_norm(near) + squared_norm(far));
    return std::min(cross(run, near), cross(run, far)) > margin ||
           std::max(cross(run, near), cross(run, far)) < -margin;
}

}  // namespace

std::vector<PathIntersection> intersections(const Path& first, const Path& second) {
    const FlatSegments a(first);
    const FlatSegments b(second);
    std::vector<PathIntersection> found;
    const std::vector<Box> reaches = reaches_of(a);
    const BoxTree tree(reaches_of(b));
    for (std::size_t i = 0; i < reaches.size(); ++i) {
        tree.for_each_touching(reaches[i], [&](std::size_t j) {
            for (const Intersection& hit : intersections(a.segments[i], b.segments[j]))
                found.push_back({a.position(i, hit.first), b.position(j, hit.second)});
        });
    }
    return sorted(std::move(found));
}

std::vector<PathIntersection> self_intersections(const Path& path) {
    const FlatSegments flat(path);
    const std::vector<Segment>& segments = flat.segments;
    const std::vector<std::size_t> next = successors(flat);
    std::vector<PathIntersection> found;
    const auto add = [&](std::size_t i, std::size_t j, const Intersection& hit) {
        const auto is_joint = [&](std::size_t from, double s, std::size_t to, double t) {
            return next[from] == to && s > 1 - 1e-6 && t < 1e-6;
        };
        if (!is_joint(i, hit.first, j, hit.second) && !is_joint(j, hit.second, i, hit.first))
            found.push_back({flat.position(i, hit.first), flat.position(j, hit.second)});
    };
    for (std::size_t i = 0; i < segments.size(); ++i)
        if (const auto loop = is_point(segments[i]) ? std::nullopt : self_intersection(segments[i]))
            add(i, i, *loop);
    const auto only_join = [&](std::size_t i, std::size_t j) {
        return next[i] == j && part_at_node(segments[i], segments[j]);
    };
    std::vector<std::optional<Band>> bands(segments.size());
    if (segments.size() > few_boxes / 4)
        std::ranges::transform(segments, bands.begin(), band_around);
    const auto are_apart = [&](std::size_t i, std::size_t j) {
        return bands[i] && bands[j] ? bands[i]->surrounds(*bands[j])
                                    : lie_side_by_side(segments[i], segments[j]);
    };
    for_each_touching_pair(reaches_of(flat), [&](std::size_t i, std::size_t j) {
        if (j < i) std::swap(i, j);
        if (are_apart(i, j) || are_apart(j, i)) return;
        if (only_join(i, j) || only_join(j, i)) return;
        for (const Intersection& hit : intersections(segments[i], segments[j]))
            add(i, j, hit);
    });
    return sorted(std::move(found));
}

}  // namespace cubist
