#include "support/rendering.hpp"
#include "support/support.hpp"

namespace {

/// What is inside the root.
std::string small(const std::string& body, const MinifyOptions& options = {}) {
    const std::string text = svg::minify(in_svg(body) + " ", options).text;
    const std::size_t start = text.find('>', text.find("<svg")) + 1;
    return text.substr(start, std::max(start, text.rfind('<')) - start);
}

std::vector<svg::Outline> outlines_in(const std::string& text) {
    return outlines(svg::read_document(text));
}

const std::string blob =
    "M10.12345 10.54321C30.98765 2.13579 50.2468 20.86421 40.13131 40.31313L12.55555 35.77777Z";

}  // namespace

TEST_CASE("Minifying drops editors' data, and keeps titles and licences") {
    const std::string text =
        svg::minify(R"x(<?xml version="1.0"?><!-- Made with a mouse --><!-- Licence: MIT -->
        <svg xmlns="http://www.w3.org/2000/svg" xmlns:i="http://www.inkscape.org/namespaces/inkscape"
             xmlns:my="urn:mine" version="1.1" viewBox="0,0,100.0,100.0" id="svg2" i:version="1">
          <title>A &amp; B</title> <metadata>none</metadata> <i:grid/> <my:note my:for="you"> kept </my:note>
          <defs><linearGradient id="unused"/></defs>
          <g id="layer1" i:label="Layer"><rect id="rect12" width="10.000" height="20px"
             style="fill:#FF0000;fill-opacity:1;stroke-dasharray:none;-inkscape-stroke:none"/></g>
        </svg>)x")
            .text;
    CHECK(
        text ==
        R"(<!-- Licence: MIT --><svg xmlns="http://www.w3.org/2000/svg" xmlns:my="urn:mine" viewBox="0 0 100 100">)"
        R"(<title>A &amp; B</title><my:note my:for="you"> kept </my:note><path fill="red" d="m0 0h10v20H0Z"/></svg>)");
}

