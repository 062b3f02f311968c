#include "support/fonts.hpp"
#include "support/rendering.hpp"

namespace {

Icon icon(const std::string& name, const std::string& body, const std::string& box = "0 0 10 10") {
    return {name,
            "<svg xmlns='http://www.w3.org/2000/svg' viewBox='" + box + "'>" + body + "</svg>"};
}

Icon bar(const std::string& name, int width) {
    return icon(name, "<rect width='" + std::to_string(width) + "' height='5'/>");
}

IconFont made(const std::vector<Icon>& icons, const IconOptions& options = {},
              Warnings* warnings = nullptr) {
    return make_icon_font(icons, options, warnings);
}

std::vector<GlyphId> shaped(const Font& font, const std::string& text) {
    std::vector<GlyphId> glyphs;
    for (const Placement& placement : shape(font, text).placements)
        glyphs.push_back(placement.glyph);
    return glyphs;
}

}  // namespace

TEST_CASE("An icon's glyph is its silhouette, within the bound, in every format") {
    const Icon ring =
        icon("ring", "<circle cx='0' cy='25' r='4' fill='none' stroke='black' stroke-width='1'/>",
             "-10 20 20 10");
    const Path wanted = read_path_data("M550 375a450 450 0 0 1 900 0a450 450 0 0 1-900 0M650 "
                                       "375a350 350 0 0 1 700 0a350 350 0 0 1-700 0");
    for (const Container container : {Container::otf, Container::ttf, Container::woff2}) {
        const IconFont result = made({ring}, {.container = container});
        const Font font = reopened(result.bytes);
        const Glyph glyph = font.glyph(font.glyph_for(0xE000));
        CHECK(glyph.advance == 2000);
        CHECK(result.error_bound <= 1);
        CHECK(measured_distance(glyph.outline, wanted) <= result.error_bound);
        CHECK(winding_number(glyph.outline, {1000, 375}) == 0);
        CHECK(font.info().metrics.ascender - font.info().metrics.descender == 1000);
    }
}

TEST_CASE("The root's own clip and transform reach an icon's glyph") {
    const Icon moved{"a",
                     "<svg viewBox='0 0 10 10' width='20' height='20' style='clip-path:url(#c)'>"
                     "<clipPath id='c'><rect width='10' height='20'/></clipPath><rect width='10' "
                     "height='10'/></svg>"};
    CHECK(bounds(font_in(made({moved}).bytes).outline(1)).width() == 500);
}

TEST_CASE("Equal icons share a glyph, and the order of the input does not matter") {
    const IconFont font = made({bar("b", 3), bar("a", 3), bar("c", 4)});
    CHECK(font_in(font.bytes).info().glyph_count == 3);
    CHECK(font.bytes == made({bar("c", 4), bar("a", 3), bar("b", 3)}, {.jobs = 2}).bytes);
}

TEST_CASE("Code points never move, and go on beyond the first private range") {
    const Codepoints given{{"gone", 0xE000}, {"b", U'b'}};
    CHECK(made({bar("a", 1), bar("b", 2), bar("c", 3)}, {.codepoints = given}).codepoints ==
          Codepoints{{"a", 0xE001}, {"b", U'b'}, {"c", 0xE002}, {"gone", 0xE000}});
    Codepoints full;
    for (char32_t c = 0xE000; c <= 0xF8FF; ++c)
        full[std::to_string(c)] = c;
    const IconFont font = made({bar("a", 1)}, {.codepoints = full});
    CHECK(reopened(font.bytes).codepoints() == std::vector<char32_t>{0xF0000});
    CHECK(read_codepoints(to_json(font.codepoints)) == font.codepoints);
    CHECK_THROWS_WITH(made({bar("a", 1), bar("b", 2)}, {.codepoints = {{"a", 65}, {"b", 65}}}),
                      has("same code point"));
    CHECK_THROWS_WITH(made({bar("a", 1)}, {.codepoints = {{"a", 0xD800}}}), has("cannot have"));
}

