#pragma once

#include "console.hpp"

#include <cstddef>
#include <functional>
#include <string>
#include <vector>

namespace cubist::tool {

/// Work on any thread, which returns what is then done with its result, in order.
using Task = std::function<std::function<void()>()>;

/// Runs the tasks that `next` yields, until it yields an empty one, on `jobs` threads. Only a few
/// results wait for their turn at any time, so memory does not grow with the number of tasks.
/// The first exception stops the work and is thrown from here.
void run_in_order(std::size_t jobs, const std::function<Task()>& next);

/// The same for the indices below `count`, `step` of them to a task.
void run_in_order(
    std::size_t jobs, std::size_t count, std::size_t step,
    const std::function<std::function<void()>(std::size_t first, std::size_t last)>& work);

/// Runs `work` for each index below `count`, and reports its warnings, errors and progress in
/// order.
void for_each_in_parallel(std::size_t jobs, std::size_t count, std::string_view things,
                          Console& console,
                          const std::function<void(std::size_t, Warnings&)>& work);

/// Runs `work(warnings)` and adds its warnings, and its error if it throws one, to `messages`.
/// Returns whether it succeeded.
bool attempt(std::vector<Message>& messages, auto work) {
    Warnings warnings;
    std::optional<Diagnostic> failure;
    try {
        work(warnings);
    } catch (const Error& error) {
        failure = error.diagnostic();
    }
    for (Diagnostic& warning : warnings)
        messages.push_back({Message::Severity::warning, std::move(warning)});
    if (failure) messages.push_back({Message::Severity::error, *failure});
    return !failure;
}

}  // namespace cubist::tool
