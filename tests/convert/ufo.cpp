#include "font/read/names.hpp"
#include "support/fonts.hpp"

namespace {

/// Has a slash, an X of it and its mirror image, and a part.
class SmallUfo {
public:
    explicit SmallUfo(const std::string& info = "", const std::string& lib = "") {
        const auto write_dict = [&](const std::string& file, const std::string& entries) {
            scratch_.write("A.ufo/" + file, "<plist><dict>" + entries + "</dict></plist>");
        };
        write_dict("metainfo.plist", "");
        write_dict("fontinfo.plist", info);
        write_dict("lib.plist", lib);
        write_dict("glyphs/contents.plist", "<key>_part</key><string>p.glif</string>"
                                            "<key>ex</key><string>x.glif</string>");
        scratch_.write("A.ufo/glyphs/p.glif", R"(<glyph><unicode hex="2F"/><outline><contour>
            <point x="50" y="0" type="line"/><point x="200" y="0" type="line"/>
            <point x="550" y="700" type="line"/><point x="400" y="700" type="line"/>
            </contour></outline></glyph>)");
        scratch_.write("A.ufo/glyphs/x.glif",
                       R"(<glyph><unicode hex="58"/><advance width="600" height="900"/>
            <outline><component base="_part"/><component base="_part" xScale="-1" xOffset="600"/></outline>
            </glyph>)");
    }

    void leave_the_part_open() const {
        std::string glif = contents(scratch_ / "A.ufo/glyphs/p.glif");
        scratch_.write("A.ufo/glyphs/p.glif", glif.replace(glif.find("\"line\""), 6, "\"move\""));
    }

    [[nodiscard]] Font open() const { return open_ufo(scratch_ / "A.ufo"); }
    [[nodiscard]] std::string compiled(Flavour flavour = Flavour::cff,
                                       Warnings* warnings = nullptr) const {
        std::string bytes = to_opentype(open(), flavour, {}, warnings).bytes;
        sanitised(bytes);
        return bytes;
    }

private:
    Scratch scratch_;
};

std::string number(const std::string& key, int value) {
    return "<key>" + key + "</key>\n<integer>" + std::to_string(value) + "</integer>";
}

std::string text(const std::string& key, const std::string& value) {
    return "<key>" + key + "</key>\n<string>" + value + "</string>";
}

std::string numbers(const std::string& key, std::initializer_list<int> values) {
    std::string xml = "<key>" + key + "</key>\n<array>\n";
    for (const int value : values)
        xml += "<integer>" + std::to_string(value) + "</integer>\n";
    return xml + "</array>";
}

std::string file_of(const UfoFolder& ufo, const std::string& name) {
    return std::ranges::find(ufo.files, name, &UfoFolder::File::name)->text;
}

}  // namespace

TEST_CASE("A mirrored component cuts no hole") {
    const Font font = SmallUfo().open();
    CHECK(winding_number(font.outline(font.glyph_for(U'X')), {300, 350.5}) == 2);
}

