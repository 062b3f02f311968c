// Stations are set along each contour, and `ArcChainSearch` joins some of them with lines and arcs.
// Each piece is then proven against its stretch of the source. One that fails is forbidden, and the
// search runs again.

#include "normalise/fit/to_arcs.hpp"

#include "cubist/curve/differential.hpp"
#include "cubist/curve/features.hpp"
#include "cubist/path/measure.hpp"
#include "normalise/budget.hpp"
#include "normalise/fit/arc_chain.hpp"
#include "normalise/fit/arcs.hpp"
#include "normalise/fit/joins.hpp"
#include "normalise/fit/proof.hpp"
#include "normalise/fit/subdivide.hpp"
#include "path/cubics.hpp"
#include "path/rebuild.hpp"

namespace cubist {
namespace {

constexpr double freedom_at_a_corner = 0.25;  // In radians.

/// Lines and arcs, and how far they lie from what they stand for.
struct Pieces {
    std::vector<Segment> segments{};
    double error_bound = 0;

    void add(const Pieces& more) {
        segments.insert(segments.end(), more.segments.begin(), more.segments.end());
        error_bound = std::max(error_bound, more.error_bound);
    }
};

bool is_line(const Segment& segment) {
    return std::holds_alternative<Line>(segment);
}

/// Of the circle that the points lie on, by least squares. Nothing if they lie on a line.
std::optional<Point> centre_through(std::span<const Point> points) {
    Point mean;
    for (const Point point : points)
        mean = mean + point / static_cast<double>(points.size());
    Affine moments{0, 0, 0, 0, 0, 0};
    Point pull;
    for (const Point point : points) {
        const Point p = point - mean;
        moments = {moments.a + p.x * p.x,
                   moments.b + p.x * p.y,
                   moments.c + p.x * p.y,
                   moments.d + p.y * p.y,
                   0,
                   0};
        pull = pull + squared_norm(p) / 2 * p;
    }
    constexpr double flattest = 1e-3;
    if (!(moments.determinant() > flattest * moments.a * moments.d)) return std::nullopt;
    const std::optional<Affine> inverse = moments.inverse();
    return inverse ? std::optional(mean + inverse->linear(pull)) : std::nullopt;
}

class ContourArcs {
public:
    /// Ellipses have become cubics.
    ContourArcs(const Contour& contour, double tolerance, double end_angle,
                const NormaliseOptions& options)
        : contour_(contour), tolerance_(tolerance),
          freedom_(std::min(end_angle, freedom_at_a_corner)), options_(options) {
        for (const Segment& segment : contour.segments())
            if (bounds(segment).larger_side() > 0) segments_.push_back(segment);
    }

    Pieces run() {
        if (segments_.empty()) return {contour_.segments().to_vector()};
        for (std::size_t i = 0; i < segments_.size(); ++i)
            add_stations(i);
        stations_.push_back(node_at(segments_.size()));
        const auto stays = [](const Station& station) { return station.must_stay; };
        if (is_smooth_at(0) && std::ranges::count_if(stations_, stays) == 2)
            if (std::optional<Pieces> circle = as_circle()) return std::move(*circle);

        ArcChainSearch search(segments_, stations_);
        Pieces all;
        for (std::size_t first = 0, last = 1; last < stations_.size(); first = last++) {
            while (!stations_[last].freedom)
                ++last;
            all.add(proven_chain(search, first, last));
        }
        return all;
    }

private:
    [[nodiscard]] const Segment& before(std::size_t node) const {
        return segments_[(node + segments_.size() - 1) % segments_.size()];
    }
    [[nodiscard]] const Segment& after(std::size_t node) const {
        return segments_[node % segments_.size()];
    }

    [[nodiscard]] bool is_smooth_at(std::size_t node) const {
        if (node % segments_.size() == 0 && !contour_.closed()) return false;
        const bool are_curves = !is_line(before(node)) && !is_line(after(node)) &&
                                !std::holds_alternative<Arc>(before(node)) &&
                                !std::holds_alternative<Arc>(after(node));
        return std::abs(turn_from(tangent_at(before(node), 1), tangent_at(after(node), 0))) <=
                   largest_kink ||
               (are_curves && joins_smoothly(before(node), after(node), tolerance_));
    }

