#pragma once

#include "bridge.hpp"
#include "cubist/font/font.hpp"
#include "cubist/text/layout.hpp"
#include "keywords.hpp"

namespace cubist::python {

/// From a `cubist.Font`, bytes, a file, or the family name of an installed font.
[[nodiscard]] Font to_font(py::handle source, const FontOptions& options = {});

/// The font, and after it those of the option `fallbacks`.
[[nodiscard]] std::vector<Font> take_fonts(py::handle font, Keywords& keywords);
[[nodiscard]] TextOptions take_text_options(Keywords& keywords);

}  // namespace cubist::python
