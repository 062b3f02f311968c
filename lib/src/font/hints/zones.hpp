#pragma once

#include "cubist/font/font.hpp"
#include "font/read/postscript/hints.hpp"

#include <span>
#include <vector>

namespace cubist::convert {

/// Heights that look alike at small sizes: from that of flat letters to that of round ones.
struct Zone {
    double low = 0;
    double high = 0;
    bool is_bottom = false;

    /// Rasterisers allow one unit more on each side.
    [[nodiscard]] bool holds(double place, bool is_bottom_edge) const {
        return is_bottom == is_bottom_edge && place >= low - 1 && place <= high + 1;
    }
};

/// From the font's letters, and within the limits of CFF. The first is the baseline's. None if the
/// font has too few letters to tell.
[[nodiscard]] std::vector<Zone> find_zones(const Font& font);

[[nodiscard]] std::vector<Zone> zones_in(const FontHints& hints);
/// Where none is stated and the default would not do: the highest zone must stay below a pixel.
void fit_blue_scale(FontHints& hints, std::span<const Zone> zones);
/// With the settings that say up to which size overshoots are suppressed.
void add_zones(FontHints& hints, std::span<const Zone> zones, double em);

/// Up to `most` letters of each script that the font has, the script with the most letters first.
/// Ideographs and syllables that fill a square have no zones, and are left out.
[[nodiscard]] std::vector<std::vector<char32_t>> letters_by_script(const Font& font,
                                                                   std::size_t most);

}  // namespace cubist::convert
