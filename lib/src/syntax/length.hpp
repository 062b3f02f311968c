#pragma once

#include "base/scanner.hpp"

#include <optional>
#include <string_view>

namespace cubist {

/// So many user units plus a share of something that only the place of use knows.
struct Length {
    double units = 0;
    double fraction = 0;

    [[nodiscard]] constexpr double of(double whole) const { return units + fraction * whole; }
};

/// Goes with a size that may be only a guess, and notes that something depends on it.
struct Guess {
    bool* is_used = nullptr;  ///< Null if the size is known.

    void use() const {
        if (is_used != nullptr) *is_used = true;
    }
};

/// What font-relative and viewport-relative units stand for.
struct UnitSizes {
    double em = 16;
    double root_em = 16;
    double viewport_width = 0;
    double viewport_height = 0;
    // As shares of the em. Without the font, CSS lets both be a half.
    double ex = 0.5;
    double ch = 0.5;
    Guess width_guess{};
    Guess height_guess{};
};

/// Takes a number with any unit, or a `calc()` of such.
[[nodiscard]] std::optional<Length> take_length(Scanner& in, const UnitSizes& sizes);

/// A length that is all of `text`.
[[nodiscard]] std::optional<Length> parse_length(std::string_view text, const UnitSizes& sizes);

/// A number, or a percentage as a fraction, that is all of `text`.
[[nodiscard]] std::optional<double> parse_ratio(std::string_view text);

}  // namespace cubist
