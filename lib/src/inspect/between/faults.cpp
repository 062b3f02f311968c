// Areas and turns are searched for their worst in each cell. A wrong start or order is a guess at a
// cause, which is made only between two neighbouring masters, and only where a far better match
// exists.

#include "inspect/between/faults.hpp"

#include "base/checkpoint.hpp"
#include "base/number.hpp"
#include "base/text.hpp"
#include "cubist/normalise/combine.hpp"
#include "cubist/path/builder.hpp"
#include "cubist/path/measure.hpp"
#include "path/nesting.hpp"
#include "path/turn.hpp"

#include <algorithm>
#include <map>
#include <numbers>

namespace cubist::between {
namespace {

using enum FindingSeverity;
using Ring = std::vector<Segment>;

// In thousandths of the em.
constexpr double least_side = 30;  // Of the square with the area of a contour that counts.
constexpr double plain_kink = 5;
constexpr double least_swap = 50;
// These are empirical, from well-made fonts. Each is a share of what the masters suggest.
constexpr double collapsed_area = 0.5;
constexpr double reversed_area = 0.125;
constexpr double reversed_counter = 0.6;
constexpr double twisted_area = 0.9;
constexpr double clearly_twisted_area = 0.75;
constexpr double better_start = 0.4;
constexpr double better_partner = 0.1;
constexpr double better_place = 0.3;

Ring ring_at(const VaryingContour& contour, const Scalars& scalars) {
    Ring ring;
    for (std::size_t i = 0; i < contour.size(); ++i)
        ring.push_back(segment_at(contour, i, scalars));
    return ring;
}

double area_of(const Ring& ring) {
    return signed_area(make_path(ring, true));
}

bool winds_both_ways(const Ring& ring) {
    const std::vector<Nesting> nesting = nesting_of(make_path(ring, true));
    return !nesting.empty() && nesting[0].winds_both_ways;
}

Point centre_of(const Ring& ring) {
    return bounds(make_path(ring, true)).centre();
}

/// From the middle of the box, in shares of its sides.
std::vector<Point> nodes_in(const Box& box, const Ring& ring) {
    std::vector<Point> nodes;
    for (const Segment& segment : ring) {
        const Point offset = start_of(segment) - box.centre();
        nodes.push_back(
            {offset.x / std::max(box.width(), 1.0), offset.y / std::max(box.height(), 1.0)});
    }
    return nodes;
}

/// The sum of the squared distances, where the second starts at its node `start`.
double node_mismatch(std::span<const Point> first, std::span<const Point> second,
                     std::size_t start = 0) {
    double sum = 0;
    for (std::size_t i = 0; i < first.size(); ++i)
        sum += squared_norm(first[i] - second[(i + start) % second.size()]);
    return sum;
}

/// The mean squared distance of the nodes, if there are equally many.
double by_nodes(std::span<const Point> first, std::span<const Point> second) {
    return first.size() == second.size()
               ? node_mismatch(first, second) / static_cast<double>(first.size())
               : std::numeric_limits<double>::infinity();
}

/// The same of the corners of their boxes, since contours of one shape may have other nodes.
double by_boxes(std::span<const Point> first, std::span<const Point> second) {
    const auto corners = [](std::span<const Point> nodes) {
        Box box;
        for (const Point node : nodes)
            box.include(node);
        return std::array{box.min, box.max};
    };
    return by_nodes(corners(first), corners(second));
}

/// The end that is further from the default.
const Place& outer_end(const Cell& edge) {
    const auto reach = [](const Place& place) {
        double sum = 0;
        for (const double value : place)
            sum += std::abs(value);
        return sum;
    };
    return reach(edge.high) > reach(edge.low) ? edge.high : edge.low;
}

class FaultFinder {
public:
    FaultFinder(const VaryingPath& path, std::size_t axis_count, double em)
        : path_(path), axis_count_(axis_count), unit_(em / 1000) {}

