#include "cubist/curve/intersection.hpp"

#include "base/overloaded.hpp"
#include "cubist/curve/features.hpp"
#include "cubist/curve/nearest.hpp"
#include "cubist/curve/roots.hpp"
#include "curve/arc_pieces.hpp"
#include "curve/precision.hpp"

#include <algorithm>
#include <array>

namespace cubist {
namespace {

struct Range {
    double from = 0;
    double to = 1;

    [[nodiscard]] double at(double t) const { return mix(from, to, t); }
};

/// Part of a segment, and a rectangle along its chord that holds it.
struct Part {
    Segment curve;
    Range range;
    Point origin = start_of(curve);
    Point along = origin != end_of(curve) ? unit(end_of(curve) - origin) : Point{1, 0};
    Box frame = seen_by(*this);

    /// The box around this part in `other`'s rectangle's axes.
    [[nodiscard]] Box seen_by(const Part& other) const {
        const Affine turn{other.along.x, -other.along.y, other.along.y, other.along.x};
        return bounds(transformed(transformed(curve, Affine::translate(-other.origin)), turn));
    }
    [[nodiscard]] Line chord() const { return {origin, end_of(curve)}; }
    /// How far it strays from its chord.
    [[nodiscard]] double thickness() const {
        return frame.height() + frame.width() - distance(origin, end_of(curve));
    }
    [[nodiscard]] Part cut(double from, double to) const {
        return {piece(curve, from, to), {range.at(from), range.at(to)}};
    }
};

/// Where two chords come closest.
std::pair<Point, Point> closest(const Line& a, const Line& b) {
    const double turn = cross(a[1] - a[0], b[1] - b[0]);
    double s = turn != 0 ? std::clamp(cross(b[0] - a[0], b[1] - b[0]) / turn, 0.0, 1.0) : 0;
    const Point on_b = point_at(b, nearest(b, point_at(a, s)).t);
    s = nearest(a, on_b).t;
    return {point_at(a, s), on_b};
}

class Intersector {
public:
    Intersector(const Segment& first, const Segment& second)
        : first_(first), second_(second),
          tolerance_(1e-9 * std::max(bounds(first).larger_side(), bounds(second).larger_side()) +
                     rounding_margin(std::max(magnitude(first), magnitude(second)))) {}

    std::vector<Intersection> run() {
        add_ends();
        const Part a{first_, {}};
        const Part b{second_, {}};
        std::ranges::sort(contacts_, {},
                          [](const Contact& contact) { return contact.place.first; });
        for (std::size_t i = 1; i < contacts_.size(); ++i) {
            const Range stretch{contacts_[i - 1].place.first, contacts_[i].place.first};
            if (is_shared(stretch)) shared_.push_back(stretch);
        }
        double from = 0;
        for (const Range& stretch : shared_) {
            if (stretch.from > from) search(a.cut(from, stretch.from), b, 0);
            from = stretch.to;
        }
        if (from < 1) search(a.cut(from, 1), b, 0);
        return merged();
    }

private:
    struct Contact {
        Intersection place;

        double gap;  // Negative for an end of a segment, which is the best place to report.
    };

    void add_ends() {
        const auto add = [&](double s, double t, Point point) {
            contacts_.push_back({{s, t, point}, -1});
        };
        for (const double end : {0.0, 1.0}) {
            const Point on_first = point_at(first_, end);
            const Point on_second = point_at(second_, end);
            if (const Nearest at = nearest(second_, on_first); at.distance <= tolerance_)
                add(end, at.t, on_first);
            if (const Nearest at = nearest(first_, on_second); at.distance <= tolerance_)
                add(at.t, end, on_second);
        }
    }

    /// Two cubics that meet in more than nine points are the same curve.
    [[nodiscard]] bool is_shared(const Range& stretch) const {
        if (bounds(piece(first_, stretch.from, stretch.to)).larger_side() <= 4 * tolerance_)
            return false;
        for (int i = 1; i < 10; ++i)
            if (nearest(second_, point_at(first_, stretch.at(i / 10.0))).distance > tolerance_)
                return false;
        return true;
    }

    void search(const Part& a, const Part& b, int depth) {
        if (!a.frame.grown(tolerance_).touches(b.seen_by(a)) ||
            !b.frame.grown(tolerance_).touches(a.seen_by(b)))
            return;
        if (std::max(a.thickness(), b.thickness()) <= tolerance_ / 4 || depth == 96)
            return settle(a, b);
        for (const auto& [from, to] : {Range{0, 0.5}, Range{0.5, 1}}) {
            if (a.thickness() > b.thickness()) {
                search(a.cut(from, to), b, depth + 1);
            } else {
                search(a, b.cut(from, to), depth + 1);
            }
        }
    }

