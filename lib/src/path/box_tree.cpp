#include "path/box_tree.hpp"
#include "base/checkpoint.hpp"

#include <algorithm>

namespace cubist {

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

}  // namespace cubist
