#include "write/print/fonts.hpp"

#include "base/text.hpp"
#include "base/unicode.hpp"
#include "write/print/operators.hpp"

#include <cmath>

namespace cubist::pdf {
namespace {

/// These would need an escape in a string, or look like the name of a resource.
constexpr std::string_view unused_codes = "\n\r()/\\";
constexpr std::size_t codes_a_font = 255 - unused_codes.size();

std::size_t code_of(std::size_t character) {
    std::size_t code = character + 1;
    for (const char unused : unused_codes)
        if (code >= static_cast<std::size_t>(unused)) ++code;
    return code;
}

/// In thousandths of the em.
double stated_width(const Character& character, const Typeface& face) {
    constexpr double steps = 100;
    return std::round(steps * 1000 * character.width / face.em) / steps;
}

/// With the six letters that tell a subset from others of the same font.
std::string subset_name(std::string name, std::string_view content) {
    std::erase_if(name, [](char c) { return !is_letter(c) && !is_digit(c) && c != '-'; });
    constexpr std::size_t longest = 100;
    constexpr std::size_t tag_size = 6;
    constexpr std::uint64_t letters = 26;
    std::string tag;
    for (std::uint64_t bits = digest_of(content)[0]; tag.size() < tag_size; bits /= letters)
        tag += static_cast<char>('A' + bits % letters);
    return concat(tag, "+", name.empty() ? "Font" : name.substr(0, longest));
}

std::string two_bytes(std::size_t number) {
    return {static_cast<char>(number >> 8), static_cast<char>(number)};
}

std::string index_of(const std::vector<std::string>& items) {
    std::string offsets = two_bytes(1);
    std::string data;
    for (const std::string& item : items)
        offsets += two_bytes((data += item).size() + 1);
    return concat(two_bytes(items.size()), "\2", offsets, data);
}

/// A CFF font whose glyphs have only widths, which some readers take from here. The writer of real
/// fonts is not linked with this one.
std::string blank_program(const std::string& name, std::span<const Character> characters) {
    using namespace std::string_view_literals;
    constexpr std::string_view header = "\1\0\4\2"sv;
    constexpr std::string_view end_of_glyph = "\x0E";
    constexpr std::string_view private_dict = "\x8B\x14";  // The usual width is 0.
    constexpr std::size_t first_own_string = 391;
    constexpr double widest = 32'767;
    const auto operand = [](std::size_t number) { return "\x1C" + two_bytes(number); };
    std::vector<std::string> names;
    std::vector<std::string> glyphs{std::string(end_of_glyph)};
    for (const Character& character : characters) {
        names.push_back(glyph_name(names.size()));
        glyphs.push_back(
            concat(operand(static_cast<std::size_t>(std::clamp(character.width, 0.0, widest))),
                   end_of_glyph));
    }
    const std::string charset =
        concat("\2", two_bytes(first_own_string), two_bytes(names.size() - 1));
    const std::string charstrings = index_of(glyphs);
    const auto front = [&](std::size_t size) {
        const std::string top = concat(operand(size), "\x0F", operand(size + charset.size()),
                                       "\x11", operand(private_dict.size()),
                                       operand(size + charset.size() + charstrings.size()), "\x12");
        return concat(header, index_of({name}), index_of({top}), index_of(names), two_bytes(0));
    };
    return concat(front(front(0).size()), charset, charstrings, private_dict);
}

std::string unicode_map(std::span<const Character> characters) {
    constexpr std::size_t most_in_a_block = 100;
    constexpr std::string_view digits = "0123456789ABCDEF";
    std::string map = "/CIDInit/ProcSet findresource begin 12 dict begin begincmap\n"
                      "/CIDSystemInfo<</Registry(Adobe)/Ordering(UCS)/Supplement 0>>def\n"
                      "/CMapName/Adobe-Identity-UCS def/CMapType 2 def\n"
                      "1 begincodespacerange<00><FF>endcodespacerange\n";
    for (std::size_t first = 0; first < characters.size(); first += most_in_a_block) {
        const std::size_t count = std::min(most_in_a_block, characters.size() - first);
        map += concat(count, " beginbfchar\n");
        for (std::size_t i = first; i < first + count; ++i) {
            const std::size_t code = code_of(i);
            const std::string hex = utf16_hex(characters[i].text);
            map += concat("<", digits.substr(code / 16, 1), digits.substr(code % 16, 1), "> <", hex,
                          ">\n");
        }
        map += "endbfchar\n";
    }
    return map + "endcmap CMapName currentdict/CMap defineresource pop end end";
}

/// Some readers ignore a code that stands for more than eight UTF-16 units. So longer text goes on
/// in blank characters, which share the width.
std::vector<Character> in_short_parts(const Character& whole) {
    constexpr std::size_t most_units = 8;
    std::vector<Character> parts{{{}, 0, whole.parts}};
    std::size_t units = 0;
    for (std::string_view rest = whole.text; !rest.empty();) {
        const char32_t c = take_utf8(rest).value_or(replacement_character);
        const std::size_t size = c > 0xFFFF ? 2 : 1;
        if (units + size > most_units) {
            parts.emplace_back();
            units = 0;
        }
        append_utf8(parts.back().text, c);
        units += size;
    }
    for (Character& part : parts)
        part.width = whole.width / static_cast<double>(parts.size());
    return parts;
}

}  // namespace

std::string glyph_name(std::size_t character) {
    // FreeType complains of a font in which no name stands for a character.
    return character == 0 ? "uniE000" : concat("i", character);
}

std::size_t Fonts::add_typeface(Typeface typeface) {
    families_.push_back({std::move(typeface)});
    return families_.size() - 1;
}

const Spelling& Fonts::spelling_of(std::size_t typeface, const Character& character) {
    std::string key =
        concat(character.text.size(), ":", character.text, operands({character.width}));
    for (const auto& [outline, transform] : character.parts)
        key += concat("/", outline, " ", transform != Affine{} ? operands(transform) : "");
    Family& family = families_[typeface];
    const auto [entry, is_new] = family.spellings.try_emplace(std::move(key));
    Spelling& spelling = entry->second;
    if (!is_new) return spelling;
    for (Character& part : in_short_parts(character)) {
        if (family.fonts.empty() || family.fonts.back().characters.size() == codes_a_font)
            family.fonts.push_back({file_.reserve()});
        Font& font = family.fonts.back();
        spelling.codes.push_back({font.object, static_cast<char>(code_of(font.characters.size())),
                                  stated_width(part, family.typeface) / 1000});
        font.characters.push_back(std::move(part));
    }
    if (spelling.codes.size() > 1) spelling.whole_text = character.text;
    return spelling;
}

const Spelling& Fonts::blank(std::string text, double width) {
    return spelling_of(0, {std::move(text), std::round(width * families_[0].typeface.em)});
}

void Fonts::write(const Typeface& face, const Font& font) {
    std::string widths;
    std::string differences;
    for (std::size_t i = 0; i < font.characters.size(); ++i) {
        const std::size_t gap = i == 0 ? 0 : code_of(i) - code_of(i - 1) - 1;
        for (std::size_t k = 0; k < gap; ++k)
            widths += "0 ";
        widths += operands({stated_width(font.characters[i], face)});
        differences +=
            concat(i == 0 || gap != 0 ? concat(" ", code_of(i)) : "", "/", glyph_name(i));
    }
    const std::string meanings = unicode_map(font.characters);
    const std::string name = subset_name(face.name, concat(font.object, widths, meanings));
    const FontProgram program = face.program ? face.program(name, font.characters)
                                             : FontProgram{blank_program(name, font.characters)};
    Box box{{0, face.descender}, {0, face.ascender}};
    box.include(program.box);
    const auto in_thousandths = [&](double units) { return std::round(1000 * units / face.em); };
    constexpr int symbolic = 4;
    constexpr int italic = 64;
    const Object descriptor =
        file_.add(concat("<</Type/FontDescriptor/FontName/", name, "/Flags ",
                         symbolic + (face.italic_angle != 0 ? italic : 0), "/FontBBox",
                         array_of({{in_thousandths(box.min.x), in_thousandths(box.min.y)},
                                   {in_thousandths(box.max.x), in_thousandths(box.max.y)}}),
                         "/ItalicAngle ", operands({face.italic_angle}), "/Ascent ",
                         operands({in_thousandths(face.ascender)}), "/Descent ",
                         operands({in_thousandths(face.descender)}), "/CapHeight ",
                         operands({in_thousandths(face.cap_height)}), "/StemV ",
                         operands({in_thousandths(face.stem_width)}), "/FontFile3 ",
                         file_.add_stream("/Subtype/Type1C", program.cff), ">>"));
    const Object to_unicode = file_.add_stream("", meanings);
    file_.write(font.object,
                concat("<</Type/Font/Subtype/Type1/BaseFont/", name, "/FirstChar 1/LastChar ",
                       code_of(font.characters.size() - 1), "\n/Widths[", widths,
                       "]\n/Encoding<</Differences[", differences, "]>>\n/FontDescriptor ",
                       descriptor, "/ToUnicode ", to_unicode, ">>"));
}

void Fonts::write() {
    for (const Family& family : families_)
        for (const Font& font : family.fonts)
            write(family.typeface, font);
}

}  // namespace cubist::pdf
