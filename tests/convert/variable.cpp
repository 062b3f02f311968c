#include "font/face.hpp"
#include "font/source/tables.hpp"
#include "normalise/variable/design_space.hpp"
#include "support/variable_fonts.hpp"

namespace {

const Region heavy{{{0, 0, 1, 1}}};
const Region wide{{{1, 0, 1, 1}}};

Flavour other_than(Flavour flavour) {
    return flavour == Flavour::cff ? Flavour::truetype : Flavour::cff;
}

VaryingGlyph random_glyph(unsigned seed, std::size_t axes, Flavour flavour) {
    Random random(seed);
    return {random_outline(random, random_regions(random, axes), flavour)};
}

/// A triangle with a corner that moves by half a unit along each of four axes.
std::string font_with_half_deltas() {
    VaryingPath path;
    for (std::size_t axis = 0; axis < 4; ++axis)
        path.regions.push_back({{{axis, 0, 1, 1}}});
    const auto corner = [](Point at, double delta) {
        VaryingPoint point{std::vector<Point>(5, {delta, 0})};
        point.layers[0] = at;
        return VaryingSegment{point};
    };
    path.contours = {{corner({0, 0}, 0), corner({400, 0}, 10.5), corner({200, 300}, 0)}};
    return variable_font({path}, 4, Flavour::cff);
}

}  // namespace

TEST_CASE("Regions and deltas give the outline that HarfBuzz draws") {
    const Flavour flavour = GENERATE(Flavour::truetype, Flavour::cff);
    Random random(81);
    for (int round = 0; round < rounds(20); ++round) {
        const std::size_t axes = 1 + random.below(4);
        const std::string font =
            variable_font(random_glyph(static_cast<unsigned>(round), axes, flavour), axes, flavour);
        const VaryingPath read = FontFace::of(font_in(font)).varying(1).outline;
        const std::vector<Variation> location = random_location(random, axes);
        std::vector<double> values;
        for (const Variation& each : location)
            values.push_back(each.value);
        CHECK(hausdorff_distance(path_at(read, scalars_at(read.regions, values)),
                                 read_with_harfbuzz(font, location).outline, {.accuracy = 1e-3})
                  .lower < 1e-3);
    }
}

TEST_CASE("A real font's composites and inferred deltas are read as at one location") {
    const Font font =
        Font::open(system_font("Inter.var.ttf"), {.variations = {{"wght", 630}, {"slnt", -4}}});
    const FontFace& face = FontFace::of(font);
    for (const char32_t c : std::u32string_view(U"gÅ½ǻ")) {
        const VaryingPath read = face.varying(font.glyph_for(c)).outline;
        const Path here = path_at(read, scalars_at(read.regions, face.harfbuzz().coordinates()));
        CHECK(hausdorff_distance(here, font.outline(font.glyph_for(c)), {.accuracy = 1e-4}).lower <
              1e-4);
    }
}

TEST_CASE("The bound of a variable font holds at every location") {
    const Flavour from = GENERATE(Flavour::truetype, Flavour::cff);
    constexpr double float_noise = 2e-3;
    Random random(82);
    for (int round = 0; round < rounds(20); ++round) {
        const std::size_t axes = 1 + static_cast<std::size_t>(round + 1) % 4;
        const std::string source =
            variable_font(random_glyph(static_cast<unsigned>(100 + round), axes, from), axes, from);
        const double tolerance = from == Flavour::cff ? 4 : random.number(0.4, 3);
        const auto [result, report] = to_opentype(font_in(source), other_than(from),
                                                  {.tolerance = tolerance, .variable = true});
        INFO("round " << round);
        sanitised(result);
        CHECK(report.error_bound <= tolerance);
        if (from == Flavour::truetype && tolerance > 2)
            CHECK(report.curves_after < report.curves_before);
        for (int i = 0; i < rounds(30); ++i) {
            const std::vector<Variation> location = random_location(random, axes);
            const Path before = read_with_harfbuzz(source, location).outline;
            const Path after = read_with_harfbuzz(result, location).outline;
            CHECK(hausdorff_distance(before, after).lower <= report.error_bound + float_noise);
        }
    }
}

