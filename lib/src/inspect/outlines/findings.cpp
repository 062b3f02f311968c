#include "cubist/inspect/findings.hpp"

#include "base/number.hpp"
#include "cubist/curve/features.hpp"
#include "cubist/curve/intersection.hpp"
#include "cubist/curve/length.hpp"
#include "cubist/path/builder.hpp"
#include "cubist/path/measure.hpp"
#include "normalise/canonical.hpp"
#include "path/nesting.hpp"
#include "path/turn.hpp"

#include <algorithm>
#include <numbers>
#include <tuple>

namespace cubist {
namespace {

using enum FindingSeverity;

// In thousandths of the em.
constexpr double shortest_segment = 1.5;
constexpr double least_overshoot = 2;  // Of an extremum without a node.
constexpr double most_slip = 2;        // Of a line that was meant to be level.
constexpr double plain_to_see = 5;

double short_form(double value) {
    return round_significant(value, 2);
}

class Examiner {
public:
    Examiner(const Path& path, const FindingOptions& options)
        : path_(path), contours_(path.contours().to_vector()), options_(options),
          unit_(options.em / 1000) {}

    std::vector<Finding> run() {
        for (contour_ = 0; contour_ < contours_.size(); ++contour_)
            examine(contours_[contour_]);
        if (options_.filled) examine_nesting();
        std::ranges::stable_sort(findings_, {}, [](const Finding& each) {
            return std::pair(each.contour, each.segment);
        });
        return std::move(findings_);
    }

private:
    void add(FindingSeverity severity, FindingKind kind, Point point, std::string message,
             Remedy remedy = Remedy::none) {
        constexpr std::array flags{"", "--canonical", "--remove-overlaps", "--split-at extrema"};
        findings_.push_back({.kind = kind,
                             .contour = contour_,
                             .segment = segment_,
                             .point = point,
                             .message = std::move(message),
                             .repair = flags[static_cast<std::size_t>(remedy)],
                             .severity = severity,
                             .remedy = remedy});
    }

    [[nodiscard]] FindingSeverity by_size(double size) const {
        return size > plain_to_see * unit_ ? warning : note;
    }

    void examine(const Contour& contour) {
        segment_ = 0;
        // A drawing may count on its fill to close a contour.
        if (options_.filled && !contour.closed())
            add(options_.outer == FindingOptions::Outer::either ? note : error,
                FindingKind::open_contour, contour.points().back(), "the contour is not closed");
        const std::vector<Segment> segments = contour.segments().to_vector();
        if (segments.empty())
            add(note, FindingKind::tiny_segment, contour.start(), "the contour is a single point",
                Remedy::canonical);
        for (; segment_ < segments.size(); ++segment_) {
            const Segment& segment = segments[segment_];
            if (examine_size(segment)) continue;
            if (segment_ > 0 || contour.closed())
                examine_join(segments[(segment_ + segments.size() - 1) % segments.size()], segment);
            std::holds_alternative<Line>(segment) ? examine_line(segment) : examine_curve(segment);
        }
    }

    /// Returns whether it is too small to say more about.
    bool examine_size(const Segment& segment) {
        if (is_point(segment)) {
            add(note, FindingKind::tiny_segment, start_of(segment), "the segment has no length",
                Remedy::canonical);
        } else if (distance(start_of(segment), end_of(segment)) < shortest_segment * unit_ &&
                   length(segment) < shortest_segment * unit_) {
            add(note, FindingKind::tiny_segment, start_of(segment),
                concat("the segment is only ", short_form(length(segment)), " long"));
        } else {
            return false;
        }
        return true;
    }

    void examine_join(const Segment& before, const Segment& after) {
        if (const Turn turn = turn_between(before, after); turn.is_kink(options_.em))
            add(by_size(turn.angle * turn.lever), FindingKind::kink, start_of(after),
                concat("the node is nearly smooth, but turns by ",
                       short_form(turn.angle * 180 / std::numbers::pi), "°"));
    }

    void examine_line(const Segment& line) {
        const Point run = end_of(line) - start_of(line);
        const double slip = std::min(std::abs(run.x), std::abs(run.y));
        if (slip > 0.01 * unit_ && slip <= most_slip * unit_ && slip < 0.02 * norm(run)) {
            add(note, FindingKind::almost_level, point_at(line, 0.5),
                concat("the line misses being ",
                       std::abs(run.y) < std::abs(run.x) ? "horizontal" : "vertical", " by ",
                       short_form(slip)));
        }
    }