    /// A line is an edge, unless it is a mere speck or part of a polyline that imitates a curve.
    [[nodiscard]] bool is_edge(std::size_t segment) const {
        constexpr double shortest = 4;  // In tolerances.
        const Segment& own = after(segment);
        const bool goes_on = (is_line(before(segment)) && is_smooth_at(segment)) ||
                             (is_line(after(segment + 1)) && is_smooth_at(segment + 1));
        return is_line(own) && !goes_on &&
               distance(start_of(own), end_of(own)) > shortest * tolerance_;
    }

    [[nodiscard]] bool was_asked_for(std::size_t node, Point direction) const {
        constexpr double level = 1e-6;
        constexpr double inside = 0.1;  // At a cut, a curve has no curvature.
        return (options_.split_at_extrema &&
                std::min(std::abs(direction.x), std::abs(direction.y)) < level) ||
               (options_.split_at_inflections &&
                curvature_at(before(node), 1 - inside) * curvature_at(after(node), inside) < 0);
    }

    [[nodiscard]] Station node_at(std::size_t node) const {
        const bool is_last = node == segments_.size();
        Station station{.segment = node,
                        .point = is_last ? end_of(before(node)) : start_of(after(node)),
                        .in = tangent_at(before(node), 1),
                        .out = tangent_at(after(node), 0),
                        .starts_line = !is_last && is_edge(node)};
        if (!is_smooth_at(node)) {
            station.freedom = freedom_;
        } else if (node == 0 || is_last) {
            // The first piece and the last are found apart, and share what the source leaves.
            const double left = largest_kink - std::abs(turn_from(station.in, station.out));
            station.freedom = std::max(0.0, left) / 2.2 + 1e-9;
        }
        station.must_stay = station.freedom || station.starts_line ||
                            is_edge(node + segments_.size() - 1) ||
                            was_asked_for(node, station.out);
        return station;
    }

    /// The error of an arc falls with the third power of its length.
    [[nodiscard]] double steps_for(const Segment& segment) const {
        constexpr double density = 1.5;  // It is empirical.
        if (is_line(segment)) return 1;
        if (const auto* const arc = std::get_if<Arc>(&segment))
            return arc->sweep > 2 * largest_bulge ? 4 : 2;
        const Cubic cubic = as_cubic(segment);
        const double bend = std::max(norm(cubic[0] + cubic[2] - 2 * cubic[1]),
                                     norm(cubic[1] + cubic[3] - 2 * cubic[2]));
        return 2 * std::ceil(density * std::cbrt(bend / tolerance_) + 0.01);
    }

    void add_stations(std::size_t segment) {
        stations_.push_back(node_at(segment));
        const double steps = steps_for(segments_[segment]);
        for (std::size_t i = 1, count = require_room(stations_.size() / 4, steps, options_.limits);
             i < count; ++i) {
            const double t = static_cast<double>(i) / steps;
            const Point direction = tangent_at(segments_[segment], t);
            stations_.push_back(
                {segment, t, point_at(segments_[segment], t), direction, direction});
        }
    }

    [[nodiscard]] std::vector<Segment> source_of(const Link& link) const {
        const Station& start = stations_[link.from];
        const Station& end = stations_[link.to];
        std::vector<Segment> parts;
        for (std::size_t i = start.segment; i < end.segment + (end.t != 0 ? 1 : 0); ++i) {
            const double from = i == start.segment ? start.t : 0;
            const double to = i == end.segment ? end.t : 1;
            parts.push_back(to - from == 1 ? segments_[i] : piece(segments_[i], from, to));
        }
        return parts;
    }

