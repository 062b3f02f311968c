#pragma once

#include "cubist/base/export.hpp"
#include "cubist/normalise/normalise.hpp"

CUBIST_EXPORT_BEGIN
namespace cubist {

struct KeptStroke {
    Approximation centre_line;
    StrokeStyle style;
};

enum class Restyle { never, if_needed };

/// `normalise` for a path that stays stroked with `style`, which applies after the transform. Its
/// caps, joins and dashes stay in place too, or a warning says that they do not.
[[nodiscard]] KeptStroke normalise_stroked(Path path, const StrokeStyle& style,
                                           const NormaliseOptions& options, Restyle restyle,
                                           Warnings* warnings);

}  // namespace cubist
CUBIST_EXPORT_END
