#include "support/support.hpp"

#include <unistd.h>

namespace fs = std::filesystem;

namespace {

/// Runs `script` in the folder, with the tool as $0 and a font as $1.
Outcome run_shell(const Scratch& scratch, const std::string& script) {
    return run_program({"env", "-C", scratch / "", "--default-signal", "bash", "-c", script,
                        CUBIST_TOOL, system_font("Cantarell-Regular.otf")});
}

std::ptrdiff_t file_count(const Scratch& scratch) {
    return std::distance(fs::directory_iterator(scratch / ""), {});
}

}  // namespace

TEST_CASE("A failure leaves an earlier output alone") {
    const Scratch scratch;
    const std::string kept = scratch.write("kept.svg", "earlier");
    CHECK(run_cubist({"svg", "-", "-o", kept}, "<svg><g>").status == 1);
    CHECK(run_cubist({"svg", "-", "-o", kept, "--strict"}, in_svg("<blink/>")).status == 1);
    CHECK(run_cubist({"glyphs", own_font("Awkward.ttf"), "--max-length", "1e-9", "-o", kept})
              .status == 1);
    CHECK(contents(kept) == "earlier");
    CHECK(std::distance(fs::directory_iterator(scratch / ""), {}) == 1);
    const Outcome quiet = run_cubist({"svg", "-", "-o", kept, "--quiet"}, in_svg("<blink/>"));
    CHECK((quiet.status == 0 && quiet.err.empty() && contents(kept).starts_with("<svg")));
}

TEST_CASE("A full disk is an error and loses nothing") {
    const Scratch scratch;
    const std::string kept = scratch.write("kept.svg", "earlier");
    const std::string ufo = scratch.write("kept.ufo/metainfo.plist", "earlier");
    for (const char* script : {R"(ulimit -f 8; "$0" glyphs "$1" -o kept.svg)",
                               R"(ulimit -f 8; "$0" convert "$1" --exact -o kept.ufo)",
                               R"("$0" path 'M0 0H1' >/dev/full)"}) {
        const Outcome outcome = run_shell(scratch, script);
        CHECK(outcome.status == 1);
        CHECK_THAT(outcome.err, has("error: cannot write it: "));
    }
    CHECK(contents(kept) == "earlier");
    CHECK(contents(ufo) == "earlier");
    CHECK(file_count(scratch) == 2);
}

TEST_CASE("An unwritable folder is an error that names the file") {
    const Scratch scratch;
    const std::string kept = scratch.write("locked/kept.txt", "earlier");
    const std::string as_user = geteuid() == 0 ? "setpriv --bounding-set=-dac_override " : "";
    const Outcome outcome = run_shell(scratch, "chmod a-w locked; " + as_user +
                                                   R"("$0" path 'M0 0H1' -o locked/kept.txt)");
    fs::permissions(scratch / "locked", fs::perms::owner_all);
    CHECK(outcome.status == 1);
    CHECK(outcome.err == "locked/kept.txt: error: cannot write it: Permission denied\n");
    CHECK(contents(kept) == "earlier");
}

TEST_CASE("A closed pipe ends the tool without a word") {
    const Outcome outcome =
        run_shell(Scratch(), R"("$0" glyphs "$1" | head -c 1; kill -l "${PIPESTATUS[0]}")");
    CHECK(outcome.out == "<PIPE\n");
    CHECK(outcome.err.empty());
}

TEST_CASE("An interrupt leaves the earlier output and no unfinished file") {
    const std::string signal = GENERATE("INT", "TERM", "HUP");
    const Scratch scratch;
    const std::string kept = scratch.write("kept.txt", "earlier");
    const Outcome outcome = run_shell(scratch, R"(mkfifo input
        env --default-signal "$0" path -o kept.txt <input &
        exec 3>input; echo 'M0 0H1' >&3
        until [ -s .cubist-*.tmp ] || ! kill -0 $!; do sleep 0.01; done
        kill -)" + signal + " $!; wait $!; kill -l $?");
    CHECK(outcome.out == signal + "\n");
    CHECK(contents(kept) == "earlier");
    CHECK(file_count(scratch) == 2);
}

