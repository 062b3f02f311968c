#pragma once

#include "cubist/font/font.hpp"

namespace cubist {

/// One value for each of the font's axes, or none if the options ask for no location.
[[nodiscard]] std::vector<Variation>
choose_location(const FontInfo& font, const FontOptions& options, Warnings& warnings);

}  // namespace cubist
