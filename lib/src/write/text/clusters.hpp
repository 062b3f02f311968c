#pragma once

#include "cubist/text/layout.hpp"
#include "write/text/glyph_meanings.hpp"

namespace cubist {

/// Glyphs that stand for some characters only together.
struct Cluster {
    std::span<const Placement> glyphs;
    /// As it is seen, from left to right. Readers of PDF turn right-to-left text back themselves.
    std::string text;
};

/// Finds the text of glyphs, and remembers what it has learnt of their fonts.
class ClusterFinder {
public:
    /// In the order of the placements, which may be only one line of the layout's text. Throws if
    /// one names a font that the layout lacks, or a cluster starts inside a character.
    [[nodiscard]] std::vector<Cluster> clusters_of(const Layout& layout, Warnings& warnings);

private:
    [[nodiscard]] std::u32string characters_of(const Layout& layout, const Placement& glyph);
    [[nodiscard]] std::size_t size_of_last(const Layout& layout, std::span<const Placement> glyphs,
                                           Warnings& warnings);

    std::vector<GlyphMeanings> fonts_;
};

}  // namespace cubist