TEST_CASE("An input is replaced only by its own normal form") {
    const Scratch scratch;
    const std::string icon = scratch.write("icon.svg", in_svg("<path d='m1 1h1' stroke='red'/>"));
    const std::string paths = scratch.write("paths.txt", "m1 1h1\n");
    const std::string font = scratch.write("font.ttf", contents(own_font("Awkward.ttf")));
    CHECK(run_shell(scratch, R"("$0" svg . -o . && "$0" path -o paths.txt <paths.txt)").status ==
          0);
    CHECK(contents(paths) == "M1 1L2 1\n");

    for (const std::vector<std::string>& arguments : std::vector<std::vector<std::string>>{
             {"svg", icon, "--format", "json", "-o", icon},
             {"inspect", icon, "-o", scratch / "./icon.svg"},
             {"diff", icon, paths, "-o", paths},
             {"text", font, "--text-file", paths, "-o", paths},
             {"glyphs", font, "--format", "svg", "-o", font},
             {"convert", font, "--remove-overlaps", "-o", font}}) {
        const Outcome outcome = run_cubist(arguments);
        CHECK(outcome.status == 2);
        CHECK_THAT(outcome.err, has("would be lost"));
    }
    CHECK_THAT(contents(icon), has(R"(d="M1 1L2 1")"));
    CHECK(contents(font) == contents(own_font("Awkward.ttf")));
}

TEST_CASE("A quiet conversion to WOFF2 prints nothing") {
    const Outcome outcome =
        run_cubist({"convert", own_font("Awkward.ttf"), "-q", "--format", "woff2", "-o", "-"});
    CHECK(outcome.out.starts_with("wOF2"));
    CHECK(outcome.err.empty());
}

TEST_CASE("Path data with an error is not replaced by the part before it") {
    const Scratch scratch;
    const auto after_converting = [&](const std::string& data) {
        const std::string file = scratch.write("paths.txt", data);
        run_program({"sh", "-c", R"("$0" path -o "$1" <"$1")", CUBIST_TOOL, file});
        return contents(file);
    };
    CHECK(after_converting("M0 0H1\nM5 5L6 6 x L7 7\n") == "M0 0H1\nM5 5L6 6 x L7 7\n");
    CHECK(after_converting("M0 0H1\n") == "M0 0L1 0\n");
}

TEST_CASE("An interrupt among many threads leaves no unfinished file") {
    const Scratch scratch;
    const Outcome outcome = run_shell(scratch, R"(for round in 1 2 3 4 5 6; do
            rm -rf out
            env --default-signal "$0" glyphs "$1" -j 8 -o out/ &
            until compgen -G 'out/*.svg' >/dev/null || ! kill -0 $!; do :; done
            kill -INT $!; wait $!
            ls -A out | grep tmp
        done; echo ended)");
    CHECK(outcome.out == "ended\n");
}

TEST_CASE("No output replaces a file inside an input UFO") {
    const Scratch scratch;
    REQUIRE(run_cubist({"convert", own_font("Awkward.ttf"), "-o", scratch / "A.ufo"}).status == 0);
    const std::string part = scratch / "A.ufo/glyphs/square.glif";
    const std::string before = contents(part);
    const auto [subcommand, format] = GENERATE(table<std::string, std::string>(
        {{"glyphs", "svg"}, {"convert", "otf"}, {"inspect", "json"}}));
    CHECK_THAT(run_cubist({subcommand, scratch / "A.ufo", "--format", format, "-o", part}).err,
               has("would be lost"));
    CHECK(contents(part) == before);
}

TEST_CASE("An unwritable folder is one error") {
    // Not even an administrator can make a file there.
    const Outcome outcome = run_cubist({"glyphs", own_font("Awkward.ttf"), "-o", "/proc/"});
    CHECK(outcome.status == 1);
    CHECK(std::ranges::count(outcome.err, '\n') == 1);
}
