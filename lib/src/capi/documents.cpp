#include "capi/bridge.hpp"

using namespace cubist;
using namespace cubist::capi;

namespace {

cubist_paint paint_of(const svg::Paint& paint) {
    if (const auto* colour = std::get_if<svg::Colour>(&paint.source))
        return {colour->current ? CUBIST_PAINT_CURRENT : CUBIST_PAINT_COLOUR, colour->red / 255.0,
                colour->green / 255.0, colour->blue / 255.0, paint.opacity};
    if (paint.is_none()) return {CUBIST_PAINT_NONE, 0, 0, 0, 0};
    const bool is_gradient =
        std::holds_alternative<std::shared_ptr<const svg::Gradient>>(paint.source);
    return {is_gradient ? CUBIST_PAINT_GRADIENT : CUBIST_PAINT_PATTERN, 0, 0, 0, paint.opacity};
}

svg::Keep keep_of(int sum) {
    const auto has = [sum](int constant) { return (sum & constant) != 0; };
    return {.classes = has(CUBIST_KEEP_CLASSES),
            .variables = has(CUBIST_KEEP_VARIABLES),
            .layers = has(CUBIST_KEEP_LAYERS),
            .symbols = has(CUBIST_KEEP_SYMBOLS),
            .text = has(CUBIST_KEEP_TEXT)};
}

}  // namespace

cubist_status cubist_document_read(const void* bytes, size_t size, const cubist_options* options,
                                   cubist_document** document, cubist_log* log) {
    return produce(document, log, [&](Warnings& warnings) {
        const cubist_options c = complete(options);
        const std::shared_ptr<const InstalledFonts> fonts = fonts_or_usual(c.fonts);
        svg::Document read = svg::read_document(
            {&given(static_cast<const char*>(bytes)), size},
            {.limits = limits_of(c.limits), .text = fonts.get(), .keep = keep_of(c.keep)},
            &warnings);
        if (const double* const box = c.view_box)
            read = fit_to_view_box(
                std::move(read), {{box[0], box[1]}, {box[0] + box[2], box[1] + box[3]}}, &warnings);
        svg::Joined lines = c.join != 0
                                ? svg::join_lines(std::move(read), options_of(options), &warnings)
                                : svg::Joined{std::move(read)};
        cubist_document made{normalise(std::move(lines.document), options_of(options), &warnings),
                             {},
                             lines.joined,
                             lines.dropped};
        made.outlines = outlines(made.value);
        return made;
    });
}

size_t cubist_document_outline_count(const cubist_document* document) {
    return document != nullptr ? document->outlines.size() : 0;
}

size_t cubist_document_joined_count(const cubist_document* document) {
    return document != nullptr ? document->joined : 0;
}

size_t cubist_document_dropped_count(const cubist_document* document) {
    return document != nullptr ? document->dropped : 0;
}

double cubist_document_error_bound(const cubist_document* document) {
    return document != nullptr ? error_bound(document->value) : 0;
}

cubist_status cubist_document_outline(const cubist_document* document, size_t index,
                                      cubist_path** path, cubist_log* log) {
    return produce(path, log, [&](Warnings& warnings) {
        const svg::Outline& outline = item_at(given(document).outlines, index);
        if (outline.clipped)
            warnings.push_back({"the outline is not cut by its clip path; `apply_clips` cuts it"});
        if (outline.masked)
            warnings.push_back({"the outline is not cut by its mask; a silhouette is"});
        return cubist_path{.value = {outline.path, outline.error_bound},
                           .fill_rule = outline.fill_rule,
                           .has_own_rule = true};
    });
}

cubist_status cubist_document_get_outline_info(const cubist_document* document, size_t index,
                                               cubist_outline_info* info, cubist_stroke* stroke,
                                               cubist_log* log) {
    return guarded(log, [&](Warnings&) {
        const svg::Outline& outline = item_at(given(document).outlines, index);
        const auto [a, b, c, d, e, f] = outline.transform;
        fill_in(info, {0,
                       outline.id.c_str(),
                       outline.fill_rule == FillRule::evenodd ? 1 : 0,
                       paint_of(outline.painting.fill),
                       paint_of(outline.painting.stroke),
                       outline.opacity,
                       {a, b, c, d, e, f}});
        const StrokeStyle& style = outline.painting.stroke_style;
        if (stroke != nullptr)
            fill_in(stroke, {0, style.width, static_cast<int>(style.cap),
                             static_cast<int>(style.join), style.miter_limit, style.dashes.data(),
                             style.dashes.size(), style.dash_offset});
    });
}

cubist_status cubist_document_page_size(const cubist_document* document, double size[2],
                                        cubist_log* log) {
    return guarded(log, [&](Warnings&) {
        const Point points = size_in_points(given(document).value);
        non_null(size)[0] = points.x;
        size[1] = points.y;
    });
}

cubist_status cubist_document_write(const cubist_document* document, cubist_format format,
                                    cubist_string** result, cubist_log* log) {
    return produce(result, log, [&](Warnings& warnings) {
        if (format == CUBIST_PDF) return to_pdf(given(document).value, &warnings);
        if (format == CUBIST_DXF) return to_dxf(given(document).value, &warnings);
        if (format != CUBIST_SVG && format != CUBIST_JSON)
            throw std::invalid_argument("a document is written as SVG, JSON, PDF or DXF");
        return format == CUBIST_SVG ? to_svg(given(document).value)
                                    : to_json(given(document).value);
    });
}

void cubist_document_destroy(cubist_document* document) {
    delete document;
}
