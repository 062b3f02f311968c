#pragma once

#include "cubist/base/error.hpp"
#include "cubist/base/export.hpp"

#include <cstddef>
#include <functional>

// Long work on several threads, with results in order.
CUBIST_EXPORT_BEGIN
namespace cubist {

/// Is told how far the work has come, by one thread at a time. If it returns false, the work
/// ends with `Cancelled`.
using Progress = std::function<bool(std::size_t done, std::size_t total)>;

/// What is done with a task's result. Deliveries run in order, and one at a time.
using Delivery = std::function<void()>;
/// Work for any thread.
using Task = std::function<Delivery()>;

/// Runs the tasks that `next` yields, until it yields an empty one, on `jobs` threads. Only a few
/// results wait for their turn at any time, so memory does not grow with the number of tasks.
/// The exception of the first task that throws ends the work, and is thrown from here.
void run_in_order(std::size_t jobs, const std::function<Task()>& next);

/// The same for the indices below `count`, `step` of them to a task.
void run_in_order(std::size_t jobs, std::size_t count, std::size_t step,
                  const std::function<Delivery(std::size_t first, std::size_t last)>& work,
                  const Progress& progress = {});

}  // namespace cubist
CUBIST_EXPORT_END
