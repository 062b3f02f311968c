#include "minify/seams.hpp"

#include "cubist/curve/features.hpp"
#include "curve/precision.hpp"
#include "minify/chain.hpp"
#include "normalise/budget.hpp"

#include <algorithm>
#include <utility>

namespace cubist::minifier {
namespace {

/// More edges or nodes than this at one place are not compared, so that time stays linear.
constexpr int most_compared = 16;

std::uint64_t pair_key(std::uint64_t one, std::uint64_t other) {
    constexpr std::uint64_t golden_ratio = 0x9E37'79B9'7F4A'7C15;
    return one * golden_ratio + other;
}

}  // namespace

std::vector<Segment> filled_edge(const Contour& contour) {
    std::vector<Segment> segments = contour.segments().to_vector();
    if (!segments.empty() && end_of(segments.back()) != contour.start())
        segments.emplace_back(Line{end_of(segments.back()), contour.start()});
    return segments;
}

Seams::Seams(std::span<const Outline> outlines, double tolerance)
    : reach_(seam_gap_share / 2 * tolerance) {
    std::size_t most_segments = 0;
    for (const Outline& outline : outlines)
        most_segments += outline.path->verbs().size();
    cells_.reserve(most_segments);
    edges_.reserve(most_segments);
    edges_by_ends_.reserve(most_segments);
    for (const auto& [path, owner] : outlines) {
        for (const Contour& contour : path->contours()) {
            for (const Segment& segment : filled_edge(contour)) {
                if (node_at(start_of(segment))) continue;
                cells_.emplace(cell_of(start_of(segment)), nodes_.size());
                nodes_.push_back(start_of(segment));
            }
        }
    }
    degrees_.resize(nodes_.size());
    std::vector<Level> in_x;
    std::vector<Level> in_y;
    for (const auto& [path, owner] : outlines) {
        for (const Contour& contour : path->contours()) {
            std::optional<std::size_t> end = node_at(contour.start());
            for (const Segment& segment : filled_edge(contour)) {
                const std::optional<std::size_t> start =
                    std::exchange(end, node_at(end_of(segment)));
                if (start && end) add_edge(segment, *start, *end, owner);
                for (const auto& [across, levels] :
                     {std::pair(&Point::x, &in_x), {&Point::y, &in_y}})
                    if (const std::optional<Level> level = level_of(segment, across))
                        levels->push_back({level->value, level->from, level->to, owner});
            }
        }
    }
    shared_in_x_ = overlapping(std::move(in_x));
    shared_in_y_ = overlapping(std::move(in_y));
}

std::uint64_t Seams::cell_of(Point point) const {
    constexpr double reaches_a_cell = 16;
    const auto index = [&](double value) {
        constexpr double most = 0x1p60;
        // Round numbers lie in the middle of a cell no more often than others, whatever the reach.
        const double cell = std::floor(value / (reaches_a_cell * reach_) + 0.37);
        return static_cast<std::uint64_t>(static_cast<std::int64_t>(std::clamp(cell, -most, most)));
    };
    return pair_key(index(point.x), index(point.y));
}

std::optional<std::size_t> Seams::node_at(Point point) const {
    std::optional<std::size_t> nearest;
    double least = reach_ * reach_;
    const std::array cells{
        cell_of(point + Point{reach_, reach_}), cell_of(point - Point{reach_, reach_}),
        cell_of(point + Point{reach_, -reach_}), cell_of(point - Point{reach_, -reach_})};
    for (auto cell = cells.begin(); cell != cells.end(); ++cell) {
        if (std::find(cells.begin(), cell, *cell) != cell) continue;
        for (auto [at, end] = cells_.equal_range(*cell); at != end; ++at) {
            const double away = squared_norm(nodes_[at->second] - point);
            if (away > least || (away == least && nearest && *nearest < at->second)) continue;
            least = away;
            nearest = at->second;
        }
    }
    return nearest;
}

bool Seams::is_within_a_node(const Segment& segment) const {
    if (magnitude(end_of(segment) - start_of(segment)) > 2 * reach_) return false;
    return node_at(start_of(segment)) == node_at(end_of(segment)) &&
           (std::holds_alternative<Line>(segment) || bounds(segment).larger_side() < reach_ / 2);
}

std::optional<std::size_t> Seams::edge_like(const Segment& forwards, std::uint64_t ends) const {
    int compared = 0;
    for (auto [at, end] = edges_by_ends_.equal_range(ends);
         at != end && ++compared <= most_compared; ++at)
        if (prove_near(forwards, edges_[at->second].segment, 2 * reach_)) return at->second;
    return std::nullopt;
}

void Seams::add_edge(const Segment& segment, std::size_t start, std::size_t end,
                     std::size_t owner) {
    if (is_within_a_node(segment)) return;
    const Segment forwards = start <= end ? segment : reversed(segment);
    const std::uint64_t ends = pair_key(std::min(start, end), std::max(start, end));
    if (const std::optional<std::size_t> like = edge_like(forwards, ends)) {
        edges_[*like].is_shared = true;
        contacts_.emplace(edges_[*like].owner, owner);
        return;
    }
    ++degrees_[start];
    ++degrees_[end];
    edges_by_ends_.emplace(ends, edges_.size());
    edges_.push_back({forwards, owner});
}

std::optional<Seams::Shared> Seams::shared(const Segment& segment) const {
    const std::optional<std::size_t> start = node_at(start_of(segment));
    const std::optional<std::size_t> end = node_at(end_of(segment));
    if (!start || !end) return std::nullopt;
    const bool is_forwards = *start <= *end;
    const std::optional<std::size_t> like =
        edge_like(is_forwards ? segment : reversed(segment),
                  pair_key(std::min(*start, *end), std::max(*start, *end)));
    if (!like || !edges_[*like].is_shared) return std::nullopt;
    const Segment& own = edges_[*like].segment;
    return Shared{.segment = is_forwards ? own : reversed(own),
                  .starts_at_junction = degrees_[*start] != 2,
                  .start = nodes_[*start],
                  .end = nodes_[*end]};
}

std::optional<Seams::Level> Seams::level_of(const Segment& segment, double Point::*across) const {
    constexpr double noise = 1.0 / 64;  // Of the reach.
    const Line* const line = std::get_if<Line>(&segment);
    if (line == nullptr || std::abs((*line)[0].*across - (*line)[1].*across) > noise * reach_)
        return std::nullopt;
    double Point::*const along = across == &Point::x ? &Point::y : &Point::x;
    const double from = std::min((*line)[0].*along, (*line)[1].*along);
    const double to = std::max((*line)[0].*along, (*line)[1].*along);
    if (to - from <= 2 * reach_) return std::nullopt;
    return Level{.value = (*line)[0].*across, .from = from + reach_, .to = to - reach_, .owner = 0};
}

std::vector<Seams::Level> Seams::overlapping(std::vector<Level> levels) {
    std::ranges::sort(levels, {}, &Level::value);
    double common = -infinity;
    for (Level& level : levels) {
        if (level.value > common + reach_) common = level.value;
        level.value = common;
    }
    std::ranges::sort(levels, {},
                      [](const Level& each) { return std::pair(each.value, each.from); });
    std::vector<Level> shared;
    for (std::size_t i = 0; i < levels.size();) {
        Level all = levels[i];
        const std::size_t first = i;
        for (++i; i < levels.size() && levels[i].value == all.value && levels[i].from < all.to;
             ++i) {
            contacts_.emplace(all.owner, levels[i].owner);
            all.to = std::max(all.to, levels[i].to);
        }
        if (i > first + 1) shared.push_back(all);
    }
    return shared;
}

std::optional<double> Seams::shared_level(const Segment& segment, double Point::*across) const {
    const std::optional<Level> own = level_of(segment, across);
    if (!own) return std::nullopt;
    const std::vector<Level>& levels = across == &Point::x ? shared_in_x_ : shared_in_y_;
    const auto near = std::ranges::lower_bound(levels, own->value - reach_, {}, &Level::value);
    if (near == levels.end() || near->value > own->value + reach_ / 2) return std::nullopt;
    const auto found =
        std::ranges::lower_bound(levels, std::pair(near->value, own->from), {},
                                 [](const Level& each) { return std::pair(each.value, each.to); });
    const bool overlaps =
        found != levels.end() && found->value == near->value && found->from < own->to;
    return overlaps ? std::optional(found->value) : std::nullopt;
}

}  // namespace cubist::minifier
