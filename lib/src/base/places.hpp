#pragma once

#include "cubist/base/error.hpp"

#include <utility>

// Inner code knows what went wrong, and its callers know where. `place` completes a `Location`.
namespace cubist {

/// Returns what `work()` returns, and places its error.
auto with_place(const auto& place, auto work) {
    try {
        return work();
    } catch (const Cancelled&) {
        throw;
    } catch (const Error& error) {
        Diagnostic diagnostic = error.diagnostic();
        place(diagnostic.location);
        throw Error(std::move(diagnostic));
    }
}

/// The same for `work(Warnings&)`, whose warnings are placed and added to `warnings`, if any.
void with_place(const auto& place, Warnings* warnings, auto work) {
    Warnings raised;
    with_place(place, [&] { work(raised); });
    if (warnings == nullptr) return;
    for (Diagnostic& warning : raised) {
        place(warning.location);
        warnings->push_back(std::move(warning));
    }
}

/// Names the file, unless one is named already. These two refer to their arguments.
inline auto in_file(const std::string& file) {
    return [&file](Location& location) {
        if (location.file.empty()) location.file = file;
    };
}

inline auto in_glyph(const std::string& file, std::uint32_t id, const std::string& name) {
    return [&file, id, &name](Location& location) {
        location = {.file = file, .glyph_id = id, .glyph_name = name};
    };
}

}  // namespace cubist
