#include "cubist/text/harfbuzz.hpp"
#include "cubist/write/compressed_pdf.hpp"
#include "support/pdf_reading.hpp"

#include <regex>
#include <sstream>

namespace {

Layout in_dejavu(std::string_view text) {
    return shape(Font::open(system_font("DejaVuSans.ttf")), text, {.font_size = 20});
}

/// A HarfBuzz font of one of our own files.
struct Shaper {
    hb_blob_t* blob = hb_blob_create_from_file(own_font("Awkward.ttf").c_str());
    hb_face_t* face = hb_face_create(blob, 0);
    hb_font_t* font = hb_font_create(face);

    Shaper() = default;
    Shaper(const Shaper&) = delete;
    Shaper& operator=(const Shaper&) = delete;
    ~Shaper() {
        hb_font_destroy(font);
        hb_face_destroy(face);
        hb_blob_destroy(blob);
    }
};

}  // namespace

TEST_CASE("Two readers extract the words of a PDF") {
    const auto [font, text] = GENERATE(table<std::string, std::string>({
        {"DejaVuSans.ttf", "Waffle office (50%) \\ AVATAR"},
        {"DejaVuSans.ttf", "q\u0323\u0307uoi x\u0301 Ελλάδα"},
        {"NotoSansDevanagari-Regular.ttf", "हिन्दी किताब क्षत्रिय"},
        {"DroidSansFallbackFull.ttf", "曲線 の 輪郭"},
    }));
    const Reading pdf(to_pdf(shape(Font::open(system_font(font)), text, {.font_size = 20})));
    CHECK(pdf.by_poppler() == words_of(text));
    CHECK(pdf.by_mupdf() == words_of(text));
}

TEST_CASE("Right-to-left text is extracted in the order of reading") {
    const std::string text = GENERATE("שָׁלוֹם עולם", "السلام عليكم");
    CHECK(Reading(to_pdf(in_dejavu(text))).by_poppler() == words_of(text));
}

TEST_CASE("Only a cluster too long for one code gets actual text") {
    const std::string stacked = "x\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030A";
    const Reading pdf(to_pdf(in_dejavu("office x\u0301 " + stacked)));
    CHECK(occurrences(pdf.unpacked(), "ActualText") == 1);
    CHECK(pdf.by_poppler().back() == stacked);
}

TEST_CASE("A font of more than 256 characters is split") {
    std::string text;
    for (int c = 0x100; c < 0x240; ++c)
        text += {static_cast<char>(0xC0 + c / 64), static_cast<char>(0x80 + c % 64),
                 c % 20 == 0 ? '\n' : ' '};
    const Reading pdf(to_pdf(in_dejavu(text)));
    CHECK(occurrences(pdf.unpacked(), "/Type1C") == 2);
    CHECK(pdf.by_mupdf() == words_of(text));
}

TEST_CASE("Text that is bent or outlined is still text") {
    const Words words{"Extraordinarily"};
    const Reading bent(
        to_pdf(along(in_dejavu("Extraordinarily"), read_path_data("M0 0Q100 60 200 30"))));
    CHECK(bent.by_mupdf() == words);
    CHECK(bent.by_poppler() == words);
    CHECK(Reading(to_pdf(in_dejavu("Extraordinarily"), {}, {.offset = 0.5})).by_poppler() == words);
}

TEST_CASE("An artwork's text is read by both readers") {
    const Artwork artwork = artwork_of(typeset(in_dejavu("two words")));
    const Reading pdf(GENERATE_REF(to_pdf(artwork), to_compressed_pdf(artwork)));
    CHECK(pdf.by_poppler() == Words{"two", "words"});
    CHECK(pdf.by_mupdf() == Words{"two", "words"});
}

TEST_CASE("A character is stored once for all pages") {
    const Font font = Font::open(own_font("Awkward.ttf"));
    const Layout twice{
        {font}, 10, {{.glyph = 2}, {.glyph = 2, .position = {9, 0}, .cluster = 1}}, "xy"};
    const Reading pdf(written([&](PdfDocument& document) {
        for (const double side : {100, 200}) {
            document.add_page({side, side});
            document.draw(twice, {});
        }
    }));
    CHECK(occurrences(pdf.unpacked(), "/Type1C") == 1);
    CHECK_THAT(pdf.unpacked(), has("/LastChar 2"));  // "x" and "y".
    CHECK_THAT(pdf.facts(), has("100 x 100") && has("200 x 200"));
}

