#pragma once

#include "cubist/base/export.hpp"
#include "cubist/path/path.hpp"

#include <string>

CUBIST_EXPORT_BEGIN
namespace cubist {

/// SVG path data with absolute commands, each written out, and no exponents.
///
/// Numbers are printed with the fewest digits that read back exactly, so writing adds nothing to
/// an error bound; `NormaliseOptions::round` makes them short. An arc, which no normalised path
/// has, is written as `A` by its radii, and reads back only to within rounding.
[[nodiscard]] std::string to_path_data(const Path& path);
void append_path_data(std::string& text, const Path& path);

}  // namespace cubist
CUBIST_EXPORT_END
