#include "support/support.hpp"

namespace {

using Words = std::vector<std::string>;

const std::string square = "M0 0H10V10H0Z";

}  // namespace

TEST_CASE("A bare cubist and the word help list what there is") {
    CHECK_THAT(run_cubist({}).out, has("Subcommands:") && has("convert"));
    CHECK(run_cubist({"help"}).out == run_cubist({"--help"}).out);
    CHECK(run_cubist({"help", "svg"}).out == run_cubist({"svg", "--help"}).out);
}

TEST_CASE("A near miss gets the right word") {
    for (const auto& [arguments, meant] : std::vector<std::pair<Words, std::string>>{
             {{"glyph", "a.ttf"}, "'glyphs'"},
             {{"covnert"}, "'convert'"},
             {{"help", "conver"}, "'convert'"},
             {{"path", square, "--simplify", "fewst"}, "'fewest'"},
             {{"path", square, "--simplfy"}, "'--simplify'"},
             {{"path", square, "--tol=1"}, "'--tolerance'"},
             {{"path", square, "--to", "quad"}, "'quadratic'"},
             {{"curve", "spilne"}, "'spline'"},
             {{"text", "Lato", "a", "--size=9"}, "'--font-size'"},
             {{"svg", square}, "'cubist path'"},
             {{"path", "icon.SVG"}, "'cubist svg icon.SVG'"},
             {{"svg", own_font("Awkward.ttf")}, "'cubist glyphs'"}}) {
        const Outcome outcome = run_cubist(arguments);
        CHECK(outcome.status != 0);
        CHECK_THAT(outcome.err, has("did you mean " + meant + "?"));
    }
    CHECK_THAT(run_cubist({"frobnicate"}).err, !has("did you mean"));
}

TEST_CASE("A mode may follow its option as a word of its own") {
    const std::string font = system_font("DejaVuSerif.ttf");
    const std::string fewest = run_cubist({"glyphs", font, "--text=S", "--simplify=fewest"}).out;
    CHECK(run_cubist({"glyphs", font, "--text=S", "--simplify", "fewest"}).out == fewest);
    CHECK(run_cubist({"glyphs", "--simplify", font, "--text=S"}).out != fewest);
    CHECK(run_cubist({"text", font, "--simplify", "fewest"}).out ==
          run_cubist({"text", font, "fewest", "--simplify"}).out);
}

TEST_CASE("A family's name stands wherever a font does") {
    const std::string file = system_font("DejaVuSerif.ttf");
    CHECK(run_cubist({"glyphs", "DejaVu Serif", "--text=g"}).out ==
          run_cubist({"glyphs", file, "--text=g"}).out);
    CHECK(run_cubist({"diff", "DejaVu Serif", file, "--text=g"}).status == 0);
    CHECK(run_cubist({"inspect", "DejaVu Serif", "--text=g"}).status == 0);
    CHECK(run_cubist({"glyphs", "No Such Family"}).status == 1);
}

TEST_CASE("The second font of convert is its output unless that exists") {
    const Scratch scratch;
    const Words arguments{"convert", own_font("Awkward.ttf"), scratch / "a.woff2", "--flavor=otf"};
    REQUIRE(run_cubist(arguments).status == 0);
    CHECK(Font::open(scratch / "a.woff2").info().outline_format == OutlineFormat::cff);
    CHECK_THAT(run_cubist(arguments).err, has("put -o before it"));
}

TEST_CASE("The tally is shown when it is asked for") {
    const std::string arc = "M0 0a10 10 0 0 1 20 0";
    CHECK(run_cubist({"path", arc}).err.empty());
    CHECK(run_cubist({"path", "--stats"}, square + "\nM0 0h1").err ==
          "5 segments to 5, error bound 0\n");
    CHECK_THAT(run_cubist({"path", arc, "--stats"}).err, has("1 segment to 2, error bound 0.002"));
    CHECK(run_cubist({"svg", "-", "--stats"}, in_svg("<rect width='2' height='2'/>")).err ==
          "4 segments to 4, error bound 0\n");
    const std::string font = system_font("DejaVuSans.ttf");
    CHECK(run_cubist({"glyphs", font, "--text=LI", "--stats"}).err ==
          "10 segments to 10, error bound 0\n");
    CHECK_THAT(run_cubist({"text", font, "II", "--stats"}).err, has("8 segments to 8"));
}

