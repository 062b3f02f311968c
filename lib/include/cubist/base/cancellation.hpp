#pragma once

#include "cubist/base/export.hpp"

#include <functional>

CUBIST_EXPORT_BEGIN
namespace cubist {

/// Runs `work`. Whatever it asks of the library calls `should_stop` often, always on this thread.
/// Once that returns true, the work is dropped and `Cancelled` is thrown from here.
void run_cancellably(const std::function<void()>& work, const std::function<bool()>& should_stop);

}  // namespace cubist
CUBIST_EXPORT_END
