#pragma once

#include "cubist/inspect/compare.hpp"

namespace cubist {

struct PairedGlyphs {
    std::vector<std::pair<GlyphId, GlyphId>> pairs{};
    std::array<std::vector<std::string>, 2> unmatched{};
};

/// Those of the first font that the options choose, each with the second's that stands for it.
[[nodiscard]] PairedGlyphs pair_glyphs(const Font& first, const Font& second,
                                       const CompareOptions& options);

}  // namespace cubist