TEST_CASE("Thirteen axes take few corners and their sum bounds every location") {
    Random random(83);
    const std::vector<Region> regions = random_regions(random, 13);
    const DesignSpace space(regions);
    CHECK(space.corners().scalars.size() < 5000);
    VaryingPoint vector;
    for (std::size_t i = 0; i <= regions.size(); ++i)
        vector.layers.push_back(random.point(1));
    const double reach = space.reach_of(vector);
    for (int i = 0; i < rounds(3000); ++i) {
        std::vector<double> values;
        for (const Variation& each : random_location(random, 13))
            values.push_back(each.value);
        REQUIRE(norm(vector.at(scalars_at(regions, values))) <= reach);
    }
}

TEST_CASE("Independent axes add up as vectors") {
    const double reach = DesignSpace({heavy, wide}).reach_of({{{0, 0}, {3, 0}, {0, 4}}});
    CHECK((reach >= 5 && reach < 5.03));
}

TEST_CASE("Advances that followed the outlines get HVAR and VVAR and come back") {
    VaryingGlyph glyph = random_glyph(1, 2, Flavour::truetype);
    glyph.advance = {{heavy, 200}, {wide, -30}};
    glyph.vertical_advance = {{heavy, 60}};
    glyph.vertical_origin = {{wide, 25}};
    const std::string cubic = to_opentype(font_in(variable_font(glyph, 2, Flavour::truetype, true)),
                                          Flavour::cff, {.variable = true})
                                  .bytes;
    const std::string back =
        to_opentype(font_in(cubic), Flavour::truetype, {.variable = true}).bytes;
    for (const std::string& font : {cubic, back}) {
        const HarfBuzzGlyph read =
            read_with_harfbuzz(sanitised(font), std::array<Variation, 2>{{{"", 0.5}, {"", 1}}});
        CHECK(read.advance == 900 + 100 - 30);
        CHECK(read.vertical_advance == 1030);
        CHECK(FontFace::of(font_in(font)).varying(1).vertical_origin == glyph.vertical_origin);
    }
    CHECK(field_of(cubic, {"VORG", 4, Field::i16}) == 880);
}

TEST_CASE("Axes and layout and metrics of a variable font are copied") {
    const std::string source = contents(own_font("Layout.ttf"));
    const std::string result = to_opentype(font_in(source), Flavour::cff, {.variable = true}).bytes;
    for (const char* const tag : {"fvar", "GDEF", "GPOS", "GSUB", "MVAR", "BASE", "name"}) {
        REQUIRE_FALSE(table_of(source, tag).empty());
        CHECK(table_of(result, tag) == table_of(source, tag));
    }
    CHECK(table_of(result, "gvar").empty());
}

TEST_CASE("A variable font of the same flavour is only repacked") {
    const std::string source = contents(own_font("Variable.ttf"));
    const std::string result =
        to_opentype(font_in(source), Flavour::truetype, {.variable = true}).bytes;
    CHECK(table_of(result, "gvar") == table_of(source, "gvar"));
    CHECK(table_of(result, "glyf") == table_of(source, "glyf"));
}

TEST_CASE("Whole deltas that cannot meet the tolerance name one that they can") {
    const Font font = font_in(font_with_half_deltas());
    CHECK_THROWS_WITH(to_opentype(font, Flavour::truetype, {.tolerance = 1, .variable = true}),
                      has("a tolerance of 2.05 can be met"));
    CHECK_NEAR(to_opentype(font, Flavour::truetype, {.tolerance = 2.05, .variable = true})
                   .report.error_bound,
               2.0, 0.02);
    Warnings warnings;
    static_cast<void>(to_opentype(font, Flavour::truetype, {.variable = true}, &warnings));
    CHECK_THAT(messages_of(warnings), has("the error bound is 2.0"));
}

