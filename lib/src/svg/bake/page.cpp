#include "svg/bake/page.hpp"

#include "svg/style/values.hpp"
#include "svg/style/viewport.hpp"

#include <algorithm>

namespace cubist::svg {
namespace {

constexpr std::string_view physical_units = "mm cm q in pt pc";

std::string_view frame_value(const Document& document, std::string_view name) {
    const auto found = std::ranges::find(document.frame, name, &Attribute::name);
    return found != document.frame.end() ? std::string_view(found->value) : "";
}

double pixels_of(const Document& document, std::string_view side) {
    return parse_length(frame_value(document, side), {}).value_or(Length{}).units;
}

/// In pixels. A side that is not stated follows from the other. Zero if neither is.
Point page_size(const Document& document) {
    Point size{pixels_of(document, "width"), pixels_of(document, "height")};
    if (!has_area(document.canvas)) return size;
    const double aspect = document.canvas.width() / document.canvas.height();
    if (size.x <= 0) size.x = size.y * aspect;
    if (size.y <= 0) size.y = size.x / aspect;
    return size;
}

bool has_unit(std::string_view length, std::string_view units) {
    Scanner in(trim(length));
    const std::optional<Dimension> dimension = in.dimension();
    return dimension && in.at_end() && values::keyword(dimension->unit, units);
}

Affine canvas_to_pixels(const Document& document) {
    const Point size = page_size(document);
    if (!document.view_box || !has_area(*document.view_box) || !(size.x > 0)) return {};
    return fit_view_box(*document.view_box, size, frame_value(document, "preserveAspectRatio"));
}

}  // namespace

double pixel_of(const Document& document) {
    return 1 / canvas_to_pixels(document).max_scale();
}

Affine stretch_of(const Document& document) {
    const Affine fit = canvas_to_pixels(document);
    if (fit.is_similarity()) return {};
    return Affine::scale(fit.a / fit.max_scale(), fit.d / fit.max_scale());
}

Box shown_of(const Box& canvas, const Document& document) {
    const Point size{pixels_of(document, "width"), pixels_of(document, "height")};
    if (!(size.x > 0 && size.y > 0)) return canvas;
    return shown_in(size, canvas, frame_value(document, "preserveAspectRatio"));
}

std::optional<Box> edge_of_page(const Document& document) {
    const bool is_sized = document.view_box ||
                          (pixels_of(document, "width") > 0 && pixels_of(document, "height") > 0);
    if (!is_sized || !has_area(document.canvas) || !frame_value(document, "overflow").empty())
        return std::nullopt;
    return shown_of(document.canvas, document);
}

std::optional<Point> physical_size(const Document& document) {
    const bool is_physical = has_unit(frame_value(document, "width"), physical_units) ||
                             has_unit(frame_value(document, "height"), physical_units);
    return is_physical ? std::optional(millimetres_a_pixel * page_size(document)) : std::nullopt;
}

double length_on_page(const Document& document, std::string_view length, Warnings* warnings) {
    const bool is_plain = !length.ends_with('%') && parse_ratio(length);
    const bool is_physical = has_unit(length, physical_units);
    const double value = parse_length(length, {}).value_or(Length{}).units;
    if (!(is_plain || is_physical || has_unit(length, "px")) || !std::isfinite(value))
        throw Error(
            concat(quote(length), " is not a finite number, or a length in mm, cm, in, pt or px"));
    if (is_physical && !(page_size(document).x > 0) && warnings != nullptr)
        warnings->push_back(
            {"the document states no size, so one of its units is taken to be 1/96 of an inch",
             {document.file}});
    return is_plain ? value : value * pixel_of(document);
}

}  // namespace cubist::svg
