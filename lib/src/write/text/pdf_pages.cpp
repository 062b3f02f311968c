#include "base/text.hpp"
#include "base/unicode.hpp"
#include "cubist/write/pdf.hpp"
#include "cubist/write/typeset.hpp"
#include "normalise/budget.hpp"
#include "text/paragraph.hpp"
#include "write/artwork.hpp"
#include "write/font/codecs.hpp"
#include "write/text/pdf_text.hpp"

namespace cubist {
namespace {

const picture::Paint black{picture::Colour{}};

void require_room(const PageSetup& page) {
    if (!(page.margin >= 0) ||
        (page.size && !(std::min(page.size->x, page.size->y) > 2 * page.margin)))
        throw Error("the margin must not be negative, and must leave some of the page");
}

/// Readers drop a character whose baseline is above or below the page.
Box with_baselines(Box ink, const Layout& text, const Affine& transform) {
    const double clearance = 1e-6 * ink.height();
    for (const Placement& glyph : text.placements) {
        const Point end =
            glyph.position + Affine::rotate_degrees(glyph.degrees)({glyph.advance, 0});
        for (const double y : {transform(glyph.position).y, transform(end).y})
            ink.include(Box{{ink.min.x, y - clearance}, {ink.min.x, y + clearance}});
    }
    return ink;
}

/// The same for columns, whose characters start above their glyphs and beside them.
Box with_columns(Box ink, const Layout& text, const Affine& transform) {
    const double clearance = 1e-6 * ink.height();
    for (const Placement& glyph : text.placements) {
        const Point start = start_in_column(text, glyph);
        for (const Point point : {transform(start), transform(start - Point{0, glyph.advance})})
            ink.include(Box{point, point}.grown(clearance));
    }
    return ink;
}

/// How many times as thick the transform makes a line.
double thickening(const Affine& transform, bool is_vertical) {
    const double length = norm(transform.linear(is_vertical ? Point{0, 1} : Point{1, 0}));
    return length > 0 ? std::abs(transform.determinant()) / length : 1;
}

}  // namespace

std::string to_pdf(const Layout& text, const PageSetup& page, const NormaliseOptions& options,
                   Warnings* warnings) {
    require_room(page);
    const Box ink = page_of(artwork_of(typeset(text, options)));
    const Box framed =
        (text.is_vertical ? with_columns : with_baselines)(ink, text, options.transform)
            .grown(page.margin);
    const Point size = page.size.value_or(framed.max - framed.min);
    Warnings ignored;
    Warnings& raised = warnings != nullptr ? *warnings : ignored;
    if (page.size && (framed.width() > size.x || framed.height() > size.y))
        raised.push_back({"the text runs beyond the margin of the page"});

    std::string file;
    pdf::Writer writer([&](std::string_view bytes) { file += bytes; }, linked_codecs());
    writer.add_page(size);
    PdfText setter(writer, options, PdfText::Units::of_the_layout);
    setter.draw(text, Affine::translate({-framed.min.x, size.y - framed.max.y}), black, raised);
    writer.finish({});
    return file;
}

void write_pages(const ByteSink& sink, std::span<const Font> fonts, std::string_view text,
                 const TextOptions& style, const PageSetup& page, const NormaliseOptions& options,
                 Warnings* warnings) {
    if (!page.size) throw Error("pages need a size");
    require_room(page);
    if (!is_utf8(text)) throw Error("the text is not UTF-8");
    const Paragraph paragraph(fonts, style, warnings);
    const FontMetrics& metrics = fonts[0].info().metrics;
    const double scale = paragraph.font_size() / metrics.units_per_em;
    const Box area = Box{{}, *page.size}.grown(-page.margin);

    // Lines follow each other down the page, and columns from its right.
    const bool vertical = paragraph.is_vertical();
    const double measure = vertical ? area.height() : area.width();
    const double thickness =
        vertical ? paragraph.font_size() : scale * (metrics.ascender - metrics.descender);
    const double depth = (vertical ? area.width() : area.height()) - thickness;
    const Point first = vertical ? area.max - Point{thickness / 2, 0}
                                 : Point{area.min.x, area.max.y - scale * metrics.ascender};

    const Point step = thickening(options.transform, vertical) * paragraph.line_step();

    Warnings ignored;
    Warnings& raised = warnings != nullptr ? *warnings : ignored;
    pdf::Writer writer(sink, linked_codecs());
    PdfText setter(writer, options, PdfText::Units::of_the_layout);
    writer.add_page(*page.size);
    Point offset;
    std::size_t number = 0;
    std::vector<std::size_t> too_long;
    for (const std::string_view line : lines_of(text)) {
        if (norm(offset) > std::max(depth, 0.0)) {
            writer.add_page(*page.size);
            offset = {};
        }
        Layout layout{{fonts.begin(), fonts.end()}, paragraph.font_size(), {}, std::string(line)};
        const Paragraph::Extent extent = paragraph.add_line(line, 0, {}, layout, raised);
        const Point indent{extent.right_to_left ? measure - extent.length : 0, 0};
        // A transform acts about the line's origin, and can take a short line off the page.
        const Box own = vertical ? Box{{-thickness / 2, -extent.length}, {thickness / 2, 0}}
                                 : Box{{0, scale * metrics.descender},
                                       {extent.length, scale * metrics.ascender}};
        const Box placed =
            transformed(own, Affine::translate(first + offset + indent) * options.transform);
        const Box allowed = area.grown(page_tolerance);
        const bool is_moved_out = options.transform != Affine{} && !line.empty() &&
                                  !(allowed.contains(placed.min) && allowed.contains(placed.max));
        if (++number; extent.length > measure || depth < 0 || is_moved_out)
            too_long.push_back(number);
        if (!line.empty())
            setter.draw(layout, Affine::translate(first + offset + indent), black, raised);
        offset = offset + step;
    }
    if (!too_long.empty())
        raised.push_back({concat(
            "line ", too_long[0],
            too_long.size() == 1 ? " runs" : concat(" and ", too_long.size() - 1, " more run"),
            " beyond the margin",
            options.transform != Affine{} ? " after the transform"
                                          : ", since lines are not broken")});
    writer.finish({.language = style.language});
}

}  // namespace cubist
