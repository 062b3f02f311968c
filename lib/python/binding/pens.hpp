#pragma once

#include "bridge.hpp"
#include "cubist/path/path.hpp"

// Paths in terms of the pen protocol of fontTools.
namespace cubist::python {

/// The calls that draw it, each as the method's name and a tuple of points. Pens have no arcs, so
/// those become cubics within the default tolerance. With `implied_points`, quadratics whose node
/// is midway between their handles share one call.
[[nodiscard]] py::list pen_calls(const Path& path, bool implied_points = false);

void draw(const Path& path, py::handle pen, bool implied_points = false);

/// A pen that adds to `path`, which is a `cubist.Path`.
[[nodiscard]] py::object pen_into(py::object path, py::object glyph_set);

}  // namespace cubist::python
