#pragma once

#include "cubist/svg/document.hpp"

// Small parts of a document's tree, which reading and baking both make.
namespace cubist::svg {

[[nodiscard]] Path rectangle(const Box& box);
[[nodiscard]] Item group_of(std::vector<Item> items, const Affine& transform = {});
[[nodiscard]] Clip clip_to(const Box& box);

}  // namespace cubist::svg
