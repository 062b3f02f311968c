#include "support/fonts.hpp"

namespace fs = std::filesystem;

namespace {

void check_same(const Font& source, const Font& result, double bound) {
    REQUIRE(result.info().glyph_count == source.info().glyph_count);
    for (GlyphId id = 0; id < source.info().glyph_count;
         id += 1 + static_cast<GlyphId>(source.info().glyph_count / 150)) {
        const Glyph before = source.glyph(id);
        const Glyph after = result.glyph(id);
        INFO(before.name);
        CHECK((after.advance == before.advance && after.codepoints == before.codepoints));
        CHECK(hausdorff_distance(before.outline, after.outline).lower <= bound + 1e-4);
    }
}

}  // namespace

TEST_CASE("Fonts convert within the bound and keep their glyphs and direction and shaping") {
    const auto [file, flavour] = GENERATE(table<fs::path, Flavour>({
        {own_font("Awkward.ttf"), Flavour::cff},
        {system_font("DejaVuSerif.ttf"), Flavour::cff},
        {system_font("Cantarell-Regular.otf"), Flavour::truetype},
        {own_font("Type1.pfa"), Flavour::cff},
        {own_font("Fractional.cff"), Flavour::cff},
        {own_font("Fractional.otf"), Flavour::truetype},
    }));
    INFO(file);
    const Font source = Font::open(file);
    const auto [bytes, report] = to_opentype(source, flavour, {.jobs = 2});
    const Font result = reopened(bytes);
    CHECK(result.info().format == (flavour == Flavour::cff ? "CFF" : "TrueType"));
    CHECK(report.error_bound <= source.info().metrics.units_per_em / 1000);
    check_same(source, result, report.error_bound);
    const Glyph letter = result.glyph(result.find_glyph(U'A').value_or(2));
    CHECK(letter.name == source.glyph_name(letter.id));
    CHECK((signed_area(letter.outline) > 0) == (flavour == Flavour::cff));
    CHECK(shape(result, "AAAOAV").placements.back().position ==
          shape(source, "AAAOAV").placements.back().position);
    CHECK(result.layers(11).size() == source.layers(11).size());
}

TEST_CASE("Whole units keep level tangents and fractions stay where asked") {
    const Font source = Font::open(own_font("Awkward.ttf"));
    const Path ring = reopened(to_opentype(source, Flavour::cff).bytes).outline(3);
    CHECK(ring.count(Verb::cubic) == 4);
    for (const Segment& segment : ring.segments())
        CHECK(tangent_at(segment, 0).x * tangent_at(segment, 0).y == 0);
    check_same(source, reopened(to_opentype(source, Flavour::cff, {.exact = true}).bytes), 0);
    CHECK_THROWS_WITH(to_opentype(source, Flavour::cff, {.tolerance = 0.1}), has("at least 0.75"));
    check_same(source, reopened(to_woff2(to_opentype(source, Flavour::truetype).bytes)), 0);
}

TEST_CASE("A variable font becomes a static one without overlaps") {
    const Font bold = Font::open(own_font("Variable.ttf"), {.instance = "Bold"});
    const Font result =
        reopened(to_opentype(bold, GENERATE(Flavour::cff, Flavour::truetype)).bytes);
    CHECK(result.info().axes.empty());
    CHECK(result.info().name == "Cubist Variable Bold");
    CHECK(result.glyph(1).advance == 750);
    CHECK(result.outline(1).count(Verb::move) == 1);
}

TEST_CASE("An instance has the kerning and marks and rules and metrics of its location") {
    const auto [weight, second, kerning, height, ascender] =
        GENERATE(table<double, std::string, double, double, double>(
            {{400, "B", -20, 400, 800}, {600, "B", -60, 440, 820}, {800, "heavy", 0, 480, 840}}));
    const Font source = Font::open(own_font("Layout.ttf"), {.variations = {{"wght", weight}}});
    Warnings warnings;
    const Font result = reopened(to_opentype(source, Flavour::truetype, {}, &warnings).bytes);
    REQUIRE(warnings.size() == (weight == 400 ? 0 : 1));
    for (const Diagnostic& warning : warnings)
        CHECK(warning.message.ends_with("keep the default location's values: baselines"));
    for (const Font& font : {source, result}) {
        const Placement kerned = shape(font, "AB").placements.at(1);
        CHECK(font.glyph_name(kerned.glyph) == second);
        CHECK(kerned.position.x == 600 + kerning);
        CHECK(shape(font, "A\u0307").placements.at(1).position == Point{300, height});
        CHECK(font.info().metrics.ascender == ascender);
    }
}