TEST_CASE("What a page can restyle or name stays") {
    CHECK(small("<path fill='#000000' d='M0 0H9V9Z'/>") == R"(<path fill="#000" d="m0 0h9v9Z"/>)");
    CHECK(small("<rect class='a' style='fill: var(--c, blue)' width='5' height='5'/>") ==
          R"x(<rect class="a" style="fill:var(--c, blue)" width="5" height="5"/>)x");
    CHECK(small("<path id='france' d='M0 0H9V9Z'/><path tabindex='0' d='M20 0H29V9Z'/>") ==
          R"(<path id="france" d="m0 0h9v9Z"/><path tabindex="0" d="m20 0h9v9Z"/>)");
    CHECK(small("<text xml:space='preserve'> a <tspan>b</tspan> </text>") ==
          R"(<text xml:space="preserve"> a <tspan>b</tspan> </text>)");
    CHECK_THAT(small("<defs><path id='arrow-left' d='M0 0H9V9Z'/></defs>"), has("arrow-left"));
    CHECK_THAT(small("<symbol id='arrow-left'/><path d='M0 0H9V9Z'/>"), has("arrow-left"));
}

TEST_CASE("What rules, animations and scripts depend on stays") {
    CHECK_THAT(small("<style>rect:hover { fill : red }</style><rect width='5' height='5'/>"),
               has("<style>rect:hover{fill:red}</style><rect"));
    CHECK_THAT(small("<style>g > :first-child{fill:red}</style><g><path d='M0 0H9V9Z'/></g>"),
               has("<g><path"));
    CHECK_THAT(small("<style>path{fill:red}</style><path style='fill:blue' d='M0 0H9V9Z'/>"),
               has("style=\"fill:#00f\""));
    CHECK_THAT(small("<path d='M0 0 L5 0 L9 0'><animate attributeName='d' to='M0 0L5 5L9 0' "
                     "fill='freeze'/></path>"),
               has("M0 0 L5 0 L9 0") && has("freeze"));
    CHECK_THAT(small("<rect id='rect1' width='5' height='5'/><set begin='rect1.click'/>"),
               has("id=\"rect1\""));
    CHECK_THAT(
        small("<script>if (1 &lt; 2) f()</script><g id='g1'><path id='p' d='M0 0 L5 0 L9 0'/></g>"),
        has("if (1 &lt; 2) f()") && has("id=\"g1\"") && has("M0 0 L5 0 L9 0"));
}

TEST_CASE("A value that a use or a template could override stays") {
    CHECK_THAT(small("<defs><path id='a' fill-opacity='1' d='M0 0H9V9Z'/></defs><use href='#a' "
                     "fill-opacity='.5'/>"),
               has("fill-opacity=\"1\""));
    CHECK_THAT(small("<linearGradient id='a' x1='.5'/><linearGradient id='b' href='#a' "
                     "x1='0'/><path fill='url(#b)' d='M0 0H9V9Z'/>"),
               has("x1=\"0\""));
}

TEST_CASE("Neighbours join only where their fills lie apart") {
    CHECK(small("<path d='M0 0H9V9H0Z'/><path d='M20 0H29V9H20Z'/>") ==
          R"(<path d="m0 0h9v9H0Zm20 9V0h9v9Z"/>)");
    CHECK(outlines_in(in_svg(small("<path d='M0 0H9V9H0Z'/><path d='M2 2V7H7V2Z'/>"))).size() == 2);
    CHECK(outlines_in(in_svg(small("<g fill='none' stroke='red' stroke-opacity='.5'><path d='M0 "
                                   "0L9 9'/><path d='M0 9L9 0'/></g>")))
              .size() == 2);
}

TEST_CASE("Siblings share attributes, and a transform is baked where that is shorter") {
    CHECK(small("<circle r='5' fill='#123456'/><circle r='6' cx='1' fill='#123456'/><circle r='7' "
                "cx='2' fill='#123456'/>")
              .starts_with(R"(<g fill="#123456"><circle)"));
    CHECK(small("<g transform='translate(10,20)'><path d='M0 0H9V9Z'/></g>") ==
          R"(<path d="m10 20h9v9Z"/>)");
    CHECK_THAT(small("<path transform='scale(2.000, 3)' stroke='red' d='M0 0H9V9Z'/>"),
               has("scale(2 3)"));
}

TEST_CASE("Markers keep their nodes") {
    CHECK_THAT(small("<marker id='m'><circle r='1'/></marker><path marker-mid='url(#m)' d='M0 "
                     "0L5.00000 0L10 0'/>"),
               has("m0 0h5h5") || has("m0 0h5 5"));
}

TEST_CASE("The bound of a minified document holds under transforms and uses") {
    const std::string source = in_svg("<defs><path id='leaf' d='" + blob +
                                      "'/></defs><use href='#leaf' x='3.14159' y='2.71828'/>"
                                      "<g transform='translate(-300.12345 -200.54321) "
                                      "scale(20)'><use href='#leaf' x='0.123456' fill='red'/></g>"
                                      "<circle cx='50.12345' cy='60.54321' r='7.77777' "
                                      "fill='teal'/><path transform='rotate(33)' fill='blue' d='" +
                                      blob + "'/>");
    const double tolerance = GENERATE(0.01, 0.1, 1.0);
    const Minified result = svg::minify(source, {.tolerance = tolerance});
    const std::vector<svg::Outline> before = outlines_in(source);
    const std::vector<svg::Outline> after = outlines_in(result.text);
    REQUIRE(before.size() == after.size());
    CHECK((result.error_bound > 0 && result.error_bound <= tolerance));
    for (std::size_t i = 0; i < before.size(); ++i)
        CHECK(hausdorff_distance(before[i].path, after[i].path).lower <= result.error_bound);
}

TEST_CASE("No seam opens between shapes that share an edge") {
    const std::string placed = GENERATE("", "transform='translate(0.0625)'");
    const std::string start = placed.empty() ? "M50.1234 0.4321" : "M50.0609 0.4321";
    const std::string edge =
        "c9.8765 10.1234-12.3456 20.5432 1.1111 30.2222l-3.3333 7.7777 4.4444 9.1919";
    const std::string source =
        in_svg("<path fill='red' d='M50.1234 0.4321" + edge + "H0V0Z'/><path fill='blue' " +
               placed + " d='" + start + edge + "H100V0Z'/>");
    const std::vector<svg::Outline> sides =
        outlines_in(svg::minify(source, {.tolerance = 0.5}).text);
    REQUIRE(sides.size() == 2);
    const Path middle = read_path_data("M20 5H80V45H20Z");
    const Path both = combine({sides[0].path}, Operation::unite, {sides[1].path}, 1e-6).path;
    CHECK(std::abs(signed_area(combine({middle}, Operation::subtract, {both}, 1e-6).path)) < 1e-3);
}

TEST_CASE("A minified document is never larger, and does not drift") {
    std::string text = in_svg("<path d='" + blob +
                              "'/>\n<circle cx='50.12345' cy='60.54321' r='7.77777' fill='teal'/>");
    const std::string once = svg::minify(text, {.relative_tolerance = 0.002}).text;
    CHECK(once.size() < text.size());
    CHECK(svg::minify(once, {.relative_tolerance = 0.002}).text == once);
    text = "<svg><text><![CDATA[<<<<<<<<<<<<]]></text></svg>";
    CHECK(svg::minify(text).text == text);
}

TEST_CASE("Minified documents look the same in a browser") {
    const std::vector<std::string> bodies{
        "<defs><linearGradient id='a-long-name'><stop offset='0.0' "
        "style='stop-color:#ff0000'/><stop offset='100%' stop-color='blue'/></linearGradient>"
        "<clipPath id='another-name'><circle cx='30.1234' cy='25.4321' "
        "r='15'/></clipPath></defs><path clip-path='url(#another-name)' "
        "style='fill:url(\"#a-long-name\")' d='" +
            blob + "'/>",
        "<path fill='none' stroke='teal' stroke-width='6' stroke-dasharray='7 3' "
        "stroke-linecap='square' d='" +
            blob +
            "'/><polyline fill='none' stroke='red' stroke-width='5' points='60,10 90.1234,20.4321 "
            "60,30'/>",
        "<style>.a{fill:red} g{opacity:.5}</style><g><g><rect class='a' width='60' "
        "height='60'/></g></g><ellipse cx='60' cy='60' rx='30' ry='20'/>",
        "<symbol id='s' viewBox='0 0 1 1'><path d='M.11111 .11111H.88888L.5 "
        ".88888Z'/></symbol><use href='#s' width='90' height='90' fill='green'/>"};
    std::vector<std::string> documents{in_svg("")};
    for (const std::string& body : bodies)
        documents.insert(documents.end(), {in_svg(body), svg::minify(in_svg(body)).text});
    const Renderings pictures(documents);
    for (std::size_t i = 1; i < documents.size(); i += 2) {
        INFO(documents[i + 1]);
        CHECK(pictures.pixels_unlike(0, i) > 1000);
        CHECK(pictures.pixels_unlike(i, i + 1) < 20);
    }
}

TEST_CASE("Minifying tells of bad input as reading does") {
    CHECK_THROWS_WITH(svg::minify("<html/>", {}, nullptr, "a.svg"),
                      has("a.svg:1:1") && has("not SVG"));
    CHECK_THROWS_WITH(svg::minify("<svg><g>"), has("not well-formed"));
    Warnings warnings;
    CHECK_THAT(svg::minify(in_svg("<path d='M 0 0 L 5 5 L oops'/>"), {}, &warnings).text,
               has("M 0 0 L 5 5 L oops"));
    CHECK(warnings.size() == 1);
}

TEST_CASE("The tool minifies in place, counts bytes, and refuses what does not go with that") {
    const Scratch scratch;
    const std::string source = in_svg("<path d='" + blob + "'/>");
    const std::string file = scratch.write("in/a.svg", source);
    const std::string broken = scratch.write("in/b.svg", "<svg><g>");
    const Outcome outcome = run_cubist({"svg", scratch / "in", "-o", scratch / "in", "--minify",
                                        "--stats", "--tolerance", "0.1%"});
    CHECK(outcome.status == 1);
    CHECK_THAT(outcome.err, has(std::to_string(source.size()) + " bytes to " +
                                std::to_string(contents(file).size())));
    CHECK(contents(file) == svg::minify(source, {.tolerance = 0.1}).text);
    CHECK(contents(broken) == "<svg><g>");
    CHECK(run_cubist({"svg", file, "--minify", "--offset", "1"}).status == 2);
    CHECK(run_cubist({"svg", file, "--minify", "--format", "json"}).status == 2);
    CHECK(run_cubist({"path", "--minify"}, "M 0 0 L 10 0 L 10 10\nM 1\n").out ==
          "m0 0h10v10\nM 1\n");
}

TEST_CASE("A tolerance can be a percentage in every subcommand") {
    const Scratch scratch;
    const std::string font = own_font("Awkward.ttf");
    const std::string em = std::to_string(Font::open(font).info().metrics.units_per_em / 100);
    const std::string document = scratch.write("a.svg", in_svg("<circle r='40'/>"));
    const std::vector<std::pair<std::vector<std::string>, std::string>> cases{
        {{"path", "M0 0A100 100 0 0 1 200 0", "--to", "lines"}, "2"},
        {{"svg", document, "--to", "lines", "--format", "path"}, "1"},
        {{"glyphs", font, "--to", "lines", "--format", "path"}, em},
        {{"text", font, "AO", "--font-size", "50", "--to", "lines", "--format", "path"}, "0.5"},
        {{"diff", font, font}, em}};
    const auto run = [](std::vector<std::string> arguments, const std::string& tolerance) {
        arguments.insert(arguments.end(), {"--tolerance", tolerance});
        return run_cubist(arguments).out;
    };
    for (const auto& [arguments, same] : cases) {
        CHECK(run(arguments, "1%") == run(arguments, same));
        CHECK(run(arguments, "1%") != run(arguments, "0.01%"));
    }
    CHECK(to_opentype(Font::open(font), Flavour::cff, {.relative_tolerance = 0.01}).bytes ==
          to_opentype(Font::open(font), Flavour::cff, {.tolerance = std::stod(em)}).bytes);
}

TEST_CASE("The even-odd rule goes only where it changes nothing") {
    const auto keeps_rule = [](const std::string& body) {
        return small(body).find("evenodd") != std::string::npos;
    };
    const std::string frame = "M0 0H30V30H0Z";
    CHECK(!keeps_rule("<path fill-rule='evenodd' d='" + frame + "M9 9V20H20V9Z'/>"));
    CHECK(keeps_rule("<path fill-rule='evenodd' d='" + frame + "M9 9H20V20H9Z'/>"));
    CHECK(keeps_rule("<path fill-rule='evenodd' d='M50 0 80 90 2 35H98L20 90Z'/>"));
    CHECK(!keeps_rule("<g fill-rule='evenodd'><circle r='5'/><path d='" + frame + "'/></g>"));
    CHECK(keeps_rule("<g fill-rule='evenodd'><circle r='5'/><text>a</text></g>"));
    CHECK(keeps_rule("<g fill-rule='evenodd'><g fill-rule='evenodd'><circle r='5'/><path d='" +
                     frame + frame + "'/></g></g>"));
}

TEST_CASE("Shapes far from the origin keep their digits and their tolerance") {
    CHECK_THAT(small("<circle class='a' cx='5000000.300' cy='-5000000.1' r='2'/>"),
               has(R"(cx="5000000.3" cy="-5000000.1")"));
    for (const double tolerance : {1e-4, 0.1})
        for (const std::string size : {"5000.00022", "9000.00044", "66666660000000000001336788687"})
            CHECK(svg::minify(in_svg("<style>@unknown;</style><rect class='a' width='9' height='" +
                                     size + "'/>   "),
                              {.tolerance = tolerance})
                      .error_bound <= tolerance);
}
