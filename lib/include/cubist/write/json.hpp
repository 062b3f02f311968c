#pragma once

#include "cubist/base/export.hpp"
#include "cubist/normalise/normalise.hpp"

#include <string>

CUBIST_EXPORT_BEGIN
namespace cubist {

/// `{"path": [["M", 0, 0], …], "error_bound": 0}` on one line, with every digit.
[[nodiscard]] std::string to_json(const Approximation& result);

}  // namespace cubist
CUBIST_EXPORT_END
