// Ends that meet become one junction, and the strands the edges of a graph. A walk that goes as
// straight as it can cuts out each loop as it closes. What no loop takes is joined into open
// chains.

#include "normalise/join/chains.hpp"

#include "base/checkpoint.hpp"
#include "base/disjoint_sets.hpp"
#include "cubist/curve/features.hpp"
#include "normalise/budget.hpp"
#include "normalise/fit/bulge.hpp"
#include "normalise/join/point_grid.hpp"

#include <numbers>

namespace cubist {
namespace {

constexpr std::size_t nowhere = std::numeric_limits<std::size_t>::max();

/// Returns how far the line moves. An ellipse gets a straight line instead.
double lead_to(std::vector<Segment>& segments, Point to) {
    const Point end = end_of(segments.back());
    if (end == to) return 0;
    const auto* const arc = std::get_if<Arc>(&segments.back());
    if (arc != nullptr && (!arc->is_circular() || arc->start == end)) {
        segments.emplace_back(Line{end, to});
        return distance(end, to);
    }
    if (arc != nullptr && arc->sweep > std::numbers::pi) {
        const auto [first, second] = split(segments.back(), 0.5);
        segments.back() = first;
        segments.push_back(second);
    }
    return move_end(segments.back(), to);
}

void reverse(std::vector<Segment>& segments) {
    std::ranges::reverse(segments);
    for (Segment& segment : segments)
        segment = reversed(segment);
}

/// The ends of strand i are 2i and 2i + 1. A step goes from an end to the other of its strand.
class Network {
public:
    Network(std::vector<Strand> strands, double tolerance)
        : strands_(std::move(strands)), junction_of_(2 * strands_.size()),
          is_taken_(strands_.size()) {
        constexpr double noise = 1e-3;
        gather_ends(noise * tolerance);
        pair_lone_ends((2 * joined_end_share - 2 * noise) * tolerance);
    }

    void write(JoinedStrands& lines) {
        std::vector<std::size_t> left = take_loops(lines);
        for (const std::size_t strand : left)
            is_taken_[strand] = false;
        for (Junction& junction : junctions_)
            junction.skipped = 0;
        // Without loops, a chain that is followed both ways is as long as it can be.
        for (const std::size_t strand : left) {
            if (is_taken_[strand]) continue;
            is_taken_[strand] = true;
            std::vector<std::size_t> steps{2 * strand + 1};
            for (int way = 0; way < 2; ++way) {
                for (std::size_t next = onward(steps.back()); next != nowhere; next = onward(next))
                    steps.push_back(next);
                if (way == 1) break;
                std::ranges::reverse(steps);
                for (std::size_t& step : steps)
                    step ^= 1;
            }
            add_chain(steps, false, lines);
        }
        lines.error_bound += furthest_;
    }

private:
    struct Junction {
        Point point;
        std::vector<std::size_t> ends{};
        std::size_t skipped = 0;  // The first so many ends are taken.
    };

    [[nodiscard]] Point point_of(std::size_t end) const {
        const std::vector<Segment>& segments = strands_[end / 2].segments;
        return end % 2 == 0 ? start_of(segments.front()) : end_of(segments.back());
    }

    /// Into its strand.
    [[nodiscard]] Point direction_at(std::size_t end) const {
        const std::vector<Segment>& segments = strands_[end / 2].segments;
        return end % 2 == 0 ? tangent_at(segments.front(), 0) : -tangent_at(segments.back(), 1);
    }

    /// For each junction, the number of its part of the graph. `boxes` gets the box of each part.
    [[nodiscard]] DisjointSets parts_of_graph(std::vector<Box>& boxes) const {
        DisjointSets parts(junctions_.size());
        for (std::size_t i = 0; i < strands_.size(); ++i)
            parts.unite(junction_of_[2 * i], junction_of_[2 * i + 1]);
        boxes.resize(junctions_.size());
        for (std::size_t i = 0; i < strands_.size(); ++i)
            for (const Segment& segment : strands_[i].segments)
                boxes[parts.find(junction_of_[2 * i])].include(bounds(segment));
        return parts;
    }

    void gather_ends(double reach) {
        PointGrid grid(reach);
        for (std::size_t end = 0; end < junction_of_.size(); ++end) {
            const Point point = point_of(end);
            std::size_t found = junctions_.size();
            grid.for_each_near(point, [&](std::size_t i) {
                if (distance(junctions_[i].point, point) <= reach) found = i;
            });
            if (found == junctions_.size()) {
                grid.add(point, found);
                junctions_.push_back({point});
            }
            junctions_[junction_of_[end] = found].ends.push_back(end);
        }
    }

