#include "cubist/write/glyphs.hpp"
#include "support/support.hpp"

#include <future>

namespace {

std::string outline(const Font& font, const char* name) {
    return to_path_data(font.outline(font.glyph_named(name)));
}

Font from_bytes(std::string_view bytes) {
    return Font::from_memory(std::as_bytes(std::span(bytes)), {}, nullptr, "memory");
}

std::size_t table_offset(const std::string& font, const char* tag) {
    const std::size_t record = font.find(tag);
    return static_cast<unsigned char>(font[record + 10]) * 256U +
           static_cast<unsigned char>(font[record + 11]);
}

}  // namespace

TEST_CASE("TrueType outlines are exact in every container") {
    const Font font =
        Font::open(own_font(GENERATE("Awkward.ttf", "Awkward.woff", "Awkward.woff2", "Pair.ttc")));
    CHECK(outline(font, "square") == "M100 0L100 400L500 400L500 0Z");
    CHECK(outline(font, "allOff") ==
          "M100 200.5Q100 401 300.5 401Q501 401 501 200.5Q501 0 300.5 0Q100 0 100 200.5Z");
    CHECK(outline(font, "offStart") == "M500 0L100 0Q300 500 500 0Z");
    CHECK(outline(font, "rotated") == "M500 100L100 100L100 500L500 500Z");
    CHECK(outline(font, "nested") ==
          "M126 27L26 27L26 127L126 127ZM500 200L100 200Q300 700 500 200Z");
    CHECK(outline(font, "shifted") == "M130 0L130 100L230 100L230 0Z");
    CHECK(outline(font, "anchored") == "M100 0L100 100L200 100L200 0Z");
    CHECK(outline(font, "space").empty());
    const Glyph glyph = font.glyph(font.glyph_for(U'A'));
    CHECK(glyph.name == "square");
    CHECK(glyph.codepoints == std::vector<char32_t>{U'A', 0x1D400});
    CHECK(glyph.advance == 600);
}

TEST_CASE("CFF and Type 1 outlines are exact") {
    const std::string fraction = "M10.75 -20.25C111.25 -20.25 161.25 29.875 161.25 129.875Z";
    CHECK(outline(Font::open(own_font("Fractional.otf")), "fraction") == fraction);
    CHECK(outline(from_bytes(contents(own_font("Fractional.cff"))), "fraction") == fraction);
    CHECK(outline(Font::open(own_font("Pair.ttc"), {.face_index = 1}), "fraction") == fraction);
    CHECK(outline(Font::open(own_font("Skewed.otf")), "square") == "M100 0L500 0L700 400L300 400Z");
    CHECK(Font::open(own_font("Long.otf")).outline(3).count(Verb::line) == 12000);
    const Font type1 = Font::open(own_font("Type1.pfa"));
    CHECK(outline(type1, "A") == "M100 0L500 0C500 300 100 300 100 0Z");
    CHECK(type1.glyph(type1.glyph_for(U'A')).advance == 600);
}

TEST_CASE("Type 1 keeps its fractions through subroutines and flex and accents") {
    const Font font = Font::open(own_font("Fractional.pfa"));
    const std::string letter =
        "M10.75 -20.25L44.083333333 -20.25L77.416666667 -20.25L110.75 29.75Z";
    CHECK(outline(font, "A") == letter);
    CHECK(outline(font, "F") == "M0.5 0C20.5 0 30.5 5.25 50.5 5.25C70.5 5.25 80.5 0 100.5 0"
                                "C100.5 10 80.5 20 50.5 20C30.5 20 20.5 15 20.5 10Z");
    CHECK(outline(font, "Agrave") == letter + "M41.25 100L51.25 100L51.25 110.5Z");
    CHECK(font.glyph(font.glyph_for(U'A')).advance == 555.625);
    CHECK(font.glyph(font.glyph_for(U'À')).advance == 500);
    CHECK(outline(Font::open(own_font("Skewed.pfa")), "grave") == "M20 0L30 0L35.25 10.5Z");
}

TEST_CASE("One real design reads alike as Type 1 and as CFF") {
    const Font type1 = Font::open(system_font("NimbusRoman-Regular.t1"));
    const Font cff = Font::open(system_font("NimbusRoman-Regular.otf"));
    for (const char32_t c : U"Ag&é") {
        if (c != 0)
            CHECK(
                hausdorff_distance(type1.outline(type1.glyph_for(c)), cff.outline(cff.glyph_for(c)))
                    .upper < 0.01);
    }
}

