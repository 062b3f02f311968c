#include "cubist/text/harfbuzz.hpp"
#include "support/support.hpp"

#include <future>

namespace {

std::string places(const Layout& layout) {
    std::ostringstream text;
    for (const Placement& p : layout.placements)
        text << layout.fonts[p.font].glyph_name(p.glyph) << '@' << p.position << ' ';
    return text.str();
}

struct Recorder : Sink {
    PathBuilder path;
    void move_to(Point to) override { path.move_to(to); }
    void line_to(Point to) override { path.line_to(to); }
    void cubic_to(Point a, Point b, Point to) override { path.cubic_to(a, b, to); }
    void close() override { path.close(); }
};

/// The boxes of the shapes that a text becomes.
std::vector<Box> text_boxes(const std::string& body, Warnings* warnings = nullptr) {
    static const InstalledFonts fonts({own_font("")});
    std::vector<Box> boxes;
    const std::string document =
        in_svg("<g font-family='Nowhere, Cubist Awkward' font-size='10'>" + body + "</g>");
    for (const svg::Outline& outline : outlines(
             normalise(svg::read_document(document, {.text = &fonts}, warnings), {.round = true})))
        boxes.push_back(bounds(outline.path));
    return boxes;
}

}  // namespace

TEST_CASE("Shaping applies the font's rules and the options") {
    const Font font = Font::open(own_font("Awkward.ttf"));
    CHECK(places(shape(font, "AAAO")) == "square_square@0,0 square@600,0 allOff@1125,0 ");
    CHECK(places(shape(font, "AA", {.font_size = 1, .features = "-liga"})) ==
          "square@0,0 square@0.6,0 ");
    CHECK(places(shape(font, "AA", {.letter_spacing = 5})) == "square@0,0 square@605,0 ");
    CHECK(places(shape(font, "A\r\nO\nD", {.line_height = 900})) ==
          "square@0,0 allOff@0,-900 offStart@0,-1800 ");
    const Layout rings = shape(font, "OO", {.direction = Direction::top_to_bottom});
    CHECK(rings.placements[0].position - rings.placements[1].position == Point{0, 1000});
    for (const char* file : {"Type1.pfa", "Fractional.cff"}) {
        const Layout column =
            shape(Font::open(own_font(file)), "AA", {.direction = Direction::top_to_bottom});
        CHECK(column.placements.at(0).position - column.placements.at(1).position ==
              Point{0, 1000});
    }
    CHECK(places(shape(Font::open(own_font("Type1.pfa")), "AA")) == "A@0,0 A@600,0 ");
    CHECK(places(shape(Font::open(own_font("Fractional.pfa")), "AA\nA")) ==
          "A@0,0 A@555.625,0 A@0,-1000 ");
    CHECK_THROWS_WITH(shape(font, "A", {.features = "a=b=c"}), has("not a feature"));
    CHECK_THROWS_WITH(shape(font, "\xFF"), has("not UTF-8"));
}

TEST_CASE("Runs follow direction and fallback fonts") {
    const std::vector fonts{Font::open(own_font("Awkward.ttf")),
                            Font::open(system_font("DejaVuSans.ttf"))};
    Warnings warnings;
    const Layout layout = shape(fonts, "Aאב12גO\U0010FFFD", {.font_size = 10}, &warnings);
    std::vector<std::size_t> clusters;
    for (const Placement& placement : layout.placements)
        clusters.push_back(placement.cluster);
    CHECK(clusters == std::vector<std::size_t>{0, 7, 5, 6, 3, 1, 9, 10});
    CHECK((layout.placements[0].font == 0 && layout.placements[1].font == 1));
    CHECK_THAT(warnings.at(0).message, has("no font has U+10FFFD"));
    CHECK(places(shape(fonts[1], "بب")).starts_with("uniFE90@0,0 uniFE91"));
}

TEST_CASE("A font is found by name or not at all") {
    const InstalledFonts installed;
    CHECK(installed.open("dejavu serif:bold").info().name == "DejaVu Serif Bold");
    CHECK_THROWS_WITH(installed.open("DejaVu Snas:bold"), has("did you mean 'DejaVu Sans'?"));
    CHECK_THROWS_WITH(installed.open("Dejavu sans blod"), has("did you mean 'DejaVu Sans Bold'?"));
    CHECK_THROWS_WITH(installed.open("Nothing Like It"), !has("did you mean"));
    CHECK(installed.open("DejaVu Sans Bold").info().name == "DejaVu Sans Bold");
    CHECK_THROWS_WITH(installed.open("No Such Family"), has("no file or installed font"));
}

TEST_CASE("Glyphs are shared and colour glyphs are layers and text follows a path") {
    const Font font = Font::open(own_font("Awkward.ttf"));
    const Typeset set = typeset(shape(font, "COC"));
    CHECK(set.glyphs.size() == 2);
    REQUIRE(set.placements.size() == 5);
    CHECK(set.placements[0].colour == Tint{255, 0, 0, 255});
    CHECK_FALSE(set.placements[1].colour);
    const Layout upward = along(shape(font, "A"), read_path_data("M0 0V2000"));
    CHECK(write_text(upward, Format::path_data, {.round = true}) ==
          "M0 100L-400 100L-400 500L0 500Z\n");
    CHECK(write_text(shape(font, "AA", {.letter_spacing = -300}), Format::path_data,
                     {.remove_overlaps = true})
              .find('M', 1) == std::string::npos);
    CHECK_THAT(run_cubist({"text", "--font-size", "10", "--", own_font("Awkward.ttf"), "AO",
                           "--format", "json"})
                   .out,
               has(R"({"glyph":1,"cluster":1,"x":5.25,"y":0})"));
}

