#pragma once

#include "cubist/text/layout.hpp"

namespace cubist {

/// Glyphs that stand for some characters only together.
struct Cluster {
    std::span<const Placement> glyphs;
    /// As it is seen, from left to right. Readers of PDF turn right-to-left text back themselves.
    std::string text;
};

/// In the order of the placements. Throws if one names a font that the layout lacks.
[[nodiscard]] std::vector<Cluster> clusters_of(const Layout& layout);

}  // namespace cubist