    /// Raises `error` by how far the cubics lie from the arcs among the segments.
    [[nodiscard]] std::vector<Cubic> cubics_of(std::span<const Segment> segments,
                                               double& error) const {
        std::vector<Cubic> cubics;
        double most = 0;
        for (const Segment& segment : segments) {
            if (!std::holds_alternative<Arc>(segment)) {
                cubics.push_back(as_cubic(segment));
                continue;
            }
            const Approximation near =
                convert_arcs(make_path(std::span(&segment, 1)), proven_arc_share * tolerance_,
                             ArcFit::midpoint, options_.limits);
            for (const Segment& each : near.path.segments())
                cubics.push_back(as_cubic(each));
            most = std::max(most, near.error_bound);
        }
        error += most;
        return cubics;
    }

    [[nodiscard]] std::optional<Pieces> proven(std::vector<Segment> pieces,
                                               std::span<const Segment> source) const {
        if (std::ranges::equal(pieces, source)) return Pieces{std::move(pieces)};
        double error = 0;
        const std::vector<Cubic> wanted = cubics_of(source, error);
        const std::vector<Cubic> found = cubics_of(pieces, error);
        const std::optional<double> bound =
            prove_distance(wanted, found, tolerance_ - error, tolerance_ / 16);
        if (!bound) return std::nullopt;
        return Pieces{std::move(pieces), *bound + error};
    }

    [[nodiscard]] std::optional<Pieces> as_circle() const {
        constexpr double quarter_turn = std::numbers::pi / 2;
        std::vector<Point> nodes;
        std::ranges::transform(segments_, std::back_inserter(nodes),
                               [](const Segment& each) { return start_of(each); });
        const Box box = bounds(contour_);
        if (std::abs(box.width() - box.height()) > 4 * tolerance_) return std::nullopt;
        const double bulge = signed_area(contour_) > 0 ? -quarter_turn : quarter_turn;
        for (const Point centre : {centre_through(nodes).value_or(box.centre()), box.centre()}) {
            const Point opposite = 2 * centre - nodes[0];
            if (opposite == nodes[0]) continue;
            if (auto circle =
                    proven({bulging(nodes[0], opposite, bulge), bulging(opposite, nodes[0], bulge)},
                           segments_))
                return circle;
        }
        return std::nullopt;
    }

    /// Two arcs with the source's own directions at its ends, or more if those do not suffice.
    [[nodiscard]] Pieces biarcs_for(const Segment& source) const {
        const Point from = start_of(source);
        const Point to = end_of(source);
        const auto* const arc = std::get_if<Arc>(&source);
        if (is_line(source) || (arc != nullptr && arc->sweep <= 2 * largest_bulge))
            return {{source}};
        const double leaving = turn_from(to - from, tangent_at(source, 0));
        const double arriving = turn_from(tangent_at(source, 1), to - from);
        if (from != to && std::max(std::abs(leaving), std::abs(arriving)) < 1) {
            // The joint lies equally far from both ends.
            const double rise = (leaving + arriving) / 4;
            const Point joint = 0.5 * (from + to) + std::tan(rise) / 2 * perpendicular(to - from);
            if (auto pieces = proven(
                    {bulging(from, joint, leaving - rise), bulging(joint, to, arriving - rise)},
                    {&source, 1}))
                return std::move(*pieces);
        }
        // Around a cusp, no arc helps.
        if (const Box box = bounds(source); distance(box.min, box.max) <= tolerance_ / 2)
            return {{Line{from, to}}, distance(box.min, box.max)};
        checkpoint();
        const auto [first, second] = split(source, 0.5);
        Pieces both = biarcs_for(first);
        both.add(biarcs_for(second));
        return both;
    }

    Pieces proven_chain(ArcChainSearch& search, std::size_t first, std::size_t last) const {
        constexpr double caution = 0.96;  // Samples miss a little of the distance.
        constexpr int patient_rounds = 12;
        double limit = tolerance_;
        for (int round = 0;; ++round) {
            limit *= round == 0 ? caution : round < patient_rounds ? 0.99 : 0.5;
            Pieces all;
            bool has_failed = false;
            for (const Link& link : search.find(first, last, limit)) {
                const std::vector<Segment> source = source_of(link);
                const std::optional<Pieces> pieces =
                    link.bulge ? proven({piece_for(link, source)}, source) : biarcs_for(source[0]);
                pieces ? all.add(*pieces) : search.forbid(link);
                has_failed |= !pieces;
            }
            if (!has_failed) return all;
        }
    }

