#include "path/varying.hpp"

#include "cubist/path/builder.hpp"

#include <algorithm>
#include <tuple>

namespace cubist {
namespace {

double extent_of(const Region& region) {
    double extent = 0;
    for (const Tent& tent : region.tents)
        extent += tent.end - tent.start;
    return extent;
}

bool is_one_point(const VaryingContour& contour) {
    const auto is_start = [&](const VaryingPoint& point) { return point == contour[0].start; };
    return std::ranges::all_of(contour, [&](const VaryingSegment& segment) {
        return is_start(segment.start) && std::ranges::all_of(segment.handles, is_start);
    });
}

}  // namespace

double Region::at(std::span<const double> location) const {
    double scalar = 1;
    for (const Tent& tent : tents)
        scalar *= tent.at(tent.axis < location.size() ? location[tent.axis] : 0);
    return scalar;
}

bool operator<(const Region& a, const Region& b) {
    if (a.tents.size() != b.tents.size()) return a.tents.size() < b.tents.size();
    if (extent_of(a) != extent_of(b)) return extent_of(a) > extent_of(b);
    const auto fields = [](const Tent& t) {
        return std::tuple(t.axis, -t.peak * t.peak, t.start, t.end);
    };
    return std::ranges::lexicographical_compare(a.tents, b.tents, {}, fields, fields);
}

Scalars scalars_at(std::span<const Region> regions, std::span<const double> location) {
    Scalars scalars{1};
    for (const Region& region : regions)
        scalars.push_back(region.at(location));
    return scalars;
}

std::vector<VaryingContour> varying_contours(std::span<const Verb> verbs,
                                             std::span<const std::vector<Point>> layers) {
    std::size_t next = 0;
    const auto take = [&] {
        VaryingPoint point;
        for (const std::vector<Point>& layer : layers)
            point.layers.push_back(layer[next]);
        ++next;
        return point;
    };
    std::vector<VaryingContour> contours;
    VaryingContour contour;
    for (const Verb verb : verbs) {
        if (verb == Verb::close) {
            if (contour.back().start == contour[0].start) contour.pop_back();
            if (!is_one_point(contour)) contours.push_back(std::move(contour));
            contour = {};
            continue;
        }
        for (std::size_t i = 1; i < point_count(verb); ++i)
            contour.back().handles.push_back(take());
        contour.push_back({take()});
    }
    return contours;
}

Segment segment_at(const VaryingContour& contour, std::size_t i, const Scalars& scalars) {
    const auto& [first, handles] = contour[i % contour.size()];
    const Point start = first.at(scalars);
    const Point end = contour[(i + 1) % contour.size()].start.at(scalars);
    if (handles.empty()) return Line{start, end};
    if (handles.size() == 1) return Quadratic{start, handles[0].at(scalars), end};
    return Cubic{start, handles[0].at(scalars), handles[1].at(scalars), end};
}

Path path_at(const VaryingPath& path, const Scalars& scalars) {
    PathBuilder builder;
    for (const VaryingContour& contour : path.contours) {
        builder.move_to(contour[0].start.at(scalars));
        for (std::size_t i = 0; i < contour.size(); ++i)
            builder.add(segment_at(contour, i, scalars));
        builder.fold_and_close();
    }
    return builder.finish();
}

Path default_path(const VaryingPath& path) {
    Scalars only_default(path.regions.size() + 1);
    only_default.at(0) = 1;
    return path_at(path, only_default);
}

std::vector<double> peak_of(const Region& region) {
    std::vector<double> location;
    for (const Tent& tent : region.tents) {
        location.resize(tent.axis);
        location.push_back(tent.peak);
    }
    return location;
}

VaryingContour reversed(const VaryingContour& contour) {
    VaryingContour turned;
    for (std::size_t i = contour.size(); i > 0; --i) {
        const std::vector<VaryingPoint>& handles = contour[i - 1].handles;
        turned.push_back({contour[i % contour.size()].start, {handles.rbegin(), handles.rend()}});
    }
    return turned;
}

VaryingContour over_regions(VaryingContour contour, std::span<const Region> own,
                            std::span<const Region> others) {
    std::vector<std::size_t> places;
    for (const Region& region : others)
        places.push_back(static_cast<std::size_t>(std::ranges::find(own, region) - own.begin()));
    return with_each_point(std::move(contour), [&](const VaryingPoint& point) {
        VaryingPoint changed{{point.layers[0]}};
        changed.layers.reserve(places.size() + 1);
        for (const std::size_t place : places)
            changed.layers.push_back(place < own.size() ? point.layers[place + 1] : Point{});
        return changed;
    });
}

std::vector<Region> regions_in_use(std::span<const VaryingContour> contours,
                                   std::span<const Region> regions) {
    std::vector<Region> used;
    for (std::size_t r = 0; r < regions.size(); ++r) {
        const auto moves = [r](const VaryingPoint& point) {
            return point.layers[r + 1] != Point{};
        };
        const auto segment_moves = [&](const VaryingSegment& segment) {
            return moves(segment.start) || std::ranges::any_of(segment.handles, moves);
        };
        if (std::ranges::any_of(contours, [&](const VaryingContour& contour) {
                return std::ranges::any_of(contour, segment_moves);
            }))
            used.push_back(regions[r]);
    }
    return used;
}

}  // namespace cubist
