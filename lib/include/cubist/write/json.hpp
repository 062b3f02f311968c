#pragma once

#include "cubist/normalise/normalise.hpp"

#include <string>

namespace cubist {

/// `{"path": [["M", 0, 0], …], "error_bound": 0}` on one line, with every digit.
[[nodiscard]] std::string to_json(const Approximation& result);

}  // namespace cubist
