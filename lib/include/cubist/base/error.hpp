#pragma once

#include "cubist/base/export.hpp"

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <stdexcept>
#include <string>
#include <vector>

CUBIST_EXPORT_BEGIN
namespace cubist {

/// A place in an input. What is unknown stays empty or zero.
struct Location {
    std::string file{};
    std::size_t line = 0;    ///< Counted from 1.
    std::size_t column = 0;  ///< Counted from 1.
    std::optional<std::uint32_t> glyph_id{};
    std::string glyph_name{};
};

/// "icon.svg:3:14" or "Serif.ttf: glyph 36 (A)"; empty if nothing is known.
[[nodiscard]] std::string to_string(const Location& location);

/// What went wrong, or was skipped or repaired, and where.
struct Diagnostic {
    std::string message;
    Location location{};
};

[[nodiscard]] std::string to_string(const Diagnostic& diagnostic);

using Warnings = std::vector<Diagnostic>;

/// Every failure of the library. `what()` gives the place and the message in one line.
class Error : public std::runtime_error {
public:
    explicit Error(Diagnostic diagnostic);
    explicit Error(std::string message, Location location = {});

    [[nodiscard]] const Diagnostic& diagnostic() const noexcept { return *diagnostic_; }

private:
    std::shared_ptr<const Diagnostic> diagnostic_;  // Shared, so that copying cannot throw.
};

/// The caller asked for long work to stop.
class Cancelled : public Error {
public:
    Cancelled() : Error("the work was cancelled") {}
};

}  // namespace cubist
CUBIST_EXPORT_END
