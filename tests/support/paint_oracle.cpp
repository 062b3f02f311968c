#include "support/paint_oracle.hpp"

namespace {

Point left_of(Point direction) {
    return {-direction.y, direction.x};
}

bool is_in_triangle(Point a, Point b, Point c, Point p) {
    const auto [least, most] =
        std::minmax({cross(b - a, p - a), cross(c - b, p - b), cross(a - c, p - c)});
    return least > 0 || most < 0;
}

/// `reach` is signed: positive to the left. The node is at the origin.
bool is_in_join(Point in, Point out, double reach, const StrokeStyle& style, Point p) {
    if (cross(in, out) * reach > 0) return false;
    if (style.join == LineJoin::round)
        return dot(p, in) >= 0 && dot(p, out) <= 0 && norm(p) <= std::abs(reach);
    const Point a = reach * left_of(in);
    const Point b = reach * left_of(out);
    const double ratio = 1 / std::cos(std::acos(std::clamp(dot(in, out), -1.0, 1.0)) / 2);
    if (is_in_triangle({}, a, b, p)) return true;
    return style.join == LineJoin::miter && ratio <= style.miter_limit &&
           is_in_triangle(a, std::abs(reach) * ratio * unit(a + b), b, p);
}

bool is_in_cap(Point outward, const StrokeStyle& style, Point p) {
    const double half = style.width / 2;
    if (style.cap == LineCap::butt || dot(p, outward) < 0) return false;
    return (style.cap == LineCap::round
                ? norm(p)
                : std::max(dot(p, outward), std::abs(cross(p, outward)))) <= half;
}

bool is_in_dash(const StrokeStyle& style, double length) {
    return style.dashes.empty() || std::fmod(length + style.dash_offset,
                                             style.dashes[0] + style.dashes[1]) < style.dashes[0];
}

}  // namespace

Point PaintOracle::Edge::at(double t) const {
    const double s = 1 - t;
    return s * s * s * points[0] + 3 * s * s * t * points[1] + 3 * s * t * t * points[2] +
           t * t * t * points[3];
}

Point PaintOracle::Edge::velocity(double t) const {
    const double s = 1 - t;
    return 3 * (s * s * (points[1] - points[0]) + 2 * s * t * (points[2] - points[1]) +
                t * t * (points[3] - points[2]));
}

Point PaintOracle::Edge::direction(double t) const {
    return unit(velocity(velocity(t) == Point{} ? std::clamp(t, 1e-7, 1 - 1e-7) : t));
}

double PaintOracle::Edge::length_to(double t) const {
    const auto count = static_cast<double>(lengths.size() - 1);
    const double step = std::min(std::floor(t * count), count - 1);
    const double from = step / count;
    const double mean =
        (norm(velocity(from)) + 4 * norm(velocity((from + t) / 2)) + norm(velocity(t))) / 6;
    return lengths[static_cast<std::size_t>(step)] + (t - from) * mean;
}

std::vector<double> PaintOracle::Edge::roots(const auto& f) const {
    std::vector<double> found;
    const auto count = static_cast<double>(lengths.size() - 1);
    bool before = f(0) > 0;
    for (double step = 1; step <= count; ++step) {
        if (before == (f(step / count) > 0)) continue;
        double low = (step - 1) / count;
        double high = step / count;
        for (int halving = 0; halving < 32; ++halving)
            ((f((low + high) / 2) > 0) == before ? low : high) = (low + high) / 2;
        found.push_back(low);
        before = !before;
    }
    return found;
}

PaintOracle::PaintOracle(const Path& path) {
    for (const Contour contour : path.contours()) {
        Loop& loop = loops_.emplace_back(Loop{{}, contour.closed()});
        double so_far = 0;
        for (const Segment& segment : contour.segments()) {
            const Point a = start_of(segment);
            const Point b = end_of(segment);
            const auto* cubic = std::get_if<Cubic>(&segment);
            if (cubic == nullptr && a == b) continue;
            Edge edge{{a, a + (b - a) / 3, b + (a - b) / 3, b}, cubic == nullptr, {so_far}};
            if (cubic != nullptr) edge.points = {a, (*cubic)[1], (*cubic)[2], b};
            const std::size_t count = edge.straight ? 1 : steps;
            edge.lengths.resize(count + 1);
            for (std::size_t step = 1; step <= count; ++step)
                so_far = edge.lengths[step] = edge.length_to((static_cast<double>(step) - 1e-12) /
                                                             static_cast<double>(count));
            loop.edges.push_back(std::move(edge));
        }
        if (loop.edges.empty()) dots_.push_back(contour.start());
    }
}

bool PaintOracle::is_inside(Point point) const {
    bool inside = false;
    for (const Loop& loop : loops_)
        for (const Edge& edge : loop.edges)
            for (const double t : edge.roots([&](double at) { return edge.at(at).y - point.y; }))
                inside ^= edge.at(t).x > point.x;
    return inside;
}

bool PaintOracle::is_swept(double from, double to, const StrokeStyle& style, Point point) const {
    for (const auto& [edges, closed] : loops_) {
        for (std::size_t i = 0; i < edges.size(); ++i) {
            const Edge& edge = edges[i];
            for (const double t : edge.roots(
                     [&](double at) { return dot(edge.at(at) - point, edge.velocity(at)); })) {
                const double across = cross(edge.direction(t), point - edge.at(t));
                if (across >= from && across <= to && is_in_dash(style, edge.length_to(t)))
                    return true;
            }
            if ((i == 0 && !closed) || !is_in_dash(style, edge.lengths[0])) continue;
            const Point in = edges[(i + edges.size() - 1) % edges.size()].direction(1);
            for (const double reach : {from, to})
                if (is_in_join(in, edge.direction(0), reach, style, point - edge.points[0]))
                    return true;
        }
    }
    return false;
}

bool PaintOracle::is_stroked(const StrokeStyle& style, Point point) const {
    for (const Point centre : dots_)
        if (is_in_cap({point.x < centre.x ? -1.0 : 1.0, 0}, style, point - centre)) return true;
    for (const auto& [edges, closed] : loops_)
        if (!closed && !edges.empty() &&
            (is_in_cap(-edges[0].direction(0), style, point - edges[0].points[0]) ||
             is_in_cap(edges.back().direction(1), style, point - edges.back().points[3])))
            return true;
    return is_swept(-style.width / 2, style.width / 2, style, point);
}

bool PaintOracle::is_in_offset(double distance, const StrokeStyle& joins, Point point) const {
    if (distance > 0) return is_inside(point) || is_swept(-distance, 0, joins, point);
    return is_inside(point) && !is_swept(0, -distance, joins, point);
}

bool holds_near(Point centre, double radius, const std::function<bool(Point)>& holds) {
    if (holds(centre)) return true;
    // Ever denser spirals, since what is sought may be the tip of a sliver.
    for (const double count : {16, 500, 100'000}) {
        for (double k = count; k > 0; --k) {
            const double angle = k * pi * (3 - std::sqrt(5.0));
            if (holds(centre +
                      radius * std::sqrt(k / count) * Point{std::cos(angle), std::sin(angle)}))
                return true;
        }
    }
    return false;
}

long asked_rounds(int usual) {
    const char* const asked = std::getenv("CUBIST_ROUNDS");
    return asked != nullptr ? std::atol(asked) : rounds(usual);
}