TEST_CASE("A glyph that is too long for HarfBuzz 6 is named") {
    VaryingGlyph glyph{{{heavy}, {{}}}};
    for (int i = 0; i < 2600; ++i)
        glyph.outline.contours[0].push_back(
            {{{{1.0 * i, i % 2 * 100.0 + i}, {1.0 * (i % 3), 1.0 * (i % 5)}}}});
    Warnings warnings;
    static_cast<void>(to_opentype(font_in(variable_font(glyph, 1, Flavour::truetype)), Flavour::cff,
                                  {.subroutines = false, .variable = true}, &warnings));
    CHECK_THAT(messages_of(warnings), has("HarfBuzz 6") && has("plus"));
}

TEST_CASE("A font cannot stay variable and lose its overlaps or take a location") {
    CHECK_THROWS_WITH(to_opentype(Font::open(own_font("Variable.ttf")), Flavour::cff,
                                  {.remove_overlaps = true, .variable = true}),
                      has("repairs"));
    CHECK_THROWS_WITH(to_opentype(Font::open(own_font("Variable.ttf"), {.instance = "Bold"}),
                                  Flavour::cff, {.variable = true}),
                      has("instance"));
}

TEST_CASE("A converted variable font is proven to be near its source") {
    const Font source =
        font_in(variable_font(random_glyph(5, 1, Flavour::truetype), 1, Flavour::truetype));
    const Comparison comparison =
        compare(source, font_in(to_opentype(source, Flavour::cff, {.variable = true}).bytes),
                {.variable = true});
    CHECK((comparison.holds() && comparison.is_proven_everywhere && comparison.upper_bound <= 1));
    CHECK_THAT(to_text(comparison), has("proven for all others"));
}

TEST_CASE("A difference away from the default is found with its location") {
    const auto font = [](const Region& region, double delta) {
        const auto corner = [](Point at, double moves) {
            return VaryingSegment{{{at, {moves, 0}}}};
        };
        return font_in(variable_font(
            {{{region}, {{corner({0, 0}, 0), corner({400, 0}, delta), corner({0, 300}, 0)}}}}, 1,
            Flavour::cff));
    };
    const Comparison far = compare(font(heavy, 10), font(heavy, 17), {.variable = true});
    CHECK_NEAR(far.worst.distance.lower, 7.0, 0.07);
    CHECK_THAT(to_text(far), has("at ax00=1,") && has("not met"));

    const Region between_samples{{{0, 0x1p-10, 0x1p-9, 0x1p-8}}};
    const Comparison hidden =
        compare(font(between_samples, 10), font(between_samples, 17), {.variable = true});
    CHECK_FALSE(hidden.is_proven_everywhere);
    CHECK_THAT(to_json(hidden), has("\"proven\":false"));
}

TEST_CASE("An instance of a CFF2 font has its vertical metrics with or without VORG") {
    VaryingGlyph glyph = random_glyph(2, 1, Flavour::cff);
    glyph.vertical_advance = {{heavy, 60}};
    glyph.vertical_origin = {{heavy, 25}};
    const std::string whole = variable_font(glyph, 1, Flavour::cff, true);
    Tables tables(Sfnt::read(whole, 0).value());
    if (GENERATE(false, true)) tables.drop({"VORG"});
    const std::string instance = sanitised(
        to_opentype(font_in(tables.assemble(), {.variations = {{"ax00", 1}}}), Flavour::cff).bytes);
    CHECK(read_with_harfbuzz(instance, {}).vertical_advance == 1060);
    CHECK(field_of(instance, {"VORG", 10, Field::i16}) == 905);
}

TEST_CASE("Design spaces are not taken to agree if either has an axis more") {
    const auto with_axes = [](std::size_t axes) {
        return font_in(variable_font(random_glyph(1, 1, Flavour::cff), axes, Flavour::cff));
    };
    CHECK_THROWS_WITH(compare(with_axes(1), with_axes(2), {.variable = true}), has("ax01"));
    CHECK_THROWS_WITH(compare(with_axes(2), with_axes(1), {.variable = true}), has("ax01"));
}
