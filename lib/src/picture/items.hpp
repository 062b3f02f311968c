#pragma once

#include "cubist/picture/picture.hpp"

#include <array>
#include <span>

// Small parts of a picture, and small questions about them.
namespace cubist::picture {

inline constexpr std::string_view inkscape_namespace =
    "http://www.inkscape.org/namespaces/inkscape";
inline constexpr std::string_view seal_attribute = "data-cubist";

[[nodiscard]] Path rectangle(const Box& box);
[[nodiscard]] Item group_of(std::vector<Item> items, const Affine& transform = {});
[[nodiscard]] Clip clip_to(const Box& box);

[[nodiscard]] Item shape_of(Path path, Painting painting = {});
/// An element such as `<title>` or `<text>` that holds only these words.
[[nodiscard]] Markup element_of(std::string name, std::string_view words,
                                std::vector<Attribute> attributes = {});

/// Its own, or the one that it reuses.
[[nodiscard]] inline std::span<const Item> items_of(const Group& group) {
    return group.reused ? std::span(group.reused.get(), 1) : std::span(group.items);
}

/// From 0 to 1, as SVG's masks take it.
[[nodiscard]] inline double lightness_of(const Colour& colour) {
    return (0.2125 * colour.red + 0.7154 * colour.green + 0.0721 * colour.blue) / 255;
}

/// False if it is none, or wholly transparent.
[[nodiscard]] bool is_visible(const Paint& paint);

[[nodiscard]] inline const char* name_of(LineCap cap) {
    return std::array{"butt", "round", "square"}[static_cast<std::size_t>(cap)];
}

[[nodiscard]] inline const char* name_of(LineJoin join) {
    return std::array{"miter", "round", "bevel"}[static_cast<std::size_t>(join)];
}

[[nodiscard]] inline bool keeps_axes(const Affine& map) {
    return (map.b == 0 && map.c == 0) || (map.a == 0 && map.d == 0);
}

/// An `<image>` that is stretched over `box`.
[[nodiscard]] Item image_of(std::string url, const Box& box);
/// Draws `item`, which many may share.
[[nodiscard]] Item use_of(std::shared_ptr<const Item> item, const Affine& transform);
/// Empty if the element lacks it.
[[nodiscard]] std::string_view attribute_of(const Markup& markup, std::string_view name);

/// No ink lies outside these, in the space of the item's parent and in that of its content. Carried
/// text and filters do not count.
[[nodiscard]] Box reach_of(const Item& item);
[[nodiscard]] Box reach_of_content(const Item& item);

/// Empty unless it is one of Inkscape's layers, which was kept.
[[nodiscard]] std::string_view layer_name(const Item& item);

/// Whether it is a group that carries nothing.
[[nodiscard]] bool dissolves(const Item& item);

}  // namespace cubist::picture
