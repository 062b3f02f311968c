// A beam search along the chain, with bytes as the cost. A state is a rounded place for a node and
// all that the spelling of the next command depends on. The search works on samples; only the way
// that it finds is proven. Where a proof fails, that span gets less room and the search resumes.

#include "minify/search.hpp"

#include "base/checkpoint.hpp"
#include "base/number.hpp"
#include "cubist/base/inplace_vector.hpp"
#include "curve/precision.hpp"
#include "minify/span.hpp"

#include <map>

namespace cubist::minifier {
namespace {

constexpr std::size_t beam_width = 3;
/// In bytes: a state that costs so much more than the best will hardly catch up.
constexpr double beam_depth = 3;
/// The way is settled in windows of so many nodes, less those at the end that only look ahead.
constexpr std::size_t window = 96;
constexpr std::size_t look_ahead = 32;
constexpr std::array<std::size_t, 12> span_lengths{1, 2, 3, 4, 5, 6, 8, 11, 15, 20, 26, 32};
/// The shares of the tolerance that the samples of a span may miss by, after each failed proof.
constexpr std::array sample_shares{0.94, 0.8, 0.5};

struct State {
    Pen pen;
    double cost = 0;
    std::size_t from_node = 0;
    std::size_t from_state = 0;
    Command command{};
};

/// The cheapest states at a node, in order.
class Beam {
public:
    [[nodiscard]] std::span<const State> states() const { return {states_.data(), count_}; }
    void clear() { count_ = 0; }

    /// A new state must cost less than this.
    [[nodiscard]] double bar() const {
        if (count_ == 0) return infinity;
        return count_ == beam_width ? states_.back().cost : states_[0].cost + beam_depth;
    }

    void offer(const State& state) {
        if (state.cost >= bar()) return;
        std::size_t slot = 0;
        while (slot < count_ &&
               !(states_[slot].pen.at == state.pen.at && states_[slot].pen.verb == state.pen.verb &&
                 states_[slot].pen.start == state.pen.start))
            ++slot;
        if (slot < count_ && states_[slot].cost <= state.cost) return;
        if (slot == count_) slot = (count_ = std::min(count_ + 1, beam_width)) - 1;
        for (; slot > 0 && states_[slot - 1].cost > state.cost; --slot)
            states_[slot] = states_[slot - 1];
        states_[slot] = state;
        while (states_[count_ - 1].cost >= states_[0].cost + beam_depth)
            --count_;
    }

private:
    std::array<State, beam_width> states_{};
    std::size_t count_ = 0;
};

class Search {
public:
    Search(const Chain& chain, const SearchRules& rules, Pen& pen, std::vector<Command>& out)
        : chain_(chain), rules_(rules), pen_(pen), out_(out), span_(chain, rules),
          last_(chain.segments.size()), beams_(std::min(last_, window) + 1),
          needs_move_(rules.starts_contour) {}

    std::optional<double> run() {
        while (first_ < last_) {
            checkpoint();
            const std::size_t end = std::min(first_ + window, last_);
            explore(end);
            if (beam(end).states().empty() || !settle(end)) return std::nullopt;
        }
        return bound_;
    }

private:
    using Places = InplaceVector<Point, 6>;

    Beam& beam(std::size_t node) { return beams_[node - first_]; }

    [[nodiscard]] Point source_node(std::size_t node) const {
        return node == last_ ? end_of(chain_.segments.back()) : start_of(chain_.segments[node]);
    }

    /// Where a node is short to write after `pen`. The last place is the most exact.
    [[nodiscard]] Places places_for(std::size_t node, const Pen& pen) const {
        Places places;
        if (node == last_ && rules_.ends_contour) {
            places.push_back(pen.start);
            return places;
        }
        const NodeRule& rule = chain_.nodes[node];
        const Point own = source_node(node);
        const double radius = sample_shares[0] * rule.share * rules_.tolerance;
        const auto add = [&](Point base, double share_of_x, double share) {
            const double reach = share * radius;
            const auto left_after = [&](double miss) {
                return std::sqrt(std::max(0.0, reach * reach - miss * miss));
            };
            const double x_reach =
                rule.keeps_y ? left_after(rule.place.y - own.y) : share_of_x * reach;
            const double x = rule.keeps_x ? rule.place.x
                                          : shortest_near(own.x, base.x, x_reach, rules_.decimals);
            const double y =
                rule.keeps_y ? rule.place.y
                             : shortest_near(own.y, base.y, left_after(x - own.x), rules_.decimals);
            if (std::ranges::count(places, Point{x, y}) == 0) places.push_back({x, y});
        };
        for (const Point base : {pen.at, Point{}})
            for (const double share_of_x : {1.0, 0.6})
                add(base, share_of_x, 1);
        add(pen.at, 0.7, 0.4);
        return places;
    }