TEST_CASE("Variable fonts are read unrounded at any location") {
    const Font half =
        Font::open(own_font("Variable.ttf"), {.variations = read_variations("wght=600")});
    CHECK_THAT(outline(half, "plus"), has("M100 200L100 350.5"));
    CHECK(half.glyph(1).advance == 700);
    CHECK_THAT(outline(Font::open(own_font("Variable.ttf"), {.instance = "bold"}), "plus"),
               has("L100 375.75"));
    CHECK(outline(Font::open(own_font("Variable.otf"), {.instance = "Bold"}), "bar") ==
          "M100 0L275.75 0L275.75 500L100 500Z");
    Warnings warnings;
    CHECK(Font::open(own_font("Variable.ttf"), {.variations = {{"wght", 900}}}, &warnings)
              .glyph(1)
              .advance == 800);
    CHECK_THAT(to_string(warnings.at(0)), has("runs from 400 to 800"));
}

TEST_CASE("What a font lacks is answered with what it has") {
    const std::filesystem::path variable = own_font("Variable.ttf");
    CHECK_THROWS_WITH(Font::open(variable, {.variations = {{"wdth", 1}}}),
                      has("the font has wght (400 to 800)"));
    CHECK_THROWS_WITH(Font::open(variable, {.instance = "Black"}), has("'Regular', 'Bold'"));
    CHECK_THROWS_WITH(Font::open(own_font("Awkward.ttf"), {.instance = "Bold"}),
                      has("not a variable font"));
    CHECK_THROWS_WITH(Font::open(own_font("Pair.ttc"), {.face_index = 2}), has("faces 0 to 1"));
    CHECK_THROWS_WITH(Font::open(variable, {.face_index = 1}), has("only face 0"));
    CHECK_THROWS_WITH(Font::open(own_font("Bitmap.bdf")), has("only bitmaps"));
    CHECK_THROWS_WITH(Font::open(own_font("missing")), has("No such file"));
    const Font font = Font::open(variable);
    CHECK_THROWS_WITH(font.glyph_for(U'é'), has("U+00E9 'é'") && has("U+002B"));
    CHECK_THROWS_WITH(font.glyph_named("minus"), has("'plus'"));
    CHECK_THROWS_WITH(font.outline(2), has("has 2 glyphs"));
}

TEST_CASE("A truncated font is an error wherever it is cut") {
    const std::string bytes = contents(own_font(GENERATE(
        "Awkward.ttf", "Awkward.woff", "Awkward.woff2", "Fractional.otf", "Variable.ttf")));
    for (std::size_t size = 0; size + 4 < bytes.size(); size += 7)
        REQUIRE_THROWS_WITH(from_bytes(bytes.substr(0, size)), has("memory: "));
}

TEST_CASE("A damaged glyph is named") {
    std::string bytes = contents(own_font("Awkward.ttf"));
    SECTION("in its data") {
        bytes[table_offset(bytes, "glyf") + 1] = 99;  // Its number of contours.
        CHECK_THROWS_WITH(from_bytes(bytes).outline(0),
                          has("memory: glyph 0 (.notdef): the glyph is damaged"));
    }
    SECTION("in the index, where it would seem empty") {
        bytes[table_offset(bytes, "loca") + 8] = 99;
        CHECK_THROWS_WITH(from_bytes(bytes).outline(4),
                          has("glyph 4 (offStart): the glyph is damaged"));
    }
}

TEST_CASE("Threads share a font") {
    const Font font = Font::open(system_font("Cantarell-Regular.otf"));
    const auto read = [&] {
        std::string text;
        for (GlyphId id = 0; id < 200; ++id)
            text += to_path_data(font.glyph(font.glyph_named(font.glyph_name(id))).outline);
        return text;
    };
    std::array<std::future<std::string>, 4> results;
    for (auto& result : results)
        result = std::async(std::launch::async, read);
    for (auto& result : results)
        CHECK(result.get() == read());
}

TEST_CASE("Glyph names stay text and make safe file names") {
    const Font font = Font::open(own_font("Awkward.ttf"));
    Glyph glyph = font.glyph(font.glyph_named("<script>&"));
    CHECK_THAT(write_glyphs(std::array{glyph, glyph}, Format::svg, font.info().metrics),
               has(">&lt;script&gt;&amp;</text>"));
    glyph.name = "\"\\\n\xFF";
    CHECK_THAT(write_glyphs({&glyph, 1}, Format::json, font.info().metrics),
               has(R"("name":"\"\\\u000A)"
                   "\uFFFD\""));
    GlyphFileNames names;
    CHECK(names.next("A", ".svg") == "A_.svg");
    CHECK(names.next("a_", ".svg") == "a_000000000000001.svg");
    CHECK(names.next("../x", ".svg") == "_._x.svg");
    CHECK(names.next("con.alt", ".svg") == "_con.alt.svg");
    CHECK(names.next(std::string(300, 'x'), ".svg").size() == 255);
}
