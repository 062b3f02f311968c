#include "normalise/area/edges.hpp"
#include "path/box_tree.hpp"

#include <algorithm>
#include <limits>
#include <numeric>
#include <optional>

namespace cubist::area {
namespace {

Winding operator+(Winding a, Winding b) {
    return {a[0] + b[0], a[1] + b[1]};
}
Winding operator-(Winding a) {
    return {-a[0], -a[1]};
}

/// The planar graph. Each bundle of coinciding edges is two half-edges, 2i and its twin 2i + 1.
class Graph {
public:
    Graph(std::span<const Edge> edges, std::size_t first_count) : edges_(edges) {
        bundle(first_count);
        sort_around_vertices();
        wind();
    }

    std::vector<std::vector<Edge>> boundary(const std::function<bool(Winding)>& is_filled) const {
        std::vector<char> filled(halves_.size());
        for (std::size_t h = 0; h < halves_.size(); ++h)
            filled[h] = is_filled(halves_[h].left) ? 1 : 0;
        const auto bounds = [&](std::size_t h) { return filled[h] != 0 && filled[h ^ 1] == 0; };

        std::vector<std::vector<Edge>> cycles;
        std::vector<char> done(halves_.size());
        for (std::size_t first = 0; first < halves_.size(); ++first) {
            if (!bounds(first) || done[first] != 0) continue;
            std::vector<Edge>& cycle = cycles.emplace_back();
            cycle.reserve(32);
            for (std::size_t h = first; done[h] == 0;) {
                done[h] = 1;
                const Edge& edge = edges_[halves_[h].edge];
                cycle.push_back(edge.from == halves_[h].origin ? edge : edge.reversed());
                // Keeping to the same filled corner, contours may touch but never cross.
                const std::size_t back = h ^ 1;
                for (h = halves_[back].clockwise; !bounds(h);)
                    h = halves_[h].clockwise;
                for (std::size_t other = halves_[h].clockwise; other != back;
                     other = halves_[other].clockwise)
                    cycle.back().ends_at_junction |= bounds(other);
            }
            // A contour that only turned round keeps its start.
            if (first % 2 == 1) std::rotate(cycle.begin(), cycle.begin() + 1, cycle.end());
        }
        return cycles;
    }

private:
    struct Half {
        Point origin;
        Winding step;  // From its right side to its left.
        std::size_t edge;
        std::size_t clockwise = 0;  // The next one around its origin.
        Winding left{};
        bool wound = false;
    };

    [[nodiscard]] Point run(std::size_t h) const {
        return halves_[h ^ 1].origin - halves_[h].origin;
    }

    /// Edges that cancel are dropped. The earliest of a bundle speaks for it, which keeps the
    /// pieces of one segment together and the contours in their order.
    void bundle(std::size_t first_count) {
        struct Key {
            Point low, high;
            std::size_t edge;
        };
        std::vector<Key> keys;
        keys.reserve(edges_.size());
        for (const Edge& edge : edges_) {
            const bool forward = precedes(edge.from, edge.to);
            keys.push_back(
                {forward ? edge.from : edge.to, forward ? edge.to : edge.from, keys.size()});
        }
        std::ranges::sort(keys, [](const Key& a, const Key& b) {
            return a.low != b.low     ? precedes(a.low, b.low)
                   : a.high != b.high ? precedes(a.high, b.high)
                                      : a.edge < b.edge;
        });
        std::vector<Winding> steps(edges_.size());
        const Key* speaker = keys.data();
        for (const Key& key : keys) {
            if (key.low != speaker->low || key.high != speaker->high) speaker = &key;
            const Edge& edge = edges_[key.edge];
            steps[speaker->edge][edge.segment < first_count ? 0 : 1] +=
                edge.from == edges_[speaker->edge].from ? 1 : -1;
        }
        halves_.reserve(2 * edges_.size());
        for (std::size_t i = 0; i < edges_.size(); ++i) {
            if (steps[i] == Winding{}) continue;
            halves_.push_back({edges_[i].from, steps[i], i});
            halves_.push_back({edges_[i].to, -steps[i], i});
        }
    }

    /// By origin, and then counter-clockwise from just past straight down.
    void sort_around_vertices() {
        order_.resize(halves_.size());
        std::iota(order_.begin(), order_.end(), 0);
        std::ranges::sort(order_, [this](std::size_t a, std::size_t b) {
            if (halves_[a].origin != halves_[b].origin)
                return precedes(halves_[a].origin, halves_[b].origin);
            const bool a_first = precedes({}, run(a));
            return a_first != precedes({}, run(b)) ? a_first : exact_cross(run(a), run(b)) > 0;
        });
        for (std::size_t first = 0, last = 1; first < order_.size(); first = last++) {
            for (; last < order_.size() &&
                   halves_[order_[last]].origin == halves_[order_[first]].origin;
                 ++last)
                halves_[order_[last]].clockwise = order_[last - 1];
            halves_[order_[first]].clockwise = order_[last - 1];
        }
    }

    /// The winding just left of a component's first vertex, along a ray to the left.
    [[nodiscard]] Winding winding_beside(Point vertex) {
        if (vertex.x == halves_[order_.front()].origin.x) return {};
        if (!tree_) {
            std::vector<Box> boxes(halves_.size() / 2);
            for (std::size_t h = 0; h < halves_.size(); ++h)
                boxes[h / 2].include(halves_[h].origin);
            tree_.emplace(boxes);
        }
        Winding sum{};
        tree_->for_each_touching(
            {{std::numeric_limits<double>::lowest(), vertex.y}, vertex}, [&](std::size_t i) {
                const std::size_t down = run(2 * i).y < 0 ? 2 * i : 2 * i + 1;
                const Point top = halves_[down].origin;
                if (top.y > vertex.y && halves_[down ^ 1].origin.y <= vertex.y &&
                    exact_cross(run(down), vertex - top) > 0)
                    sum = sum + halves_[down].step;
            });
        return sum;
    }

    /// Carries winding numbers around each vertex and along each edge, from outside each component.
    void wind() {
        std::vector<std::pair<std::size_t, Winding>> pending;
        for (const std::size_t lowest : order_) {
            if (halves_[lowest].wound) continue;
            // No edge leaves a component's first vertex to the left, so the outside is on this
            // one's right.
            pending.emplace_back(lowest,
                                 winding_beside(halves_[lowest].origin) + halves_[lowest].step);
            while (!pending.empty()) {
                auto [h, left] = pending.back();
                pending.pop_back();
                for (; !halves_[h].wound; h = halves_[h].clockwise) {
                    halves_[h].wound = true;
                    halves_[h].left = left;
                    left = left + -halves_[h].step;
                    if (!halves_[h ^ 1].wound) pending.emplace_back(h ^ 1, left);
                }
            }
        }
    }

    std::span<const Edge> edges_;
    std::vector<Half> halves_;
    std::vector<std::size_t> order_;
    std::optional<BoxTree> tree_;
};

}  // namespace

std::vector<std::vector<Edge>> boundary_of(std::span<const Edge> edges, std::size_t first_count,
                                           const std::function<bool(Winding)>& is_filled) {
    return Graph(edges, first_count).boundary(is_filled);
}

}  // namespace cubist::area
