// A report of two pages, with a figure, links and bookmarks.
// Usage: report FONT OUT.pdf
#include <cubist/cubist.hpp>

#include <iostream>

using namespace cubist;

namespace {

constexpr Point a5{420, 595};
constexpr double margin = 54;

constexpr const char* chart =
    R"svg(<svg xmlns="http://www.w3.org/2000/svg" width="400" height="220">
  <linearGradient id="fade" x2="0" y2="1">
    <stop stop-color="#2a6fb0"/><stop offset="1" stop-color="#2a6fb0" stop-opacity="0"/>
  </linearGradient>
  <path d="M20 190C120 190 120 20 210 20S300 190 390 190Z" fill="url(#fade)"/>
  <path d="M20 10V190H395" fill="none" stroke="#333"/>
  <text x="210" y="212" font-family="DejaVu Sans" font-size="13" text-anchor="middle">Parameter</text>
</svg>)svg";

/// Underlined words that lead somewhere.
void draw_link(PdfDocument& pdf, const Font& font, const char* words, Point at,
               const char* target) {
    const Ink blue = Ink::rgb(0.1, 0.3, 0.7);
    const Layout layout = shape(font, words, {.font_size = 11});
    const double unit = layout.font_size / font.info().metrics.units_per_em;
    const double width = layout.placements.back().position.x + layout.placements.back().advance;
    const Typography type = font.typography();
    const Point below = at + Point{0, unit * type.underline_position};
    pdf.draw(layout, Affine::translate(at), blue);
    pdf.stroke(PathBuilder().move_to(below).line_to(below + Point{width, 0}).finish(),
               {.width = unit * type.underline_thickness}, blue);
    pdf.add_link({below, at + Point{width, unit * type.cap_height}}, target);
}

}  // namespace

int main(int count, char** arguments) try {
    if (count != 3) return 2;
    const Font font = Font::open(arguments[1]);
    const Font bold = Font::open(arguments[1], {.bold = 0.03});
    OutputFile file(arguments[2]);
    PdfDocument pdf([&](std::string_view bytes) { file.write(bytes); },
                    {.title = "Errors of a fit", .language = "en", .subject = "An example"});
    const auto begin_section = [&](const char* title, const char* label) {
        pdf.add_page(a5, {.label = label});
        pdf.add_bookmark(title, {0, a5.y});
        pdf.draw(shape(bold, title, {.font_size = 20}), Affine::translate({margin, 520}));
    };

    begin_section("Summary", "i");
    pdf.draw(shape(font, "The error of a fit is largest in the middle.", {.font_size = 11}),
             Affine::translate({margin, 485}));
    draw_link(pdf, font, "See the figure", {margin, 465}, "#figure");
    draw_link(pdf, font, "Read about SVG", {margin, 445}, "https://www.w3.org/TR/SVG2/");

    begin_section("Results", "1");
    const InstalledFonts fonts;
    const svg::Document figure = svg::read_document(chart, {.text = &fonts});
    const Point top{margin, 490};
    pdf.draw(figure, Affine::translate(top - Point{0, size_in_points(figure).y}));
    pdf.add_destination("figure", top);
    pdf.add_bookmark("Figure 1", top, 1);

    pdf.finish();
    file.commit();
} catch (const Error& error) {
    std::cerr << error.what() << '\n';
    return 1;
}
