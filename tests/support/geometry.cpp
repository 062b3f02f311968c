#include "support/geometry.hpp"

std::ostream& cubist::operator<<(std::ostream& out, Point point) {
    return out << point.x << ',' << point.y;
}

Curve Random::curve(std::size_t degree) {
    Curve result = Curve::zero(degree);
    for (std::size_t i = 0; i <= degree; ++i)
        result[i] = point();
    return result;
}

Affine Random::affine() {
    return Affine::translate(point()) * Affine::rotate_degrees(number(0, 360)) *
           Affine::scale(number(0.3, 2), below(2) == 0 ? 1 : -0.5) *
           Affine::skew_degrees(number(-40, 40), 0);
}

Segment Random::segment(Point start) {
    const Point a = point();
    const Point b = point();
    const Point end = point();
    switch (below(10)) {
    case 0: return Line{start, end};
    case 1: return Quadratic{start, a, end};
    case 2: return *Arc::between(start, end, {a, number(0, 360), below(2) == 0, below(2) == 0});
    case 3: return Cubic{start, start, b, end};
    case 4: return Cubic{start, a, a, end};
    case 5: return Cubic{start, end + a, start + a, end};  // A cusp at t = ½.
    case 6: return Cubic{start, mix(start, end, 2), mix(start, end, -1), end};
    case 7: return Cubic{start, a, b, start};
    default: return Cubic{start, a, b, end};
    }
}

Path Random::path() {
    PathBuilder builder;
    builder.move_to(point());
    for (int i = 0; i < 3; ++i) {
        const std::vector<double> cuts{number(0.1, 0.4), number(0.5, 0.9)};
        for (const Segment& part :
             split(segment(builder.position()), std::span(cuts).first(below(3))))
            builder.add(part);
    }
    return (below(2) == 0 ? builder.close() : builder).finish();
}

namespace {

class Sampled {
public:
    explicit Sampled(const Path& path) : segments_(path.segments().to_vector()) {
        for (const Segment& segment : segments_) {
            Box box;
            const int count = std::holds_alternative<Line>(segment) ? 1 : 64;
            std::vector<Point>& points = points_.emplace_back();
            for (int i = 0; i <= count; ++i)
                box.include(points.emplace_back(point_at(segment, 1.0 * i / count)));
            boxes_.push_back(box.grown(box.larger_side() / 50));
        }
    }

    /// Stops looking once it is no more than `enough`.
    double distance_from(Point point, double enough) {
        double best = INFINITY;
        for (std::size_t k = 0, first = hint_; k < segments_.size() && best > enough; ++k) {
            const std::size_t s = (first + k) % segments_.size();
            if (!boxes_[s].grown(best).contains(point)) continue;
            const std::vector<Point>& points = points_[s];
            const auto count = static_cast<double>(points.size() - 1);
            for (std::size_t i = 1; i < points.size(); ++i) {
                if (distance(points[i], point) >
                    best + 2 * distance(points[i - 1], points[i]) + boxes_[s].larger_side() / 100)
                    continue;
                const double found = search(segments_[s], point, static_cast<double>(i - 1) / count,
                                            static_cast<double>(i) / count);
                if (found >= best) continue;
                best = found;
                hint_ = s;
            }
        }
        return best;
    }

private:
    static double search(const Segment& segment, Point point, double low, double high) {
        const auto gap = [&](double t) { return distance(point_at(segment, t), point); };
        const double step = (high - low) * 1e-6;
        if (gap(low + step) > gap(low) && gap(high - step) > gap(high) &&
            gap((low + high) / 2) > std::min(gap(low), gap(high)))
            return std::min(gap(low), gap(high));
        if (gap(low + step) > gap(low) && gap(high - step) < gap(high) &&
            gap((low + high) / 2) > gap(low) && gap(high) > gap(low))
            return gap(low);
        for (int i = 0; i < 70; ++i) {
            const double a = mix(low, high, 0.45);
            const double b = mix(low, high, 0.55);
            gap(a) < gap(b) ? high = b : low = a;
        }
        return gap(low);
    }

    std::vector<Segment> segments_;
    std::vector<std::vector<Point>> points_;
    std::vector<Box> boxes_;
    std::size_t hint_ = 0;
};

}  // namespace

double measured_distance(const Path& first, const Path& second, int samples) {
    double worst = 0;
    for (const auto& [from, to] : {std::pair(&first, &second), std::pair(&second, &first)}) {
        Sampled target(*to);
        for (const Segment& segment : from->segments())
            for (int i = 0; i <= samples; ++i)
                worst = std::max(worst,
                                 target.distance_from(point_at(segment, 1.0 * i / samples), worst));
    }
    return worst;
}

std::string normal(std::string_view data, const NormaliseOptions& options) {
    return to_path_data(normalise(read_path_data(data), options).path);
}
