#include "path/box_tree.hpp"

#include <algorithm>

namespace cubist {

BoxTree::BoxTree(std::span<const Box> boxes) {
    std::vector<Node> leaves;
    leaves.reserve(boxes.size());
    for (const Box& box : boxes)
        if (!box.empty()) leaves.push_back({box, 1, static_cast<std::size_t>(&box - boxes.data())});
    nodes_.reserve(2 * leaves.size());
    if (!leaves.empty()) build(leaves);
}

void BoxTree::build(std::span<Node> leaves) {
    if (leaves.size() == 1) return nodes_.push_back(leaves.front());
    Box all;
    Box centres;
    for (const Node& leaf : leaves) {
        all.include(leaf.box);
        centres.include(leaf.box.centre());
    }
    nodes_.push_back({all, 2 * leaves.size() - 1, 0});
    const auto axis = centres.width() > centres.height() ? &Point::x : &Point::y;
    const std::size_t half = leaves.size() / 2;
    std::ranges::nth_element(
        leaves, leaves.begin() + static_cast<std::ptrdiff_t>(half), {},
        [axis](const Node& leaf) { return leaf.box.min.*axis + leaf.box.max.*axis; });
    build(leaves.first(half));
    build(leaves.subspan(half));
}

}  // namespace cubist
