#pragma once

#include "cubist/base/export.hpp"

CUBIST_EXPORT_BEGIN
namespace cubist {

enum class Format { path_data, svg, json, text, pdf, eps, html, dxf };

}  // namespace cubist
CUBIST_EXPORT_END