    void examine_curve(const Segment& curve) {
        const Parameters stops = cusps(curve);
        for (const double t : stops) {
            const Point tip = point_at(curve, t);
            add(by_size(std::min(distance(tip, start_of(curve)), distance(tip, end_of(curve)))),
                FindingKind::cusp_or_loop, tip, "the curve has a cusp");
        }
        const std::optional<Intersection> loop = self_intersection(curve);
        if (loop && stops.empty() && loop->second - loop->first < 1 - 1e-9)
            add(by_size(
                    distance(loop->point, point_at(curve, mix(loop->first, loop->second, 0.5)))),
                FindingKind::cusp_or_loop, loop->point, "the curve has a loop",
                Remedy::remove_overlaps);
        for (const Point axis : {Point{1, 0}, Point{0, 1}}) {
            const auto turns = extrema_along(curve, axis);
            for (const double t : turns) {
                const Point point = point_at(curve, t);
                double overshoot = std::min(std::abs(dot(point - start_of(curve), axis)),
                                            std::abs(dot(point - end_of(curve), axis)));
                for (const double other : turns)  // It may turn forward again at once.
                    if (other != t)
                        overshoot = std::min(overshoot,
                                             std::abs(dot(point - point_at(curve, other), axis)));
                if (overshoot <= least_overshoot * unit_) continue;
                add(by_size(overshoot), FindingKind::missing_extremum, point,
                    concat("the curve turns back in ", axis.x != 0 ? "x" : "y", " without a node"),
                    Remedy::split_at_extrema);
            }
        }
    }

    [[nodiscard]] bool are_duplicates(std::size_t i, std::size_t j) const {
        const Path first = arrange(PathBuilder().add(contours_[i]).finish(), {});
        const Path second = PathBuilder().add(contours_[j]).finish();
        return first == arrange(second, {}) || first == arrange(reversed(second), {});
    }

    void examine_nesting() {
        const FindingSeverity of_overlap = options_.allows_overlaps ? note : warning;
        const std::vector<Nesting> nesting = nesting_of(path_);
        const std::vector<PathIntersection> contacts = self_intersections(path_);
        const auto meet = [&](std::size_t other) {
            const auto found = std::ranges::find_if(contacts, [&](const PathIntersection& each) {
                return each.first.contour == other && each.second.contour == contour_;
            });
            segment_ = found != contacts.end() ? found->second.segment : 0;
            return found != contacts.end() ? found->second.point : contours_[contour_].start();
        };
        for (contour_ = 0; contour_ < contours_.size(); ++contour_) {
            const Nesting& own = nesting[contour_];
            for (const std::size_t other : own.crosses) {
                if (other > contour_) continue;
                const Point point = meet(other);
                const bool twice = are_duplicates(contour_, other);
                add(twice ? error : of_overlap,
                    twice ? FindingKind::duplicate_contour : FindingKind::overlap, point,
                    concat("the contour ", twice ? "repeats" : "overlaps", " contour ", other),
                    Remedy::remove_overlaps);
            }
            if (own.meets_itself) {
                const Point point = meet(contour_);
                if (own.winds_both_ways || own.winds_twice) {
                    add(of_overlap, FindingKind::overlap, point, "the contour crosses itself",
                        Remedy::remove_overlaps);
                } else {
                    add(note, FindingKind::overlap, point, "the contour touches itself");
                }
            }
            segment_ = 0;
            if (!own.winds_both_ways && std::abs(own.area) > unit_ * unit_)
                examine_direction(nesting);
        }
    }

    void examine_direction(const std::vector<Nesting>& nesting) {
        const Nesting& own = nesting[contour_];
        const auto sign = [](double area) { return area > 0 ? 1 : -1; };
        int around = 0;
        for (const std::size_t j : own.inside)
            around += sign(nesting[j].area);
        const Point start = contours_[contour_].start();
        if (around * sign(own.area) > 0 && !options_.even_odd) {
            if (crosses_an_opposite(nesting, contour_))
                return;  // It bridges a hole, as a crossbar does.
            add(warning, FindingKind::wrong_direction, start,
                "the contour runs the same way as the one around it, so it cuts no hole",
                Remedy::remove_overlaps);
        } else if (own.inside.empty() && options_.outer != FindingOptions::Outer::either &&
                   (own.area > 0) != (options_.outer == FindingOptions::Outer::positive)) {
            add(warning, FindingKind::wrong_direction, start,
                concat("the outer contour's area is ", own.area > 0 ? "positive" : "negative",
                       ", against the convention"),
                Remedy::canonical);
        }
    }

    const Path& path_;
    std::vector<Contour> contours_;
    const FindingOptions& options_;
    double unit_;
    std::size_t contour_ = 0;  // The place in hand.
    std::size_t segment_ = 0;
    std::vector<Finding> findings_;
};

}  // namespace

std::vector<Finding> find_faults(const Path& path, const FindingOptions& options) {
    return Examiner(path, options).run();
}

}  // namespace cubist
