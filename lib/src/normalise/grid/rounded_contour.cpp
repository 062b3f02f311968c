#include "normalise/grid/rounded_contour.hpp"

#include "normalise/fit/proof.hpp"
#include "normalise/fit/snapping.hpp"
#include "path/cubics.hpp"
#include "path/rebuild.hpp"

#include <algorithm>

namespace cubist {
namespace {

/// The points of a contour as a ring. A last point that repeats the first is not one of them.
class Ring {
public:
    enum class Role { node, implied_node, quadratic_handle, cubic_handle };

    explicit Ring(const Path& contour) : points_(contour.points()) {
        for (const Verb verb : contour.verbs()) {
            if (verb == Verb::close) break;
            roles_.insert(roles_.end(), point_count(verb) - 1,
                          verb == Verb::quadratic ? Role::quadratic_handle : Role::cubic_handle);
            roles_.push_back(Role::node);
            nodes_.push_back(roles_.size() - 1);
        }
        if (contour.verbs().back() == Verb::close && roles_.size() > 1 &&
            points_.front() == points_.back())
            roles_.pop_back();
        for (std::size_t i = 0; i < size(); ++i)
            if (role(before(i)) == Role::quadratic_handle &&
                role(after(i)) == Role::quadratic_handle &&
                0.5 * (points_[before(i)] + points_[after(i)]) == points_[i])
                roles_[i] = Role::implied_node;
    }

    [[nodiscard]] std::size_t size() const { return roles_.size(); }
    [[nodiscard]] std::size_t before(std::size_t i) const { return (i + size() - 1) % size(); }
    [[nodiscard]] std::size_t after(std::size_t i) const { return (i + 1) % size(); }
    [[nodiscard]] Role role(std::size_t i) const { return roles_[i]; }
    [[nodiscard]] bool is_handle(std::size_t i) const { return role(i) >= Role::quadratic_handle; }
    /// The point at which a segment starts, or `size()` after the last.
    [[nodiscard]] std::size_t start_of(std::size_t segment) const {
        return segment < nodes_.size() ? nodes_[segment] : size();
    }

private:
    std::span<const Point> points_;
    std::vector<Role> roles_;
    std::vector<std::size_t> nodes_;
};

std::vector<Cubic> as_cubics(std::span<const Segment> segments) {
    std::vector<Cubic> cubics;
    for (const Segment& segment : segments)
        cubics.push_back(as_cubic(segment));
    return cubics;
}

}  // namespace

std::vector<std::size_t> RoundedContour::points_of(std::size_t segment) const {
    const Ring ring(path);
    std::vector<std::size_t> points;
    for (std::size_t i = ring.start_of(segment); i <= ring.start_of(segment + 1); ++i)
        if (ring.role(i % ring.size()) != Ring::Role::implied_node)
            points.push_back(i % ring.size());
    return points;
}

std::optional<RoundedContour> RoundedContour::nudged(std::size_t point, Point by) const {
    const Ring ring(path);
    RoundedContour result = *this;
    const std::span<Point> points = PathAccess::points(result.path);
    const Point from = points[point];
    points[point] = from + by;
    for (const std::size_t next : {ring.before(point), ring.after(point)}) {
        if (ring.is_handle(point) && ring.is_handle(next)) continue;
        const Point way = points[next] - from;
        if ((way.x == 0 && by.x != 0) || (way.y == 0 && by.y != 0) || way == by)
            return std::nullopt;
        if (ring.role(next) == Ring::Role::implied_node) points[next] = points[next] + 0.5 * by;
    }
    if (points.size() > ring.size()) points.back() = points.front();
    return result;
}

std::optional<double> RoundedContour::prove_change(const RoundedContour& before,
                                                   double tolerance) const {
    const std::vector<Cubic> old = as_cubics(before.path.segments().to_vector());
    const std::vector<Cubic> now = as_cubics(path.segments().to_vector());
    const std::vector<Cubic> wanted = as_cubics(source);
    if (old.size() != now.size()) return std::nullopt;
    // Stretches end at nodes that both have. A wrong guess of those can only make the proof fail.
    std::size_t first = 0;
    std::size_t first_wanted = 0;
    double bound = 0;
    for (std::size_t end = 1; end <= now.size(); ++end) {
        std::size_t end_wanted = end < now.size() ? first_wanted + 1 : wanted.size();
        while (end_wanted < wanted.size() &&
               on_grid(wanted[end_wanted].start()) != now[end].start())
            ++end_wanted;
        if (end < now.size() && end_wanted == wanted.size()) continue;
        const std::span stretch = std::span(now).subspan(first, end - first);
        if (!std::ranges::equal(stretch, std::span(old).subspan(first, end - first))) {
            const std::optional<double> proven =
                prove_distance(std::span(wanted).subspan(first_wanted, end_wanted - first_wanted),
                               stretch, tolerance, least_grid_tolerance / 2);
            if (!proven) return std::nullopt;
            bound = std::max(bound, *proven);
        }
        first = end;
        first_wanted = end_wanted;
    }
    return bound;
}

}  // namespace cubist
