#pragma once

#include "font/face.hpp"
#include "font/source/kerning.hpp"

namespace cubist::convert {

struct GposKerning {
    Kerning kerning{};
    bool has_feature = false;  ///< Shapers then ignore a `kern` table.
    bool has_more = false;     ///< GPOS does things that `kerning` does not say.
};

/// The pairs of the features `kern` and `dist`, at the face's location, for each script's default
/// language. Where scripts disagree, Latin wins. Throws for damage.
[[nodiscard]] GposKerning read_gpos_kerning(const FontFace& face);

}  // namespace cubist::convert
