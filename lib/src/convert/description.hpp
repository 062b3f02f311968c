#pragma once

#include "cubist/font/font.hpp"
#include "font/character_map.hpp"
#include "font/facts.hpp"
#include "font/postscript/hints.hpp"

#include <string>
#include <vector>

namespace cubist::convert {

/// What is known of a font beside its glyphs.
struct Description {
    FontMetrics metrics{};
    FontFacts facts{};
    CharacterList characters{};
    std::string full_name{};
    std::string weight_name{};
    FontHints font_hints{};  ///< If one set holds for the whole font.
};

/// With the style named after its location if the font is variable.
[[nodiscard]] Description describe(const Font& font);

/// Gives a font the names that OpenType requires, where it lacks them.
void complete_names(Description& font);

}  // namespace cubist::convert
