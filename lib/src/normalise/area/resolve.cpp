#include "normalise/area/resolve.hpp"

#include "base/text.hpp"
#include "cubist/curve/features.hpp"
#include "cubist/path/builder.hpp"
#include "cubist/path/measure.hpp"
#include "curve/precision.hpp"
#include "normalise/area/edges.hpp"
#include "normalise/area/meetings.hpp"
#include "normalise/area/shells.hpp"

#include <iterator>
#include <limits>
#include <numbers>

namespace cubist::area {
namespace {

/// Of the drawing's size. It is a little finer than the single precision that renderers have.
constexpr double relative_noise = 0x1p-26;
/// The noise is at least so many times the error of the grid and of doubles.
constexpr double least_margins = 8;

/// A cusp becomes a node, so that the thin tip there can be kept.
void add_source(const Segment& segment, std::vector<Segment>& out) {
    const auto* cubic = std::get_if<Cubic>(&segment);
    if (cubic == nullptr) return out.push_back(segment);
    const auto [first, middle, last] = derivative(*cubic).points();
    const bool may_stop = std::min({dot(first, middle), dot(middle, last), dot(first, last)}) < 0;
    const Parameters stops = may_stop ? cusps(segment) : Parameters{};
    if (stops.empty()) return out.push_back(segment);
    Point node = cubic->start();
    for (std::size_t i = 0; i <= stops.size(); ++i) {
        const Cubic part =
            piece(*cubic, i == 0 ? 0 : stops[i - 1], i == stops.size() ? 1 : stops[i]);
        out.emplace_back(
            Cubic{node, i == 0 ? part[1] : node, i == stops.size() ? part[2] : part[3], part[3]});
        node = part[3];
    }
}

void add_sources(const Path& path, std::vector<Segment>& out) {
    for (const Contour contour : path.contours()) {
        for (const Segment& segment : contour.segments())
            if (!is_point(segment)) add_source(segment, out);
        if (!contour.closed() && contour.points().back() != contour.start())
            out.emplace_back(Line{contour.points().back(), contour.start()});
    }
}

double margin_for(const Box& box) {
    return 4 * Grid(box).step() + rounding_margin(std::max(magnitude(box.min), magnitude(box.max)));
}

double furthest_move(const std::vector<std::vector<Stretch>>& cycles) {
    double furthest = 0;
    for (const std::vector<Stretch>& cycle : cycles)
        for (const auto& [part, from, to] : cycle)
            furthest = std::max(
                {furthest, squared_norm(start_of(part) - from), squared_norm(end_of(part) - to)});
    return std::sqrt(furthest);
}

std::optional<Boundary> resolve_within(const Operands& operands, double noise,
                                       std::size_t most_pairs, const Limits& limits) {
    Sources sources;
    sources.segments.reserve(operands.first.verbs().size() + operands.second.verbs().size());
    add_sources(operands.first, sources.segments);
    sources.first_count = sources.segments.size();
    add_sources(operands.second, sources.segments);
    if (sources.segments.empty()) return Boundary{};

    Box box = bounds(operands.first);
    box.include(bounds(operands.second));
    if (!(std::max(magnitude(box.min), magnitude(box.max)) <= limits.coordinate))
        throw Error("a coordinate is beyond the limit");
    const Grid grid(box);
    const double margin = margin_for(box);
    noise = std::max(noise, least_margins * margin);

    // Slivers close in two rounds. Of two edges that all but coincide, the first may bend one and
    // just miss the other; the second, wider one mends that, and treats edges that coincide alike.
    const std::array radii{0.24 * noise, 0.5 * noise};
    const double flatness = 0.1 * noise;
    const double clearance = 1.2 * noise;
    const double reach = radii[0] + radii[1] + 2 * flatness;

    // Should a vertex ever land on a long chord, far from its curve, more care mends that.
    for (const Care care : {Care::short_cuts, Care::flat_where_close, Care::flat_everywhere}) {
        std::optional<Chords> chords =
            chords_of(sources, grid, {flatness, clearance, care, most_pairs}, limits);
        if (!chords) return std::nullopt;
        std::vector<Edge>& edges = chords->edges;
        if (chords->in_contact)
            for (const double radius : std::span(radii).last(chords->side_by_side ? 2 : 1))
                edges = close_slivers(edges, radius / grid.step(), limits);
        const bool changes = chords->in_contact || chords->are_cut;
        if (changes) edges = make_planar(std::move(edges), limits);
        Boundary boundary{restore(boundary_of(edges, sources.first_count, operands.is_filled),
                                  sources, grid, reach)};
        const double moved = furthest_move(boundary.cycles);
        if (moved > 2 * noise) continue;
        if (chords->in_contact || moved > 0)
            boundary.error_bound =
                std::max(std::numbers::sqrt2 * moved, chords->in_contact ? reach : 0) + margin;
        return boundary;
    }
    throw Error("the combined outline could not be proven within the tolerance");
}

struct Part {
    Path path;
    Point centre;
};

Approximation unite(std::span<Part> parts, double noise, const Limits& limits) {
    if (parts.size() == 1) return {std::move(parts[0].path), 0};
    Box centres;
    for (const Part& part : parts)
        centres.include(part.centre);
    const auto axis = centres.width() > centres.height() ? &Point::x : &Point::y;
    std::ranges::stable_sort(parts, {}, [axis](const Part& part) { return part.centre.*axis; });
    const Approximation first = unite(parts.first(parts.size() / 2), noise, limits);
    const Approximation second = unite(parts.subspan(parts.size() / 2), noise, limits);
    const auto either = [](Winding winding) { return winding != Winding{}; };
    Approximation both = resolve({first.path, second.path, either}, noise, limits).path();
    both.error_bound += std::max(first.error_bound, second.error_bound);
    return both;
}

}  // namespace

Approximation Boundary::path() const {
    PathBuilder out;
    std::size_t count = 0;
    for (const std::vector<Stretch>& cycle : cycles)
        count += cycle.size();
    out.reserve(3 * count);
    for (const std::vector<Stretch>& cycle : cycles) {
        out.move_to(cycle.front().from);
        for (const auto& [part, from, to] : cycle) {
            const Segment placed = with_ends(part, from, to);
            if (from != to || !is_point(placed)) out.add(placed);
        }
        out.fold_and_close();
    }
    return {out.finish(), error_bound};
}

double noise_for(const Box& box, double tolerance) {
    constexpr double largest_share = 1.0 / 32;  // A few resolutions in a row must fit in a step.
    require_attainable(tolerance, 0);
    if (box.empty()) return 0;
    const double least = least_margins * margin_for(box);
    require_attainable(tolerance, 2 * least);
    return std::max(least, std::min(relative_noise * box.larger_side(), largest_share * tolerance));
}

Boundary resolve(const Operands& operands, double noise, const Limits& limits) {
    if (std::optional<Boundary> at_once = resolve_if_sparse(operands, noise, limits))
        return std::move(*at_once);
    constexpr double noises_between_shells = 8;
    Box box = bounds(operands.first);
    box.include(bounds(operands.second));
    const std::vector<Shell> shells = shells_of(
        operands, noises_between_shells * std::max(noise, least_margins * margin_for(box)));
    if (shells.size() < 2)
        return resolve_within(operands, noise, std::numeric_limits<std::size_t>::max(), limits)
            .value_or(Boundary{});
    Boundary all;
    for (const Shell& shell : shells) {
        const auto is_filled = [&](Winding own) { return operands.is_filled(shell.around + own); };
        Boundary own = resolve({shell.first, shell.second, is_filled}, noise, limits);
        std::ranges::move(own.cycles, std::back_inserter(all.cycles));
        all.error_bound = std::max(all.error_bound, own.error_bound);
    }
    return all;
}

std::optional<Boundary> resolve_if_sparse(const Operands& operands, double noise,
                                          const Limits& limits) {
    // Empirical: up to here, one resolution is quicker than `unite_all`.
    constexpr std::size_t pairs_a_segment = 12;
    constexpr std::size_t always_allowed = 20'000;
    const std::size_t segments = operands.first.verbs().size() + operands.second.verbs().size();
    return resolve_within(operands, noise, always_allowed + pairs_a_segment * segments, limits);
}

Approximation unite_all(std::vector<Path> parts, double noise, const Limits& limits) {
    std::vector<Part> placed;
    for (Path& path : parts) {
        const Point centre = bounds(path).centre();
        if (!path.empty()) placed.push_back({std::move(path), centre});
    }
    placed.resize(std::max<std::size_t>(placed.size(), 2));  // So that even one is resolved.
    return unite(placed, noise, limits);
}

}  // namespace cubist::area