    std::vector<Fault> run(DesignSpaceCoverage& coverage) {
        for (contour_ = 0; contour_ < path_.contours.size(); ++contour_) {
            regions_ = regions_in_use({&path_.contours[contour_], 1}, path_.regions);
            if (regions_.empty()) continue;
            own_ = over_regions(path_.contours[contour_], path_.regions, regions_);
            const Cells cells = cells_of(regions_, axis_count_);
            ++(cells.is_whole ? coverage.proven : coverage.sampled);
            for (const Cell& edge : cells.edges)
                examine(edge, true);
            for (const Cell& box : cells.boxes)
                examine(box, false);
        }
        if (path_.contours.size() > 1)
            for (const Cell& edge : cells_of(path_.regions, axis_count_).edges)
                examine_order(edge);

        // A cause stands for its effects.
        std::vector<Fault> faults;
        for (auto& [key, worst] : worst_) {
            const auto has = [&, contour = key.first](FindingKind kind) {
                return worst_.contains({contour, kind});
            };
            const bool has_cause =
                has(FindingKind::wrong_start) || has(FindingKind::wrong_direction);
            if (!has_cause || key.second == FindingKind::wrong_start ||
                key.second == FindingKind::wrong_direction)
                faults.push_back(std::move(worst.second));
        }
        return faults;
    }

private:
    void add(double gravity, Finding finding, const Place& location) {
        finding.contour = contour_;
        const auto [entry, is_new] =
            worst_.try_emplace({contour_, finding.kind}, gravity, Fault{finding, location});
        auto& [known_gravity, known] = entry->second;
        if (std::pair(finding.severity, gravity) > std::pair(known.finding.severity, known_gravity))
            entry->second = {gravity, {std::move(finding), location}};
    }

    [[nodiscard]] Ring ring_in(const Place& location) const {
        return ring_at(own_, scalars_at(regions_, location));
    }

    void examine(const Cell& cell, bool is_edge) {
        checkpoint();
        std::vector<Ring> rings;
        std::vector<double> areas;
        for (const Place& location : lattice_of(cell)) {
            rings.push_back(ring_in(location));
            areas.push_back(area_of(rings.back()));
        }
        if (is_edge) examine_start(cell, rings, areas);
        examine_area(cell, areas, is_edge);
        examine_kinks(cell, rings);
        if (is_edge) examine_crossing(cell, rings);
    }

    [[nodiscard]] double least_area() const { return least_side * unit_ * least_side * unit_; }

    [[nodiscard]] bool is_counter() const {
        const Place usual(axis_count_);
        return area_of(ring_in(usual)) *
                   signed_area(path_at(path_, scalars_at(path_.regions, usual))) <
               0;
    }

    void examine_area(const Cell& cell, std::vector<double> areas, bool is_edge) {
        double least = std::numeric_limits<double>::max();
        double most = -least;
        for (std::size_t i = 0; i < areas.size(); ++i) {
            if (!is_corner(i)) continue;
            least = std::min(least, areas[i]);
            most = std::max(most, areas[i]);
        }
        // A corner that is no master may be one that no designer has meant to be used.
        const FindingSeverity severity = is_edge ? error : warning;
        const double sign = least + most > 0 ? 1 : -1;
        const double smallest = sign > 0 ? least : -most;
        if (std::abs(smallest) < least_area()) return;
        for (double& area : areas)
            area *= sign;
        const std::optional<Least> found = least_below(collapsed_area * std::abs(smallest), cell,
                                                       areas, std::abs(smallest) / 1000);
        // The area of a figure of eight is only the difference of its loops.
        if (!found || winds_both_ways(ring_in(cell.low)) || winds_both_ways(ring_in(cell.high)))
            return;
        if (smallest < 0) {
            // A designer may close a counter by letting it turn inside out.
            const bool is_as_large = -smallest > (is_counter() ? reversed_counter : reversed_area) *
                                                     std::max(most, -least);
            const Place& place = is_edge ? outer_end(cell) : found->location;
            return add(-smallest,
                       {.kind = FindingKind::wrong_direction,
                        .point = start_of(ring_in(place)[0]),
                        .message = "the contour runs the other way here",
                        .severity = is_as_large ? severity : warning},
                       place);
        }
        add(1 - found->value / smallest,
            {.kind = FindingKind::collapse,
             .point = centre_of(ring_in(found->location)),
             .message = concat("the contour shrinks to ",
                               std::round(100 * std::max(0.0, found->value) / smallest),
                               "% of its area in the masters around it"),
             .severity = severity},
            found->location);
    }

