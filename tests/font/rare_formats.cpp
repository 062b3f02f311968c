#include "font/read/big_endian.hpp"
#include "support/fonts.hpp"

namespace {

/// Awkward.ttf wrapped for a PostScript printer.
std::string type42() {
    std::string strings = "<";
    std::size_t count = 0;
    for (const char byte : contents(own_font("Awkward.ttf"))) {
        if (count++ % 64 == 0 && count > 1) strings += "00>\n<";
        strings += {"0123456789ABCDEF"[byte >> 4 & 15], "0123456789ABCDEF"[byte & 15]};
    }
    return "%!PS-TrueTypeFont-1.0-1.0\n9 dict begin\n/FontName /Wrapped def\n/FontType 42 def\n"
           "/PaintType 0 def\n/FontMatrix [1 0 0 1 0 0] def\n/FontBBox [0 0 1 1] def\n"
           "/Encoding StandardEncoding def\n/sfnts [" +
           strings +
           "00>] def\n"
           "/CharStrings 3 dict dup begin\n/.notdef 0 def\n/O 3 def\n/N 6 def\nend readonly def\n"
           "FontName currentdict end definefont pop\n";
}

/// A Portable Font Resource with one letter, D, of a line and a curve.
std::string pfr() {
    constexpr int move = 0x55;  // These three have absolute coordinates of 16 bits.
    constexpr int line = 0x15;
    constexpr int curve = 0x85;
    std::string glyph;
    const auto add = [&](int operation, auto... coordinates) {
        put<1>(glyph, operation);
        put<2>(glyph, coordinates...);
    };
    add(0);
    add(move, 100, 700);
    add(line, 100, 0);
    add(curve, 600, 0);
    add(0x55, 600, 700, 100, 700);
    add(0);

    std::string physical;
    put<2>(physical, 0, 1000, 1000, 0, 0, 600, 700);  // Its number, two ems, and a box.
    put<1>(physical, 0);
    put<2>(physical, 650);      // Every advance.
    physical.append(10, '\0');  // No names, zones or stems.
    put<2>(physical, 1);
    put<1>(physical, 'D', glyph.size());
    put<2>(physical, 1);  // An offset of 0 would mean that it has no outline.

    constexpr std::size_t directory_at = 58;
    constexpr std::size_t logical_at = directory_at + 7;
    constexpr std::size_t logical_size = 18;
    constexpr std::size_t physical_at = logical_at + logical_size;
    std::string file = "PFR0";
    put<2>(file, 4, 0x0D0A, directory_at, 7, directory_at);
    for (const auto& [size, at] : {std::pair{logical_size, logical_at},
                                   {physical.size(), physical_at},
                                   {glyph.size(), physical_at + physical.size()}}) {
        put<2>(file, size);
        put<3>(file, size, at);
    }
    file.resize(directory_at);
    put<2>(file, 1, logical_size);
    put<3>(file, logical_at, 256, 0, 0, 256);
    put<1>(file, 0);
    put<2>(file, physical.size());
    put<3>(file, physical_at);
    return file + physical + '\0' + glyph;
}

}  // namespace

TEST_CASE("A Type 42 font has the outlines of the TrueType font inside it") {
    const Font wrapped = font_in(type42());
    const Font plain = Font::open(own_font("Awkward.ttf"));
    CHECK(wrapped.info().format == "Type 42");
    for (const char32_t letter : {U'O', U'N'}) {
        const Glyph glyph = wrapped.glyph(wrapped.glyph_for(letter));
        CHECK(hausdorff_distance(glyph.outline, plain.outline(plain.glyph_for(letter))).lower <=
              glyph.error_bound);
        CHECK(glyph.advance == 600);
    }
    CHECK(reopened(to_opentype(wrapped, Flavour::cff).bytes).find_glyph(U'N'));
}

TEST_CASE("A PFR font is read") {
    const Font font = font_in(pfr());
    const Glyph glyph = font.glyph(font.glyph_for(U'D'));
    CHECK(font.info().format == "PFR");
    CHECK(to_path_data(glyph.outline) == "M100 700L100 0C600 0 600 700 100 700Z");
    CHECK(glyph.advance == 650);
}
