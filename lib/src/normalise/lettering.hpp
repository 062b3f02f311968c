#pragma once

#include "normalise/budget.hpp"

#include <utility>

namespace cubist {

/// `normalise` for glyphs, which are areas: where overlaps go and strokes are outlined too, the
/// stroke follows the edge of the area and not the contours inside it. Needs a tolerance.
inline Approximation normalise_lettering(Path path, const NormaliseOptions& options,
                                         Warnings* warnings) {
    const double scale = options.transform.max_scale();
    if (!options.remove_overlaps || !options.outline_strokes || !(scale > 0))
        return normalise(std::move(path), options, warnings);
    Approximation edge =
        normalise(std::move(path), {.tolerance = *options.tolerance / scale * lettering_share,
                                    .remove_overlaps = true,
                                    .limits = options.limits});
    NormaliseOptions rest = options;
    *rest.tolerance -= scale * edge.error_bound;
    Approximation stroke = normalise(std::move(edge.path), rest, warnings);
    stroke.error_bound += scale * edge.error_bound;
    return stroke;
}

}  // namespace cubist
