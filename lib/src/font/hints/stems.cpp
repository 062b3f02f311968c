// Each edge chooses the opposite edge that faces it best: along a long stretch, and across a short
// way through ink. The two make a stem. An edge that finds none is hinted alone if a zone holds it.

#include "font/hints/stems.hpp"

#include "cubist/path/measure.hpp"
#include "font/hints/edges.hpp"

#include <algorithm>
#include <optional>

namespace cubist::convert {
namespace {

// These are empirical. Lengths are in thousandths of the em.
constexpr double widest_stem = 360;
constexpr double shortest_edge = 8;
constexpr double slant_allowance = 0.3;  // Of the width: in an italic, edges lie aside each other.
constexpr double stoutest_stem = 2;      // Its width over its length, with that allowance.
constexpr double shortest_lone_edge = 40;  // Outside the zones.
constexpr double thinnest_wedge = 8;
constexpr double least_room = 70;  // Around a lone edge.

std::vector<Point> nodes_by_step(const Path& outline) {
    std::vector<Point> nodes;
    for (const Contour contour : outline.contours()) {
        nodes.push_back(contour.start());
        for (const Segment& segment : contour.segments())
            nodes.push_back(end_of(segment));
    }
    return nodes;
}

class StemFinder {
public:
    StemFinder(const Path& outline, std::span<const Zone> zones, double em)
        : outline_(outline), zones_(zones), unit_(em / 1000) {}

    std::vector<FoundStem> run(bool has_overlaps) {
        for (const bool vertical : {false, true}) {
            vertical_ = vertical;
            edges_ = edges_of(outline_, vertical, unit_);
            if (has_overlaps)
                std::erase_if(edges_.list, [&](const Edge& edge) { return is_buried(edge); });
            std::vector<const Edge*> lone;
            for (const Edge& edge : edges_.list)
                if (!add_stem_of(edge) && !vertical) lone.push_back(&edge);
            for (const bool held : {true, false})
                for (const Edge* const edge : lone)
                    if (is_in_zone(*edge) == held) add_lone(*edge);
        }
        std::ranges::stable_sort(stems_, std::greater{}, [](const FoundStem& found) {
            return std::pair(found.is_in_zone, found.length);
        });
        return std::move(stems_);
    }

private:
    [[nodiscard]] bool is_ink(double place, double along) const {
        return winding_number(outline_, point_at(vertical_, place, along)) != 0;
    }

    /// Inside another contour, from end to end.
    [[nodiscard]] bool is_buried(const Edge& edge) const {
        const double outside = edge.place + (edge.is_bottom ? -2 : 2) * unit_;
        return std::ranges::all_of(std::array{0.1, 0.5, 0.9}, [&](double share) {
            return is_ink(outside, mix(edge.from, edge.to, share));
        });
    }

    [[nodiscard]] bool is_in_zone(const Edge& edge) const {
        return !vertical_ && std::ranges::any_of(zones_, [&](const Zone& zone) {
            return zone.holds(edge.place, edge.is_bottom);
        });
    }

    static double shared_length(const Edge& a, const Edge& b) {
        return std::min(a.to, b.to) - std::max(a.from, b.from);
    }

    [[nodiscard]] const Edge* partner_of(const Edge& edge) const {
        const Edge* best = nullptr;
        double best_merit = 0;
        for (const Edge& other : edges_.list) {
            const double width =
                edge.is_bottom ? other.place - edge.place : edge.place - other.place;
            if (other.is_bottom == edge.is_bottom || width <= 0 || width > widest_stem * unit_ ||
                other.length() < shortest_edge * unit_)
                continue;
            const double facing = shared_length(edge, other) + slant_allowance * width;
            const double merit = facing / (width * width);
            if (width > stoutest_stem * facing || merit <= best_merit) continue;
            best = &other;
            best_merit = merit;
        }
        return best;
    }

