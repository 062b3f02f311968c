#pragma once

#include "cubist/base/export.hpp"
#include "cubist/normalise/normalise.hpp"

CUBIST_EXPORT_BEGIN
namespace cubist {

/// What the options or a host's shaper do to every glyph of a font, in font units.
struct Synthesis {
    Affine map{};    ///< The slant, and the stretch along x.
    Point growth{};  ///< By how much strokes then get wider and taller.
    bool grows_in_place = false;

    [[nodiscard]] Path outline(Path path) const;
    [[nodiscard]] double advance(double own) const;

    friend bool operator==(const Synthesis&, const Synthesis&) = default;
};

}  // namespace cubist
CUBIST_EXPORT_END
