// Each chord is made as long as the tolerance allows: a secant search on its depth finds the end,
// and the proof then accepts it or has it shortened.

#include "normalise/fit/flatten.hpp"

#include "cubist/curve/features.hpp"
#include "normalise/fit/joins.hpp"
#include "normalise/fit/masters.hpp"
#include "normalise/fit/proof.hpp"
#include "path/cubics.hpp"
#include "path/rebuild.hpp"

#include <cmath>

namespace cubist {
namespace {

// These are empirical, and affect only how near a chord comes to the longest possible.
constexpr double nearly_all = 0.995;
constexpr double narrow_bracket = 0.998;
constexpr double undershoot = 0.9995;
constexpr double largest_growth = 4;
constexpr double shortening = 0.75;

/// Walks along a run, on which curve i has the parameters from i to i + 1.
class Flattener {
public:
    Flattener(double tolerance, const Limits& limits, double end_angle)
        : tolerance_(tolerance), limits_(limits), end_angle_(end_angle) {}

    [[nodiscard]] double bound() const { return bound_; }

    void add(std::span<const Segment> segments, PathBuilder& out) {
        run_.clear();
        for (const Segment& segment : segments)
            run_.push_back(as_cubic(segment));
        refuse_if_too_many(out);
        const auto end = static_cast<double>(run_.size());
        double step = 1;
        for (double from = 0; from < end;) {
            double to = reach(from, step);
            for (int tries = 0; to == from || !accept(from, to); ++tries) {
                if (tries == 200) throw Error("no chord could be proven within the tolerance");
                to = mix(from, to, shortening);
            }
            require_room(out, 1, limits_);
            if (end_angle_ == infinity || (from > 0 && to < end)) {
                out.line_to(pieces_.back().end());
            } else {
                add_graded(from, to, 0, out);
            }
            step = to - from;
            from = to;
        }
    }

private:
    /// Halves a chord towards an end of the run, until it follows the tangent there.
    void add_graded(double from, double to, int depth, PathBuilder& out) {
        constexpr int deepest = 16;
        cut(from, to);
        const Point end = pieces_.back().end();
        const Point chord = end - pieces_.front().start();
        const auto strays = [&](Point tangent) {
            return std::abs(std::atan2(cross(tangent, chord), dot(tangent, chord))) > end_angle_;
        };
        const bool must_halve =
            (from == 0 && strays(tangent_at(run_.front(), 0))) ||
            (to == static_cast<double>(run_.size()) && strays(tangent_at(run_.back(), 1)));
        const double middle = (from + to) / 2;
        if (must_halve && depth < deepest && accept(from, middle) && accept(middle, to)) {
            add_graded(from, middle, depth + 1, out);
            add_graded(middle, to, depth + 1, out);
        } else {
            out.line_to(end);
        }
    }

    /// A bend of depth d needs about √(d / tolerance) chords, which is known before any is drawn.
    void refuse_if_too_many(const PathBuilder& out) const {
        double chords = 0;
        for (const Cubic& c : run_)
            chords +=
                std::sqrt(std::abs(cross(unit(c[3] - c[0]), point_at(c, 0.5) - c[0])) / tolerance_);
        require_room(out, chords / 2, limits_);
    }

    void cut(double from, double to) {
        pieces_.clear();
        for (auto i = static_cast<std::size_t>(from);
             i < run_.size() && (pieces_.empty() || static_cast<double>(i) < to); ++i) {
            const auto node = static_cast<double>(i);
            pieces_.push_back(piece(run_[i], std::max(0.0, from - node), std::min(1.0, to - node)));
        }
    }

    /// How far the run strays from the chord, to guide the search.
    double depth(double from, double to) {
        cut(from, to);
        const Point start = pieces_.front().start();
        const Point chord = pieces_.back().end() - start;
        const Point along = chord != Point{} ? unit(chord) : Point{1, 0};
        Box box;
        for (const Cubic& part : pieces_)
            box.include(bounds(transformed(part, [&](Point p) {
                return Point{dot(p - start, along), cross(along, p - start)};
            })));
        return norm(Point{std::max({0.0, -box.min.x, box.max.x - norm(chord)}),
                          std::max(-box.min.y, box.max.y)});
    }

    /// The furthest end that seems to pass. The depth grows about with the square of the step.
    double reach(double from, double step) {
        const double goal = nearly_all * tolerance_;
        const double room = static_cast<double>(run_.size()) - from;
        double passes = 0;
        double fails = 2 * room;
        for (int round = 0; round < 64 && passes < std::min(room, narrow_bracket * fails);
             ++round) {
            step = std::min(step, room);
            const double share = depth(from, from + step) / goal;
            (share <= 1 ? passes : fails) = step;
            if (share <= 1 && share > nearly_all) break;
            step *= std::min(largest_growth, undershoot / std::sqrt(share));
            if (!(passes < step && step < fails) || round % 8 == 7) step = (passes + fails) / 2;
        }
        return passes == room ? static_cast<double>(run_.size()) : from + passes;
    }

    bool accept(double from, double to) {
        cut(from, to);
        const Cubic chord = to_cubic(Line{pieces_.front().start(), pieces_.back().end()});
        const std::optional<double> proven = prove_distance(
            pieces_, {&chord, 1}, tolerance_, std::max(bound_, negligible_share * tolerance_));
        bound_ = std::max(bound_, proven.value_or(0));
        return proven.has_value();
    }

    double tolerance_;
    const Limits& limits_;
    double end_angle_;
    double bound_ = 0;
    std::vector<Cubic> run_;
    std::vector<Cubic> pieces_;
};

/// Whether two curves meet at an extremum or an inflection that the options ask for.
bool is_split_between(const Segment& before, const Segment& after,
                      const NormaliseOptions& options) {
    const Point in = end_of(before) - start_of(before);
    const Point out = end_of(after) - start_of(after);
    if (options.split_at_extrema && (in.x * out.x < 0 || in.y * out.y < 0)) return true;
    return options.split_at_inflections &&
           cross(handle_of(before, true), in) * cross(handle_of(after, true), out) < 0;
}

std::size_t end_of_run(std::span<const Segment> segments, std::size_t first, double tolerance,
                       const NormaliseOptions& options) {
    std::size_t last = first + 1;
    while (last < segments.size() &&
           joins_smoothly(segments[last - 1], segments[last], tolerance) &&
           !is_split_between(segments[last - 1], segments[last], options))
        ++last;
    return last;
}

}  // namespace

Approximation flatten(const Path& path, double tolerance, const NormaliseOptions& options,
                      double end_angle) {
    Flattener flattener(tolerance, options.limits, end_angle);
    std::vector<Path> paths =
        rebuild_masters({&path, 1}, [&](const MasterContour& contour, std::span<PathBuilder> out) {
            const std::span<const Segment> segments = contour[0];
            for (std::size_t first = 0, last = 1; first < segments.size(); first = last++) {
                last = end_of_run(segments, first, tolerance, options);
                if (std::holds_alternative<Line>(segments[first])) {
                    out[0].add(segments[first]);
                } else {
                    flattener.add(segments.subspan(first, last - first), out[0]);
                }
            }
        });
    return {std::move(paths[0]), flattener.bound()};
}

}  // namespace cubist