    void examine_start(const Cell& edge, std::span<const Ring> rings,
                       std::span<const double> areas) {
        constexpr std::size_t most_nodes = 2000;  // The search takes their square.
        if (areas[0] * areas[2] <= 0 ||
            std::min(std::abs(areas[0]), std::abs(areas[2])) < least_area() ||
            own_.size() > most_nodes)
            return;
        // A contour that only grows keeps at least this area half way.
        const double expected =
            std::pow((std::sqrt(std::abs(areas[0])) + std::sqrt(std::abs(areas[2]))) / 2, 2);
        const double share = std::copysign(1.0, areas[0]) * areas[1] / expected;
        if (share > twisted_area) return;
        const bool ends_outside = &outer_end(edge) == &edge.high;
        const Ring& inner_ring = rings[ends_outside ? 0 : 2];
        const Ring& outer_ring = rings[ends_outside ? 2 : 0];
        const std::vector<Point> inner = nodes_in(bounds(make_path(inner_ring)), inner_ring);
        const std::vector<Point> outer = nodes_in(bounds(make_path(outer_ring)), outer_ring);
        std::vector<double> mismatches;
        for (std::size_t start = 0; start < inner.size(); ++start)
            mismatches.push_back(node_mismatch(inner, outer, start));
        const auto best = std::ranges::min_element(mismatches);
        if (*best > better_start * mismatches[0]) return;
        const double sign = std::copysign(1.0, areas[0]);
        const double smaller = std::min(sign * areas[0], sign * areas[2]);
        const std::optional<Least> least =
            least_below(twisted_area * smaller, edge,
                        {sign * areas[0], sign * areas[1], sign * areas[2]}, smaller / 1000);
        const Place worst = least ? least->location : lattice_of(edge)[1];
        add(1 - share,
            {.kind = FindingKind::wrong_start,
             .point = start_of(ring_in(worst)[0]),
             .message =
                 concat("the contour twists, and keeps ", std::round(100 * std::max(0.0, share)),
                        "% of its area half way; the next master outwards seems meant to start at "
                        "its node ",
                        best - mismatches.begin()),
             .severity = share < clearly_twisted_area ? error : warning},
            worst);
    }

    void examine_kinks(const Cell& cell, std::span<const Ring> rings) {
        constexpr double smooth = 1.5 * std::numbers::pi / 180;
        const std::size_t count = own_.size();
        std::vector<double> turns(rings.size());
        for (std::size_t node = 0; node < count; ++node) {
            const std::size_t before = (node + count - 1) % count;
            if (own_[before].handles.empty() && own_[node].handles.empty()) continue;
            double shortest = std::numeric_limits<double>::max();
            bool is_smooth = true;
            for (std::size_t i = 0; i < rings.size() && is_smooth; ++i) {
                const Point in = derivative_at(rings[i][before], 1);
                const Point out = derivative_at(rings[i][node], 0);
                turns[i] = cross(in, out);
                shortest = std::min(shortest, norm(in + out));
                is_smooth = !is_corner(i) || std::abs(turns[i]) < smooth * dot(in, out);
            }
            for (int side = 0; side < 2 && is_smooth; ++side) {
                std::ranges::transform(turns, turns.begin(), std::negate{});
                // A smaller product leaves the node within a unit of the line between its handles.
                const double visible = unit_ * shortest;
                if (const std::optional<Least> found =
                        least_below(-visible, cell, turns, visible / 100))
                    report_kink(node, found->location, rings);
            }
        }
    }

    void report_kink(std::size_t node, const Place& location, std::span<const Ring> rings) {
        const auto turn_in = [&](const Ring& ring) {
            return turn_between(ring[(node + ring.size() - 1) % ring.size()], ring[node]);
        };
        const Ring ring = ring_in(location);
        const Turn turn = turn_in(ring);
        double size = turn.angle * turn.lever;
        double in_masters = 0;
        for (std::size_t i = 0; i < rings.size(); ++i)
            if (is_corner(i))
                in_masters =
                    std::max(in_masters, turn_in(rings[i]).angle * turn_in(rings[i]).lever);
        size -= in_masters;
        constexpr double least_growth = 1.5;
        if (size < least_growth * unit_) return;
        add(size,
            {.kind = FindingKind::kink,
             .segment = node,
             .point = start_of(ring[node]),
             .message = concat("the node is smooth in the masters, but turns by ",
                               round_significant(turn.angle * 180 / std::numbers::pi, 2), "°"),
             .severity = size > plain_kink * unit_ ? warning : note},
            location);
    }

