#include "support/support.hpp"

namespace {

const InstalledFonts& fonts() {
    static const InstalledFonts installed;
    return installed;
}

/// At 2,048, which is DejaVu's em.
std::vector<svg::Outline> drawn(const std::string& body, Warnings* warnings = nullptr) {
    return outlines(normalise(
        svg::read_document("<svg font-family='DejaVu Sans' font-size='2048'>" + body + "</svg>",
                           {.text = &fonts()}, warnings),
        {.tolerance = 0.01}));
}

Box box_of(const std::string& body, std::size_t index = 0) {
    return bounds(drawn(body).at(index).path);
}

std::string percent_encoded(std::string_view bytes) {
    std::string text;
    for (const char c : bytes)
        text += {'%', "0123456789ABCDEF"[c >> 4 & 15], "0123456789ABCDEF"[c & 15]};
    return text;
}

constexpr double height_of_dejavu = 1901 + 483;

}  // namespace

TEST_CASE("A font embedded as a data URL is used and stays with kept text") {
    const std::string body = "<style>@font-face{font-family:Own;src:local(x),url(data:," +
                             percent_encoded(contents(own_font("Variable.ttf"))) +
                             ")}</style><text font-family='own' font-size='1000'>+</text>";
    CHECK(box_of(body) == Box{{100, -500}, {500, 0}});
    const NormalSvg kept = normal_svg(in_svg(body), {}, {.keep = {.text = true}});
    CHECK_THAT(kept.body, has("@font-face{font-family:Own;src:url("));
    CHECK(kept.warnings.empty());
}

TEST_CASE("An embedded font serves only its characters and its width") {
    const auto face = [](const char* file, const std::string& descriptors) {
        return "@font-face{font-family:Own;src:url(data:," +
               percent_encoded(contents(own_font(file))) + ");" + descriptors + "}";
    };
    const auto plus_with = [](const std::string& faces, Warnings* warnings = nullptr) {
        return bounds(drawn("<style>" + faces +
                                "</style><text font-family='Own, DejaVu Sans' "
                                "font-size='1000'>+</text>",
                            warnings)
                          .at(0)
                          .path);
    };
    const Box own{{100, -500}, {500, 0}};
    const Box installed = box_of("<text font-size='1000'>+</text>");
    CHECK(plus_with(face("Variable.ttf", "unicode-range:U+41-5A, u+2b")) == own);
    CHECK(plus_with(face("Variable.ttf", "unicode-range:U+2?")) == own);
    CHECK(plus_with(face("Variable.ttf", "unicode-range:U+2C-7F,U+1??")) == installed);
    CHECK(plus_with(face("Variable.ttf", "font-stretch:75%") +
                    face("Awkward.ttf", "font-stretch:expanded")) == own);
    CHECK(plus_with(face("Variable.ttf", "font-stretch:75%") + face("Awkward.ttf", "")) ==
          installed);

    Warnings warnings;
    CHECK(plus_with(face("Variable.ttf", "unicode-range:U+5A-41"), &warnings) == own);
    CHECK_THAT(warnings.at(0).message, has("'unicode-range'"));
}

TEST_CASE("An embedded variable font takes the width that its rule allows") {
    std::string bytes = contents(own_font("Variable.ttf"));
    for (std::size_t at = 0; (at = bytes.find("wght", at)) != std::string::npos;)
        bytes.replace(at, 4, "wdth");
    const auto plus = [&](const std::string& descriptor, const std::string& attribute) {
        return drawn("<style>@font-face{font-family:Own;src:url(data:," + percent_encoded(bytes) +
                     ");" + descriptor + "}</style><text font-family='Own' " + attribute +
                     ">+</text>")
            .at(0)
            .path;
    };
    const Path at_600 = plus("", "style='font-variation-settings:\"wdth\" 600'");
    CHECK(plus("", "") != at_600);
    CHECK(plus("", "font-stretch='600%'") == at_600);
    CHECK(plus("font-stretch:600%", "") == at_600);
    CHECK(plus("font-stretch:500% 600%", "font-stretch='800%'") == at_600);
}

TEST_CASE("Made-up small capitals come from a font that serves capitals") {
    const std::string rule =
        "<style>@font-face{font-family:Own;unicode-range:U+61-7A;src:url(data:," +
        percent_encoded(contents(own_font("Points.ttf"))) + ")}</style>";
    CHECK(
        box_of(rule + "<text font-family='Own, DejaVu Sans' font-variant='small-caps'>a</text>") ==
        box_of("<text font-variant='small-caps'>a</text>"));
}

