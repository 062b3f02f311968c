#include "picture/page.hpp"

#include "base/text.hpp"
#include "picture/viewport.hpp"

#include <algorithm>

namespace cubist::picture {
namespace {

constexpr std::string_view physical_units = "mm cm q in pt pc";

std::string_view frame_value(const Picture& picture, std::string_view name) {
    const auto found = std::ranges::find(picture.frame, name, &Attribute::name);
    return found != picture.frame.end() ? std::string_view(found->value) : "";
}

double pixels_of(const Picture& picture, std::string_view side) {
    return parse_length(frame_value(picture, side), {}).value_or(Length{}).units;
}

/// In pixels. A side that is not stated follows from the other. Zero if neither is.
Point page_size(const Picture& picture) {
    Point size{pixels_of(picture, "width"), pixels_of(picture, "height")};
    if (!has_area(picture.canvas)) return size;
    const double aspect = picture.canvas.width() / picture.canvas.height();
    if (size.x <= 0) size.x = size.y * aspect;
    if (size.y <= 0) size.y = size.x / aspect;
    return size;
}

bool has_unit(std::string_view length, std::string_view units) {
    Scanner in(trim(length));
    const std::optional<Dimension> dimension = in.dimension();
    return dimension && in.at_end() && keyword(dimension->unit, units);
}

Affine canvas_to_pixels(const Picture& picture) {
    const Point size = page_size(picture);
    if (!picture.view_box || !has_area(*picture.view_box) || !(size.x > 0)) return {};
    return fit_view_box(*picture.view_box, size, frame_value(picture, "preserveAspectRatio"));
}

}  // namespace

Point size_in_points(const Picture& picture) {
    constexpr Point without_a_size{300, 150};  // As in a browser.
    const Point stated = page_size(picture);
    const Point open =
        has_area(picture.canvas) ? picture.canvas.max - picture.canvas.min : without_a_size;
    return points_a_pixel * (stated.x > 0 && stated.y > 0 ? stated : open);
}

Affine canvas_to_page(const Picture& picture) {
    if (!picture.view_box || !has_area(*picture.view_box)) return {};
    return fit_view_box(*picture.view_box, size_in_points(picture) / points_a_pixel,
                        frame_value(picture, "preserveAspectRatio"));
}

double pixel_of(const Picture& picture) {
    return 1 / canvas_to_pixels(picture).max_scale();
}

Affine stretch_of(const Picture& picture) {
    const Affine fit = canvas_to_pixels(picture);
    if (fit.is_similarity()) return {};
    return Affine::scale(fit.a / fit.max_scale(), fit.d / fit.max_scale());
}

Box shown_of(const Box& canvas, const Picture& picture) {
    const Point size{pixels_of(picture, "width"), pixels_of(picture, "height")};
    if (!(size.x > 0 && size.y > 0)) return canvas;
    return shown_in(size, canvas, frame_value(picture, "preserveAspectRatio"));
}

std::optional<Box> edge_of_page(const Picture& picture) {
    const bool is_sized =
        picture.view_box || (pixels_of(picture, "width") > 0 && pixels_of(picture, "height") > 0);
    if (!is_sized || !has_area(picture.canvas) || !frame_value(picture, "overflow").empty())
        return std::nullopt;
    return shown_of(picture.canvas, picture);
}

std::optional<Point> physical_size(const Picture& picture) {
    const bool is_physical = has_unit(frame_value(picture, "width"), physical_units) ||
                             has_unit(frame_value(picture, "height"), physical_units);
    return is_physical ? std::optional(millimetres_a_pixel * page_size(picture)) : std::nullopt;
}

double length_on_page(const Picture& picture, std::string_view length, Warnings* warnings) {
    const bool is_plain = !length.ends_with('%') && parse_ratio(length);
    const bool is_physical = has_unit(length, physical_units);
    const double value = parse_length(length, {}).value_or(Length{}).units;
    if (!(is_plain || is_physical || has_unit(length, "px")) || !std::isfinite(value))
        throw Error(
            concat(quote(length), " is not a finite number, or a length in mm, cm, in, pt or px"));
    if (is_physical && !(page_size(picture).x > 0) && warnings != nullptr)
        warnings->push_back(
            {"the document states no size, so one of its units is taken to be 1/96 of an inch",
             {picture.file}});
    return is_plain ? value : value * pixel_of(picture);
}

}  // namespace cubist::picture
