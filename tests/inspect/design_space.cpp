#include "cubist/inspect/examine.hpp"
#include "support/browser.hpp"
#include "support/support.hpp"

#include <sstream>

namespace {

/// Contours such as "0,0 9,0 9,9|…". A point that starts with * is a handle.
std::string glif_of(const std::string& contours) {
    std::string glif = "<glyph name='a' format='2'><advance width='600'/><unicode hex='0061'/>"
                       "<outline><contour>";
    std::istringstream words(contours);
    bool follows_handle = false;
    for (std::string word; words >> word;) {
        if (word == "|") {
            glif += "</contour><contour>";
            continue;
        }
        const bool is_handle = word[0] == '*';
        word.erase(0, is_handle ? 1 : 0);
        glif += "<point x='" + word.replace(word.find(','), 1, "' y='") +
                (is_handle        ? "'/>"
                 : follows_handle ? "' type='curve'/>"
                                  : "' type='line'/>");
        follows_handle = is_handle;
    }
    return glif + "</contour></outline></glyph>";
}

/// One glyph, with masters at the weights 400 and 900.
std::string two_masters(const Scratch& scratch, const std::string& regular,
                        const std::string& black) {
    std::string sources;
    for (const auto& [weight, contours] : {std::pair("400", regular), std::pair("900", black)}) {
        const std::string ufo = std::string(weight) + ".ufo";
        std::filesystem::create_directories(scratch / (ufo + "/glyphs"));
        const auto write_list = [&](const std::string& name, const std::string& entry) {
            scratch.write(std::string(ufo).append(name),
                          "<plist><dict>" + entry + "</dict></plist>");
        };
        write_list("/metainfo.plist", "<key>formatVersion</key><integer>2</integer>");
        write_list("/fontinfo.plist", "<key>unitsPerEm</key><integer>1000</integer>");
        write_list("/glyphs/contents.plist", "<key>a</key><string>a.glif</string>");
        scratch.write(ufo + "/glyphs/a.glif", glif_of(contours));
        sources += "<source filename='" + ufo + "'><location><dimension name='Weight' xvalue='" +
                   weight + "'/></location></source>";
    }
    return scratch.write("Two.designspace",
                         "<designspace format='4.1'><axes><axis tag='wght' name='Weight' "
                         "minimum='400' default='400' maximum='900'/></axes><sources>" +
                             sources + "</sources></designspace>");
}

const std::string square_contour = "0,0 400,0 400,400 0,400";
const std::string turned_square = "400,400 0,400 0,0 400,0";

std::vector<Finding> found_between(const std::string& regular, const std::string& black) {
    const Scratch scratch;
    const Examination found = examine_designspace(two_masters(scratch, regular, black));
    std::vector<Finding> located;
    for (const Specimen& specimen : found.inspection.specimens)
        std::ranges::copy_if(specimen.findings, std::back_inserter(located),
                             [](const Finding& each) { return !each.location.empty(); });
    return located;
}

}  // namespace

TEST_CASE("A fault that is planted between two masters is found at its location") {
    const std::string small = "0,0 100,0 100,100 0,100";
    const std::string far = "400,400 500,400 500,500 400,500";
    const auto [name, regular, black, weight] =
        GENERATE_COPY(table<std::string, std::string, std::string, double>({
            {"incompatible-masters", square_contour, "0,0 400,0 400,400", 900},
            {"wrong-start", square_contour, turned_square, 650},
            {"wrong-direction", square_contour, "0,0 0,400 400,400 400,0", 900},
            {"wrong-order", small + " | " + far, far + " | " + small, 650},
            {"wrong-order", small + " 0,50 | " + far, far + " 400,450 | " + small, 650},
        }));
    CAPTURE(name);
    const std::vector<Finding> found = found_between(regular, black);
    REQUIRE(found.size() == 1);
    CHECK(found[0].name() == name);
    CHECK(found[0].severity == FindingSeverity::error);
    CHECK(found[0].location == decltype(Finding::location){{"wght", weight}});
}

TEST_CASE("Masters that only grow have no finding between them") {
    CHECK(found_between(square_contour, "-50,0 500,0 500,420 -50,420").empty());
}

TEST_CASE("A contour that shrinks although its nodes correspond collapses") {
    // Both triangles have an area of 50,000, and the one half way has 20,000.
    const std::vector<Finding> found =
        found_between("0,0 1000,1000 200,300", "0,0 1000,600 800,580");
    REQUIRE(found.size() == 1);
    CHECK(found[0].kind == FindingKind::collapse);
    CHECK_THAT(found[0].message, has("40%"));
}

TEST_CASE("A twist is found where the area is least") {
    // A shape that turns by half a circle and doubles in size has (1 - 3 t)² of its area.
    const std::vector<Finding> found =
        found_between("0,0 400,0 400,40 40,40 40,360 400,360 400,400 0,400",
                      "0,0 -800,0 -800,-80 -80,-80 -80,-720 -800,-720 -800,-800 0,-800");
    REQUIRE(found.size() == 1);
    CHECK(found[0].location[0].second == Approx(400 + 500.0 / 3).margin(6));
}

TEST_CASE("A node that is smooth in both masters and kinks between them is found") {
    const std::vector<Finding> found =
        found_between("0,0 600,0 600,200 *600,300 *500,400 300,400 *280,400 *0,300 0,200",
                      "0,0 600,0 600,200 *600,300 *320,390 300,400 *100,500 *0,300 0,200");
    REQUIRE(found.size() == 1);
    CHECK(found[0].kind == FindingKind::kink);
    CHECK(found[0].point == Point{300, 400});
    CHECK(found[0].location[0].second == Approx(650).margin(30));
}

TEST_CASE("inspect --check fails a broken design space, and says what it has proven") {
    const Scratch scratch;
    const Outcome broken =
        run_cubist({"inspect", two_masters(scratch, square_contour, turned_square), "--check"});
    CHECK(broken.status == 1);
    CHECK_THAT(broken.out, has("at wght=650") && has("over the whole design space"));
}

TEST_CASE("A reviewer's steps work in a browser") {
    const Scratch scratch;
    const std::string page =
        run_cubist(
            {"inspect", two_masters(scratch, square_contour, turned_square), "--format", "html"})
            .out;
    CHECK_THAT(page, !has(scratch / ""));
    const int width = GENERATE(1300, 480);
    CHECK_THAT(title_after(page, page_script("review.js"), width), has("failed: none"));
}

TEST_CASE("A comparison's page starts with the worst glyph, and marks the place") {
    const Scratch scratch;
    const std::string moved = scratch / "moved.otf";
    REQUIRE(run_cubist({"convert", own_font("Awkward.ttf"), moved, "--tolerance", "20"}).status ==
            0);
    const std::vector<std::string> command{
        "diff", own_font("Awkward.ttf"), moved, "--tolerance", "0.01", "--format"};
    const auto written = [&command](const char* format) {
        std::vector<std::string> whole = command;
        whole.emplace_back(format);
        return run_cubist(whole).out;
    };
    const std::string title = title_after(written("html"), R"(document.title = errors.join() +
        (document.querySelector("#stage .source") && document.querySelector("#stage .worst") &&
         document.getElementById("name").textContent);)");
    CHECK_THAT(written("text"), has("(" + title + "),"));
}
