#pragma once

#include <string_view>

namespace cubist {

/// Throws if a Type 1 font is cut short. FreeType would give the glyphs up to the cut.
void require_whole_type1(std::string_view bytes);

}  // namespace cubist