TEST_CASE("A file of code points is read as people save it, or refused") {
    CHECK(read_codepoints("\xEF\xBB\xBF{\r\n\"a\": 65}") == Codepoints{{"a", 65}});
    CHECK_THROWS_WITH(read_codepoints("{\"a\": 65,\n}", "x.json"), has("x.json") && has("line 2"));
    CHECK_THROWS_WITH(read_codepoints(R"({"a": 65, "a": 66})"), has("twice"));
    CHECK_THROWS_WITH(read_codepoints(R"({"a": "e000"})"), has("whole number"));
    CHECK_THROWS_WITH(read_codepoints(std::string(100'000, '[')), has("one number"));
}

TEST_CASE("Names and emoji can be typed") {
    const IconFont named =
        made({bar("x", 1), bar("x-ray", 2), bar("box", 3), bar("2764", 4)}, {.ligatures = true});
    const Font font = reopened(named.bytes);
    for (const std::string& name : named.names)
        CHECK(shaped(font, name) == std::vector{font.glyph_for(named.codepoints.at(name))});
    CHECK(named.codepoints.at("2764") == 0xE000);

    // The first two look alike, but lead to different glyphs with a laptop.
    const IconFont emoji =
        made({bar("1f468", 1), bar("1f469", 1), bar("1f468-200d-1f4bb", 2),
              bar("1f469-200d-1f4bb", 3), bar("2764", 4), bar("23-fe0f-20e3", 5), bar("face", 6)});
    const Font set = reopened(emoji.bytes);
    for (const auto& [text, width] : std::map<std::string, double>{{"👩", 100},
                                                                   {"👨‍💻", 200},
                                                                   {"👩‍💻", 300},
                                                                   {"❤", 400},
                                                                   {"❤️", 400},
                                                                   {"#️⃣", 500}}) {
        REQUIRE(shaped(set, text).size() == 1);
        CHECK(bounds(set.outline(shaped(set, text)[0])).width() == width);
    }
    CHECK(!set.find_glyph(char32_t{0xFACE}));
}

TEST_CASE("Thousands of ligatures outgrow one subtable") {
    std::vector<Icon> icons;
    for (int i = 0; i < 1500; ++i)
        icons.push_back(bar("a-rather-long-name-of-an-icon-" + std::to_string(i), 1 + i % 9));
    const Font font = reopened(made(icons, {.container = Container::otf, .ligatures = true}).bytes);
    for (const std::size_t i : {0U, 1U, 14U, 149U, 999U, 1499U}) {
        const std::vector<GlyphId> glyphs = shaped(font, icons[i].name);
        REQUIRE(glyphs.size() == 1);
        CHECK(bounds(font.outline(glyphs[0])).width() == static_cast<double>(100 * (1 + i % 9)));
    }
}

TEST_CASE("What a silhouette loses is said") {
    Warnings warnings;
    const std::vector icons{
        icon("faint", "<rect width='5' height='5' opacity='.5'/>"), bar("plain", 2),
        icon("red", "<rect width='5' height='5' fill='red'/>"),
        icon("stop",
             "<rect width='9' height='9'/><rect x='3' y='3' width='3' height='3' fill='white'/>")};
    const Font dark = font_in(made(icons, {.silhouette = Silhouette::dark}, &warnings).bytes);
    CHECK(messages_of(warnings) == "these icons lose their opacity, which `colour` keeps: faint\n"
                                   "these icons lose their colours, which `colour` keeps: red\n");
    CHECK(std::abs(signed_area(dark.outline(dark.glyph_for(0xE003)))) == 900 * 900 - 300 * 300);
}

TEST_CASE("Flat colours are layers, and shapes are stored once") {
    const std::string dot = "<circle cx='5' cy='5' r='2' fill='currentColor'/>";
    const IconFont result =
        made({icon("a", "<rect width='9' height='9' fill='red' opacity='.6'/>" + dot),
              icon("b", "<rect width='9' height='9' fill='blue'/>" + dot)},
             {.container = Container::ttf, .colour = true});
    const Font font = reopened(result.bytes);
    const std::vector<Layer> a = font.layers(font.glyph_for(0xE000));
    const std::vector<Layer> b = font.layers(font.glyph_for(0xE001));
    REQUIRE((a.size() == 2 && b.size() == 2));
    CHECK(a[0].colour == Tint{255, 0, 0, 153});
    CHECK(!a[1].colour);
    CHECK((a[0].glyph == b[0].glyph && a[1].glyph == b[1].glyph));
    CHECK(bounds(font.outline(font.glyph_for(0xE000))).width() == 900);
    CHECK(table_of(result.bytes, "COLR").starts_with(std::string(2, '\0')));
}

TEST_CASE(
    "A browser draws gradients, opacity, masks and blends of a colour font as in the drawings") {
    const std::string stops = "<stop offset='.2' stop-color='red'/><stop offset='.7' "
                              "stop-color='blue' stop-opacity='.5'/>";
    const std::string square = "<rect x='1' y='1' width='8' height='8' ";
    const std::vector<std::string> bodies{
        "<linearGradient id='g' x2='.4' y2='.2' spreadMethod='reflect'>" + stops +
            "</linearGradient>" + square + "fill='url(#g)'/>",
        "<radialGradient id='g' fx='.3' gradientTransform='skewX(9)'>" + stops +
            "</radialGradient>" + square + "fill='url(#g)'/>",
        "<g opacity='.4'>" + square + "/><circle r='6' fill='currentColor'/></g>",
        "<mask id='m'>" + square +
            "fill='white'/><circle r='6' fill='#444'/></mask><circle cx='5' cy='5' r='5' "
            "mask='url(#m)'/>",
        square + "fill='cyan'/><circle r='7' fill='yellow' style='mix-blend-mode:multiply'/>"};
    const Scratch scratch;
    std::vector<std::string> documents;
    for (const std::string& body : bodies) {
        const Icon drawing = icon("a", body);
        Warnings warnings;
        const std::string file =
            scratch.write("a.woff2", made({drawing}, {.colour = true}, &warnings).bytes);
        CHECK(warnings.empty());
        documents.push_back(drawing.svg);
        documents.push_back(
            icon("", "<style>@font-face{font-family:F;src:url(data:font/woff2;base64," +
                         run_program({"base64", "-w0", file}).out +
                         ")}</style><text y='8.75' font-family='F' font-size='10'>&#xE000;</text>")
                .svg);
    }
    const Renderings seen(documents);
    for (std::size_t i = 0; i < bodies.size(); ++i) {
        CAPTURE(i);
        CHECK(seen.pixels_unlike(2 * i, 2 * i + 1) < 400);
    }
    CHECK(seen.pixels_unlike(1, 3) > 4000);
}

TEST_CASE("Names stay text in a style sheet") {
    const IconFont font =
        made({bar("1 up", 1), bar("x}a{color:red", 2), bar("é", 3)}, {.family = "3 \"D\""});
    const std::string css = to_css(font, "../web fonts/a\").woff2");
    CHECK_THAT(css, has(R"(font-family: "\0033  \0022 D\0022 ";)") &&
                        has("url(\"../web%20fonts/a%22%29.woff2\")") &&
                        has(R"(-1-up::before { content: "\e000"; })") &&
                        has(R"(-x\007d a\007b color\003a red::before)") &&
                        has(R"(-\00e9 ::before)"));
    CHECK_THROWS_WITH(to_css(made({bar("a b", 1), bar("a-b", 2)}), "a.woff2"), has("same class"));
}

TEST_CASE("After an error among the icons, no output is replaced") {
    const Scratch scratch;
    scratch.write("svg/a.svg", bar("", 1).svg);
    const std::vector<std::string> command{
        "icons", scratch / "svg",       "-o",           scratch / "Mine.woff2",
        "--css", scratch / "svg/i.css", "--codepoints", scratch / "i.json"};
    const Outcome first = run_cubist(command);
    REQUIRE(first.status == 0);
    CHECK(std::ranges::count(first.err, '\n') == 1);
    CHECK_THAT(contents(scratch / "svg/i.css"),
               has("url(\"../Mine.woff2\")") && has(".mine-a::before"));
    const auto all = [&] {
        return contents(scratch / "Mine.woff2") + contents(scratch / "svg/i.css") +
               contents(scratch / "i.json");
    };
    const std::string before = all();

    scratch.write("svg/b.svg", "<svg");
    scratch.write("svg/c.svg", "<svg/>");
    CHECK_THAT(run_cubist(command).err, has("b.svg:1") && has("c.svg"));
    scratch.write("svg/more/a.SVG", bar("", 2).svg);
    const Outcome twice = run_cubist(command);
    CHECK(twice.status == 1);
    CHECK_THAT(twice.err, has("more/a.SVG: error: it has the same name as"));
    CHECK(all() == before);

    std::vector<Icon> many(65'535);
    for (std::size_t i = 0; i < many.size(); ++i)
        many[i].name = std::to_string(100'000 + i);
    CHECK_THROWS_WITH(made(many), has("165534") && has("at most"));
}
