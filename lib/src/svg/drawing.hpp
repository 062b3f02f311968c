#pragma once

#include "svg/reader.hpp"

#include <optional>
#include <span>

// Elements refer to each other in every direction: a shape to a pattern, the pattern to shapes.
// These functions are that recursion, each kind of element in a file of its own.
namespace cubist::svg {

// structure.cpp
void draw(Reader& reader, const XmlElement& element, const Scope& outer, std::vector<Item>& out);
[[nodiscard]] std::vector<Item> draw_children(Reader& reader, const XmlElement& element,
                                              const Scope& scope);
/// The children inside a viewport of `size` at the origin, clipped to it unless they may overflow.
[[nodiscard]] Item draw_viewport(Reader& reader, const XmlElement& element, const Scope& scope,
                                 Point size);
[[nodiscard]] Item group_of(std::vector<Item> items, const Affine& transform = {});
[[nodiscard]] Clip clip_to(const Box& box);
/// Copies the id, the accessibility attributes, the title and the description.
void label(Reader& reader, Item& item, const XmlElement& element, const Scope& scope);

// effects.cpp
/// The CSS transform, or else the one in `attribute`, about the element's transform origin.
[[nodiscard]] Affine transform_of(Reader& reader, const XmlElement& element, const Scope& scope,
                                  const Extent& extent, std::string_view attribute = "transform");
/// Returns false if the effects leave nothing to see.
[[nodiscard]] bool add_effects(Reader& reader, Item& item, const XmlElement& element,
                               const Scope& scope, const Extent& extent);
/// Warns if the box is only an estimate.
[[nodiscard]] const Box& box_for(Reader& reader, const XmlElement& element, const Extent& extent);
/// The region of a mask or a filter, by its `x`, `y`, `width` and `height`.
[[nodiscard]] Box region_of(Reader& reader, const XmlElement& definition, const Viewport& viewport,
                            const Box* object);

// filters.cpp
[[nodiscard]] bool add_filters(Reader& reader, Item& item, const XmlElement& element,
                               const Scope& scope, const Extent& extent);

// painting.cpp
/// `extent` is needed only where the style refers to a gradient or a pattern.
[[nodiscard]] Painting painting_of(Reader& reader, const XmlElement& element, const Scope& scope,
                                   const Extent& extent);
[[nodiscard]] std::optional<Item> draw_shape(Reader& reader, const XmlElement& element,
                                             const Scope& scope);

// paint_servers.cpp
/// Nothing if the fallback is to be used.
[[nodiscard]] std::optional<Paint> paint_from_server(Reader& reader, std::string_view url,
                                                     const XmlElement& user,
                                                     const Viewport& viewport,
                                                     const Extent& extent);

// markers.cpp
[[nodiscard]] std::vector<Item> draw_markers(Reader& reader, const XmlElement& element,
                                             const Scope& scope, const Path& path);

// text.cpp
/// As outlines if the reader has an engine for that, or else carried through.
[[nodiscard]] std::optional<Item> draw_text(Reader& reader, const XmlElement& element,
                                            const Scope& scope);

// carried.cpp
[[nodiscard]] std::optional<Item> carry_text(Reader& reader, const XmlElement& element,
                                             const Scope& scope);
[[nodiscard]] std::optional<Item> carry_image(Reader& reader, const XmlElement& element,
                                              const Scope& scope);
/// The element's `href`; empty, with a warning, if following it would run a script.
[[nodiscard]] std::string safe_href(Reader& reader, const XmlElement& element);
[[nodiscard]] std::string number_text(double value);
/// Whether the element is part of the text that it stands in.
[[nodiscard]] bool is_span(const XmlElement& element);
/// The attribute `x`, `y`, `dx` or `dy` of a text, in user units.
[[nodiscard]] std::vector<double> length_list(Reader& reader, const XmlElement& element,
                                              std::string_view name, const Scope& scope);
/// What a `textPath` follows.
[[nodiscard]] std::optional<Path> text_path(Reader& reader, const XmlElement& element,
                                            const Scope& scope);

}  // namespace cubist::svg
