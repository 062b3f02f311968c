#pragma once

#include "cubist/inspect/inspection.hpp"

#include <span>

namespace cubist {

/// Sets `Finding::same_as` where a glyph has a fault at the same place of a shifted copy of another
/// glyph's contour. Comparing shapes also finds the components that a CFF font has flattened.
void mark_repeated_findings(std::span<Specimen> specimens);

}  // namespace cubist
