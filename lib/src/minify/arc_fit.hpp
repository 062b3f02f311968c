#pragma once

#include "minify/commands.hpp"
#include "minify/handle_fit.hpp"

// Arcs between given ends that seem to pass within a limit of some samples. They prove nothing.
namespace cubist::minifier {

/// The circular one whose radius is shortest to write.
[[nodiscard]] std::optional<Command>
circle_through(Point from, Point to, std::span<const Sample> samples, double limit, int decimals);

/// One of about the same ellipse as `like`, with radii as short as can be.
[[nodiscard]] std::optional<Command> ellipse_through(Point from, Point to, const Arc& like,
                                                     std::span<const Sample> samples, double limit,
                                                     int decimals);

/// The half of an ellipse along the axes that the samples would be, if they are one.
[[nodiscard]] std::optional<Arc> half_ellipse(Point from, Point to, std::span<const Sample> samples,
                                              double limit);

}  // namespace cubist::minifier
