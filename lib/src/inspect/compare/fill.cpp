#include "inspect/compare/fill.hpp"

#include "cubist/path/measure.hpp"
#include "path/box_tree.hpp"

#include <algorithm>
#include <array>
#include <cmath>

// Both sides are flattened, and swept with level lines. On each line, the crossings give the spans
// that only one side fills. From such a span we take away all that lies within reach of an edge of
// the other side. What remains is filled by one side and is far from all that the other fills.
// This shares nothing with the boolean operations, so it can check them.
namespace cubist {
namespace {

constexpr double flattening_share = 0.1;  // Of the tolerance.
constexpr double most_lines = 8192;

struct Edge {
    Point low;
    Point high;
    int direction;
    std::size_t area;  // Counted through both sides.

    [[nodiscard]] double x_at(double y) const {
        return low.x + (high.x - low.x) * std::clamp((y - low.y) / (high.y - low.y), 0.0, 1.0);
    }
};

struct Span {
    double from;
    double to;
};

class FillSweep {
public:
    FillSweep(std::span<const Area> first, std::span<const Area> second, double tolerance)
        : tolerance_(tolerance), first_areas_(first.size()) {
        for (const std::span<const Area> side : {first, second})
            for (const Area& area : side)
                add(area);
        std::ranges::sort(edges_, {}, [](const Edge& edge) { return edge.low.y; });
        windings_.resize(rules_.size());
    }

    std::optional<Comparison::Fill> run() {
        std::vector<const Edge*> active;
        auto next = edges_.begin();
        for (const double y : levels()) {
            for (; next != edges_.end() && next->low.y <= y; ++next)
                active.push_back(&*next);
            std::erase_if(active, [y](const Edge* edge) { return edge->high.y <= y; });
            search_line(active, y);
        }
        return found_;
    }

private:
    void add(const Area& area) {
        const Approximation flat =
            normalise(area.path, {.tolerance = flattening_share * tolerance_, .to = Target::lines});
        for (const Contour contour : flat.path.contours()) {
            Box box;
            Point from = contour.points().back();
            for (const Point to : contour.points()) {
                edges_.push_back(from.y < to.y ? Edge{from, to, 1, rules_.size()}
                                               : Edge{to, from, -1, rules_.size()});
                box.include(to);
                from = to;
            }
            middles_.push_back(box.centre().y);
            box_.include(box);
        }
        rules_.push_back(area.rule);
    }

    /// In a very large drawing the lines are further apart, but each contour still gets one.
    [[nodiscard]] std::vector<double> levels() const {
        const double count = std::min(std::ceil(box_.height() / tolerance_), most_lines);
        std::vector<double> all = count == most_lines ? middles_ : std::vector<double>{};
        for (int i = 0; i < count; ++i)
            all.push_back(box_.min.y + box_.height() * (i + 0.5) / count);
        std::ranges::sort(all);
        return all;
    }

    [[nodiscard]] bool is_first(const Edge& edge) const { return edge.area < first_areas_; }

    [[nodiscard]] int fills(std::size_t area) const {
        const int winding = windings_[area];
        return (rules_[area] == FillRule::nonzero ? winding != 0 : winding % 2 != 0) ? 1 : 0;
    }

    void search_line(std::span<const Edge* const> active, double y) {
        crossings_.clear();
        for (const Edge* edge : active)
            crossings_.emplace_back(edge->x_at(y), edge);
        std::ranges::sort(crossings_, {}, [](const auto& crossing) { return crossing.first; });

        std::array<int, 2> covering{};  // How many areas of each side.
        int lead = 0;                   // 1 where only the first fills, -1 where only the second.
        double since = 0;
        for (const auto& [x, edge] : crossings_) {
            int& count = covering[is_first(*edge) ? 0 : 1];
            count -= fills(edge->area);
            windings_[edge->area] += edge->direction;
            count += fills(edge->area);
            const int now = (covering[0] > 0 ? 1 : 0) - (covering[1] > 0 ? 1 : 0);
            if (now == lead) continue;
            if (lead != 0 && x - since > std::max(tolerance_, widest_))
                search_span({since, x}, y, lead > 0);
            lead = now;
            since = x;
        }
    }

    /// Keeps the middle of the widest stretch so far that no edge of the other side is near.
    void search_span(Span span, double y, bool in_first) {
        const double reach = (1 + 2 * flattening_share) * tolerance_;
        std::vector<Span> near;
        tree().for_each_touching(
            Box{{span.from, y}, {span.to, y}}.grown(reach), [&](std::size_t i) {
                const Edge& edge = edges_[i];
                if (is_first(edge) == in_first) return;
                const bool level = edge.low.y == edge.high.y;
                const double below = level ? edge.low.x : edge.x_at(y - reach);
                const double above = level ? edge.high.x : edge.x_at(y + reach);
                near.push_back({std::min(below, above) - reach, std::max(below, above) + reach});
            });
        near.push_back({span.to, span.to});
        std::ranges::sort(near, {}, &Span::from);
        for (const auto& [from, to] : near) {
            if (const double width = std::min(from, span.to) - span.from; width > widest_) {
                widest_ = width;
                found_ = {.point = {span.from + width / 2, y}, .in_first = in_first};
            }
            span.from = std::max(span.from, to);
        }
    }

    const BoxTree& tree() {
        if (tree_) return *tree_;
        std::vector<Box> boxes(edges_.size());
        for (std::size_t i = 0; i < edges_.size(); ++i) {
            boxes[i].include(edges_[i].low);
            boxes[i].include(edges_[i].high);
        }
        return tree_.emplace(boxes);
    }

    double tolerance_;
    std::size_t first_areas_;
    std::vector<Edge> edges_;
    std::vector<FillRule> rules_;
    std::vector<double> middles_;
    Box box_;

    std::vector<int> windings_;  // By area. All are back to 0 at the end of a line.
    std::vector<std::pair<double, const Edge*>> crossings_;
    std::optional<BoxTree> tree_;
    double widest_ = 0;
    std::optional<Comparison::Fill> found_;
};

}  // namespace

std::optional<Comparison::Fill>
find_fill_difference(std::span<const Area> first, std::span<const Area> second, double tolerance) {
    const auto are_same = [](const Area& a, const Area& b) {
        return a.rule == b.rule && a.path == b.path;
    };
    if (std::ranges::equal(first, second, are_same)) return std::nullopt;
    return FillSweep(first, second, tolerance).run();
}

}  // namespace cubist
