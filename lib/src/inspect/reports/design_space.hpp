#pragma once

#include "cubist/inspect/examine.hpp"
#include "inspect/outlines/sliders.hpp"

#include <functional>

namespace cubist {

/// A glyph over the whole design space. It may add findings of its own to the specimen.
using VaryingSpecimen = std::function<Sliders::Glyph(Specimen&)>;

/// Adds what lies between the masters to the examination of the default, and the sliders if the
/// options ask for them.
void examine_between_masters(Examination& examination, std::vector<Sliders::Axis> axes,
                             const VaryingSpecimen& varying, const ExamineOptions& options);

/// In users' values, from values that run from -1 to 1.
[[nodiscard]] std::vector<std::pair<std::string, double>>
users_location(std::span<const Sliders::Axis> axes, std::span<const double> location);

}  // namespace cubist