    void extend(std::size_t node, std::size_t index, std::size_t to, Command command) {
        State next = beam(node).states()[index];
        next.from_node = node;
        next.from_state = index;
        if (to == last_ && rules_.ends_contour && command.verb == Verb::line)
            command.verb = Verb::close;
        next.command = command;
        next.cost += advance(next.pen, command, rules_.decimals) + penalty(to, command.to);
        beam(to).offer(next);
    }

    /// Of equally short ways, the more exact one leaves more room for what follows.
    [[nodiscard]] double penalty(std::size_t node, Point place) const {
        constexpr double bytes_a_tolerance = 0.5;
        return bytes_a_tolerance * squared_norm(place - source_node(node)) /
               (rules_.tolerance * rules_.tolerance);
    }

    [[nodiscard]] std::size_t failures_of(std::size_t node, std::size_t to) const {
        const auto found = failures_.find({node, to});
        return found == failures_.end() ? 0 : found->second;
    }

    void cross_span(std::size_t node, std::size_t to) {
        const std::size_t failures = failures_of(node, to);
        const std::span<const State> states = beam(node).states();
        for (std::size_t index = 0; index < states.size() && failures < sample_shares.size();
             ++index) {
            const State& state = states[index];
            for (const Point place : places_for(to, state.pen)) {
                if (state.cost + span_.least_size(state.pen, place) >= beam(to).bar()) continue;
                proposals_.clear();
                span_.propose(state.pen, place, sample_shares[failures] * rules_.tolerance,
                              proposals_);
                for (const Command& command : proposals_)
                    extend(node, index, to, command);
            }
        }
        if (to != node + 1 || !beam(to).states().empty()) return;
        const Pen& pen = states[0].pen;
        if (const std::optional<Command> copy = span_.copy(pen.at, places_for(to, pen).back()))
            extend(node, 0, to, *copy);
    }

    /// Whether a way is known that gets a little further for no more bytes.
    [[nodiscard]] bool is_overtaken(std::size_t node, std::size_t end) {
        constexpr std::size_t nodes_ahead = 4;
        for (std::size_t next = node + 1; next <= std::min(node + nodes_ahead, end); ++next)
            if (!beam(next).states().empty() &&
                beam(next).states()[0].cost <= beam(node).states()[0].cost)
                return true;
        return false;
    }

    void explore(std::size_t end) {
        for (Beam& each : beams_)
            each.clear();
        if (!needs_move_) beam(first_).offer({.pen = pen_});
        for (const Point place : needs_move_ ? places_for(0, pen_) : Places{}) {
            State state{.pen = pen_, .command = {.verb = Verb::move, .to = place}};
            state.cost = advance(state.pen, state.command, rules_.decimals) + 2 * penalty(0, place);
            beam(0).offer(state);
        }
        for (std::size_t node = first_; node < end; ++node) {
            if (beam(node).states().empty() || is_overtaken(node, end)) continue;
            std::size_t to = node;
            for (const std::size_t length : span_lengths) {
                do {
                    ++to;
                } while (to < std::min(node + length, end) && !chain_.nodes[to].stays);
                if (!span_.select(node, to) && length > 1) break;
                cross_span(node, to);
                if (to == end || chain_.nodes[to].stays) break;
            }
        }
    }

    /// Proves and writes the best way to `end` as far as it can. Returns false if it is stuck.
    bool settle(std::size_t end) {
        std::vector<std::pair<std::size_t, const State*>> way;
        const State* state = beam(end).states().data();
        for (std::size_t node = end; node != first_;) {
            way.emplace_back(node, state);
            node = state->from_node;
            state = &beam(node).states()[state->from_state];
        }
        for (; !way.empty() && (end == last_ || first_ + look_ahead < end); way.pop_back()) {
            const auto [node, next] = way.back();
            const std::optional<double> bound =
                span_.prove(first_, node, state->pen.at, next->command);
            if (!bound) return ++failures_[{first_, node}] <= sample_shares.size();
            if (std::exchange(needs_move_, false)) out_.push_back(state->command);
            out_.push_back(next->command);
            bound_ = std::max(bound_, *bound);
            pen_ = next->pen;
            first_ = node;
            state = next;
        }
        return true;
    }

    const Chain& chain_;
    const SearchRules& rules_;
    Pen& pen_;
    std::vector<Command>& out_;
    Span span_;
    std::size_t first_ = 0;  // The node up to which the way is written.
    std::size_t last_;
    std::vector<Beam> beams_;
    bool needs_move_;
    std::map<std::pair<std::size_t, std::size_t>, std::size_t> failures_;
    std::vector<Command> proposals_;
    double bound_ = 0;
};

}  // namespace

std::optional<double> shorten(const Chain& chain, const SearchRules& rules, Pen& pen,
                              std::vector<Command>& out) {
    return Search(chain, rules, pen, out).run();
}

}  // namespace cubist::minifier
