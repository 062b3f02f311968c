#include "font/face.hpp"
#include "support/fonts.hpp"

namespace {

const std::string lost_in_ufo = "these do not carry over into the UFO: ";

/// The test font, in whose directory `from` has become `to`.
std::string with_renamed_table(const char* font, std::string_view from, std::string_view to) {
    std::string bytes = contents(own_font(font));
    return bytes.replace(bytes.find(from), to.size(), to);
}

struct OneGlyphUfo {
    Scratch scratch;

    explicit OneGlyphUfo(const std::string& more_in_glyph = "", const std::string& lib = "") {
        scratch.write("A.ufo/metainfo.plist", "<plist><dict/></plist>");
        scratch.write("A.ufo/lib.plist", "<plist><dict>" + lib + "</dict></plist>");
        scratch.write("A.ufo/glyphs/contents.plist",
                      "<plist><dict><key>a</key><string>a.glif</string></dict></plist>");
        scratch.write("A.ufo/glyphs/a.glif", R"(<glyph><unicode hex="61"/><outline><contour>
            <point x="0" y="0" type="line"/><point x="90" y="0" type="line"/>
            <point x="90" y="90" type="line"/></contour></outline>)" +
                                                 more_in_glyph + "</glyph>");
    }

    [[nodiscard]] std::string compiled(Warnings& warnings) const {
        const Font font = open_ufo(scratch / "A.ufo", {}, &warnings);
        return to_opentype(font, Flavour::cff, {}, &warnings).bytes;
    }

    [[nodiscard]] std::string complaints() const {
        Warnings warnings;
        sanitised(compiled(warnings));
        return messages_of(warnings);
    }
};

std::size_t count_overlap_flags(const std::string& font) {
    constexpr unsigned overlap_simple = 0x40;
    const Font opened = font_in(font);
    const Sfnt& sfnt = *FontFace::of(opened).sfnt();
    const bool is_long = field_of(font, {"head", 50, Field::i16}) != 0;
    const ByteReader offsets = sfnt.table("loca");
    const auto offset = [&](std::size_t id) -> std::size_t {
        return is_long ? offsets.from(4 * id).u32() : 2U * offsets.from(2 * id).u16();
    };
    std::size_t count = 0;
    for (std::size_t id = 0; id < opened.info().glyph_count; ++id) {
        if (offset(id) == offset(id + 1)) continue;
        ByteReader glyph = sfnt.table("glyf").from(offset(id));
        const int contours = glyph.i16();
        if (contours <= 0) continue;
        glyph.skip(8 + 2 * static_cast<std::size_t>(contours));
        glyph.skip(glyph.u16());
        if ((glyph.u8() & overlap_simple) != 0) ++count;
    }
    return count;
}

}  // namespace

TEST_CASE("A table that nobody knows is carried, or else named") {
    const Font font = font_in(with_renamed_table("Points.ttf", "post", "zzzz"));
    Warnings warnings;
    CHECK(table_of(to_opentype(font, Flavour::cff, {}, &warnings).bytes, "zzzz") ==
          table_of(contents(own_font("Points.ttf")), "post"));
    CHECK_THAT(messages_of(warnings), !has("zzzz"));
    static_cast<void>(to_ufo(font, {}, &warnings));
    CHECK_THAT(messages_of(warnings), has(lost_in_ufo) && has("the 'zzzz' table"));
}

TEST_CASE("A Type 1 key that nobody knows is named") {
    std::string text = contents(own_font("Type1.pfa"));
    text.insert(text.find("/FontName"), "/Invented 7 def ");
    Warnings warnings;
    static_cast<void>(to_opentype(font_in(text), Flavour::cff, {}, &warnings));
    CHECK_THAT(messages_of(warnings), has("the Type 1 key 'Invented'"));
}

TEST_CASE("What nobody knows in a UFO is named, all in one warning") {
    CHECK(OneGlyphUfo().complaints().empty());
    const OneGlyphUfo ufo("<novelty/><lib><dict><key>org.example.a</key><true/></dict></lib>",
                          "<key>org.example.b</key><true/>");
    ufo.scratch.write("A.ufo/extra.txt", "?");
    const std::string complaints = ufo.complaints();
    CHECK_THAT(complaints, has("<novelty>") && has("org.example.a") && has("org.example.b") &&
                               has("extra.txt"));
    CHECK(std::ranges::count(complaints, '\n') == 1);
}

TEST_CASE("Variation sequences pass from a UFO to a font and back") {
    const OneGlyphUfo ufo("", "<key>public.unicodeVariationSequences</key><dict><key>FE00</key>"
                              "<dict><key>0062</key><string>a</string></dict></dict>");
    Warnings warnings;
    const Font font = reopened(ufo.compiled(warnings));
    CHECK(FontFace::of(font).has_sequence(U'b', U'\uFE00'));
    CHECK_FALSE(FontFace::of(font).has_sequence(U'a', U'\uFE00'));
    const UfoFolder back = to_ufo(font, {}, &warnings);
    CHECK_THAT(std::ranges::find(back.files, "lib.plist", &UfoFolder::File::name)->text,
               has("FE00") && has("0062"));
    CHECK_THAT(messages_of(warnings), !has("sequence"));
}

TEST_CASE("A new font declares the ranges of its characters") {
    constexpr Field first_ranges{"OS/2", 42, Field::u32};
    constexpr unsigned basic_latin = 1;
    Warnings warnings;
    CHECK(field_of(OneGlyphUfo().compiled(warnings), first_ranges) == basic_latin);
}

TEST_CASE("A flex stays a flex") {
    const Font source = Font::open(own_font("Fractional.pfa"));
    const Font result = reopened(to_opentype(source, Flavour::cff).bytes);
    CHECK(FontFace::of(result).hints(result.glyph_named("F")).flexes.size() == 1);
}

TEST_CASE("A second outline in a glyph is an error") {
    CHECK_THROWS_WITH(OneGlyphUfo("<outline/>").complaints(), has("only one <outline>"));
}

TEST_CASE("Overlap flags pass through WOFF2") {
    const OneGlyphUfo ufo;
    ufo.scratch.write("A.ufo/glyphs/a.glif", R"(<glyph><outline>
        <contour><point x="0" y="0" type="line"/><point x="90" y="0" type="line"/>
        <point x="90" y="90" type="line"/></contour>
        <contour><point x="50" y="10" type="line"/><point x="150" y="10" type="line"/>
        <point x="150" y="60" type="line"/></contour></outline></glyph>)");
    const std::string plain = to_opentype(open_ufo(ufo.scratch / "A.ufo"), Flavour::truetype).bytes;
    REQUIRE(count_overlap_flags(plain) > 0);
    const std::string back = to_opentype(font_in(to_woff2(plain)), Flavour::truetype).bytes;
    CHECK(count_overlap_flags(back) == count_overlap_flags(plain));
}

TEST_CASE("A font without glyph names gets them from its characters") {
    const Font font = font_in(with_renamed_table("Awkward.ttf", "post", "zzzz"));
    const GlyphId id = font.glyph_for(U'A');
    CHECK(font_in(to_opentype(font, Flavour::cff).bytes).glyph_name(id) == "A");
    CHECK(font.glyph_named("gid" + std::to_string(id)) == id);
}