TEST_CASE("A converted instance can be compared with its variable font") {
    const Scratch scratch;
    const std::string source = own_font("Variable.ttf");
    CHECK(
        run_cubist({"convert", source, "--instance", "Bold", "-o", scratch / "bold.otf"}).status ==
        0);
    CHECK(run_cubist(
              {"diff", source, scratch / "bold.otf", "--instance", "Bold", "--remove-overlaps"})
              .status == 0);
    CHECK(run_cubist({"diff", source, scratch / "bold.otf", "--remove-overlaps"}).status == 1);
}

TEST_CASE("Licence and style and embedding survive a UFO in both directions") {
    const Scratch scratch;
    const std::string ufo = scratch / "A.ufo";
    CHECK(run_cubist({"convert", own_font("Awkward.ttf"), "-o", ufo}).status == 0);
    const std::vector<std::string> entries{
        "<key>openTypeNameLicense</key>\n<string>Free &amp; fair</string>",
        "<key>openTypeNameDesigner</key>\n<string>A foundry</string>",
        "<key>styleName</key>\n<string>Black Italic</string>",
        "<key>openTypeOS2WeightClass</key>\n<integer>900</integer>",
        "<key>xHeight</key>\n<integer>456</integer>",
        "<key>postscriptUnderlinePosition</key>\n<integer>-91</integer>",
        "<key>postscriptUnderlineThickness</key>\n<integer>51</integer>",
        "<key>postscriptIsFixedPitch</key>\n<true/>",
        "<key>openTypeOS2Type</key>\n<array>\n<integer>2</integer>\n</array>"};
    std::string info = "<plist><dict><key>familyName</key><string>Real</string>";
    for (const std::string& entry : entries)
        info += entry;
    scratch.write("A.ufo/fontinfo.plist", info + "</dict></plist>");
    scratch.write("A.ufo/features.fea", "feature liga { sub f i by fi; } liga;");

    Warnings warnings;
    const UfoFolder again =
        to_ufo(reopened(to_opentype(open_ufo(ufo, {}, &warnings), Flavour::truetype).bytes));
    CHECK_THAT(to_string(warnings.at(0)), has("features.fea: ") && has("fontmake"));
    info = std::ranges::find(again.files, "fontinfo.plist", &UfoFolder::File::name)->text;
    for (const std::string& entry : entries)
        CHECK_THAT(info, has(entry));
    CHECK_THAT(info, has("<string>Real-BlackItalic</string>") && has("<string>italic</string>"));
}

TEST_CASE("A UFO keeps components and reads back") {
    const Scratch scratch;
    const std::string ufo = scratch / "Awkward.ufo";
    scratch.write("Awkward.ufo/metainfo.plist", "");
    scratch.write("Awkward.ufo/stale", "");
    CHECK_THAT(run_cubist({"convert", own_font("Awkward.ttf"), "-o", ufo}).err,
               has("curves to") && has("bytes\n"));
    CHECK_FALSE(fs::exists(ufo + "/stale"));
    CHECK_THAT(
        contents(ufo + "/glyphs/nested.glif"),
        has(R"(<component base="rotated" xScale="0.25" yScale="0.25" xOffset="1" yOffset="2"/>)"));
    CHECK_THAT(contents(ufo + "/glyphs/allO_ff.glif"), has(R"(type="curve" smooth="yes")"));
    check_same(Font::open(own_font("Awkward.ttf")), open_ufo(ufo), 1);
    CHECK(run_cubist({"diff", own_font("Awkward.ttf"), ufo}).status == 0);

    scratch.write("Awkward.ufo/glyphs/square.glif",
                  "<glyph><outline><component base='rotated'/></outline></glyph>");
    CHECK_THROWS_WITH(open_ufo(ufo), has(".glif") && has("lead back to themselves"));
    scratch.write("Other.ufo/work", "");
    CHECK_THAT(run_cubist({"convert", own_font("Awkward.ttf"), "-o", scratch / "Other.ufo"}).err,
               has("is not a UFO"));
}
