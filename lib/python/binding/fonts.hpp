#pragma once

#include "bridge.hpp"
#include "cubist/font/font.hpp"

namespace cubist::python {

/// From a `cubist.Font`, bytes, a file, or the family name of an installed font.
[[nodiscard]] Font to_font(py::handle source, const FontOptions& options = {});

}  // namespace cubist::python
