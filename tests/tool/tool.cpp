#include "support/support.hpp"

namespace fs = std::filesystem;

TEST_CASE("The tool explains itself and bad usage exits 2") {
    CHECK(run_cubist({"--version"}).out == "cubist " + std::string(version()) + "\n");
    for (const char* command : {"path", "svg", "glyphs", "text", "inspect", "diff", "curve"})
        CHECK_THAT(run_cubist({command, "--help"}).out, has("Examples:"));
    for (const std::vector<std::string>& arguments : std::vector<std::vector<std::string>>{
             {},
             {"frobnicate"},
             {"glyphs"},
             {"path", "--tolerance", "0"},
             {"path", "--tolerance", "nan"},
             {"path", "--to", "spirals"},
             {"path", "--simplify=more"},
             {"path", "--transform", "scale("},
             {"path", "-o", "x.png"},
             {"path", "--stroke-width", "2"},
             {"text", own_font("Awkward.ttf"), "A", "--features", "a=b=c"},
             {"text", own_font("Awkward.ttf"), "A", "--script", "Latin"},
             {"svg", "a", "b"}}) {
        const Outcome outcome = run_cubist(arguments);
        CHECK(outcome.status == 2);
        CHECK_THAT(outcome.err, has("cubist: error: "));
    }
}

TEST_CASE("Two hyphens shield the arguments that are still wanted") {
    const std::string font = system_font("DejaVuSans.ttf");
    const std::string expected = run_cubist({"text", "--format", "json", "--", font, "-o"}).out;
    CHECK_THAT(expected, has(R"("name":"hyphen")"));
    CHECK(run_cubist({"text", font, "--", "-o", "--format", "json"}).out == expected);
    CHECK(run_cubist({"text", "-j", "1", "-q", font, "--format=json", "--", "-o"}).out == expected);
}

TEST_CASE("A style that a family lacks is not substituted in silence") {
    for (const char* name : {"Cantarell:italic", "Cantarell:bolt", "Cantarell:style=Wide"})
        CHECK_THAT(run_cubist({"text", name, "a"}).err, has("has no style"));
    for (const char* name : {"Cantarell:condensed", "DejaVu Serif:light", "Lato:weight=400"})
        CHECK_THAT(run_cubist({"text", name, "a"}).err, has("warning: ") && has("is used"));
    for (const char* name : {"Cantarell:bold", "Lato:bold italic", "DejaVu Serif:regular"})
        CHECK(run_cubist({"text", name, "a"}).err.empty());
}

TEST_CASE("Strokes and offsets are not faults") {
    CHECK(run_cubist({"inspect", "-", "--check"}, in_svg("<line x2='9' y2='9' stroke='red'/>"))
              .status == 0);
    CHECK(
        run_cubist({"inspect", own_font("Awkward.ttf"), "--text", "A", "--offset", "9", "--check"})
            .status == 0);
}

TEST_CASE("cubist path writes a line for each line") {
    const Outcome outcome = run_cubist({"path"}, "\xEF\xBB\xBFM0 0h1\r\n\rM0 0h2 x\nM0 0q3 3 6 0");
    CHECK(outcome.out == "M0 0L1 0\n\nM0 0L2 0\nM0 0C2 2 4 2 6 0\n");
    CHECK(outcome.err == "<stdin>:3:8: error: expected a command, but found 'x'\n");
    CHECK(outcome.status == 1);
    CHECK(run_cubist({"path"}, std::string("M\0"
                                           "1\0 \0"
                                           "1\0z\0",
                                           10))
              .out == "M1 1Z\n");
    CHECK(run_cubist({"path", "--format", "json", "--transform", "scale(2)", "--", "M0 0h1"}).out ==
          R"({"path":[["M",0,0],["L",2,0]],"error_bound":0})"
          "\n");
    CHECK(run_cubist({"path", "--simplify", "--canonical", "--fill-rule", "evenodd", "M1 1H0V0Z"})
              .out == "M0 0L1 1L0 1Z\n");
    CHECK_THAT(run_cubist({"path", "--format", "svg", "M0 0h1"}).out, has(R"(d="M0 0L1 0")"));
    CHECK_THAT(
        run_cubist({"path", "--arc-fit", "minimax", "--precision", "6", "M1 0A1 1 0 0 1 0 1"}).out,
        has("0.551915"));
}

TEST_CASE("The output does not depend on the number of threads") {
    std::string lines;
    for (int i = 0; i < 9000; ++i)
        lines += "M0 0a" + std::to_string(i) + " 9 0 0 1 9 9\n";
    CHECK(run_cubist({"path", "--jobs", "5"}, lines).out ==
          run_cubist({"path", "--jobs", "1"}, lines).out);
    const std::string font = system_font("Cantarell-Regular.otf");
    CHECK(run_cubist({"glyphs", font, "--format", "json", "-j", "5"}).out ==
          run_cubist({"glyphs", font, "--format", "json", "-j", "1"}).out);
}

