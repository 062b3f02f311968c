#pragma once

#include "cubist/path/style.hpp"
#include "minify/commands.hpp"
#include "minify/seams.hpp"

namespace cubist::minifier {

struct Refitted {
    Commands commands;
    double error_bound = 0;
};

struct RefitRules {
    double tolerance = 0;
    double drift = 0;  ///< The part of the tolerance that is set aside for single precision.
    std::span<const StrokeStyle> strokes{};
    bool may_be_stroked = false;  ///< By rules that are not known, so contours stay closed.
    const Seams* seams = nullptr;
};

/// New commands for all contours. Nothing if some part cannot be brought within the tolerance.
[[nodiscard]] std::optional<Refitted> refit(const Path& path, const RefitRules& rules);

/// The decimals of the units that a tolerance needs.
[[nodiscard]] int decimals_within(double tolerance);

/// Where all who share a coordinate put it.
[[nodiscard]] double seam_place(double value, double tolerance);

}  // namespace cubist::minifier