    /// Only half way, since where a contour crosses itself is no polynomial.
    void examine_crossing(const Cell& edge, std::span<const Ring> rings) {
        const auto crosses = [](const Path& path) {
            const std::vector<Nesting> nesting = nesting_of(path);
            return !nesting.empty() && (nesting[0].winds_both_ways || nesting[0].winds_twice);
        };
        const Path middle = make_path(rings[1], true);
        if (!crosses(middle) || crosses(make_path(rings[0], true)) ||
            crosses(make_path(rings[2], true)))
            return;
        const double loop = std::abs(signed_area(remove_overlaps({middle}, unit_ / 10).path) -
                                     std::abs(signed_area(middle)));
        const std::vector<PathIntersection> places = self_intersections(middle);
        add(loop,
            {.kind = FindingKind::overlap,
             .segment = places.empty() ? 0 : places[0].first.segment,
             .point = places.empty() ? start_of(rings[1][0]) : places[0].first.point,
             .message = "the contour crosses itself, which it does not in the masters",
             .severity = loop > least_area() / 4 ? warning : note},
            lattice_of(edge)[1]);
    }

    void examine_order(const Cell& edge) {
        constexpr std::size_t most_contours = 200;  // The search takes their square.
        const std::size_t count = path_.contours.size();
        if (count > most_contours) return;
        std::array<std::vector<std::vector<Point>>, 2> nodes;
        double size = 0;
        for (std::size_t end = 0; end < 2; ++end) {
            const Scalars scalars = scalars_at(path_.regions, end == 0 ? edge.low : edge.high);
            Box box = bounds(path_at(path_, scalars));
            size = box.larger_side();
            box = Box{box.centre(), box.centre()}.grown(size / 2);
            for (const VaryingContour& contour : path_.contours)
                nodes[end].push_back(nodes_in(box, ring_at(contour, scalars)));
        }
        std::vector<std::size_t> partners;
        for (std::size_t i = 0; i < count; ++i) {
            partners.push_back(i);
            double least = 1;
            for (const auto& [mismatch, share] :
                 {std::pair(&by_nodes, better_partner), std::pair(&by_boxes, better_place)}) {
                const double own = mismatch(nodes[0][i], nodes[1][i]);
                if (size * std::sqrt(own) <= least_swap * unit_) continue;
                for (std::size_t j = 0; j < count; ++j) {
                    const double other = mismatch(nodes[0][i], nodes[1][j]) / (share * own);
                    if (other >= least) continue;
                    least = other;
                    partners[i] = j;
                }
            }
        }
        // Only contours that change places in a ring are out of order.
        for (contour_ = 0; contour_ < count; ++contour_) {
            std::size_t at = partners[contour_];
            for (std::size_t steps = 0; at > contour_ && steps < count; ++steps)
                at = partners[at];
            if (at != contour_ || partners[contour_] == contour_) continue;
            const Place middle = lattice_of(edge)[1];
            add(1,
                {.kind = FindingKind::wrong_order,
                 .point = centre_of(
                     ring_at(path_.contours[contour_], scalars_at(path_.regions, middle))),
                 .message = concat("the contour changes places with contour ", partners[contour_]),
                 .severity = error},
                middle);
        }
    }

    const VaryingPath& path_;
    std::size_t axis_count_;
    double unit_;
    // The contour in hand, over only the regions that move it.
    std::size_t contour_ = 0;
    std::vector<Region> regions_;
    VaryingContour own_;
    std::map<std::pair<std::size_t, FindingKind>, std::pair<double, Fault>> worst_;
};

}  // namespace

std::vector<Fault> faults_of(const VaryingPath& path, std::size_t axis_count, double em,
                             DesignSpaceCoverage& coverage) {
    return FaultFinder(path, axis_count, em).run(coverage);
}

}  // namespace cubist::between
