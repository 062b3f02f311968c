// Planar edges become a graph of half-edges, sorted around each vertex. One ray for each component
// gives a winding number, which is then carried across edges to every face. The boundary is the
// half-edges with a filled face on their left and an empty one on their right.

#include "normalise/area/edges.hpp"
#include "path/box_tree.hpp"

#include <algorithm>
#include <bit>
#include <limits>
#include <numeric>
#include <optional>
#include <utility>

namespace cubist::area {
namespace {

/// Gives equal grid points the same number, below `size()`.
class VertexNumbers {
public:
    explicit VertexNumbers(std::size_t most) : slots_(std::bit_ceil(2 * most + 1), vacant) {
        vertices_.reserve(most);
    }

    [[nodiscard]] std::size_t size() const { return vertices_.size(); }

    std::size_t operator()(Point vertex) {
        // Round coordinates differ only in their high bits, which the shifts bring down.
        const auto stir = [](std::uint64_t hash, double coordinate) {
            hash += static_cast<std::uint64_t>(static_cast<std::int64_t>(coordinate));
            hash = (hash ^ hash >> 24) * 0x9E37'79B9'7F4A'7C15;
            return hash ^ hash >> 32;
        };
        for (auto hash = static_cast<std::size_t>(stir(stir(0, vertex.x), vertex.y));; ++hash) {
            std::size_t& slot = slots_[hash & (slots_.size() - 1)];
            if (slot == vacant) {
                vertices_.push_back(vertex);
                return slot = vertices_.size() - 1;
            }
            if (vertices_[slot] == vertex) return slot;
        }
    }

private:
    static constexpr std::size_t vacant = std::numeric_limits<std::size_t>::max();

    std::vector<std::size_t> slots_;
    std::vector<Point> vertices_;
};

/// The planar graph. Edge i is two half-edges: 2i, and its twin 2i + 1, which runs backwards.
class Graph {
public:
    Graph(std::span<const Edge> edges, std::size_t first_count) : edges_(edges) {
        halves_.reserve(2 * edges.size());
        for (const Edge& edge : edges) {
            const Winding step = edge.segment < first_count ? Winding{1, 0} : Winding{0, 1};
            halves_.push_back({step});
            halves_.push_back({Winding{} - step});
        }
        link_around_vertices();
        wind();
    }

