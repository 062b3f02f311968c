#pragma once

#include "font/convert/description.hpp"
#include "font/face.hpp"
#include "font/source/tables.hpp"

namespace cubist::convert {

/// Gives the metrics of the whole font the values of the face's location.
void vary_metrics(Tables& tables, const FontFace& face);

/// Gives a variable font's names, metrics and layout the values of its location, and drops what
/// makes it vary. Warns of what varies there but keeps its default.
void make_static(Tables& tables, const FontFace& face, const Description& font, Warnings& warnings);

}  // namespace cubist::convert
