#pragma once

#include "cubist/font/container.hpp"
#include "keywords.hpp"

namespace cubist::python {

struct FontKind {
    Container container = Container::otf;
    std::optional<Flavour> flavour;
};

/// From `format` and `flavour`. Without the first, it is `usual`, which there must then be.
[[nodiscard]] FontKind take_font_kind(Keywords& keywords, std::optional<Container> usual);

}  // namespace cubist::python