TEST_CASE("Font info reaches its field in OpenType") {
    const auto [entry, field, value] = GENERATE(table<std::string, Field, double>({
        {number("openTypeHheaLineGap", 50), {"hhea", 8, Field::i16}, 50},
        {number("openTypeOS2WinDescent", 300), {"OS/2", 76, Field::u16}, 300},
        {number("openTypeOS2StrikeoutPosition", 333), {"OS/2", 28, Field::i16}, 333},
        {number("versionMajor", 2) + number("versionMinor", 500), {"head", 4, Field::fixed}, 2.5},
        {number("openTypeVheaVertTypoAscender", 440), {"vhea", 10, Field::u16}, 900},
        {numbers("openTypeOS2Selection", {7}), {"OS/2", 62, Field::u16}, 0xC0},
        {numbers("openTypeOS2UnicodeRanges", {0, 33}), {"OS/2", 46, Field::u32}, 2},
        {numbers("openTypeOS2Panose", {2, 11, 5, 3, 0, 0, 0, 0, 0, 4}),
         {"OS/2", 33, Field::u8},
         11},
        {text("openTypeOS2VendorID", "AB"), {"OS/2", 58, Field::u32}, 0x41422020},
        {text("openTypeHeadCreated", "1904/01/02 00:01:00"), {"head", 24, Field::u32}, 86'460},
    }));
    INFO(entry);
    CHECK(field_of(SmallUfo(entry).compiled(GENERATE(Flavour::cff, Flavour::truetype)), field) ==
          value);
}

TEST_CASE("Font info reaches the names") {
    const std::string font =
        SmallUfo(text("styleMapFamilyName", "Linked") + text("openTypeNameSampleText", "Ω") +
                 "<key>openTypeNameRecords</key><array><dict>" + number("nameID", 300) +
                 number("platformID", 1) + number("encodingID", 0) + number("languageID", 0) +
                 text("string", "é") + "</dict></array>")
            .compiled();
    CHECK(name_of(font, name_id::linked_family) == "Linked");
    CHECK(name_of(font, name_id::sample_text) == "Ω");
    CHECK(name_of(font, 300) == "é");
}

TEST_CASE("Font info comes back from an OTF") {
    const std::string entry =
        GENERATE(number("openTypeHheaAscender", 987), text("familyName", "Bézier Ω"),
                 numbers("openTypeOS2CodePageRanges", {1, 63}),
                 numbers("postscriptBlueValues", {-12, 0, 500, 512}));
    CHECK_THAT(file_of(to_ufo(font_in(SmallUfo(entry).compiled())), "fontinfo.plist"), has(entry));
}

TEST_CASE("Font info without a place is named in a warning") {
    const SmallUfo ufo(text("note", "draft") + numbers("guidelines", {}) +
                       numbers("postscriptBlueValues", {0, 0}));
    Warnings warnings;
    static_cast<void>(ufo.compiled(Flavour::cff, &warnings));
    static_cast<void>(ufo.compiled(Flavour::truetype, &warnings));
    CHECK(messages_of(warnings) == "these do not carry over into the result: the font info 'note'\n"
                                   "these do not carry over into the result: the font info 'note', "
                                   "alignment zones and stem widths\n");
}

TEST_CASE("Font info that does not fit is an error at its key") {
    CHECK_THROWS_WITH(SmallUfo(number("openTypeHheaAscender", 40000)).open(),
                      has("fontinfo.plist:2:") && has("openTypeHheaAscender: 40000 does not fit"));
}

TEST_CASE("Exported fonts rename and skip glyphs as the UFO asks") {
    const SmallUfo ufo("", "<key>public.skipExportGlyphs</key><array><string>_part</string></array>"
                           "<key>public.postscriptNames</key><dict>" +
                               text("ex", "uni0058") + "</dict>");
    const Font font = font_in(ufo.compiled(GENERATE(Flavour::cff, Flavour::truetype)));
    CHECK(font.info().glyph_count == 2);
    CHECK(font.codepoints() == std::vector{U'X'});
    CHECK(font.glyph_name(font.glyph_for(U'X')) == "uni0058");
    CHECK(compare(ufo.open(), font).holds());
}

TEST_CASE("A component that cuts a hole is resolved in a UFO") {
    const UfoFolder ufo = to_ufo(Font::open(own_font("Points.ttf")));
    CHECK_THAT(file_of(ufo, "glyphs/punched.glif"), !has("<component"));
    CHECK_THAT(file_of(ufo, "glyphs/mirrored.glif"),
               has(R"(<component base="slash" xScale="-1" xOffset="600"/>)"));
}

TEST_CASE("A UFO's warning names only what the font had") {
    Warnings warnings;
    static_cast<void>(to_ufo(Font::open(own_font("Fractional.otf")), {}, &warnings));
    static_cast<void>(to_ufo(Font::open(own_font("Points.ttf")), {}, &warnings));
    CHECK(messages_of(warnings) == "these do not carry over into the UFO: hints\n"
                                   "a UFO cannot express these, so they lie in its data folder, "
                                   "which Cubist reads back but fontmake does not: "
                                   "positioning other than plain kerning and anchors\n");
}

TEST_CASE("A quadratic UFO keeps its curves and its direction on the way to TrueType") {
    const Font font = Font::open(system_font("DejaVuSansMono.ttf"));
    const Scratch scratch;
    const UfoFolder written = to_ufo(font, {.ufo_flavour = Flavour::truetype});
    save_ufo(written, scratch / "A.ufo");
    const Font ufo = open_ufo(scratch / "A.ufo");
    const Font result = reopened(to_opentype(ufo, Flavour::truetype).bytes);
    for (const char32_t c : std::u32string_view(U"gS&8é"))
        CHECK(result.outline(result.glyph_for(c)) == font.outline(font.glyph_for(c)));
    CHECK(run_cubist(
              {"inspect", scratch / "A.ufo", "--text=gS&8", "--only=wrong-direction", "--check"})
              .status == 0);
}

TEST_CASE("A symbol encoding does not leave for a UFO in silence") {
    Warnings warnings;
    static_cast<void>(to_ufo(Font::open(own_font("Symbol.ttf")), {}, &warnings));
    CHECK_THAT(messages_of(warnings), has("symbol encoding"));
}

TEST_CASE("A component's open contour is found in the glyph that uses it") {
    const SmallUfo ufo;
    ufo.leave_the_part_open();
    const Font font = ufo.open();
    const Examination examination = examine(font, {.glyphs = {{font.glyph_for(U'X')}}});
    std::vector<Point> starts;
    for (const Finding& finding : examination.inspection.specimens.at(0).findings)
        if (finding.kind == FindingKind::open_contour) starts.push_back(finding.point);
    CHECK(starts == std::vector<Point>{{50, 0}, {550, 0}});
}

TEST_CASE("The standard stem stays the first of a UFO's list") {
    const std::string stems = numbers("postscriptStemSnapV", {118, 75, 128});
    CHECK_THAT(file_of(to_ufo(font_in(SmallUfo(stems).compiled())), "fontinfo.plist"), has(stems));
}