    /// The nearest first. Each two meet half way.
    void pair_lone_ends(double reach) {
        std::vector<Box> boxes;
        DisjointSets parts = parts_of_graph(boxes);
        // A short hook or dash is no loop, though its ends are near each other.
        const auto is_too_small = [&](std::size_t a, std::size_t b, double gap) {
            constexpr double least_size_in_gaps = 4;
            return parts.find(a) == parts.find(b) &&
                   boxes[parts.find(a)].larger_side() < least_size_in_gaps * gap;
        };
        PointGrid grid(reach);
        std::vector<std::tuple<double, std::size_t, std::size_t>> pairs;
        for (std::size_t i = 0; i < junctions_.size(); ++i) {
            const Junction& own = junctions_[i];
            if (own.ends.size() != 1) continue;
            checkpoint();
            grid.for_each_near(own.point, [&](std::size_t other) {
                const double gap = distance(own.point, junctions_[other].point);
                if (gap <= reach && !is_too_small(i, other, gap)) pairs.emplace_back(gap, other, i);
            });
            grid.add(own.point, i);
        }
        std::ranges::sort(pairs);
        for (const auto& [gap, first, second] : pairs) {
            Junction& kept = junctions_[first];
            Junction& gone = junctions_[second];
            if (kept.ends.size() != 1 || gone.ends.size() != 1) continue;
            kept.point = 0.5 * (kept.point + gone.point);
            kept.ends.push_back(gone.ends[0]);
            junction_of_[gone.ends[0]] = first;
            gone.ends.clear();
        }
    }

    /// Takes the step that goes on most straight after this one, if any does.
    std::size_t onward(std::size_t step) {
        constexpr std::size_t most_compared = 8;
        Junction& junction = junctions_[junction_of_[step ^ 1]];
        while (junction.skipped < junction.ends.size() &&
               is_taken_[junction.ends[junction.skipped] / 2])
            ++junction.skipped;
        std::size_t best = nowhere;
        const auto turn = [&](std::size_t end) {
            return dot(direction_at(step ^ 1), direction_at(end));
        };
        const std::span ends = std::span(junction.ends).subspan(junction.skipped);
        for (const std::size_t end : ends.first(std::min(ends.size(), most_compared)))
            if (!is_taken_[end / 2] && (best == nowhere || turn(end) < turn(best))) best = end;
        if (best != nowhere) is_taken_[best / 2] = true;
        return best;
    }

    /// Returns the strands that lie on no loop, in order.
    std::vector<std::size_t> take_loops(JoinedStrands& lines) {
        std::vector<std::size_t> left;
        std::vector<std::size_t> place_on_walk(junctions_.size(),
                                               nowhere);  // Of the step that leaves it.
        std::vector<std::size_t> walk;
        const auto shorten_to = [&](std::size_t size) {
            for (; walk.size() > size; walk.pop_back())
                place_on_walk[junction_of_[walk.back()]] = nowhere;
        };
        for (std::size_t strand = 0; strand < strands_.size(); ++strand) {
            if (is_taken_[strand]) continue;
            is_taken_[strand] = true;
            for (std::size_t step = 2 * strand; step != nowhere || !walk.empty();) {
                if (step == nowhere) {  // A dead end.
                    left.push_back(walk.back() / 2);
                    shorten_to(walk.size() - 1);
                } else {
                    place_on_walk[junction_of_[step]] = walk.size();
                    walk.push_back(step);
                    if (const std::size_t start = place_on_walk[junction_of_[step ^ 1]];
                        start != nowhere) {
                        add_chain(std::span(walk).subspan(start), true, lines);
                        shorten_to(start);
                    }
                }
                step = walk.empty() ? nowhere : onward(walk.back());
            }
        }
        std::ranges::sort(left);
        return left;
    }

    void add_chain(std::span<const std::size_t> steps, bool closed, JoinedStrands& lines) {
        checkpoint();
        Strand chain{.closed = closed, .source = nowhere, .parts = steps.size()};
        for (std::size_t i = 0; i < steps.size(); ++i) {
            const std::size_t step = steps[i];
            std::vector<Segment> own = strands_[step / 2].segments;
            const Point start =
                closed || i > 0 ? junctions_[junction_of_[step]].point : point_of(step);
            const Point end = closed || i + 1 < steps.size()
                                  ? junctions_[junction_of_[step ^ 1]].point
                                  : point_of(step ^ 1);
            double moved = 0;
            bool is_arc = false;
            if (step % 2 == 1) reverse(own);
            if (start_of(own.front()) != start) {
                is_arc = own.size() == 1 && std::holds_alternative<Arc>(own[0]);
                reverse(own);
                moved = lead_to(own, start);
                reverse(own);
            }
            const double at_end = lead_to(own, end);
            // The moves of an arc's two ends add up in its middle.
            furthest_ =
                std::max(furthest_, is_arc ? norm(Point{moved, at_end}) : std::max(moved, at_end));
            chain.segments.insert(chain.segments.end(), own.begin(), own.end());
            chain.source = std::min(chain.source, strands_[step / 2].source);
        }
        lines.joined += steps.size() - (closed ? 0 : 1);
        lines.strands.push_back(std::move(chain));
    }

    std::vector<Strand> strands_;
    std::vector<std::size_t> junction_of_;
    std::vector<bool> is_taken_;
    std::vector<Junction> junctions_;
    double furthest_ = 0;
};

}  // namespace

void join_ends(JoinedStrands& lines, double tolerance) {
    std::vector<Strand> open;
    for (Strand& strand : std::exchange(lines.strands, {}))
        (strand.closed ? lines.strands : open).push_back(std::move(strand));
    Network(std::move(open), tolerance).write(lines);
}

}  // namespace cubist
