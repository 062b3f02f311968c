#pragma once

#include "cubist/path/path.hpp"
#include "picture/items.hpp"
#include "picture/viewport.hpp"
#include "svg/style/style.hpp"
#include "svg/xml/reporter.hpp"

namespace cubist::svg {

/// The outline of a `path` or a basic shape, with the start and direction that dashes follow.
/// Empty if the shape is not drawn.
[[nodiscard]] Path outline_of(const XmlElement& element, const Style& style,
                              const Viewport& viewport, Reporter& reporter);

/// An attribute that holds a length. If it is missing, or with a warning if it is invalid, nothing.
[[nodiscard]] std::optional<Length> length_attribute(const XmlElement& element,
                                                     std::string_view name, const Style& style,
                                                     Reporter& reporter);

}  // namespace cubist::svg
