#include "font/face.hpp"
#include "font/opentype/cff/repeats.hpp"
#include "support/fonts.hpp"

TEST_CASE("Subroutines shorten a font and change no point or hint") {
    const Font source = Font::open(system_font("NotoSerifArmenian-Regular.ttf"));
    const std::string packed = to_opentype(source, Flavour::cff).bytes;
    const std::string flat = to_opentype(source, Flavour::cff, {.subroutines = false}).bytes;
    CHECK(table_of(packed, "CFF ").size() < 9 * table_of(flat, "CFF ").size() / 10);
    const Font a = reopened(packed);
    const Font b = reopened(flat);
    CHECK(FontFace::of(b).cff()->global_subroutines().size() == 0);
    for (GlyphId id = 0; id < a.info().glyph_count; ++id) {
        CHECK(a.outline(id) == b.outline(id));
        CHECK(FontFace::of(a).hints(id).stems == FontFace::of(b).hints(id).stems);
    }
}

TEST_CASE("Each repeat occurs as often as it says") {
    using namespace cubist::convert;
    Random random(71);
    for (int round = 0; round < rounds(50); ++round) {
        std::vector<std::uint32_t> text(2 + random.below(80));
        for (std::uint32_t& symbol : text)
            symbol = static_cast<std::uint32_t>(random.below(3));
        text.back() = 3;
        for (const Repeats::Run& run :
             find_repeats(text, 4, [](const Repeats::Run&) { return true; }).runs) {
            std::size_t count = 0;
            for (std::size_t at = 0; at + run.length <= text.size(); ++at)
                if (std::ranges::equal(std::span(text).subspan(at, run.length),
                                       std::span(text).subspan(run.start, run.length)))
                    ++count;
            CHECK(run.count == count);
        }
    }
}

TEST_CASE("Standard names take no string") {
    const std::string table =
        table_of(to_opentype(Font::open(own_font("Variable.ttf")), Flavour::cff).bytes, "CFF ");
    CHECK_THAT(table, !has("plus") && !has(".notdef"));
}

TEST_CASE("Composites stay in TrueType") {
    const Font source = Font::open(system_font("NotoSansOsage-Regular.ttf"));
    const auto composites = [](const Font& font) {
        std::size_t count = 0;
        for (GlyphId id = 0; id < font.info().glyph_count; ++id)
            count += FontFace::of(font).components(id).empty() ? 0U : 1U;
        return count;
    };
    REQUIRE(composites(source) > 0);
    const Font repaired =
        reopened(to_opentype(source, Flavour::truetype, {.canonical = true}).bytes);
    CHECK(composites(repaired) == composites(source));
    CHECK(compare(source, repaired).holds());
}

TEST_CASE("A glyph that is shifted copies of others becomes a composite") {
    const Scratch scratch;
    const std::string drop =
        R"(<contour><point x="0" y="0" type="curve"/><point x="300" y="-20"/><point x="400" y="90"/>
        <point x="380" y="300" type="curve"/><point x="300" y="500"/><point x="-90" y="200"/></contour>)";
    scratch.write("A.ufo/metainfo.plist", "<plist><dict/></plist>");
    scratch.write("A.ufo/glyphs/contents.plist",
                  "<plist><dict><key>one</key><string>1</string><key>two</key><string>2</string></"
                  "dict></plist>");
    scratch.write("A.ufo/glyphs/1", "<glyph><outline>" + drop + "</outline></glyph>");
    scratch.write("A.ufo/glyphs/2", R"(<glyph><outline><component base="one" xOffset="7"/>
        <component base="one" xOffset="500" yOffset="-30"/></outline></glyph>)");
    const Font cubic = font_in(to_opentype(open_ufo(scratch / "A.ufo"), Flavour::cff).bytes);
    const Font font = reopened(to_opentype(cubic, Flavour::truetype).bytes);
    const std::vector<Component> parts = FontFace::of(font).components(2);
    REQUIRE(parts.size() == 2);
    CHECK(parts[0].transform == Affine::translate({7, 0}));
    CHECK(parts[1].transform == Affine::translate({500, -30}));
}
