#pragma once

#include "cubist/curve/box.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

namespace cubist {

/// A balanced hierarchy over boxes, which are known by their index.
class BoxTree {
public:
    explicit BoxTree(std::span<const Box> boxes);

    [[nodiscard]] Box bounds() const { return nodes_.empty() ? Box{} : nodes_.front().box; }

    /// Calls `visit(i)` for each box that passes `test`, which must also pass any box around it.
    void search(auto test, auto visit) const {
        for (std::size_t at = 0; at < nodes_.size();) {
            const Node& node = nodes_[at];
            const bool passes = test(node.box);
            if (passes && node.size == 1) visit(node.item);
            at += passes ? 1 : node.size;
        }
    }

    void for_each_touching(const Box& box, auto visit) const {
        search([&](const Box& other) { return box.touches(other); }, visit);
    }

    /// Calls `visit(i, j)` once for each two boxes that touch.
    void for_each_touching_pair(auto visit) const {
        for (std::size_t at = 0; at < nodes_.size(); ++at)
            if (nodes_[at].size > 1)
                pair_up(&nodes_[at + 1], &nodes_[at + 1] + nodes_[at + 1].size, visit);
    }

private:
    struct Node {
        Box box;
        std::size_t size = 1;  // Of its subtree, which follows it.
        std::size_t item = 0;
    };

    void build(std::span<Node> leaves);

    static void pair_up(const Node* a, const Node* b, auto& visit) {
        if (!a->box.touches(b->box)) return;
        if (a->size < b->size) std::swap(a, b);
        if (a->size == 1) return visit(a->item, b->item);
        pair_up(a + 1, b, visit);
        pair_up(a + 1 + a[1].size, b, visit);
    }

    bool sorts_;
    std::vector<Node> nodes_;
};

/// So few boxes are compared quicker each with each, without branches, than a tree is built.
inline constexpr std::size_t few_boxes = 192;
inline constexpr std::size_t boxes_a_mask = 64;

/// Sets bit k of `masks[i]` if box i touches box `first + k`, and comes before it.
void find_touching(std::span<const Box> boxes, std::size_t first,
                   std::array<std::uint64_t, few_boxes>& masks);

/// Calls `visit(i, j)` once for each two boxes that touch.
void for_each_touching_pair(std::span<const Box> boxes, auto visit) {
    if (boxes.size() > few_boxes) return BoxTree(boxes).for_each_touching_pair(visit);
    std::array<std::uint64_t, few_boxes> masks;
    for (std::size_t first = 0; first < boxes.size(); first += boxes_a_mask) {
        const std::span some = boxes.first(std::min(boxes.size(), first + boxes_a_mask));
        find_touching(some, first, masks);
        for (std::size_t i = 0; i < some.size(); ++i)
            for (std::uint64_t mask = masks[i]; mask != 0; mask &= mask - 1)
                visit(i, first + static_cast<std::size_t>(std::countr_zero(mask)));
    }
}

}  // namespace cubist
