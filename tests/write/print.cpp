#include "support/support.hpp"

#include <cairo.h>

namespace {

/// The red and green of each pixel, on a canvas of one size.
std::vector<int> pixels_of(const std::string& png) {
    cairo_surface_t* const image = cairo_image_surface_create_from_png(png.c_str());
    REQUIRE(cairo_surface_status(image) == CAIRO_STATUS_SUCCESS);
    std::vector<int> pixels;
    for (int y = 0; y < 200; ++y) {
        for (int x = 0; x < 900; ++x) {
            const bool inside = x < cairo_image_surface_get_width(image) &&
                                y < cairo_image_surface_get_height(image);
            for (const int channel : {1, 2})
                pixels.push_back(
                    inside ? cairo_image_surface_get_data(
                                 image)[y * cairo_image_surface_get_stride(image) + 4 * x + channel]
                           : 255);
        }
    }
    cairo_surface_destroy(image);
    return pixels;
}

}  // namespace

TEST_CASE("PDF and EPS draw what the SVG draws") {
    const Scratch scratch;
    const std::vector fonts{Font::open(own_font("Awkward.ttf")),
                            Font::open(system_font("DejaVuSans.ttf"))};
    const Layout layout =
        along(shape(fonts, "C(é)\\مر", {.font_size = 120}), read_path_data("M0 0Q300 60 700 0"));
    for (const auto& [name, format] :
         {std::pair{"a.svg", Format::svg}, {"a.pdf", Format::pdf}, {"a.eps", Format::eps}})
        scratch.write(name, write_text(layout, format, {.round = true}));
    CHECK(run_program({"rsvg-convert", "-b", "white", scratch / "a.svg", "-o", scratch / "svg.png"})
              .status == 0);
    CHECK(run_program({"mutool", "draw", "-q", "-o", scratch / "pdf.png", scratch / "a.pdf"})
              .status == 0);
    CHECK(run_program({"gs", "-q", "-dEPSCrop", "-dGraphicsAlphaBits=4", "-sDEVICE=png16m", "-o",
                       scratch / "eps.png", scratch / "a.eps"})
              .status == 0);

    const std::vector<int> expected = pixels_of(scratch / "svg.png");
    const auto ink = std::ranges::count(expected, 0);
    REQUIRE(ink > 10000);
    for (const char* name : {"pdf.png", "eps.png"}) {
        const std::vector<int> drawn = pixels_of(scratch / name);
        long different = 0;
        for (std::size_t i = 0; i < drawn.size(); ++i)
            different += std::abs(drawn[i] - expected[i]) > 200 ? 1 : 0;
        CHECK(different < ink / 50);
    }
    CHECK_THAT(run_program({"pdftotext", scratch / "a.pdf", "-"}).out, has("C(é)"));
}

TEST_CASE("A minute PDF has a tight page and no exponent") {
    const std::string pdf = to_pdf(
        artwork_of(typeset(shape(Font::open(own_font("Awkward.ttf")), "A A A", {.font_size = 1e-3}),
                           {.round = true})));
    CHECK_THAT(pdf, has("/MediaBox [0 0 0.0028 0.0004]") && !has("e-0"));
}

TEST_CASE("The tool writes paths and glyphs for print") {
    CHECK_THAT(run_cubist({"path", "--format", "eps", "M0 0H9V9Z"}).out,
               has("%%BoundingBox: 0 0 9 9"));
    CHECK(
        run_cubist({"glyphs", own_font("Awkward.ttf"), "--format", "pdf"}).out.starts_with("%PDF"));
}