TEST_CASE("A host's own HarfBuzz font and buffer are taken as they are") {
    hb_blob_t* const blob = hb_blob_create_from_file(own_font("Variable.ttf").c_str());
    hb_face_t* const face = hb_face_create(blob, 0);
    hb_font_t* const shaper = hb_font_create(face);
    const hb_variation_t weight{HB_TAG('w', 'g', 'h', 't'), 800};
    hb_font_set_variations(shaper, &weight, 1);
    hb_font_set_scale(shaper, 2000, 2000);
    hb_buffer_t* const buffer = hb_buffer_create();
    hb_buffer_add_utf8(buffer, "++", -1, 0, -1);
    hb_buffer_guess_segment_properties(buffer);
    hb_shape(shaper, buffer, nullptr, 0);
    const Layout layout = layout_from(buffer, shaper, font_from(shaper));
    CHECK_THROWS_WITH(layout_from(buffer, shaper, Font::open(own_font("Variable.ttf"))),
                      has("not at the location"));
    hb_buffer_destroy(buffer);
    hb_font_destroy(shaper);
    hb_face_destroy(face);
    hb_blob_destroy(blob);
    CHECK_THAT(write_text(layout, Format::path_data), has("M1800 400L1800 802"));
}

TEST_CASE("Threads share a font through sinks and shaping and a cache") {
    const Font font = Font::open(own_font(GENERATE("Awkward.ttf", "Skewed.otf", "Type1.pfa")));
    const GlyphCache cache(font, {}, 1500);
    const auto work = [&] {
        bool same = true;
        for (std::size_t i = 0; i < 200; ++i) {
            const auto id = static_cast<GlyphId>(i % font.info().glyph_count);
            Recorder sink;
            font.draw(id, sink);
            same &= sink.path.finish() == cache.glyph(id)->outline && cache.size_bytes() <= 1500 &&
                    shape(font, "A").placements.size() == 1;
        }
        return same;
    };
    std::array<std::future<bool>, 4> results;
    for (auto& result : results)
        result = std::async(std::launch::async, work);
    for (auto& result : results)
        CHECK(result.get());
    CHECK(cache.glyph(1) == cache.glyph(1));
}

TEST_CASE("SVG text becomes outlines in its places") {
    Warnings warnings;
    CHECK(text_boxes("<text x='10' y='20'>\n  A </text>", &warnings) ==
          std::vector{Box{{11, 16}, {15, 20}}});
    CHECK_THAT(warnings.at(0).message, has("'Nowhere' is not installed"));
    CHECK(text_boxes("<text x='20' y='20' text-anchor='end' letter-spacing='1'>A  <tspan dy='5' "
                     "fill='red'>A</tspan></text>") ==
          std::vector{Box{{0, 16}, {4, 20}}, Box{{14, 21}, {18, 25}}});
    CHECK(text_boxes("<text x='0 30' rotate='0 90'>AA</text>") ==
          std::vector{Box{{1, -4}, {34, 5}}});
    CHECK(text_boxes("<text textLength='50'>A A</text>") == std::vector{Box{{1, -4}, {49, 0}}});
    CHECK(text_boxes("<defs><path id='p' d='M50 0V40'/></defs><text><textPath href='#p' "
                     "startOffset='50%'>A</textPath></text>") ==
          std::vector{Box{{50, 21}, {54, 25}}});
    CHECK_THAT(run_cubist({"svg", "-", "--keep-text"}, in_svg("<text>A</text>")).out,
               has(">A</text>"));
}

TEST_CASE("A feature that is misspelled or that the font lacks is not passed over") {
    const Font font = Font::open(system_font("DejaVuSans.ttf"));
    const auto warnings_for = [&](const std::string& features) {
        Warnings warnings;
        static_cast<void>(shape(font, "a", {.features = features}, &warnings));
        return warnings;
    };
    CHECK(warnings_for("salt, liga off,'dlig' on,aalt = 2,-smcp,rclt").empty());
    CHECK_THAT(warnings_for("salt,slat").at(0).message, has("no feature 'slat'"));
    CHECK_THROWS_WITH(warnings_for("salt dlig"), has("commas"));
}

TEST_CASE("A long text is streamed in pieces that add up to the whole file") {
    const Font font = Font::open(own_font("Awkward.ttf"));
    const Layout coloured = shape(font, std::string(2100, 'O') + "\nR");
    const Format format = GENERATE(Format::svg, Format::path_data);
    const Layout plain =
        shape(Font::open(system_font("DejaVuSans.ttf")), std::string(2100, 'l') + "\ng");
    for (const Layout* const each : {&coloured, &plain}) {
        std::string whole;
        int pieces = 0;
        stream_text(
            [&](std::string_view piece) {
                whole += piece;
                ++pieces;
            },
            *each, format);
        CHECK((whole == write_text(*each, format)));
        // A font with colours may have pictures, which share their definitions.
        CHECK((pieces > 1) == (each == &plain));
    }
}
