#include "containers.hpp"

namespace cubist::python {

FontKind take_font_kind(Keywords& keywords, std::optional<Container> usual) {
    keywords.take("format", usual,
                  {{"otf", Container::otf},
                   {"ttf", Container::ttf},
                   {"woff2", Container::woff2},
                   {"ufo", Container::ufo}});
    if (!usual)
        throw py::value_error(
            "the output must end in .otf, .ttf, .woff2 or .ufo, or format say which");
    FontKind kind{*usual, {}};
    keywords.take("flavour", kind.flavour, {{"otf", Flavour::cff}, {"ttf", Flavour::truetype}});
    const std::optional<Flavour> required = required_flavour(kind.container);
    if (kind.flavour && required && kind.flavour != required)
        throw py::value_error("flavour is for WOFF2 and UFO");
    return kind;
}

}  // namespace cubist::python
