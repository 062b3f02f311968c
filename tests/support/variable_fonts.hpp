#pragma once

#include "font/read/varying_glyph.hpp"
#include "support/fonts.hpp"

/// With intermediate regions, jumps, and regions that span several axes.
std::vector<Region> random_regions(Random& random, std::size_t axes);
/// Two blobs in whole units, of quadratic splines or of cubics. Some regions move only one of them.
VaryingPath random_outline(Random& random, const std::vector<Region>& regions, Flavour flavour);
std::vector<Variation> random_location(Random& random, std::size_t axes);

/// Its glyph 1 is `glyph`, and its axes are ax00, ax01 and so on, from -1 to 1. A TrueType one has
/// no HVAR or VVAR.
std::string variable_font(const VaryingGlyph& glyph, std::size_t axes, Flavour flavour,
                          bool is_vertical = false);

/// What HarfBuzz reads of glyph 1.
struct HarfBuzzGlyph {
    Path outline;
    int advance = 0;
    int vertical_advance = 0;
};
HarfBuzzGlyph read_with_harfbuzz(const std::string& font, std::span<const Variation> location);
