#include "support/fonts.hpp"

namespace {

std::vector<double> advances_of(const Font& font, std::string_view text) {
    std::vector<double> advances;
    for (const Placement& placement : shape(font, text).placements)
        advances.push_back(placement.advance);
    return advances;
}

std::string plist(const std::string& entries) {
    return "<plist><dict>" + entries + "</dict></plist>";
}

/// A, B and V are 500 wide. A and B are a group that kerns with V, and B is an exception.
void write_kerned_ufo(const Scratch& scratch) {
    scratch.write("A.ufo/metainfo.plist", plist("<key>formatVersion</key><integer>3</integer>"));
    std::string contents;
    for (const auto& [name, code] :
         {std::pair<std::string, std::string>{"A", "41"}, {"B", "42"}, {"V", "56"}}) {
        contents += "<key>" + name + "</key><string>" + code + ".glif</string>";
        scratch.write("A.ufo/glyphs/" + code + ".glif",
                      "<glyph><advance width='500'/><unicode hex='" + code + "'/></glyph>");
    }
    scratch.write("A.ufo/glyphs/contents.plist", plist(contents));
    scratch.write(
        "A.ufo/groups.plist",
        plist("<key>B</key><array><string>B</string><string>V</string></array>"
              "<key>public.kern1.A</key><array><string>A</string><string>B</string></array>"));
    scratch.write("A.ufo/kerning.plist",
                  plist("<key>public.kern1.A</key><dict><key>V</key><integer>-80</integer></dict>"
                        "<key>B</key><dict><key>V</key><integer>0</integer><key>A</key><real>12.0</"
                        "real></dict>"));
}

}  // namespace

TEST_CASE("A UFO's groups and exceptions become GPOS and come back") {
    const Scratch scratch;
    write_kerned_ufo(scratch);
    const std::vector<double> expected{420, 500, 500, 500, 512, 500};
    const Font font = reopened(
        to_opentype(open_ufo(scratch / "A.ufo"), GENERATE(Flavour::cff, Flavour::truetype)).bytes);
    CHECK(advances_of(font, "AVBVBA") == expected);
    save_ufo(to_ufo(font), scratch / "B.ufo");
    CHECK(advances_of(open_ufo(scratch / "B.ufo"), "AVBVBA") == expected);
}

TEST_CASE("A kerned font says that its layout looks at two glyphs") {
    const Scratch scratch;
    write_kerned_ufo(scratch);
    const std::string font = to_opentype(open_ufo(scratch / "A.ufo"), Flavour::cff).bytes;
    CHECK(field_of(font, os2::longest_context) == 2);
}

TEST_CASE("A real font is spaced the same after a UFO") {
    const Scratch scratch;
    const Font font = Font::open(system_font("NotoSerifArmenian-Regular.ttf"));
    save_ufo(to_ufo(font), scratch / "A.ufo");
    std::string pairs;
    for (const std::string first : {"Ա", "Գ", "Լ", "Ւ", "Ք", "լ", "ր"})
        for (const std::string second : {"Ա", "Դ", "Մ", "Ձ", "Վ", "ա", "օ", "։"})
            pairs += first + second;
    REQUIRE(advances_of(font, "ԼԴ").at(0) != font.glyph(font.glyph_for(U'Լ')).advance);
    CHECK(advances_of(open_ufo(scratch / "A.ufo"), pairs) == advances_of(font, pairs));
}

TEST_CASE("A Type 1 font is kerned by the AFM file beside it") {
    const Scratch scratch;
    const std::string file = scratch.write("A.pfa", contents(own_font("Type1.pfa")));
    const Font plain = Font::open(file);
    const char32_t letter = plain.codepoints().back();
    const std::string name = plain.glyph_name(plain.glyph_for(letter));
    scratch.write("A.AFM", "StartFontMetrics 4.1\r\nStartKernPairs 1\r\nKPX " + name + " " + name +
                               " -35\r\nEndKernPairs\r\nEndFontMetrics\r\n");
    const std::vector<double> advances =
        advances_of(reopened(to_opentype(plain, Flavour::cff).bytes),
                    std::string(2, static_cast<char>(letter)));
    CHECK(advances.at(0) == advances.at(1) - 35);
}
