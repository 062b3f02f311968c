#pragma once

#include "cubist/curve/affine.hpp"
#include "syntax/length.hpp"

#include <optional>
#include <string_view>

namespace cubist::picture {

/// The size that percentages refer to.
struct Viewport {
    Point size;
    Guess width_guess{};
    Guess height_guess{};

    [[nodiscard]] double x(const Length& length) const {
        if (length.fraction != 0) width_guess.use();
        return length.of(size.x);
    }
    [[nodiscard]] double y(const Length& length) const {
        if (length.fraction != 0) height_guess.use();
        return length.of(size.y);
    }
    /// For a length that has no direction.
    [[nodiscard]] double other(const Length& length) const {
        if (length.fraction != 0) use_whole();
        return length.of(std::sqrt(squared_norm(size) / 2));
    }
    [[nodiscard]] Point point(const Length& across, const Length& down) const {
        return {x(across), y(down)};
    }
    /// Notes that something depends on both sides.
    void use_whole() const {
        width_guess.use();
        height_guess.use();
    }
};

/// Nothing unless it is four numbers, the last two not negative.
[[nodiscard]] std::optional<Box> parse_view_box(std::string_view text);

/// Maps `view_box` into a viewport of `size` at the origin, as `preserveAspectRatio` says.
[[nodiscard]] Affine fit_view_box(const Box& view_box, Point size, std::string_view aspect_ratio);

/// Maps the unit square onto `box`.
[[nodiscard]] constexpr Affine unit_square_to(const Box& box) {
    return {box.width(), 0, 0, box.height(), box.min.x, box.min.y};
}

[[nodiscard]] constexpr bool has_area(const Box& box) {
    return box.width() > 0 && box.height() > 0;
}

/// What a viewport of this size shows, in the units of the view box that is fitted into it.
[[nodiscard]] Box shown_in(Point size, const Box& view_box, std::string_view aspect);

}  // namespace cubist::picture
