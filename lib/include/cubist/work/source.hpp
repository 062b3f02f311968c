#pragma once

#include "cubist/base/export.hpp"
#include "cubist/font/font.hpp"
#include "cubist/svg/document.hpp"

#include <variant>

CUBIST_EXPORT_BEGIN
namespace cubist {

/// Anything that holds outlines.
using Source = std::variant<Font, svg::Document, Path>;

}  // namespace cubist
CUBIST_EXPORT_END
