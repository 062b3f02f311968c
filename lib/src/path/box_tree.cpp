#include "path/box_tree.hpp"
#include "base/checkpoint.hpp"
#include "base/lanes.hpp"

#include <algorithm>

namespace cubist {
namespace {

/// Four boxes.
struct LaneBox {
    Lanes left;
    Lanes right;
    Lanes bottom;
    Lanes top;

    CUBIST_LANEWISE void set(std::size_t lane, const Box& box) {
        left.set(lane, box.min.x);
        right.set(lane, box.max.x);
        bottom.set(lane, box.min.y);
        top.set(lane, box.max.y);
    }

    /// Positive for those that do not touch `box`.
    [[nodiscard]] CUBIST_LANEWISE Lanes gaps_to(const Box& box) const {
        return greater(greater(left - box.max.x, box.min.x - right),
                       greater(bottom - box.max.y, box.min.y - top));
    }
};

}  // namespace

// The boxes of a contour are near their neighbours already, so a few hundred are not worth sorting.
BoxTree::BoxTree(std::span<const Box> boxes) : sorts_(boxes.size() > 300) {
    checkpoint();
    std::vector<Node> leaves;
    leaves.reserve(boxes.size());
    for (const Box& box : boxes)
        if (!box.empty()) leaves.push_back({box, 1, static_cast<std::size_t>(&box - boxes.data())});
    nodes_.reserve(2 * leaves.size());
    if (!leaves.empty()) build(leaves);
}

void BoxTree::build(std::span<Node> leaves) {
    if (leaves.size() == 1) return nodes_.push_back(leaves.front());
    const std::size_t parent = nodes_.size();
    nodes_.push_back({{}, 2 * leaves.size() - 1, 0});
    const std::size_t half = leaves.size() / 2;
    if (sorts_ && leaves.size() > 4) {
        Box corners;
        for (const Node& leaf : leaves)
            corners.include(leaf.box.min);
        const auto middle = leaves.begin() + static_cast<std::ptrdiff_t>(half);
        if (corners.width() > corners.height()) {
            std::ranges::nth_element(leaves, middle, {},
                                     [](const Node& leaf) { return leaf.box.centre().x; });
        } else {
            std::ranges::nth_element(leaves, middle, {},
                                     [](const Node& leaf) { return leaf.box.centre().y; });
        }
    }
    build(leaves.first(half));
    const std::size_t second = nodes_.size();
    build(leaves.subspan(half));
    nodes_[parent].box = nodes_[parent + 1].box;
    nodes_[parent].box.include(nodes_[second].box);
}

void find_touching(std::span<const Box> boxes, std::size_t first,
                   std::array<std::uint64_t, few_boxes>& masks) {
    checkpoint();
    run_wide([&] {
        for (std::size_t start = 0; start < boxes.size(); start += Lanes::count) {
            LaneBox four;
            for (std::size_t k = 0; k < Lanes::count; ++k)
                four.set(k, start + k < boxes.size() ? boxes[start + k] : Box{});
            LaneBits found;
            for (std::size_t j = std::max(start, first); j < boxes.size(); ++j)
                found.add_unless_positive(four.gaps_to(boxes[j]), std::uint64_t{1} << (j - first));
            for (std::size_t k = 0, i = start; k < Lanes::count; ++k, ++i)
                masks[i] = i < first ? found[k] : found[k] >> (i - first) >> 1 << (i - first) << 1;
        }
    });
}

}  // namespace cubist
