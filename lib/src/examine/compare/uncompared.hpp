#pragma once

#include "cubist/work/source.hpp"

namespace cubist {

/// Warns of what can make two documents look different although their outlines agree. Paint is left
/// out, since every document has some.
void warn_of_uncompared(const Source& first, const Source& second, double tolerance,
                        Warnings& warnings);

}  // namespace cubist
