#include "support/variable_fonts.hpp"

TEST_CASE("A minified font stays within its bound, and loses only what browsers do not read") {
    for (const char* name : {"Awkward.ttf", "Layout.ttf", "Keyed.cff", "Type1.pfa"}) {
        for (const Container container : {Container::otf, Container::ttf, Container::woff2}) {
            CAPTURE(name, container);
            const Font source = Font::open(own_font(name));
            const PackedFont packed = pack_font(source, container, {}, {.minify = true});
            const Font result = reopened(packed.bytes);
            CHECK(result.codepoints() == source.codepoints());
            CHECK((result.info().outline_format == OutlineFormat::truetype) ==
                  (packed.flavour == Flavour::truetype));
            for (GlyphId id = 0; id < source.info().glyph_count; ++id)
                if (!source.outline(id).empty())
                    CHECK(hausdorff_distance(source.outline(id), result.outline(id)).lower <=
                          packed.report.error_bound + 1e-9);
            CHECK(is_one_of(result.glyph_name(1), "gid1", "cid00001"));
        }
    }
}

TEST_CASE("Minifying beats repacking without hints, and keeps shaping and the licence") {
    const Scratch scratch;
    REQUIRE(run_program({"hb-subset", system_font("DejaVuSerif.ttf").string(), "--unicodes=20-7e",
                         "--name-IDs=*", "-o", scratch / "a.ttf"})
                .status == 0);
    const Font source = Font::open(scratch / "a.ttf");
    const PackedFont plain = pack_font(source, Container::ttf, {}, {.exact = true, .minify = true});
    const PackedFont small = pack_font(source, Container::ttf, {}, {.minify = true});
    CHECK(table_of(plain.bytes, "fpgm").empty());
    CHECK(table_of(plain.bytes, "glyf").size() <
          table_of(contents(scratch / "a.ttf"), "glyf").size() * 3 / 4);
    CHECK(plain.report.error_bound == 0);
    CHECK(to_woff2(small.bytes).size() < to_woff2(plain.bytes).size() * 96 / 100);
    CHECK(name_of(small.bytes, 13) == name_of(contents(scratch / "a.ttf"), 13));
    CHECK(table_of(small.bytes, "GPOS") == table_of(contents(scratch / "a.ttf"), "GPOS"));
    const Font kept = reopened(plain.bytes);
    const Font fitted = reopened(small.bytes);
    for (const char32_t c : std::u32string_view(U"agS8&@")) {
        CHECK(kept.outline(kept.glyph_for(c)) == source.outline(source.glyph_for(c)));
        CHECK(measured_distance(fitted.outline(fitted.glyph_for(c)),
                                source.outline(source.glyph_for(c))) <= small.report.error_bound);
    }
    CHECK(small.report.error_bound <= 2.048);

    Warnings warnings;
    const PackedFont best = pack_font(source, Container::woff2, {}, {.minify = true}, &warnings);
    CHECK(warnings.empty());
    for (const Flavour flavour : {Flavour::cff, Flavour::truetype})
        CHECK(best.bytes.size() <=
              pack_font(source, Container::woff2, flavour, {.minify = true}).bytes.size());
    const Font tight = font_in(best.bytes);
    const Flavour other = best.flavour == Flavour::cff ? Flavour::truetype : Flavour::cff;
    static_cast<void>(pack_font(tight, Container::woff2, other, {}, &warnings));
    CHECK_THAT(messages_of(warnings), has("in the font's own"));
}

TEST_CASE("A minified variable font never becomes one that HarfBuzz cannot draw") {
    Random random(33);
    VaryingGlyph glyph{{random_regions(random, 4)}};
    while (glyph.outline.contours.size() * glyph.outline.regions.size() < 400)
        std::ranges::move(random_outline(random, glyph.outline.regions, Flavour::truetype).contours,
                          std::back_inserter(glyph.outline.contours));
    const Font source = font_in(variable_font(glyph, 4, Flavour::truetype));
    Warnings warnings;
    static_cast<void>(
        to_opentype(source, Flavour::cff, {.exact = true, .variable = true}, &warnings));
    REQUIRE_THAT(messages_of(warnings), has("HarfBuzz 6 cannot draw"));
    CHECK(pack_font(source, Container::woff2, {}, {.variable = true, .minify = true}).flavour ==
          Flavour::truetype);
}

TEST_CASE("An OTF can be given hints, and an instance can keep its overlaps") {
    const Font bare = font_in(
        to_opentype(Font::open(own_font("Awkward.ttf")), Flavour::cff, {.hints = false}).bytes);
    const std::string hinted = to_opentype(bare, Flavour::cff, {.add_hints = true}).bytes;
    CHECK(table_of(hinted, "CFF ").size() >
          table_of(to_opentype(bare, Flavour::cff).bytes, "CFF ").size());
    CHECK(reopened(hinted).outline(bare.glyph_for(U'O')) == bare.outline(bare.glyph_for(U'O')));
    CHECK_THROWS_WITH(to_opentype(bare, Flavour::truetype, {.add_hints = true}), has("static CFF"));

    const auto square = [](double x) {
        VaryingContour contour;
        for (const Point corner : {Point{0, 0}, Point{0, 100}, Point{100, 100}, Point{100, 0}})
            contour.push_back({{{corner + Point{x, x}, Point{9, 0}}}});
        return contour;
    };
    const Font two = font_in(
        variable_font({{{{{{0, 0, 1, 1}}}}, {square(0), square(50)}}}, 1, Flavour::truetype));
    for (const bool keeps : {false, true})
        CHECK(font_in(to_opentype(two, Flavour::truetype, {.keep_overlaps = keeps}).bytes)
                  .outline(1)
                  .count(Verb::move) == (keeps ? 2 : 1));
}

TEST_CASE("Every named instance is written in one run") {
    const Scratch scratch;
    const std::string file = own_font("Variable.ttf").string();
    REQUIRE(run_cubist({"convert", file, "--all-instances", "-o", scratch / "static/"}).status ==
            0);
    const Font font = Font::open(file);
    const std::vector<Instance> instances = named_instances(font);
    REQUIRE(instances.size() == font.info().instances.size());
    for (std::size_t i = 0; i < instances.size(); ++i)
        CHECK(contents(scratch / ("static/" + instances[i].file_name + ".ttf")) ==
              to_opentype(Font::open(file, {.instance = font.info().instances[i].name}),
                          Flavour::truetype)
                  .bytes);
    CHECK_THROWS_WITH(named_instances(Font::open(own_font("Awkward.ttf"))),
                      has("not a variable font"));
}
