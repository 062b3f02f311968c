#include "support/support.hpp"

TEST_CASE("An input is recognised by what it holds") {
    CHECK(std::holds_alternative<Path>(open_source("M0 0H5")));
    CHECK(std::holds_alternative<Path>(read_source("\xEF\xBB\xBF m1 1h2", "data")));
    CHECK(std::holds_alternative<svg::Document>(
        read_source(in_svg("<rect width='1' height='1'/>"), "icon")));
    CHECK(std::holds_alternative<Font>(open_source(own_font("Awkward.woff2"))));
}

TEST_CASE("A static font can ignore a location that was meant for another") {
    const FontOptions bold{.variations = {{"wght", 700}}};
    CHECK_THROWS(open_source(own_font("Awkward.ttf"), {bold}));
    CHECK_NOTHROW(open_source(own_font("Awkward.ttf"), {bold, true}));
}

TEST_CASE("A saved UFO opens like a font file") {
    const Scratch scratch;
    const Font source = Font::open(own_font("Awkward.ttf"));
    save_ufo(to_ufo(source), scratch / "saved.ufo");
    CHECK(source.info().outline_format == OutlineFormat::truetype);
    CHECK(open_font(scratch / "saved.ufo").info().glyph_count == source.info().glyph_count);
}

TEST_CASE("A selection lists each glyph once and names what is missing") {
    const Font font = Font::open(own_font("Awkward.ttf"));
    GlyphSelection selection;
    selection.add_text("OAO");
    selection.add_name("nothing");
    const auto [ids, missing] = selection.find_in(font);
    CHECK(ids == std::vector{font.glyph_for(U'O'), font.glyph_for(U'A')});
    CHECK(missing.size() == 1);
}

TEST_CASE("An examination leaves out the findings that are ignored") {
    const Source open = read_path_data("M0 0H90V90");
    CHECK(examine(open).has_findings());
    CHECK_FALSE(examine(open, {.ignored = {FindingKind::open_contour}}).has_findings());
}

TEST_CASE("An examination can be cancelled") {
    const ExamineOptions options{.progress = [](std::size_t, std::size_t) { return false; }};
    CHECK_THROWS_AS(examine(Font::open(own_font("Awkward.ttf")), options), Cancelled);
}

TEST_CASE("A container is known by its extension") {
    CHECK(container_of("a/b.WOFF2") == Container::woff2);
    CHECK_FALSE(container_of("b.svg"));
    CHECK(required_flavour(Container::ttf) == Flavour::truetype);
    CHECK(usual_flavour(Font::open(own_font("Awkward.ttf")), Container::ufo) == Flavour::cff);
}

TEST_CASE("A mirrored component that runs backwards is only a note") {
    const Font font = Font::open(own_font("Points.ttf"));
    const auto finding_in = [&](const char* name) {
        const Examination found = examine(font, {.glyphs = std::vector{font.glyph_named(name)}});
        REQUIRE(found.inspection.specimens.at(0).findings.size() == 1);
        return found.inspection.specimens[0].findings[0];
    };
    CHECK(finding_in("mirrored").kind == FindingKind::wrong_direction);
    CHECK(finding_in("mirrored").severity == FindingSeverity::note);
    CHECK(finding_in("backwards").severity == FindingSeverity::warning);
}
