#pragma once

#include <algorithm>
#include <limits>
#include <span>
#include <vector>

namespace cubist {

/// A shortest path over the nodes of a run, in which only steps that would improve on what is known
/// are tried. Long steps end only at every few nodes, which keeps the time near linear.
class FewestSteps {
public:
    /// The nodes of the way from 0 to `count`, with both. Neighbours are always connected. Of the
    /// longer steps to a node, the way takes the last for which `connects(from, to)` was true.
    std::span<const std::size_t> find(std::size_t count, auto connects) {
        ways_.assign(count + 1, {});
        ways_[0].steps = 0;
        if (count > 1 && !connects(std::size_t{0}, count)) search(count, connects);
        nodes_.assign(1, count);
        while (nodes_.back() != 0)
            nodes_.push_back(ways_[nodes_.back()].from);
        std::ranges::reverse(nodes_);
        return nodes_;
    }

private:
    static constexpr std::size_t unreached = std::numeric_limits<std::size_t>::max();

    struct Way {
        std::size_t steps = unreached;
        std::size_t from = 0;
    };

    void search(std::size_t count, auto& connects) {
        constexpr int patience = 2;  // Failures in a row.
        constexpr std::size_t densely_tried = 16;
        std::size_t furthest = 0;
        for (std::size_t from = 0; from < count; ++from) {
            const std::size_t steps = ways_[from].steps;
            if (steps == unreached || steps + 1 >= ways_[count].steps) continue;
            if (from == furthest) ways_[++furthest] = {steps + 1, from};
            int failures = 0;
            for (std::size_t to = furthest; to < count && failures < patience;) {
                to = std::min(count, to + 1 + (to - from) / densely_tried);
                if ((from == 0 && to == count) || !connects(from, to)) {
                    ++failures;
                    continue;
                }
                failures = 0;
                furthest = to;
                ways_[to] = {steps + 1, from};
            }
        }
    }

    std::vector<Way> ways_;  // The best that is known to each node.
    std::vector<std::size_t> nodes_;
};

}  // namespace cubist