    std::vector<std::vector<Edge>> boundary(const std::function<bool(Winding)>& is_filled) const {
        std::vector<char> filled(halves_.size());
        for (std::size_t h = 0; h < halves_.size(); ++h)
            filled[h] = halves_[h].wound && is_filled(halves_[h].left) ? 1 : 0;
        const auto bounds = [&](std::size_t h) { return filled[h] != 0 && filled[h ^ 1] == 0; };

        std::vector<std::vector<Edge>> cycles;
        std::vector<char> done(halves_.size());
        for (std::size_t first = 0; first < halves_.size(); ++first) {
            if (!bounds(first) || done[first] != 0) continue;
            std::vector<Edge>& cycle = cycles.emplace_back();
            cycle.reserve(32);
            for (std::size_t h = first; done[h] == 0;) {
                done[h] = 1;
                cycle.push_back(h % 2 == 0 ? edges_[h / 2] : edges_[h / 2].reversed());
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
        Winding step;               // From its right side to its left; none once it is dropped.
        std::size_t clockwise = 0;  // The next one around its origin.
        Winding left{};
        bool wound = false;
    };

    [[nodiscard]] Point origin(std::size_t h) const {
        return h % 2 == 0 ? edges_[h / 2].from : edges_[h / 2].to;
    }
    [[nodiscard]] Point run(std::size_t h) const { return origin(h ^ 1) - origin(h); }
    [[nodiscard]] bool is_dropped(std::size_t h) const { return halves_[h].step == Winding{}; }

    /// Around one origin: counter-clockwise from just past straight down, and then by edge.
    [[nodiscard]] bool turns_less(std::size_t a, std::size_t b) const {
        const bool a_first = precedes({}, run(a));
        if (a_first != precedes({}, run(b))) return a_first;
        const Wide turn = exact_cross(run(a), run(b));
        return turn != 0 ? turn > 0 : a < b;
    }

    void link_around_vertices() {
        VertexNumbers number(edges_.size());
        std::vector<std::size_t> vertex_of(halves_.size());
        for (std::size_t h = 0; h < halves_.size(); ++h)
            vertex_of[h] =
                h != 0 && origin(h) == origin(h - 1) ? vertex_of[h - 1] : number(origin(h));
        // A counting sort, which leaves each vertex's half-edges between two of `starts`.
        std::vector<std::size_t> starts(number.size() + 1);
        for (const std::size_t vertex : vertex_of)
            ++starts[vertex];
        std::partial_sum(starts.begin(), starts.end(), starts.begin());
        std::vector<std::size_t> order(halves_.size());
        for (std::size_t h = halves_.size(); h-- > 0;)
            order[--starts[vertex_of[h]]] = h;

        for (std::size_t vertex = 0; vertex < number.size(); ++vertex) {
            const std::span fan(order.data() + starts[vertex], order.data() + starts[vertex + 1]);
            if (fan.size() > 2)
                std::ranges::sort(fan, [this](auto a, auto b) { return turns_less(a, b); });
            link(fan, vertex_of);
        }
    }

    /// Adds up the edges that coincide, and links those that do not cancel. The earliest of a
    /// bundle speaks for it, which keeps the pieces of one segment together and the contours in
    /// their order.
    void link(std::span<std::size_t> fan, std::span<const std::size_t> vertex_of) {
        std::size_t kept = 0;
        for (std::size_t i = 0; i < fan.size();) {
            const std::size_t speaker = fan[i];
            while (++i < fan.size() && vertex_of[fan[i] ^ 1] == vertex_of[speaker ^ 1])
                halves_[speaker].step =
                    halves_[speaker].step + std::exchange(halves_[fan[i]].step, {});
            if (!is_dropped(speaker)) fan[kept++] = speaker;
        }
        for (std::size_t i = 0; i < kept; ++i)
            halves_[fan[i]].clockwise = fan[(i == 0 ? kept : i) - 1];
    }

    /// The winding just left of a component's first vertex, along a ray to the left. In a wide
    /// drawing, such as a line of text, a ray downward meets far fewer edges.
    [[nodiscard]] Winding winding_beside(Point vertex) {
        if (++rays_ > rays_without_tree && !tree_) tree_.emplace(boxes_of(edges_));
        const bool runs_down = tree_ && tree_->bounds().width() > tree_->bounds().height();
        // An edge that leaves this side of the ray passes the vertex counter-clockwise.
        const auto is_before = [&](Point p) { return runs_down ? p.x < vertex.x : p.y > vertex.y; };
        Winding sum;
        const auto cross_edge = [&](std::size_t i) {
            const Edge& edge = edges_[i];
            if (is_before(edge.from) == is_before(edge.to)) return;
            const std::size_t h = is_before(edge.from) ? 2 * i : 2 * i + 1;
            if (exact_cross(run(h), vertex - origin(h)) > 0) sum = sum + halves_[h].step;
        };
        if (!tree_) {
            for (std::size_t i = 0; i < edges_.size(); ++i)
                cross_edge(i);
            return sum;
        }
        Point far = vertex;
        (runs_down ? far.y : far.x) = std::numeric_limits<double>::lowest();
        tree_->for_each_touching({far, vertex}, cross_edge);
        return sum;
    }

    /// Carries winding numbers around each vertex and along each edge of one component, from
    /// `start`, and lists its half-edges. The numbers are right but for a constant.
    void spread_from(std::size_t start, std::vector<std::size_t>& component) {
        const auto wind_vertex = [&](std::size_t h, Winding left) {
            for (; !halves_[h].wound; h = halves_[h].clockwise) {
                halves_[h].wound = true;
                halves_[h].left = left;
                left = left - halves_[h].step;
                component.push_back(h);
            }
        };
        component.clear();
        wind_vertex(start, {});
        for (std::size_t i = 0; i < component.size(); ++i) {
            const std::size_t h = component[i];
            wind_vertex(h ^ 1, halves_[h].left - halves_[h].step);
        }
    }

    void wind() {
        std::vector<std::size_t> component;
        component.reserve(halves_.size());
        for (std::size_t start = 0; start < halves_.size(); start += 2) {
            if (halves_[start].wound || is_dropped(start)) continue;
            spread_from(start, component);
            // No edge leaves the first vertex to the left, so the outside is on this one's right.
            const std::size_t lowest = std::ranges::min(component, [this](auto a, auto b) {
                return origin(a) == origin(b) ? turns_less(a, b) : precedes(origin(a), origin(b));
            });
            const Winding constant =
                winding_beside(origin(lowest)) + halves_[lowest].step - halves_[lowest].left;
            for (const std::size_t h : component)
                halves_[h].left = halves_[h].left + constant;
        }
    }

    static constexpr std::size_t rays_without_tree = 16;  // About what building one costs.

    std::span<const Edge> edges_;
    std::vector<Half> halves_;
    std::size_t rays_ = 0;
    std::optional<BoxTree> tree_;
};

}  // namespace

std::vector<std::vector<Edge>> boundary_of(std::span<const Edge> edges, std::size_t first_count,
                                           const std::function<bool(Winding)>& is_filled) {
    return Graph(edges, first_count).boundary(is_filled);
}

}  // namespace cubist::area
