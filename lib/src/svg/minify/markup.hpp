#pragma once

#include "svg/xml/verbatim.hpp"

namespace cubist::svg::minifying {

[[nodiscard]] bool is_shape(const Node& node);
/// Whether an attribute of a shape says where its outline is.
[[nodiscard]] bool is_geometry(std::string_view attribute);
/// Whether an attribute sets a property of CSS.
[[nodiscard]] bool is_presentation(std::string_view attribute);
[[nodiscard]] bool is_inherited_attribute(std::string_view attribute);
/// Whether it has only geometry, paint and a transform, so that nothing can single it out.
[[nodiscard]] bool is_anonymous(const Node& node);
/// Whether it draws each of its children in turn, so that they can be grouped or joined.
[[nodiscard]] bool is_container(const Node& node);

/// Without any space that is not in the tree. A node without a name gives only its children.
[[nodiscard]] std::string markup_of(const Node& node);

}  // namespace cubist::svg::minifying
