#include "picture/viewport.hpp"

#include "base/text.hpp"

#include <array>

namespace cubist::picture {

std::optional<Box> parse_view_box(std::string_view text) {
    Scanner in(text);
    std::array<double, 4> numbers{};
    for (double& number : numbers) {
        const std::optional<double> value = in.number();
        if (!value) return std::nullopt;
        number = *value;
        in.skip_separator();
    }
    const auto [x, y, width, height] = numbers;
    if (!in.at_end() || width < 0 || height < 0) return std::nullopt;
    return Box{{x, y}, {x + width, y + height}};
}

Affine fit_view_box(const Box& view_box, Point size, std::string_view aspect_ratio) {
    Scanner in(aspect_ratio);
    const std::string_view align = in.identifier();
    in.skip_space();
    const bool aligned =
        keyword(
            align,
            "xMinYMin xMinYMid xMinYMax xMidYMin xMidYMid xMidYMax xMaxYMin xMaxYMid xMaxYMax") ==
        align;
    const bool slice = aligned && in.identifier() == "slice";

    Point scale{size.x / view_box.width(), size.y / view_box.height()};
    if (align != "none")
        scale.x = scale.y = slice ? std::max(scale.x, scale.y) : std::min(scale.x, scale.y);
    const auto share = [&](std::size_t at) {
        const std::string_view word = aligned ? align.substr(at, 3) : "Mid";
        return word == "Min" ? 0 : word == "Mid" ? 0.5 : 1;
    };
    const Point slack{share(1) * (size.x - scale.x * view_box.width()),
                      share(5) * (size.y - scale.y * view_box.height())};
    return Affine::translate(slack) * Affine::scale(scale.x, scale.y) *
           Affine::translate(-view_box.min);
}

Box shown_in(Point size, const Box& view_box, std::string_view aspect) {
    return transformed(Box{{}, size},
                       fit_view_box(view_box, size, aspect).inverse().value_or(Affine{}));
}

}  // namespace cubist::picture