TEST_CASE("Glyphs and text can be written with y down") {
    const std::string font = system_font("DejaVuSans.ttf");
    for (Words arguments : {Words{"glyphs", font, "--text=L"}, Words{"text", font, "L"}}) {
        arguments.insert(arguments.end(), {"--format=path", "--stats"});
        const Outcome up = run_cubist(arguments);
        CHECK_THAT(up.err, has("--y-down"));
        arguments.emplace_back("--y-down");
        CHECK(read_path_data(run_cubist(arguments).out) ==
              transformed(read_path_data(up.out), Affine::scale(1, -1)));
    }
    CHECK(run_cubist({"text", font, "L", "--y-down"}).out == run_cubist({"text", font, "L"}).out);
}

TEST_CASE("Two folders are compared file by file") {
    const Scratch a;
    const Scratch b;
    a.write("same.svg", in_svg("<rect width='10' height='10'/>"));
    b.write("same.svg", in_svg("<path d='" + square + "'/>"));
    a.write("font.ttf", contents(own_font("Awkward.ttf")));
    b.write("font.woff2", contents(own_font("Awkward.woff2")));
    CHECK(run_cubist({"diff", a / "", b / ""}).status == 0);

    a.write("moved.svg", in_svg("<circle r='9'/>"));
    b.write("moved.svg", in_svg("<circle r='8'/>"));
    b.write("extra.svg", in_svg(""));
    a.write("line.txt", "M0 0H9");
    b.write("line.txt", "M0 0H90");
    b.write("notes.txt", "Made by hand");
    CHECK(run_cubist({"diff", a / "", b / "", "-o", b / "line.txt"}).status == 2);
    CHECK(contents(b / "line.txt") == "M0 0H90");
    const FolderComparison comparison = compare_folders(a / "", b / "");
    CHECK(comparison.pairs.size() == 4);
    CHECK(comparison.unmatched[1] == Words{"extra.svg"});
    const Outcome outcome = run_cubist({"diff", a / "", b / ""});
    CHECK(outcome.status == 1);
    CHECK_THAT(outcome.out, has("moved.svg") && has("line.txt") && has("1 without a partner") &&
                                !has("same.svg"));
    CHECK_THAT(outcome.err, has("not compared: 'notes.txt'"));
    CHECK_THAT(run_cubist({"diff", a / "", b / "none"}).err, has("none: error: cannot list"));
}

TEST_CASE("A check passes over findings below the chosen severity") {
    const auto status = [](const std::string& path, const char* severity) {
        return run_cubist({"inspect", path, "--check", "--severity", severity}).status;
    };
    const std::string almost_level = "M0 0L1000 1V1000H0Z";
    CHECK(status(almost_level, "note") == 1);
    CHECK(status(almost_level, "warning") == 0);
    const std::string backwards = "M0 0V10H10V0Z";
    CHECK(status(backwards, "warning") == 1);
    CHECK(status(backwards, "error") == 0);
    CHECK(status(square + square, "error") == 1);
    CHECK(status("M0 0H3V2H2V1H1V2H2V3H0Z", "warning") == 0);  // It only touches itself.
    CHECK(status("M0 0H3V2H1V1H2V3H0Z", "warning") == 1);
}

TEST_CASE("The fault of a component is listed once") {
    const std::string report = run_cubist({"inspect", system_font("DejaVuSerif.ttf"), "--text",
                                           "άα", "--only=missing-extremum"})
                                   .out;
    CHECK_THAT(report, has("\n  alpha ") && !has("\n  alphatonos "));
    CHECK_THAT(report, has("Not listed: 2 more"));
}

TEST_CASE("A folder does not hide the family of its name") {
    const Scratch scratch;
    for (int run = 0; run < 2; ++run)
        CHECK(run_program({"env", "-C", scratch / "", CUBIST_TOOL, "glyphs", "Cantarell",
                           "--text=l", "-o", "Cantarell/"})
                  .status == 0);
}

TEST_CASE("Converting or comparing a collection warns unless a face is chosen") {
    const Scratch scratch;
    const std::string pair = own_font("Pair.ttc").string();
    for (std::vector<std::string> command :
         {std::vector<std::string>{"convert", pair, "-o", scratch / "a.otf"},
          {"diff", pair, pair}}) {
        CHECK_THAT(run_cubist(command).err, has("the collection has 2 fonts"));
        command.emplace_back("--face-index=0");
        CHECK_THAT(run_cubist(command).err, !has("collection"));
    }
}