TEST_CASE("Paths and colour layers are painted in their inks") {
    const Font font = Font::open(own_font("Awkward.ttf"));
    const Reading pdf(written([&](PdfDocument& document) {
        document.add_page({200, 100});
        document.fill(read_path_data("M0 0H20V20H0Z"), Ink::rgb(0, 0, 1, 0.6));
        document.stroke(read_path_data("M30 10H70"), {.width = 6, .dashes = {10}}, Ink::grey(0.2));
        document.draw(shape(font, "C", {.font_size = 100}), Affine::translate({100, 0}),
                      Ink::rgb(0, 1, 0));
    }));
    CHECK(pdf.colour_at(10, 90) == std::vector{102, 102, 255});
    CHECK(pdf.colour_at(35, 90) == std::vector{51, 51, 51});
    CHECK(pdf.colour_at(45, 90) == std::vector{255, 255, 255});
    const Tint lower = font.layers(font.glyph_for(U'C')).at(0).colour.value_or(Tint{});
    CHECK(pdf.colour_at(148, 98) == std::vector<int>{lower.red, lower.green, lower.blue});
    CHECK(pdf.colour_at(130, 80) == std::vector{0, 255, 0});
}

TEST_CASE("A title stays text") {
    const std::string title = "a) /Evil (é";
    CHECK_THAT(Reading(written(
                           [](PdfDocument& document) {
                               document.add_page({9, 9});
                           },
                           {title, "fr"}))
                   .facts(),
               has(title));
}

TEST_CASE("Each page is passed on when the next begins") {
    std::string file;
    PdfDocument pdf([&](std::string_view bytes) { file += bytes; });
    for (int page = 0; page < 600; ++page)
        pdf.add_page({9, 9});
    CHECK(occurrences(file, "/MediaBox") == 599);
    pdf.finish();
    CHECK_THAT(Reading(file).facts(), has(" 600\n"));
}

