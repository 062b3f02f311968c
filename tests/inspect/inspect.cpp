#include "support/browser.hpp"
#include "support/support.hpp"

namespace {

std::string found_in(const Path& path) {
    std::string names;
    for (const Finding& finding : find_faults(path))
        names += std::string(finding.name()) + ' ';
    return names;
}

}  // namespace

TEST_CASE("Each finding is found where it was planted and not in its repaired twin") {
    const auto [name, faulty, twin] = GENERATE(table<std::string, std::string, std::string>({
        {"open-contour", "M0 0H500V500", "M0 0H500V500Z"},
        {"wrong-direction", "M0 0V500H500Z", "--canonical"},
        {"wrong-direction", "M0 0H500V500H0ZM100 100H200V200Z", "--remove-overlaps"},
        {"overlap", "M0 0H500V500H0ZM400 400H700V700H400Z", "--remove-overlaps"},
        {"missing-extremum", "M0 0H500C500 300 0 300 0 0Z", "--split-at extrema"},
        {"kink", "M0 0H300C400 5 500 100 500 200V500Z", "M0 0H300C400 0 500 100 500 200V500Z"},
        {"almost-level", "M0 0L500 1V500Z", "M0 0H500V500Z"},
        {"tiny-segment", "M0 0H500h0V500Z", "--canonical"},
        {"cusp-or-loop", "M0 0H500V500C-100 900 600 900 0 500Z", "--remove-overlaps"},
        {"duplicate-contour", "M0 0H500V500ZM500 0V500L0 0Z", "--remove-overlaps"},
    }));
    const Path path = read_path_data(faulty);
    const std::vector<Finding> findings = find_faults(path);
    const auto finding = std::ranges::find(findings, name, &Finding::name);
    INFO(name);
    REQUIRE(finding != findings.end());
    CHECK_NEAR(nearest(path, finding->point).point, finding->point, 1e-6);
    CHECK(finding->repair == (twin.starts_with("--") ? twin : ""));
    const NormaliseOptions repair{.split_at_extrema = twin == "--split-at extrema",
                                  .canonical = twin == "--canonical",
                                  .remove_overlaps = twin == "--remove-overlaps"};
    CHECK_THAT(
        found_in(twin.starts_with("--") ? normalise(path, repair).path : read_path_data(twin)),
        !has(name));
}

TEST_CASE("A well-made font does not drown in findings") {
    const Font font = Font::open(system_font("Cantarell-Regular.otf"));
    std::size_t count = 0;
    for (GlyphId id = 0; id < font.info().glyph_count; ++id)
        count += find_faults(font.outline(id)).size();
    CHECK(count < font.info().glyph_count / 20);
}

TEST_CASE("cubist inspect reports on whatever it is given") {
    CHECK_THAT(run_cubist({"inspect", own_font("Variable.ttf")}).out,
               has("axis wght  400 to 800") && has("Regular, Bold") &&
                   has("overlap       0         0      1") && !has("\x1B"));
    CHECK_THAT(run_cubist({"inspect", own_font("Variable.ttf"), "--instance", "Bold"}).out,
               has(", at wght=700"));
    CHECK(run_cubist({"inspect", own_font("Variable.ttf"), "--check"}).status == 1);
    CHECK(run_cubist({"inspect", own_font("Variable.ttf"), "--check", "--ignore", "overlap"})
              .status == 0);
    CHECK(
        run_cubist({"inspect", own_font("Variable.ttf"), "--check", "--remove-overlaps"}).status ==
        0);
    CHECK_THAT(run_cubist({"inspect", "M0 0H4V3Z", "--format", "json", "--segments"}).out,
               has(R"("area":6,"length":12)") && has(R"("node":"corner")"));
    CHECK_THAT(
        run_cubist({"inspect", "-", "--to", "lines"}, in_svg("<circle id='dot' r='9'/>")).out,
        has("segments before  4 (4 arcs)") && has("error bound"));
    const std::string picture = run_cubist({"inspect", own_font("Awkward.ttf"), "--to", "lines",
                                            "--comb", "--format", "svg"})
                                    .out;
    CHECK(outlines(svg::read_document(picture)).size() > 100);
    CHECK_THAT(picture, has("&lt;script&gt;"));
}

TEST_CASE("The page works in a browser") {
    const std::string page =
        run_cubist({"inspect", own_font("Awkward.ttf"), "--simplify", "--format", "html"}).out;
    CHECK_THAT(title_after(page, page_script("page.js")), has("failed: none"));
}

TEST_CASE("A slider draws the glyph of its location") {
    const std::string page =
        run_cubist({"inspect", own_font("Variable.otf"), "--text", "I", "--format", "html"}).out;
    const std::string script = R"(const slider = document.querySelector("#axes input");
        slider.value = slider.max;
        slider.dispatchEvent(new Event("input"));
        document.title = errors.join() + document.getElementById("path-data").value;)";
    CHECK_THAT(title_after(page, script), has("M100 0L301 0L301 500L100 500Z"));
}

TEST_CASE("The page marks the largest deviation") {
    const std::string page =
        run_cubist({"inspect", "M0 0A90 90 0 0 1 90 90Z", "--simplify", "--format", "html"}).out;
    CHECK(
        title_after(
            page, "document.title = errors + document.querySelectorAll('#stage .worst').length") ==
        "1");
}

TEST_CASE("The page can be fitted to an empty drawing") {
    const std::string page = run_cubist({"inspect", "-", "--format", "html"}, in_svg("")).out;
    CHECK(title_after(page,
                      "document.getElementById('fit').click(); document.title = `fine${errors}`") ==
          "fine");
}
