#pragma once

#include "cubist/svg/document.hpp"

#include <array>

// Small parts of a document's tree, which reading and baking both make.
namespace cubist::svg {

inline constexpr std::string_view inkscape_namespace =
    "http://www.inkscape.org/namespaces/inkscape";
inline constexpr std::string_view seal_attribute = "data-cubist";

CUBIST_EXPORT_BEGIN
[[nodiscard]] Path rectangle(const Box& box);
[[nodiscard]] Item group_of(std::vector<Item> items, const Affine& transform = {});
[[nodiscard]] Clip clip_to(const Box& box);

/// False if it is none, or wholly transparent.
[[nodiscard]] bool is_visible(const Paint& paint);
CUBIST_EXPORT_END

[[nodiscard]] inline const char* name_of(LineCap cap) {
    return std::array{"butt", "round", "square"}[static_cast<std::size_t>(cap)];
}

[[nodiscard]] inline const char* name_of(LineJoin join) {
    return std::array{"miter", "round", "bevel"}[static_cast<std::size_t>(join)];
}

[[nodiscard]] inline bool keeps_axes(const Affine& map) {
    return (map.b == 0 && map.c == 0) || (map.a == 0 && map.d == 0);
}

/// Whether it is a group that carries nothing.
[[nodiscard]] bool dissolves(const Item& item);

}  // namespace cubist::svg