TEST_CASE("A page beyond 14400 points takes a larger unit") {
    const std::string pdf = written([](PdfDocument& document) {
        document.add_page({30'000, 600});
    });
    CHECK_THAT(pdf, has("[0 0 10000 200]/UserUnit 3"));
}

TEST_CASE("Misuse of a document is an error") {
    PdfDocument pdf([](std::string_view) {});
    const Path square = read_path_data("M0 0H9V9Z");
    CHECK_THROWS_WITH(pdf.fill(square), has("no page"));
    CHECK_THROWS_WITH(pdf.finish(), has("at least one page"));
    pdf.add_page({9, 9});
    CHECK_THROWS_WITH(pdf.fill(square, Ink::grey(2)), has("from 0 to 1"));
    pdf.finish();
    CHECK_THROWS_WITH(pdf.fill(square), has("finished"));
}

TEST_CASE("The tool runs lines on over pages") {
    const std::string text = "one\ntwo\nthree\nfour\nfive";
    const Outcome outcome = run_cubist({"text", system_font("DejaVuSans.ttf"), text, "--page-size",
                                        "100x50", "--margin", "10", "--format", "pdf"});
    const Reading pdf(outcome.out);
    CHECK(outcome.err.empty());
    CHECK(occurrences(pdf.facts(), "100 x 50") == 3);
    CHECK(pdf.by_poppler() == words_of(text));
}

TEST_CASE("A line that is too long for its page gets a warning") {
    CHECK_THAT(run_cubist({"text", system_font("DejaVuSans.ttf"), "i\nWWWWWWWWWWWW", "--page-size",
                           "100x100", "--format", "pdf"})
                   .err,
               has("line 2 runs beyond the margin"));
}

TEST_CASE("The SVG of text has the size of its ink") {
    CHECK_THAT(write_text(shape(Font::open(own_font("Awkward.ttf")), "A", {.font_size = 100}),
                          Format::svg),
               has(R"(width="40" height="40")"));
}

TEST_CASE("A host's slant and unequal scales reach the outline") {
    const Shaper shaper;
    hb_font_set_scale(shaper.font, 1280, 640);
    hb_font_set_synthetic_slant(shaper.font, 0.25F);
    const Glyph square = font_from(shaper.font).glyph(2);
    CHECK(to_path_data(square.outline) == "M200 0L400 400L1200 400L1000 0Z");
    CHECK(square.advance == 2 * Font::open(own_font("Awkward.ttf")).glyph(2).advance);
}

#if HB_VERSION_ATLEAST(7, 0, 0)
TEST_CASE("A host's synthetic bold reaches the outline") {
    const Shaper shaper;
    hb_font_set_synthetic_bold(shaper.font, 0.04F, 0.02F, 0);
    hb_glyph_extents_t extents{};
    hb_font_get_glyph_extents(shaper.font, 2, &extents);
    const Glyph square = font_from(shaper.font).glyph(2);
    CHECK_NEAR(bounds(square.outline).min,
               (Point{1.0 * extents.x_bearing, 1.0 * extents.y_bearing + extents.height}), 0.01);
    CHECK_NEAR(bounds(square.outline).max,
               (Point{1.0 * extents.x_bearing + extents.width, 1.0 * extents.y_bearing}), 0.01);
    CHECK_NEAR(square.advance, 1.0 * hb_font_get_glyph_h_advance(shaper.font, 2), 0.01);
}
#endif

TEST_CASE("A buffer in 26.6 becomes a layout in points") {
    const Shaper shaper;
    hb_font_set_scale(shaper.font, 1000 * 64, 1000 * 64);
    hb_buffer_t* const buffer = hb_buffer_create();
    hb_buffer_add_utf8(buffer, "AO", -1, 0, -1);
    hb_buffer_guess_segment_properties(buffer);
    hb_shape(shaper.font, buffer, nullptr, 0);
    const Font font = font_from(shaper.font);
    CHECK(layout_from(buffer, shaper.font, font, "AO", 10).placements.at(1).position.x == 5.25);
    CHECK_THROWS_WITH(layout_from(buffer, shaper.font, font, "A", 10), has("cluster"));
    hb_buffer_destroy(buffer);
}

TEST_CASE("A transform that takes a line off its page gets a warning") {
    const auto messages = [](const std::string& transform) {
        return run_cubist({"text", own_font("Awkward.ttf"), "AO", "--page-size", "A4",
                           "--transform", transform, "--format", "pdf"})
            .err;
    };
    CHECK_THAT(messages("scale(40)"), has("line 1 runs beyond the margin"));
    CHECK(messages("scale(0.5)").empty());
}

TEST_CASE("An advance that shaping has widened does not split a word") {
    Layout layout = in_dejavu("mitt");
    constexpr double wider = 12;
    layout.placements[1].advance += wider;
    for (Placement& later : std::span(layout.placements).subspan(2))
        later.position.x += wider;
    const Reading reading(write_text(layout, Format::pdf));
    CHECK(reading.by_poppler() == Words{"mitt"});
}

TEST_CASE("Lines on a page move apart as a transform enlarges them") {
    const auto pages_at = [](const std::string& transform) {
        return Reading(run_cubist({"text", "DejaVu Sans", "a\nb\nc\nd", "--page-size=200x60",
                                   "--margin=0", "--transform", transform, "--format=pdf"})
                           .out)
            .facts();
    };
    CHECK_THAT(pages_at("skewX(10)"), has("Pages:           1"));
    CHECK_THAT(pages_at("scale(2)"), has("Pages:           2"));
    CHECK(run_cubist({"text", "DejaVu Sans", "a", "--direction=ttb", "--along=M0 0V99"}).status ==
          2);
}

TEST_CASE("A paragraph that is shaped once can be drawn line by line") {
    const auto [text, features] = GENERATE(
        table<std::string, std::string>({{"one staff two cafe\u0301 three", ""},
                                         {"one staff two cafe\u0301 three", "-liga,salt"}}));
    const Layout all = shape(Font::open(system_font("DejaVuSans.ttf")), text,
                             {.font_size = 9, .features = features});
    Warnings warnings;
    const std::string file = written([&](PdfDocument& pdf) {
        pdf.add_page({300, 300});
        Layout line = all;
        line.placements.clear();
        double y = 280;
        const auto end_line = [&] {
            pdf.draw(line, Affine::translate({0, y -= 20}), {}, &warnings);
            line.placements.clear();
        };
        for (const Placement& glyph : all.placements)
            all.text[glyph.cluster] == ' ' ? end_line() : line.placements.push_back(glyph);
        end_line();
    });
    CHECK(Reading(file).by_mupdf() == words_of(all.text));
    CHECK(warnings.empty());
}

TEST_CASE("Glyphs without text get it from the font or are reported") {
    const auto drawn_without_text = [](Layout layout, Warnings& warnings) {
        layout.text.clear();
        return written([&](PdfDocument& pdf) {
            pdf.add_page({300, 100});
            pdf.draw(layout, Affine::translate({9, 40}), {}, &warnings);
        });
    };
    const Font serif = Font::open(system_font("NotoSerif-Regular.ttf"));
    Warnings warnings;
    const Layout small = shape(serif, "caps 12", {.font_size = 20, .features = "smcp,onum"});
    REQUIRE(serif.glyph(small.placements[0].glyph).codepoints.empty());
    CHECK(Reading(drawn_without_text(small, warnings)).by_poppler() == Words{"caps", "12"});
    const Layout joined =
        shape(Font::open(system_font("Lato-Regular.ttf")), "ti", {.font_size = 20});
    REQUIRE(joined.placements.size() == 1);
    CHECK(Reading(drawn_without_text(joined, warnings)).by_poppler() == Words{"ti"});
    CHECK(warnings.empty());
    drawn_without_text({{serif}, 20, {{.glyph = 0}}}, warnings);
    CHECK(warnings.size() == 1);
}

TEST_CASE("A cluster inside a character is an error") {
    Layout layout = in_dejavu("\u00F6x");
    layout.placements[1].cluster = 1;
    CHECK_THROWS_WITH(to_pdf(layout, {}, {}), has("cluster 1 is not the first byte"));
}

TEST_CASE("A font that is not the shaper's is an error") {
    const Shaper shaper;
    hb_buffer_t* const buffer = hb_buffer_get_empty();
    CHECK_NOTHROW(layout_from(buffer, shaper.font, Font::open(own_font("Awkward.woff2"))));
    CHECK_THROWS_WITH(layout_from(buffer, shaper.font, Font::open(own_font("Variable.ttf"))),
                      has("not the one that shaped"));
}
