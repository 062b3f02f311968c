#pragma once

#include "cubist/svg/document.hpp"

// What all the shapes of a document come to, those of its definitions included.
namespace cubist::svg {

/// Throws if outlining its strokes would take more dashes than a document may have.
void require_few_dashes(const Document& document, const Limits& limits);

}  // namespace cubist::svg
