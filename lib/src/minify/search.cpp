// A beam search along the chain, with bytes as the cost. A state is a rounded place for a node and
// all that the spelling of the next command depends on. The search works on samples; only the way
// that it finds is proven. Where a proof fails and no like command stands in, that span gets less
// room and the search resumes.

#include "minify/search.hpp"

#include "base/checkpoint.hpp"
#include "base/text.hpp"
#include "curve/precision.hpp"
#include "minify/places.hpp"
#include "minify/span.hpp"

#include <map>

namespace cubist::minifier {
namespace {

constexpr std::size_t beam_width = 2;
/// In bytes: a state that costs so much more than the best will hardly catch up.
constexpr double beam_depth = 3;
/// In bytes: so few commands cost less that a span which would need one is not even fitted.
constexpr double cheapest_likely = 8;
/// Of equally short ways, the more exact one leaves more room for what follows.
constexpr double bytes_for_strain = 0.5;
/// The way is settled in windows of so many nodes, less those at the end that only look ahead.
constexpr std::size_t window = 96;
constexpr std::size_t look_ahead = 32;
constexpr std::array<std::size_t, 12> span_lengths{1, 2, 3, 4, 5, 6, 8, 11, 15, 20, 26, 32};
/// The shares of the tolerance that the samples of a span may miss by, after each failed proof.
constexpr std::array sample_shares{sampled_share, 0.5};

/// Moves the pen on, and returns the bytes of the command. Those that gzip packs well count less.
double cost_of(Pen& pen, const Command& command, int decimals) {
    constexpr double for_an_arc = -3;  // Its flags and radii tend to repeat.
    constexpr double for_absolute_numbers = 0.6;
    const int size = advance(pen, command, decimals);
    return size + (command.verb == Verb::arc ? for_an_arc : 0) +
           (pen.implied != to_lower(pen.implied) ? for_absolute_numbers : 0);
}

struct State {
    Pen pen;
    double cost = 0;
    std::size_t from_node = 0;
    std::size_t from_state = 0;
    Command command{};
};

struct Proven {
    Command command;
    double bound = 0;
};

/// Whether the command takes its first handle from the one before.
bool mirrors(const Command& command, const Pen& pen) {
    return command.verb == pen.verb && command.first == pen.mirror;
}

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

    std::optional<double> run(bool may_slide) {
        may_slide_ = may_slide;
        while (first_ < last_) {
            checkpoint();
            const std::size_t end = std::min(first_ + window, last_);
            explore(end);
            if (beam(end).states().empty() || !settle(end)) return std::nullopt;
        }
        return bound_;
    }

private:
    Beam& beam(std::size_t node) { return beams_[node - first_]; }

    [[nodiscard]] Point source_node(std::size_t node) const {
        return node == last_ ? end_of(chain_.segments.back()) : start_of(chain_.segments[node]);
    }

    [[nodiscard]] Places places_for(std::size_t node, const Pen& pen) const {
        if (node == last_ && rules_.ends_contour) {
            Places start;
            start.push_back({pen.start});
            return start;
        }
        return places_near(source_node(node), chain_.nodes[node],
                           may_slide_ ? span_.slide_at(node) : nullptr, pen.at, rules_);
    }

    /// Returns the cost of the command.
    double extend(std::size_t node, std::size_t index, std::size_t to, Command command,
                  double strain) {
        const State& last = beam(node).states()[index];
        if (to == last_ && rules_.ends_contour && command.verb == Verb::line)
            command.verb = Verb::close;
        Pen pen = last.pen;
        const double own = cost_of(pen, command, rules_.decimals);
        const double cost = last.cost + own + bytes_for_strain * strain;
        if (cost < beam(to).bar())
            beam(to).offer({.pen = pen,
                            .cost = cost,
                            .from_node = node,
                            .from_state = index,
                            .command = command});
        return own;
    }

    [[nodiscard]] std::size_t failures_of(std::size_t node, std::size_t to) const {
        const auto found = failures_.find({node, to});
        return found == failures_.end() ? 0 : found->second;
    }

