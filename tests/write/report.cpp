#include "support/fonts.hpp"
#include "support/pdf_reading.hpp"
#include "syntax/css/url.hpp"

namespace {

using Rgb = std::vector<int>;
const Rgb white{255, 255, 255};

/// On a page of 100 points, one unit is one point.
svg::Document figure(const std::string& body) {
    static const InstalledFonts fonts;
    return svg::read_document("<svg xmlns='http://www.w3.org/2000/svg' width='100pt' "
                              "height='100pt' viewBox='0 0 100 100'>" +
                                  body + "</svg>",
                              {.text = &fonts});
}

bool is_near(const Rgb& got, const Rgb& wanted) {
    return std::ranges::equal(got, wanted, [](int a, int b) { return std::abs(a - b) <= 6; });
}

/// A red square, as Poppler writes it.
std::string red_image(const std::string& format) {
    const Scratch scratch;
    const std::string page =
        scratch.write("red.pdf", to_pdf(figure("<rect width='100' height='100' fill='red'/>")));
    return run_program({"pdftoppm", "-r", "12", "-singlefile", format, page}).out;
}

Font serif(const FontOptions& options = {}) {
    return Font::open(system_font("DejaVuSerif.ttf"), options);
}

}  // namespace

TEST_CASE("Glyphs are embedded as a named subset") {
    const std::string name =
        GENERATE("Awkward.ttf", "Fractional.otf", "Type1.pfa", "Variable.ttf", "Keyed.cff");
    const Font font = Font::open(own_font(name));
    const Reading pdf(to_pdf(Layout{{font}, 50, {{.glyph = 1, .advance = 30}}, "A"}));
    CHECK(
        std::regex_search(pdf.fonts(), std::regex(R"([A-Z]{6}\+\S+ +Type 1C +\S+ +yes yes yes)")));
    CHECK(pdf.by_poppler() == Words{"A"});
}

TEST_CASE("A font whose flags forbid embedding is drawn as shapes") {
    std::string bytes = contents(system_font("DejaVuSerif.ttf"));
    const std::size_t flags = bytes.find(table_of(bytes, "OS/2")) + 8;
    bytes[flags + 1] = 2;
    Warnings warnings;
    const Reading pdf(
        to_pdf(shape(font_in(bytes), "\u2588", {.font_size = 40}), {}, {}, &warnings));
    CHECK_THAT(messages_of(warnings), has("forbid embedding"));
    CHECK_THAT(pdf.fonts(), !has("DejaVu"));
    CHECK(pdf.colour_at(10, 20) == Rgb{0, 0, 0});
    CHECK(pdf.by_poppler() == Words{"\u2588"});
}

TEST_CASE("A call for each word takes the bytes of a call for the line") {
    const Font font = serif();
    const Layout line = shape(font, "one more line of plain words", {.font_size = 11});
    const auto draw_in = [&](bool words) {
        return written([&](PdfDocument& pdf) {
            pdf.add_page({300, 100});
            Layout part{{font}, 11, {}, line.text};
            for (const Placement& glyph : line.placements) {
                if (!words || line.text[glyph.cluster] != ' ') {
                    part.placements.push_back(glyph);
                    continue;
                }
                pdf.draw(part, Affine::translate({10, 50}));
                part.placements.clear();
            }
            pdf.draw(part, Affine::translate({10, 50}));
        });
    };
    CHECK(draw_in(true) == draw_in(false));
}

TEST_CASE("Columns are read in order, with Latin on its side") {
    const std::vector fonts{Font::open(system_font("DroidSansFallbackFull.ttf")), serif()};
    const Layout layout =
        shape(fonts, "春はPDF白く\n山ぎは",
              {.font_size = 20, .direction = Direction::top_to_bottom, .sideways = true});
    CHECK(layout.placements[1].degrees == 0);
    CHECK(layout.placements[2].degrees == -90);
    CHECK(layout.placements[3].position.y ==
          Approx(layout.placements[2].position.y - layout.placements[2].advance));
    std::string text;
    for (const std::string& word : Reading(to_pdf(layout)).by_poppler())
        text += word;
    CHECK(text == "春はPDF白く山ぎは");
}

