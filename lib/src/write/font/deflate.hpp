#pragma once

#include "cubist/base/export.hpp"

#include <string>
#include <string_view>

CUBIST_EXPORT_BEGIN
namespace cubist {

/// In zlib's format.
[[nodiscard]] std::string deflated(std::string_view bytes);

}  // namespace cubist
CUBIST_EXPORT_END