TEST_CASE("cubist glyphs selects and writes") {
    const std::string font = own_font("Awkward.ttf");
    CHECK(
        run_cubist({"glyphs", font, "--text", "AA", "--format", "json"}).out ==
        R"({"format":"cubist","version":1,"units_per_em":1000,"glyphs":[)"
        "\n"
        R"({"id":2,"name":"square","codepoints":[65,119808],"advance":600,"path":[["M",100,0],["L",100,400],["L",500,400],["L",500,0],["Z"]],"error_bound":0})"
        "\n]}\n");
    CHECK_THAT(run_cubist({"glyphs", "-", "--gids", "2"}, contents(font)).out,
               has(R"(viewBox="0 -800 600 1000")") && has("M100 0L100 -400"));
    const Scratch scratch;
    CHECK(run_cubist({"glyphs", font, "--unicodes", "U+41-4F", "--glyphs", "<script>&", "-o",
                      scratch / "each/"})
              .status == 0);
    CHECK(std::distance(fs::directory_iterator(scratch / "each"), {}) == 6);
    CHECK(fs::exists(scratch / "each/allO_ff.svg"));
    CHECK_THAT(run_cubist({"glyphs", font, "--text", "xy"}).err, has("U+0078") && has("U+0079"));
}

TEST_CASE("cubist svg mirrors a folder and goes on after a bad file") {
    const Scratch scratch;
    const std::string icon = in_svg("<path d='M0 0H1'/>");
    scratch.write("in/größe/a.SVG", icon);
    scratch.write("in/b.svg", icon);
    scratch.write("in/b.svgz", icon);
    scratch.write("in/bad.svg", "<svg");
    scratch.write("in/notes.txt", "");
    const Outcome outcome = run_cubist({"svg", scratch / "in", "-o", scratch / "out"});
    CHECK(outcome.status == 1);
    CHECK_THAT(outcome.err, has("bad.svg:1:") && has("b.svgz: error: its output") &&
                                has("2 converted, 2 failed\n"));
    CHECK_THAT(contents(scratch / "out/größe/a.svg"), has("M0 0L1 0"));
}

TEST_CASE("cubist diff exits 1 above the tolerance") {
    CHECK(run_cubist({"diff", "M0 0H9", "M0 1H9", "--tolerance", "1"}).status == 0);
    const Outcome apart = run_cubist({"diff", "M0 0H9", "M0 0H9V2", "--tolerance", "1.99"});
    CHECK(apart.status == 1);
    CHECK_THAT(apart.out, has("1.99999 to 2.00001") && has("9,2 in B"));
    CHECK(
        run_cubist({"diff", "-", "M0 0H2"}, in_svg("<line x2='1' transform='scale(2)'/>")).status ==
        0);
    CHECK(run_cubist({"diff", own_font("Awkward.ttf"), own_font("Awkward.woff2")}).status == 0);
    CHECK_THAT(
        run_cubist({"diff", own_font("Long.otf"), own_font("Skewed.otf"), "--format", "json"}).out,
        has(R"("met":false)") && has(R"("name":"square")") && has(R"("only_in_a":["stairs"])"));
}

TEST_CASE("cubist curve offers the mathematics") {
    const auto curve = [](std::vector<std::string> arguments, std::string_view input = {}) {
        arguments.insert(arguments.begin(), "curve");
        const Outcome outcome = run_cubist(std::move(arguments), input);
        return outcome.out + outcome.err;
    };
    CHECK(
        curve({"spline", "--format", "json", "0,0", "1,2", "-3,3"}) ==
        R"({"path":[["M",0,0],["C",0.75,0.75,1.5,1.5,1,2],["C",0.5,2.5,-1.25,2.75,-3,3]],"error_bound":0})"
        "\n");
    CHECK(curve({"spline", "--file", "-"}, "# two points\r\nx;y\r\n0 0\r\n,\r\n\"3\";3\r\n") ==
          "M0 0C1 1 2 2 3 3\n");
    CHECK_THAT(curve({"spline", "--file", "-"}, "0,0\n1,inf"),
               has("<stdin>:2: error: 'inf' is not a finite number"));
    CHECK_THAT(curve({"evaluate", "--format", "json", "0,0,0", "2,4,6"}),
               has(R"("point":[1,2,3])"));
    CHECK_THAT(curve({"evaluate", "1,0", "0,1@0", "-1,0"}), has("point         0,1\n"));
    CHECK(curve({"derive", "--order", "2", "0,0", "1,2", "2,0"}) == "points        0,-8\n");
    CHECK(curve({"elevate", "--by", "2", "0,0", "3,3"}) == "points        0,0 1,1 2,2 3,3\n");
    CHECK_THAT(curve({"lower", "0,0", "2,2", "4,2", "6,0"}), has("0,0 3,3 6,0"));
    CHECK(curve({"split", "--at", "0.25", "0,0", "4,0"}) ==
          "pieces        0,0 1,0\n              1,0 4,0\n");
    CHECK(curve({"hermite", "0,0", "3,3", "4,0", "3,-3"}) == "M0 0C1 1 3 1 4 0\n");
    CHECK_THAT(curve({"conic", "--weight", "2", "0,0", "1,1", "2,0"}), has("hyperbola"));
    CHECK_THAT(curve({"cubics", "0,0", "1,1@-1", "2,0"}), has("pole at t = 0.5"));
    CHECK_THAT(curve({"measure", "0,0", "3,4"}), has("length        5\n"));
    CHECK_THAT(curve({"circle", "--arc-fit", "balanced"}), has("0.55178473"));
    CHECK_FALSE(outlines(svg::read_document(curve({"circle", "--format", "svg"}))).empty());
}
