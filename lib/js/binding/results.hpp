#pragma once

#include "options.hpp"

#include <emscripten/bind.h>

namespace cubist::js {

/// `{data, errorBound}`, with a string and with a `Uint8Array`.
[[nodiscard]] val text_result(const std::string& text, double error_bound);
[[nodiscard]] val bytes_result(std::string_view bytes, double error_bound);

using Job = val (*)(const val& arguments, Options& options, Warnings& warnings);

/// The job's result with its `warnings`, or else `{error}`.
[[nodiscard]] val outcome_of(Job job, const val& arguments, const val& options);

/// Gives the module a function of an array of arguments and an object of options.
template <Job job>
void define(const char* name) {
    emscripten::function(
        name, +[](const val& arguments, const val& options) {
            return outcome_of(job, arguments, options);
        });
}

}  // namespace cubist::js
