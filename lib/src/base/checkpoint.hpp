#pragma once

#include "cubist/base/export.hpp"

CUBIST_EXPORT_BEGIN
namespace cubist {

/// For loops that can last: ends the work if the caller of `run_cancellably` wants that.
void checkpoint();

}  // namespace cubist
CUBIST_EXPORT_END
