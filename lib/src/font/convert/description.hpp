#pragma once

#include "font/source/source.hpp"

namespace cubist::convert {

/// All that a writer needs beside the glyphs. The style is named after the font's location.
[[nodiscard]] FontSource source_of(const Font& font, Warnings& warnings);

/// Fills in what a font says of itself, at its location.
void describe(const Font& font, Description& description);
/// Gives a font the names that OpenType requires, where it lacks them.
void complete_names(Description& font);

}  // namespace cubist::convert
