#include "cubist/write/glyphs.hpp"

#include "base/number.hpp"
#include "cubist/path/measure.hpp"
#include "cubist/write/compressed_pdf.hpp"
#include "cubist/write/path_data.hpp"
#include "cubist/write/picture.hpp"
#include "path/point_loops.hpp"
#include "picture/items.hpp"
#include "write/font/glyph_json.hpp"
#include "write/xml_text.hpp"

#include <algorithm>
#include <cmath>

namespace cubist {
namespace {

// The parts of a sheet's cell, as shares of its width.
constexpr double padding = 0.06;
constexpr double label_size = 0.1;
constexpr double cell_height = 1.16;
constexpr double cell_pixels = 120;

Box line_box(const FontMetrics& metrics) {
    const double em = metrics.units_per_em;
    // Some fonts give no line height, or one that would make every glyph tiny.
    return {{0, std::clamp(metrics.descender, -0.5 * em, -0.2 * em)},
            {em, std::clamp(metrics.ascender, 0.8 * em, 1.2 * em)}};
}

Box ink_of(const Glyph& glyph) {
    return glyph.picture ? reach_of(*glyph.picture) : bounds(glyph.outline);
}

}  // namespace

Artwork sheet_of(std::span<const Glyph> glyphs, const FontMetrics& metrics) {
    const double row_width =
        metrics.units_per_em * std::max(8.0, std::sqrt(static_cast<double>(glyphs.size())));
    Artwork sheet;
    if (glyphs.size() > 1) sheet.points_per_unit = 72 / metrics.units_per_em;
    Point pen;
    for (const Glyph& glyph : glyphs) {
        const Box ink = ink_of(glyph);
        if (ink.empty()) continue;
        if (pen.x > 0 && pen.x + ink.width() > row_width)
            pen = {0, pen.y - 1.2 * line_box(metrics).height()};
        sheet.stamps.push_back(
            {sheet.shapes.size(),
             Affine::translate(glyphs.size() > 1 ? pen - Point{std::floor(ink.min.x), 0} : pen),
             {},
             glyph.picture});
        sheet.shapes.push_back(glyph.outline);
        pen.x += std::ceil(ink.width() + 0.2 * metrics.units_per_em);
    }
    return sheet;
}

GlyphWriter::GlyphWriter(Format format, const FontMetrics& metrics, std::size_t count,
                         const Affine& transform)
    : format_(format), metrics_(metrics), count_(count), transform_(transform),
      line_box_(transformed(line_box(metrics), transform)),
      columns_(std::clamp<std::size_t>(
          count, 1, std::max<std::size_t>(8, static_cast<std::size_t>(std::sqrt(count))))),
      cell_(round_significant(std::max(line_box_.larger_side(), 1e-9) / (1 - 2 * padding), 2)) {
    if (format != Format::svg && format != Format::json && format != Format::path_data)
        throw Error("glyphs are written piece by piece only as SVG, JSON or path data");
}

std::string GlyphWriter::header() const {
    std::string text;
    if (format_ == Format::json) {
        text = JsonWriter()
                   .begin_file()
                   .field("units_per_em", metrics_.units_per_em)
                   .key("glyphs")
                   .begin_array()
                   .take();
    } else if (format_ == Format::svg && count_ != 1) {
        const std::size_t rows = (count_ + columns_ - 1) / columns_;
        const Point size{static_cast<double>(columns_), cell_height * static_cast<double>(rows)};
        picture::Picture sheet;
        sheet.frame = {{"width", size_text(cell_pixels * size.x)},
                       {"height", size_text(cell_pixels * size.y)}};
        sheet.view_box = Box{{}, cell_ * size};
        sheet.root.labels = {{"font-size", size_text(cell_ * label_size)},
                             {"font-family", "sans-serif"},
                             {"text-anchor", "middle"}};
        text = svg_header(sheet);
    }
    return text;
}

std::string GlyphWriter::footer() const {
    if (format_ == Format::path_data) return {};
    return format_ == Format::json ? "\n]}\n" : std::string(picture::svg_footer);
}

void GlyphWriter::append(std::string& text, const Glyph& glyph, std::size_t index) const {
    if (format_ == Format::json) {
        JsonWriter json;
        add_glyph_fields(json.new_line().begin_object(), glyph);
        text += json.end_object().take();
    } else if (format_ == Format::path_data) {
        append_path_data(text, glyph.outline);
        text += '\n';
    } else if (count_ == 1) {
        append_picture(text, glyph);
    } else {
        append_cell(text, glyph, index);
    }
}

void GlyphWriter::append_picture(std::string& svg, const Glyph& glyph) const {
    constexpr Affine flip = Affine::scale(1, -1);
    Box frame = line_box(metrics_);
    const double stretch = norm(transform_.linear({1, 0}));
    if (glyph.advance > 0 && stretch > 0) frame.max.x = glyph.advance / stretch;
    frame = transformed(frame, transform_);
    frame.include(ink_of(glyph));

    picture::Picture single;
    single.view_box = transformed(frame, flip);
    single.root.descriptions = {picture::element_of("title", glyph.name)};
    svg += svg_header(single);
    append_svg(svg, glyph.picture ? picture::group_of({*glyph.picture}, flip)
                                  : picture::shape_of(transformed(glyph.outline, flip)));
}

void GlyphWriter::append_cell(std::string& svg, const Glyph& glyph, std::size_t index) const {
    const std::size_t row = index / columns_;
    const Point centre = cell_ * Point{static_cast<double>(index % columns_) + 0.5,
                                       cell_height * static_cast<double>(row) + 0.5};
    if (glyph.picture ? !ink_of(glyph).empty() : !glyph.outline.empty()) {
        // Glyphs share their row's baseline. Only one that overflows its cell is moved or shrunk.
        Box ink = box_around(glyph.outline.points());
        if (glyph.picture) ink.include(ink_of(glyph));
        const double height =
            std::max(ink.max.y, line_box_.max.y) - std::min(ink.min.y, line_box_.min.y);
        const double room = cell_ / std::max(ink.width(), height);
        const double scale = room >= 1 ? 1 : round_significant(room, 2);
        const double middle = std::max(ink.max.y, line_box_.max.y) - height / 2;
        const double grid =
            std::exp2(std::floor(std::log2(cell_ / 512)));  // Keeps the numbers short.
        const auto snap = [grid](double value) { return grid * std::round(value / grid); };
        const Affine place{scale,
                           0,
                           0,
                           -scale,
                           snap(centre.x - scale * ink.centre().x),
                           snap(centre.y + scale * middle)};
        if (glyph.picture) {
            append_svg(svg, picture::group_of({*glyph.picture}, place));
        } else {
            // Making an item of it would take a tenth of the whole job.
            append_attribute(svg += "<path", "transform", place);
            append_attribute(svg, "d", glyph.outline);
            svg += "/>\n";
        }
    }
    append_attribute(svg += "<text", "x", centre.x);
    append_attribute(svg, "y", centre.y + cell_ * (0.5 + label_size));
    constexpr std::size_t longest_label = 16;
    if (glyph.name.size() > longest_label)
        append_attribute(svg, "font-size",
                         cell_ * label_size * longest_label /
                             static_cast<double>(glyph.name.size()));
    append_xml_text(svg += R"( fill="gray">)", glyph.name);
    svg += "</text>\n";
}

std::string write_glyphs(std::span<const Glyph> glyphs, Format format, const FontMetrics& metrics,
                         const Affine& transform) {
    const double scale = transform.max_scale();
    const FontMetrics scaled{scale * metrics.units_per_em, scale * metrics.ascender,
                             scale * metrics.descender};
    if (format == Format::pdf) return to_compressed_pdf(sheet_of(glyphs, scaled));
    if (format == Format::eps) return to_eps(sheet_of(glyphs, scaled));
    if (format == Format::dxf) return to_dxf(sheet_of(glyphs, scaled));
    const GlyphWriter writer(format, metrics, glyphs.size(), transform);
    std::string text = writer.header();
    for (std::size_t i = 0; i < glyphs.size(); ++i) {
        if (i != 0) text += writer.separator();
        writer.append(text, glyphs[i], i);
    }
    text += writer.footer();
    return text;
}

}  // namespace cubist
