#pragma once

#include "console.hpp"
#include "cubist/io/parallel.hpp"

#include <cstddef>
#include <functional>
#include <string>
#include <vector>

namespace cubist::tool {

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
