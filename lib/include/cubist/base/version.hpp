#pragma once

#include "cubist/base/export.hpp"

#include <string_view>

CUBIST_EXPORT_BEGIN
namespace cubist {

/// The version of the linked library, as "major.minor.patch".
[[nodiscard]] std::string_view version() noexcept;

}  // namespace cubist
CUBIST_EXPORT_END