TEST_CASE("Synthetic bold widens a stem and its advance, and slant shears it") {
    const Font plain = Font::open(system_font("DejaVuSans.ttf"));
    const Font bold = Font::open(system_font("DejaVuSans.ttf"), {.bold = 1.0 / 32});
    const Font slanted = Font::open(system_font("DejaVuSans.ttf"), {.slant = 0.25});
    const GlyphId id = plain.glyph_for(U'l');
    const Box box = bounds(plain.outline(id));
    CHECK(bounds(bold.outline(id)) == Box{box.min, box.max + Point{64, 64}});
    CHECK(shape(bold, "l").placements[0].advance == plain.glyph(id).advance + 64);
    CHECK(bounds(slanted.outline(id)).max.x == box.max.x + box.max.y / 4);
    CHECK_THROWS_WITH(serif({.bold = 3}), has("synthetic bold"));
}

TEST_CASE("A font tells its underline and its heights") {
    const Typography own = serif().typography();
    CHECK(own.x_height == bounds(serif().outline(serif().glyph_for(U'x'))).max.y);
    CHECK(own.cap_height == 1493);
    CHECK((own.underline_thickness == 90 && own.underline_position < 0));
}

TEST_CASE("Figures keep their paint") {
    const auto [body, wanted] = GENERATE(table<std::string, Rgb>(
        {{"<linearGradient id='g'><stop stop-color='red'/><stop offset='1' "
          "stop-color='blue'/></linearGradient><rect width='100' height='100' fill='url(#g)'/>",
          {127, 0, 127}},
         {"<linearGradient id='g' x2='.4' spreadMethod='reflect'><stop/><stop offset='1' "
          "stop-opacity='0'/></linearGradient><rect width='100' height='100' fill='url(#g)'/>",
          {189, 189, 189}},
         {"<radialGradient id='g'><stop offset='.3' stop-color='lime'/><stop "
          "offset='1'/></radialGradient><path d='M0 0L100 100' stroke-width='9' stroke='url(#g)'/>",
          {0, 255, 0}},
         {"<pattern id='p' patternUnits='userSpaceOnUse' width='20' height='20'><rect x='5' y='5' "
          "width='10' height='10' fill='red'/></pattern><rect width='100' height='100' "
          "fill='url(#p)'/>",
          {255, 0, 0}},
         {"<g opacity='.5'><rect width='60' height='60'/><rect x='40' y='40' width='60' "
          "height='60'/></g>",
          {127, 127, 127}},
         {"<clipPath id='c'><rect width='10' height='10'/><rect x='45' y='45' width='10' "
          "height='10'/></clipPath><rect width='100' height='100' fill='red' clip-path='url(#c)'/>",
          {255, 0, 0}},
         {"<clipPath id='c'><rect width='10' height='10'/></clipPath><rect width='100' "
          "height='100' clip-path='url(#c)'/>",
          white},
         {"<mask id='m'><rect width='100' height='100' fill='lime'/></mask><rect width='100' "
          "height='100' mask='url(#m)'/>",
          {73, 73, 73}},
         {"<rect width='100' height='100' fill='yellow'/><rect width='100' height='100' "
          "fill='aqua' style='mix-blend-mode:multiply'/>",
          {0, 255, 0}}}));
    const Rgb got = Reading(to_pdf(figure(body))).colour_at(50, 50);
    CAPTURE(body, got);
    CHECK(is_near(got, wanted));
}

