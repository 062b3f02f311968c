#pragma once

#include "cubist/compare/compare.hpp"

namespace cubist {

struct GlyphPairs {
    std::vector<std::pair<GlyphId, GlyphId>> pairs{};
    std::array<std::vector<std::string>, 2> unmatched{};
};

/// Those of the first font that the options choose, each with the second's that stands for it.
[[nodiscard]] GlyphPairs pair_glyphs(const Font& first, const Font& second,
                                     const CompareOptions& options);

}  // namespace cubist
