#pragma once

#include "svg/bake/shape_steps.hpp"

namespace cubist::svg {

/// Bakes the transforms into the tree, and converts its shapes. Returns whether the offset moved
/// any.
bool bake(Document& document, const Request& request, Warnings* warnings);

}  // namespace cubist::svg
