#include "cubist/curve/hull.hpp"

#include <algorithm>
#include <numeric>
#include <set>
#include <utility>

namespace cubist {
namespace {

using Face = std::array<std::size_t, 3>;

/// Andrew's monotone chain.
std::vector<std::size_t> hull_indices(std::span<const Point> points) {
    std::vector<std::size_t> order(points.size());
    std::iota(order.begin(), order.end(), 0);
    const auto place = [&](std::size_t i) { return std::pair(points[i].x, points[i].y); };
    std::ranges::sort(order, {}, place);
    order.erase(std::unique(order.begin(), order.end(),
                            [&](std::size_t a, std::size_t b) { return points[a] == points[b]; }),
                order.end());
    if (order.size() < 3) return order;

    std::vector<std::size_t> hull;
    for (int chain = 0; chain < 2; ++chain) {
        const std::size_t start = hull.size();
        for (const std::size_t i : order) {
            while (hull.size() >= start + 2 &&
                   cross(points[hull.back()] - points[hull[hull.size() - 2]],
                         points[i] - points[hull.back()]) <= 0)
                hull.pop_back();
            hull.push_back(i);
        }
        hull.pop_back();
        std::ranges::reverse(order);
    }
    return hull;
}

std::size_t furthest(std::span<const Point3> points, auto measure) {
    return static_cast<std::size_t>(std::ranges::max_element(points, {}, measure) - points.begin());
}

std::vector<Face> flat_faces(std::span<const Point3> points, Point3 u, Point3 v) {
    std::vector<Point> flat;
    for (const Point3 p : points)
        flat.push_back({dot(p - points[0], u), dot(p - points[0], v)});
    const std::vector<std::size_t> polygon = hull_indices(flat);
    std::vector<Face> faces;
    for (std::size_t i = 2; i < polygon.size(); ++i) {
        faces.push_back({polygon[0], polygon[i - 1], polygon[i]});
        faces.push_back({polygon[0], polygon[i], polygon[i - 1]});
    }
    return faces;
}

/// Replaces the faces that point `apex` sees with a cone from it to their rim.
void add_apex(std::vector<Face>& faces, std::span<const Point3> points, std::size_t apex,
              double noise) {
    std::set<std::pair<std::size_t, std::size_t>> edges;
    std::erase_if(faces, [&](const Face& face) {
        const Point3 corner = points[face[0]];
        if (dot(unit(cross(points[face[1]] - corner, points[face[2]] - corner)),
                points[apex] - corner) <= noise)
            return false;
        for (std::size_t i = 0; i < 3; ++i)
            edges.emplace(face[i], face[(i + 1) % 3]);
        return true;
    });
    for (const auto& [from, to] : edges)
        if (!edges.contains({to, from})) faces.push_back({from, to, apex});
}

}  // namespace

std::vector<Point> convex_hull(std::span<const Point> points) {
    std::vector<Point> corners;
    for (const std::size_t i : hull_indices(points))
        corners.push_back(points[i]);
    return corners;
}

std::vector<Triangle> convex_hull(std::span<const Point3> points) {
    if (points.empty()) return {};
    // Four points that are far from lying in a plane start the hull.
    const std::size_t a = furthest(points, [&](Point3 p) { return distance(p, points[0]); });
    const Point3 origin = points[a];
    const std::size_t b = furthest(points, [&](Point3 p) { return distance(p, origin); });
    const Point3 axis = unit(points[b] - origin);
    const double noise = 1e-12 * (distance(points[b], origin) + norm(origin));
    const std::size_t c = furthest(points, [&](Point3 p) { return norm(cross(axis, p - origin)); });
    if (norm(cross(axis, points[c] - origin)) <= noise) return {{origin, points[b], points[b]}};
    const Point3 normal = unit(cross(axis, points[c] - origin));
    const std::size_t d =
        furthest(points, [&](Point3 p) { return std::abs(dot(normal, p - origin)); });

    std::vector<Face> faces{{a, b, c}, {a, c, b}};
    if (std::abs(dot(normal, points[d] - origin)) <= noise) {
        faces = flat_faces(points, axis, cross(normal, axis));
    } else {
        add_apex(faces, points, d, noise);
        for (std::size_t i = 0; i < points.size(); ++i)
            add_apex(faces, points, i, noise);
    }
    std::vector<Triangle> triangles;
    triangles.reserve(faces.size());
    for (const Face& face : faces)
        triangles.push_back({points[face[0]], points[face[1]], points[face[2]]});
    return triangles;
}

}  // namespace cubist
