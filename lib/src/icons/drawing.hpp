#pragma once

#include "cubist/icons/icons.hpp"
#include "font/source/source.hpp"

namespace cubist::icons {

/// An eighth of a drawing hangs below the baseline, so that it is centred on capitals.
inline constexpr FontMetrics metrics{.units_per_em = 1000, .ascender = 875, .descender = -125};

/// An icon in font units.
struct Drawing {
    DrawnGlyph glyph{};
    std::optional<picture::Item> colours{};  ///< If the options ask for them.
    // What the silhouette does not show.
    bool has_opacity = false;
    bool has_colours = false;
};

[[nodiscard]] inline const std::string& place_of(const Icon& icon) {
    return icon.file.empty() ? icon.name : icon.file;
}

[[nodiscard]] Drawing drawing_of(const Icon& icon, const IconOptions& options, double tolerance,
                                 Warnings& warnings);

}  // namespace cubist::icons