    void cross_span(std::size_t node, std::size_t to) {
        const std::size_t failures = failures_of(node, to);
        const std::span<const State> states = beam(node).states();
        // Whatever its ends, the rest of a command costs the same, give or take some luck.
        constexpr double luck = 1;
        std::optional<double> least_rest;
        for (std::size_t index = 0; index < states.size() && failures < sample_shares.size();
             ++index) {
            const State& state = states[index];
            for (const auto [place, strain] : places_for(to, state.pen)) {
                const int end_size = std::min(size_of(place, rules_.decimals),
                                              size_of(place - state.pen.at, rules_.decimals));
                const double known = state.cost + end_size + bytes_for_strain * strain;
                if (least_rest && known + *least_rest - luck >= beam(to).bar()) continue;
                proposals_.clear();
                span_.propose(state.pen, place, sample_shares[failures] * rules_.tolerance,
                              proposals_);
                for (const Command& command : proposals_) {
                    const double rest = extend(node, index, to, command, strain) - end_size;
                    least_rest = std::min(least_rest.value_or(rest), rest);
                }
            }
        }
        if (to != node + 1 || !beam(to).states().empty()) return;
        const Pen& pen = states[0].pen;
        const Place exact = places_for(to, pen).back();
        if (const std::optional<Command> copy = span_.copy(pen.at, exact.point))
            extend(node, 0, to, *copy, exact.strain);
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
        for (const auto [place, strain] : needs_move_ ? places_for(0, pen_) : Places{}) {
            State state{.pen = pen_, .command = {.verb = Verb::move, .to = place}};
            state.cost =
                advance(state.pen, state.command, rules_.decimals) + 2 * bytes_for_strain * strain;
            beam(0).offer(state);
        }
        for (std::size_t node = first_; node < end; ++node) {
            if (beam(node).states().empty() || is_overtaken(node, end)) continue;
            std::size_t to = node;
            for (const std::size_t length : span_lengths) {
                do {
                    ++to;
                } while (to < std::min(node + length, end) && !chain_.nodes[to].stays);
                if (beam(node).states()[0].cost + cheapest_likely < beam(to).bar()) {
                    if (!span_.select(node, to) && length > 1) break;
                    cross_span(node, to);
                }
                if (to == end || chain_.nodes[to].stays) break;
            }
        }
    }

    /// The command, or else a more exact one between the same ends that is hardly longer.
    std::optional<Proven> proven(std::size_t node, const Pen& pen, const Command& command,
                                 bool may_change) {
        if (const std::optional<double> bound = span_.prove(first_, node, pen.at, command))
            return Proven{command, *bound};
        if (!may_change || command.verb == Verb::close) return std::nullopt;
        constexpr int most_extra_bytes = 4;
        const auto size = [&](const Command& each) {
            Pen after = pen;
            return advance(after, each, rules_.decimals);
        };
        span_.select(first_, node);
        for (const double share : {0.8, 0.5}) {
            proposals_.clear();
            span_.propose(pen, command.to, share * rules_.tolerance, proposals_);
            std::ranges::stable_sort(proposals_, {}, size);
            for (const Command& other : proposals_) {
                if (size(other) > size(command) + most_extra_bytes) break;
                if (const std::optional<double> bound = span_.prove(first_, node, pen.at, other))
                    return Proven{other, *bound};
            }
        }
        return std::nullopt;
    }

    /// Proves and writes the best way to `end` as far as it can. Returns false if it is stuck.
    bool settle(std::size_t end) {
        std::vector<std::pair<std::size_t, const State*>> way;
        way.reserve(end - first_);
        const State* start = beam(end).states().data();
        for (std::size_t node = end; node != first_;) {
            way.emplace_back(node, start);
            node = start->from_node;
            start = &beam(node).states()[start->from_state];
        }
        Pen pen = start->pen;
        while (!way.empty() && (end == last_ || first_ + look_ahead < end)) {
            const auto [node, next] = way.back();
            way.pop_back();
            const bool is_mirrored = !way.empty() && mirrors(way.back().second->command, next->pen);
            const std::optional<Proven> step = proven(node, pen, next->command, !is_mirrored);
            if (!step) return ++failures_[{first_, node}] <= sample_shares.size();
            if (std::exchange(needs_move_, false)) out_.push_back(start->command);
            out_.push_back(step->command);
            advance(pen, step->command, rules_.decimals);
            bound_ = std::max(bound_, step->bound);
            pen_ = pen;
            first_ = node;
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
    bool may_slide_ = false;
    std::map<std::pair<std::size_t, std::size_t>, std::size_t> failures_;
    std::vector<Command> proposals_;
    double bound_ = 0;
};

}  // namespace

std::optional<double> shorten(const Chain& chain, const SearchRules& rules, Pen& pen,
                              std::vector<Command>& out) {
    const Pen start = pen;
    const std::size_t size = out.size();
    if (const std::optional<double> bound = Search(chain, rules, pen, out).run(true)) return bound;
    // A node that has slid can leave the search with no way on.
    pen = start;
    out.resize(size);
    return Search(chain, rules, pen, out).run(false);
}

}  // namespace cubist::minifier