TEST_CASE("A curve that hardly turns back lacks no extremum") {
    const auto status_of = [](const std::string& data) {
        return run_cubist(
                   {"inspect", data, "--only=missing-extremum", "--check", "--severity=warning"})
            .status;
    };
    CHECK(status_of("M0 0C100 301 200 -1 300 300L0 300Z") == 0);
    CHECK(status_of("M0 0C100 600 200 -300 300 300L0 300Z") == 1);
}

TEST_CASE("A conic's weight is refused where it would do nothing") {
    CHECK_THAT(run_cubist({"curve", "conic", "0,0", "2,0", "--weight=3"}).err, has("--weight"));
    CHECK(run_cubist({"curve", "conic", "0,0", "1,1", "2,0", "--weight=3"}).status == 0);
}

TEST_CASE("An option that would do nothing gets a warning") {
    const Scratch scratch;
    const std::string icon = scratch.write("a.svg", in_svg("<circle r='5'/>"));
    const std::string font = own_font("Awkward.ttf");
    for (const auto& [arguments, said] : std::vector<std::pair<Words, std::string>>{
             {{"path", square, "--offset=1", "--stroke-width=3"}, "--outline-strokes"},
             {{"glyphs", font, "--offset=1", "--stroke-linecap=round"}, "--outline-strokes"},
             {{"text", font, "A", "--offset=1", "--stroke-dasharray=2"}, "--outline-strokes"},
             {{"inspect", icon, "--fill-rule=evenodd"}, "its own strokes and fill rules"},
             {{"inspect", icon, "--instance=Bold"}, "not a font"},
             {{"diff", square, square, "--variations=wght=700"}, "not a font"}})
        CHECK_THAT(run_cubist(arguments).err, has("warning") && has(said));
    CHECK(run_cubist({"path", square, "--offset=1", "--stroke-linejoin=round"}).err.empty());
}

TEST_CASE("Several documents are not taken to become one file") {
    const Scratch scratch;
    const std::string a = scratch.write("a.svg", in_svg("<circle r='5'/>"));
    const std::string b = scratch.write("b.svg", in_svg("<circle r='6'/>"));
    CHECK(run_cubist({"svg", a, b, "--strict", "-o", scratch / "ab.svg"}).status == 1);
    CHECK_FALSE(std::filesystem::exists(scratch / "ab.svg"));
    CHECK_THAT(run_cubist({"svg", a, b, "-o", scratch / "ab.svg"}).err, has("becomes a folder"));
    CHECK_THAT(run_cubist({"svg", a, b, "-o", scratch / "ab"}).err, !has("warning"));
}

TEST_CASE("A zipped font is named as such") {
    const Scratch scratch;
    const std::string zipped = scratch.write("A.ufoz", "PK\3\4metainfo.plist");
    CHECK_THAT(run_cubist({"glyphs", zipped}).err, has("ZIP archive; unpack it"));
}

TEST_CASE("What a font's name cannot choose is not passed over in silence") {
    const auto letter_in = [](const std::string& name) { return run_cubist({"text", name, "l"}); };
    for (const char* name : {"Lato:wght=700", "Lato:fontfeatures=smcp"})
        CHECK_THAT(letter_in(name).err, has("warning: ") && has("is ignored"));
    CHECK(letter_in("Lato:Style=Bold").out == letter_in("Lato:bold").out);
    CHECK(letter_in("Lato:Style=Bold").err.empty());
    CHECK_THAT(letter_in("Lato:bld").err, has("'Bold Italic'"));
    CHECK_THAT(run_cubist({"text", "Lato", "l", "--face-index=1"}).err, has("index is ignored"));
    CHECK_THAT(run_cubist({"glyphs", "Lato", "--glyphs=A"}).err, has("the font has no names"));
}

TEST_CASE("A drawing given as a font gets the right subcommand") {
    const Outcome outcome = run_cubist({"glyphs", "-"}, "\xEF\xBB\xBF\n" + in_svg(""));
    CHECK(outcome.status == 1);
    CHECK_THAT(outcome.err, has("did you mean 'cubist svg'?"));
}

TEST_CASE("A converted family's file has no colon in its name") {
    const Scratch scratch;
    const Outcome outcome = run_cubist({"convert", "Noto Sans Ogham:regular", "-o", scratch / "",
                                        "--format=ttf", "-q", "--stats"});
    CHECK(std::filesystem::exists(scratch / "Noto Sans Ogham-regular.ttf"));
    CHECK_THAT(outcome.err, has("error bound") && !has("converted"));
}