    bool add_stem_of(const Edge& edge) {
        const Edge* const other =
            edge.length() >= shortest_edge * unit_ ? partner_of(edge) : nullptr;
        if (other == nullptr) return false;
        const double low = std::min(edge.place, other->place);
        const double width = std::abs(edge.place - other->place);
        const double length = shared_length(edge, *other);
        const double middle = std::max(edge.from, other->from) + length / 2;
        if (length < width && !is_ink(low + width / 2, middle)) return false;
        FoundStem& found = entry_for({vertical_, low, width});
        found.length += std::max(length, 0.0) / 2;  // The other edge adds as much.
        found.is_in_zone |= is_in_zone(edge) || is_in_zone(*other);
        attach(found, edge);
        return true;
    }

    void add_lone(const Edge& edge) {
        const bool is_held = is_in_zone(edge);
        if (!is_held && edge.length() < shortest_lone_edge * unit_) return;
        for (FoundStem& found : stems_)
            if (!found.stem.is_edge() &&
                (edge.is_bottom ? found.stem.low() : found.stem.high()) == edge.place)
                return attach(found, edge);
        if (!is_held && (add_wedge(edge) || is_crowded(edge))) return;
        FoundStem& found = entry_for(
            edge.is_bottom ? Stem{false, edge.place - Stem::bottom_edge, Stem::bottom_edge}
                           : Stem{false, edge.place, Stem::top_edge});
        found.is_in_zone = is_held;
        attach(found, edge);
    }

    /// The flat side of a wedge serif makes a stem with the wedge's thin end, if a zone holds its
    /// tip.
    bool add_wedge(const Edge& edge) {
        const auto depth_of = [&](double y) {
            return edge.is_bottom ? y - edge.place : edge.place - y;
        };
        const auto tip = std::ranges::find_if(stems_, [&](const FoundStem& found) {
            const double depth = depth_of(edge.is_bottom ? found.stem.high() : found.stem.low());
            return found.is_in_zone &&
                   found.stem.width == (edge.is_bottom ? Stem::top_edge : Stem::bottom_edge) &&
                   depth > 0 && depth <= least_room * unit_;
        });
        if (tip == stems_.end()) return false;
        double width = depth_of(edge.is_bottom ? tip->stem.high() : tip->stem.low());
        std::vector<std::size_t> thin_end;
        const std::vector<Point> nodes = nodes_by_step(outline_);
        for (const std::size_t step : edge.arriving) {
            for (const std::size_t next : {step - 1, step + 1}) {
                const double depth = next < nodes.size() ? std::round(depth_of(nodes[next].y)) : 0;
                if (depth < thinnest_wedge * unit_ || depth >= width) continue;
                width = depth;
                thin_end = {next};
            }
        }
        FoundStem& found =
            entry_for({false, edge.is_bottom ? edge.place : edge.place - width, width});
        attach(found, edge);
        found.arriving.insert(found.arriving.end(), thin_end.begin(), thin_end.end());
        return true;
    }

    /// A rasteriser keeps hinted edges apart, and at small sizes would push this one a pixel away.
    [[nodiscard]] bool is_crowded(const Edge& edge) const {
        return std::ranges::any_of(stems_, [&](const FoundStem& found) {
            return found.stem.low() - least_room * unit_ < edge.place &&
                   edge.place < found.stem.high() + least_room * unit_;
        });
    }

    FoundStem& entry_for(const Stem& stem) {
        const auto found = std::ranges::find(stems_, stem, &FoundStem::stem);
        return found != stems_.end() ? *found : stems_.emplace_back(FoundStem{stem});
    }

    static void attach(FoundStem& found, const Edge& edge) {
        found.arriving.insert(found.arriving.end(), edge.arriving.begin(), edge.arriving.end());
        found.leaving.insert(found.leaving.end(), edge.leaving.begin(), edge.leaving.end());
    }

    const Path& outline_;
    std::span<const Zone> zones_;
    double unit_;
    bool vertical_ = false;
    Edges edges_;
    std::vector<FoundStem> stems_;
};

}  // namespace

std::vector<FoundStem> find_stems(const Path& outline, bool has_overlaps,
                                  std::span<const Zone> zones, double em) {
    return StemFinder(outline, zones, em).run(has_overlaps);
}

}  // namespace cubist::convert