    /// Both parts are as good as straight. Newton's method then finds a crossing's last digits.
    void settle(const Part& a, const Part& b) {
        const auto [on_a, on_b] = closest(a.chord(), b.chord());
        if (distance(on_a, on_b) > tolerance_) return;
        double s = a.range.at(nearest(a.curve, on_a).t);
        double t = b.range.at(nearest(b.curve, on_b).t);
        Point gap = point_at(second_, t) - point_at(first_, s);
        for (int step = 0; step < 3; ++step) {
            const Point u = derivative_at(first_, s);
            const Point v = derivative_at(second_, t);
            if (cross(u, v) == 0) break;
            const double next_s =
                std::clamp(s + cross(gap, v) / cross(u, v), a.range.from, a.range.to);
            const double next_t =
                std::clamp(t + cross(gap, u) / cross(u, v), b.range.from, b.range.to);
            const Point next_gap = point_at(second_, next_t) - point_at(first_, next_s);
            if (!(norm(next_gap) < norm(gap))) break;
            s = next_s;
            t = next_t;
            gap = next_gap;
        }
        contacts_.push_back({{s, t, point_at(first_, s)}, norm(gap)});
    }

    /// Whether the curves stay together all the way between two contacts, and are not sharing.
    [[nodiscard]] bool are_one(const Intersection& a, const Intersection& b) const {
        for (const Range& stretch : shared_)
            if (a.first <= stretch.from && stretch.to <= b.first) return false;
        const Segment between = piece(second_, a.second, b.second);
        const Segment along = piece(first_, a.first, b.first);
        return std::ranges::all_of(std::array{0.25, 0.5, 0.75}, [&](double t) {
            return nearest(between, point_at(along, t)).distance <= 4 * tolerance_ &&
                   nearest(along, point_at(between, t)).distance <= 4 * tolerance_;
        });
    }

    std::vector<Intersection> merged() {
        std::ranges::sort(contacts_, {}, [](const Contact& contact) {
            return std::pair(contact.place.first, contact.place.second);
        });
        std::vector<Contact> kept;
        for (const Contact& contact : contacts_) {
            const auto same = std::ranges::find_if(
                kept, [&](const Contact& other) { return are_one(other.place, contact.place); });
            if (same == kept.end()) {
                kept.push_back(contact);
            } else if (contact.gap < same->gap) {
                *same = contact;
            }
        }
        std::vector<Intersection> places;
        places.reserve(kept.size());
        for (const Contact& contact : kept)
            places.push_back(contact.place);
        return places;
    }

    const Segment& first_;
    const Segment& second_;
    double tolerance_;
    std::vector<Contact> contacts_;
    std::vector<Range> shared_;
};

}  // namespace

std::vector<double> line_intersections(const Segment& segment, const Line& line) {
    const Point direction = line.end() - line.start();
    if (direction == Point{}) throw Error("a line needs two different points");
    std::vector<double> found;
    const auto add_roots = [&](const auto& offset, auto to_segment) {
        const auto height = transformed(offset, [&](Point p) {
            const double side = cross(direction, p);
            return std::abs(side) <= 4 * epsilon * norm(direction) * norm(p) ? 0 : side;
        });
        for (const double t : roots(height))
            if (found.empty() || to_segment(t) > found.back() + 1e-7)
                found.push_back(to_segment(t));
    };
    std::visit(Overloaded{[&](const Arc& arc) {
                              for_each_conic(arc, line.start(),
                                             [&](const Quadratic& top, const Polynomial<2>&,
                                                 auto to_arc) { add_roots(top, to_arc); });
                          },
                          [&](const auto& curve) {
                              add_roots(transformed(curve, Affine::translate(-line.start())),
                                        std::identity{});
                          }},
               segment);
    return found;
}

std::vector<Intersection> intersections(const Segment& first, const Segment& second) {
    if (!std::isfinite(squared_norm(magnitude(first) + magnitude(second))))
        throw Error("a coordinate is too large, or not a number");
    return Intersector(first, second).run();
}

std::optional<Intersection> self_intersection(const Segment& segment) {
    const auto* cubic = std::get_if<Cubic>(&segment);
    if (cubic == nullptr) return std::nullopt;
    // (B(s) − B(t)) / (s − t) = b + c·(s + t) + d·((s + t)² − s·t) = 0 gives the sum and the
    // product.
    const auto [a, b, c, d] = to_monomial(*cubic);
    if (std::abs(cross(c, d)) <= 1e-12 * norm(c) * norm(d)) return std::nullopt;
    const double sum = cross(d, b) / cross(c, d);
    const double product = sum * sum + dot(b + sum * c, d) / squared_norm(d);
    const double discriminant = sum * sum - 4 * product;
    if (!(discriminant > 1e-12)) return std::nullopt;
    const double s = (sum - std::sqrt(discriminant)) / 2;
    const double t = (sum + std::sqrt(discriminant)) / 2;
    if (s < -1e-12 || t > 1 + 1e-12) return std::nullopt;
    return Intersection{std::max(s, 0.0), std::min(t, 1.0), point_at(*cubic, std::max(s, 0.0))};
}

}  // namespace cubist