    /// The source itself, if it is that arc already.
    [[nodiscard]] Segment piece_for(const Link& link, std::span<const Segment> source) const {
        constexpr double noise = 1e-9;
        const auto* const own = std::get_if<Arc>(source.data());
        if (source.size() == 1 && own != nullptr && std::abs(bulge_of(*own) - *link.bulge) < noise)
            return *own;
        return bulging(stations_[link.from].point, stations_[link.to].point, *link.bulge);
    }

    Contour contour_;
    double tolerance_;
    double freedom_;
    const NormaliseOptions& options_;
    std::vector<Segment> segments_;
    std::vector<Station> stations_;
};

Approximation without_ellipses(const Path& path, double tolerance,
                               const NormaliseOptions& options) {
    double bound = 0;
    Path rest = rebuild(path, [&](const Segment& segment, PathBuilder& out) {
        const auto* const arc = std::get_if<Arc>(&segment);
        if (arc == nullptr || arc->is_circular()) return void(out.add(segment));
        const Approximation cubics = convert_arcs(make_path(std::span(&segment, 1)), tolerance,
                                                  options.arc_fit, options.limits);
        for (const Segment& each : cubics.path.segments())
            out.add(each);
        bound = std::max(bound, cubics.error_bound);
    });
    return {std::move(rest), bound};
}

/// Rounded path data often closes with a line of next to no length, which would make two corners.
/// The segment before it takes its end instead.
Approximation without_specks(const Path& path, double longest) {
    PathBuilder out;
    double bound = 0;
    for (const Contour contour : path.contours()) {
        std::vector<Segment> kept;
        bool may_move = false;
        for (const Segment& segment : contour.segments()) {
            const Point to = end_of(segment);
            const double length = distance(start_of(segment), to);
            const bool goes = may_move && is_line(segment) && length <= longest &&
                              distance(start_of(kept.back()), start_of(segment)) > 2 * longest;
            const auto* const arc = std::get_if<Arc>(&segment);
            may_move = !goes && (arc == nullptr || arc->sweep <= std::numbers::pi);
            goes ? void(bound = std::max(bound, move_end(kept.back(), to)))
                 : kept.push_back(segment);
        }
        out.move_to(contour.start());
        for (const Segment& segment : kept)
            out.add(segment);
        if (contour.closed()) out.fold_and_close();
    }
    return {out.finish(), bound};
}

}  // namespace

Approximation to_arcs(const Path& path, double tolerance, double end_angle,
                      const NormaliseOptions& options) {
    const Approximation circular = without_ellipses(path, proven_arc_share * tolerance, options);
    Approximation plain = without_specks(circular.path, speck_line_share * tolerance);
    plain.error_bound += circular.error_bound;
    const Path cut = subdivide(plain.path,
                               {.split_at_extrema = options.split_at_extrema,
                                .split_at_inflections = options.split_at_inflections},
                               rounding_share * tolerance);
    PathBuilder out;
    double bound = 0;
    for (const Contour contour : cut.contours()) {
        const Pieces pieces =
            ContourArcs(contour, tolerance - plain.error_bound, end_angle, options).run();
        require_room(out, static_cast<double>(pieces.segments.size()), options.limits);
        out.move_to(contour.start());
        // Parts of one curve end where the next start only up to rounding.
        for (Segment piece : pieces.segments) {
            if (auto* const arc = std::get_if<Arc>(&piece)) arc->start = out.position();
            is_line(piece) ? out.line_to(end_of(piece)) : out.add(piece);
        }
        if (contour.closed()) out.fold_and_close();
        bound = std::max(bound, pieces.error_bound);
    }
    return {out.finish(), plain.error_bound + bound};
}

}  // namespace cubist
