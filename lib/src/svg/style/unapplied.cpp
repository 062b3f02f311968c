#include "svg/style/unapplied.hpp"

#include "svg/style/values.hpp"
#include "syntax/css/syntax.hpp"

#include <algorithm>

namespace cubist::svg {
namespace {

/// Whether it is one of the properties, or a longhand of one.
bool is_among(std::string_view name, std::string_view properties) {
    for (std::size_t end = name.size(); end != 0 && end != std::string_view::npos;
         end = name.rfind('-', end - 1))
        if (keyword(name.substr(0, end), properties)) return true;
    return false;
}

bool is_initial(std::string_view value) {
    return std::ranges::all_of(css::split_outside(value, css::spaces), [](std::string_view part) {
        return keyword(part, "none normal auto 0 0px initial inherit unset revert solid mixed")
            .has_value();
    });
}

}  // namespace

bool places_the_root(std::string_view name) {
    return is_among(
        name,
        "vertical-align min-width min-height max-width max-height aspect-ratio margin display "
        "float clear position top right bottom left inset z-index flex align-self justify-self");
}

bool is_harmless(std::string_view name, std::string_view value, bool is_on_root) {
    if (name.starts_with("-webkit-")) name.remove_prefix(std::string_view("-webkit-").size());
    const bool is_for_another_program =
        name.starts_with('-') ||
        is_among(name, "enable-background solid shape-inside shape-padding shape-margin "
                       "shape-subtract block-progression kerning color-profile glyph-orientation "
                       "inkscape-font-specification");
    const bool is_for_interaction =
        is_among(name, "cursor pointer-events user-select user-drag touch-action transition "
                       "will-change tap-highlight-color");
    const bool is_a_hint = is_among(
        name, "color-rendering font-smoothing color-scheme print-color-adjust forced-color-adjust");
    const bool is_for_paragraphs =
        is_among(name, "line-height text-align text-indent inline-size word-wrap word-break "
                       "overflow-wrap text-overflow text-wrap text-decoration-color");
    const bool is_for_boxes = is_among(name, "border padding background box-shadow box-sizing");
    return is_for_another_program || is_for_interaction || is_a_hint || is_for_paragraphs ||
           (is_for_boxes && !is_on_root) || places_the_root(name) || is_initial(value);
}

}  // namespace cubist::svg