TEST_CASE("An embedded font that is damaged is named") {
    Warnings warnings;
    static_cast<void>(drawn("<style>@font-face{font-family:Own;src:url(data:;base64,AAEAAA==)}</"
                            "style><text font-family='Own'>a</text>",
                            &warnings));
    CHECK_THAT(warnings.at(0).message, has("'Own' cannot be read"));
}

TEST_CASE("A subscript drops by half the height of its own font") {
    CHECK_NEAR(box_of("<text baseline-shift='sub'>H</text>").max.y, height_of_dejavu / 2, 1e-6);
    CHECK_NEAR(box_of("<text><tspan baseline-shift='super' font-size='50%'>H</tspan></text>").max.y,
               -height_of_dejavu / 4, 1e-6);
}

TEST_CASE("Fallback fonts share the first font's baseline") {
    const std::string lisu = "<text font-family='DejaVu Serif,Noto Sans Lisu' "
                             "dominant-baseline='text-before-edge'>ꓧ</text>";
    CHECK_NEAR(box_of(lisu).max.y, 1901.0, 1e-6);
}

TEST_CASE("Letter spacing leaves Arabic joined") {
    CHECK(box_of("<text letter-spacing='300'>سبب</text>") == box_of("<text>سبب</text>"));
}

TEST_CASE("Small capitals and italics and bold are made up where a font has none") {
    CHECK_NEAR(box_of("<text font-variant='small-caps'>é</text>").height(),
               0.7 * box_of("<text>É</text>").height(), 0.01);
    const auto gothic = [](const std::string& style) {
        return box_of("<text font-family='Noto Sans Gothic' " + style + ">𐌹</text>");
    };
    CHECK_NEAR(gothic("font-style='italic'").max.x, gothic("").max.x + gothic("").height() / 4,
               1.0);
    CHECK_NEAR(gothic("font-weight='bold'").width(), gothic("").width() + 2048.0 / 32, 0.5);
}

TEST_CASE("An underline has its element's paint and skips descenders") {
    const std::vector<svg::Outline> parts =
        drawn("<g text-decoration='underline' fill='red'><text fill='blue'>npn</text></g>");
    CHECK(std::get<svg::Colour>(parts.at(0).painting.fill.source).red == 255);
    CHECK(parts.at(0).path.count(Verb::move) == 2);
    CHECK_NEAR(bounds(parts.at(0).path).height(), 204.8, 1e-6);
}

TEST_CASE("An override reverses its span alone") {
    const auto shape_of = [](const std::string& body) {
        PathBuilder all;
        for (const svg::Outline& outline : drawn(body))
            all.add(outline.path);
        return all.finish();
    };
    CHECK(shape_of(
              "<text>1<tspan direction='rtl' unicode-bidi='isolate-override'>nm</tspan>2</text>") ==
          shape_of("<text>1mn2</text>"));
}

TEST_CASE("A start offset is in the units of pathLength") {
    CHECK_NEAR(box_of("<defs><path id='p' d='M0 0H9000' pathLength='9'/></defs><text><textPath "
                      "href='#p' startOffset='2'>H</textPath></text>")
                   .min.x,
               box_of("<text x='2000'>H</text>").min.x, 1e-6);
}

TEST_CASE("ex and ch come from the font") {
    CHECK(box_of("<rect width='1ch' height='1ex'/>") == Box{{0, 0}, {1303, 1120}});
}

TEST_CASE("Links and titles inside text stay") {
    const std::string text = in_svg("<text y='20'>a<a href='#b'><title>tip</title>b</a></text>");
    for (const bool as_text : {false, true})
        CHECK_THAT(normal_svg(text, {}, {.text = &fonts(), .keep = {.text = as_text}}).body,
                   has("href='#b'") && has("<title>tip</title>"));
}

TEST_CASE("An anchor takes the whole reach of its text") {
    // The second H starts 3000 to the left of the first, and an H is 1540 wide.
    const auto [anchor, share] =
        GENERATE(table<std::string, double>({{"start", 0}, {"middle", 0.5}, {"end", 1}}));
    CHECK_NEAR(box_of("<text text-anchor='" + anchor + "' dx='0 -4540'>HH</text>").min.x,
               box_of("<text>H</text>").min.x - share * 4540, 1e-6);
}

TEST_CASE("Only a text itself can ask to keep its spaces") {
    const Box collapsed = box_of("<text>H H</text>");
    CHECK(box_of("<g xml:space='preserve'><text> H   H</text></g>") == collapsed);
    CHECK(box_of("<text xml:space='preserve'>H   H</text>").width() == collapsed.width() + 2 * 651);
}