TEST_CASE("A figure has its size, words and links, and is stored once") {
    const svg::Document document =
        figure("<a href='https://example.org/a(b)'><text y='50' font-family='DejaVu Sans' "
               "font-size='12'>Größe office</text></a>");
    const Reading alone(to_pdf(normalise(document)));
    CHECK_THAT(alone.facts(), has("100 x 100 pts"));
    CHECK(alone.by_poppler() == Words{"Größe", "office"});
    CHECK_THAT(alone.unpacked(), has(R"x((https://example.org/a\(b\)))x"));
    const Reading twice(written([&](PdfDocument& pdf) {
        pdf.add_page({300, 300});
        pdf.draw(document, {});
        pdf.draw(document, Affine::translate({100, 100}) * Affine::scale(2));
    }));
    CHECK(occurrences(twice.unpacked(), "/Subtype /Form") == 1);
    CHECK(occurrences(twice.unpacked(), "/Subtype /Link") == 2);
}

TEST_CASE("Images are stored once, and damage is told") {
    const std::string format = GENERATE("-png", "-jpeg");
    const std::string image = red_image(format);
    const Reading pdf(written([&](PdfDocument& document) {
        document.add_page({100, 100});
        document.draw_image(image, Affine::scale(40));
        document.draw_image(image, Affine::translate({60, 60}) * Affine::scale(40));
        CHECK_THROWS_WITH(document.draw_image(image.substr(0, image.size() / 2), {}),
                          has("damaged"));
        CHECK_THROWS_WITH(document.draw_image("GIF89a", {}), has("neither PNG nor JPEG"));
    }));
    CHECK((is_near(pdf.colour_at(20, 80), {255, 0, 0}) && pdf.colour_at(20, 20) == white));
    CHECK(occurrences(pdf.unpacked(), "/Subtype /Image") == 1);
    CHECK(is_near(Reading(to_pdf(figure("<image width='100' height='100' href='" +
                                        css::data_url("image/x", image) + "'/>")))
                      .colour_at(50, 50),
                  {255, 0, 0}));
}

TEST_CASE("What a PDF cannot show gets a warning") {
    Warnings warnings;
    const Reading pdf(to_pdf(figure("<rect width='9' height='9' filter='blur(1px)'/><image "
                                    "width='9' height='9' href='a.png'/><image width='9' "
                                    "height='9' href='data:image/png;base64,iVBORw0KGgo='/>"),
                             &warnings));
    CHECK_THAT(messages_of(warnings),
               has("without its filter") && has("never read") && has("PNG image is damaged"));
}

TEST_CASE("A report has links, bookmarks, labels, boxes and clips") {
    const Reading pdf(written(
        [](PdfDocument& document) {
            document.add_page({100, 100}, {.label = "iv", .trim_box = Box{{9, 9}, {91, 91}}});
            document.add_link({{0, 0}, {10, 10}}, "#the end)");
            document.add_bookmark("One (1)", {0, 100});
            document.begin_clip(read_path_data("M0 0H50V50H0Z"));
            document.fill(read_path_data("M0 0H100V100H0Z"));
            CHECK_THROWS_WITH(document.finish(), has("no destination has that name"));
            document.add_page({100, 100}, {.label = "1"});
            document.add_destination("the end)", {0, 50});
            document.add_bookmark("Ünder", {0, 50}, 1);
            CHECK_THROWS_WITH(document.add_bookmark("Too deep", {}, 3), has("depth of 3"));
            CHECK_THROWS_WITH(document.add_destination("the end)", {}), has("already"));
            CHECK_THROWS_WITH(document.end_clip(), has("no clip"));
            CHECK_THROWS_WITH(document.add_page({9, 9}, {.bleed_box = Box{{0, 0}, {10, 10}}}),
                              has("on its page"));
        },
        {.author = "The makers of Cubist", .subject = "Curves"}));
    CHECK_THAT(pdf.facts(), has("The makers of Cubist") && has("Curves"));
    CHECK_THAT(pdf.bookmarks(), has("One (1)") && has("Ünder") && has("page=2"));
    CHECK_THAT(pdf.unpacked(), has("/TrimBox") && has("/PageLabels") && has("/Dest /the#20end#29"));
    CHECK((pdf.colour_at(25, 75) == Rgb{0, 0, 0} && pdf.colour_at(75, 25) == white));
}
