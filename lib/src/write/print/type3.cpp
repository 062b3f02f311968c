#include "write/print/type3.hpp"

#include "base/text.hpp"
#include "cubist/path/measure.hpp"
#include "write/print/operators.hpp"
#include "write/print/pdf_writer.hpp"

#include <algorithm>
#include <cmath>

namespace cubist::pdf {
namespace {

constexpr std::size_t last_code = 255;

std::string box_operands(const Box& box) {
    if (box.empty()) return "0 0 0 0 ";
    return operands(
        {std::floor(box.min.x), std::floor(box.min.y), std::ceil(box.max.x), std::ceil(box.max.y)});
}

/// Only letters, digits and hyphens, which a name can hold as they are.
std::string name_for(std::string name) {
    std::erase_if(name, [](char c) { return !is_letter(c) && !is_digit(c) && c != '-'; });
    constexpr std::size_t longest = 100;
    return name.empty() ? "Font" : name.substr(0, longest);
}

/// `texts` are those of the codes from 1 on.
std::string unicode_map(const std::vector<std::string_view>& texts) {
    constexpr std::size_t most_in_a_block = 100;
    constexpr std::string_view digits = "0123456789ABCDEF";
    std::string map = "/CIDInit/ProcSet findresource begin 12 dict begin begincmap\n"
                      "/CIDSystemInfo<</Registry(Adobe)/Ordering(UCS)/Supplement 0>>def\n"
                      "/CMapName/Adobe-Identity-UCS def/CMapType 2 def\n"
                      "1 begincodespacerange<00><FF>endcodespacerange\n";
    for (std::size_t first = 0; first < texts.size(); first += most_in_a_block) {
        const std::size_t count = std::min(most_in_a_block, texts.size() - first);
        map += concat(count, " beginbfchar\n");
        for (std::size_t code = first + 1; code <= first + count; ++code) {
            const std::string hex = utf16_hex(texts[code - 1]);
            map += concat("<", digits.substr(code / 16, 1), digits.substr(code % 16, 1), "> <", hex,
                          ">\n");
        }
        map += "endbfchar\n";
    }
    return map + "endcmap CMapName currentdict/CMap defineresource pop end end";
}

}  // namespace

std::size_t Fonts::add_typeface(Typeface typeface) {
    typefaces_.push_back({std::move(typeface)});
    return typefaces_.size() - 1;
}

std::size_t Fonts::add_outline(const Path& path) {
    outlines_.push_back({path_operators(path) + "f\n", bounds(path)});
    return outlines_.size() - 1;
}

Code Fonts::code_for(std::size_t typeface, const Character& character, Writer& writer) {
    Entry entry{character.text, character.width, {}, false, {}};
    std::string key =
        concat(character.text.size(), ":", character.text, operands({character.width}));
    for (const auto& [outline, transform, paint] : character.parts) {
        std::string setup = paint.is_none() ? "" : writer.paint_operators(paint, Use::fill);
        if (transform != Affine{}) setup += operands(transform) + "cm ";
        key += concat("/", outline, " ", setup);
        entry.box.include(transformed(outlines_[outline].box, transform));
        entry.has_colours |= !paint.is_none();
        entry.parts.emplace_back(outline, std::move(setup));
    }
    Family& family = typefaces_[typeface];
    if (const auto found = family.codes.find(key); found != family.codes.end())
        return found->second;

    if (!family.open_font || fonts_[*family.open_font].entries.size() == last_code) {
        family.open_font = fonts_.size();
        fonts_.push_back({typeface});
    }
    for (const Character::Part& part : character.parts)
        ++outlines_[part.outline].uses;
    std::vector<Entry>& entries = fonts_[*family.open_font].entries;
    entries.push_back(std::move(entry));
    return family.codes[key] = {*family.open_font, static_cast<std::uint8_t>(entries.size())};
}

std::string Fonts::procedure_of(const Entry& entry, File& file,
                                std::map<std::size_t, Object>& forms) {
    // A glyph that has no colours of its own says so, and readers may then cache it.
    std::string procedure = operands({entry.width, 0}) +
                            (entry.has_colours ? "d0\n" : box_operands(entry.box) + "d1\n");
    for (const auto& [index, setup] : entry.parts) {
        Outline& outline = outlines_[index];
        if (outline.uses > 1 && !outline.form)
            outline.form = file.add_stream(
                concat("/Subtype/Form/BBox[",
                       box_operands(outline.box.grown(outline.box.larger_side())), "]"),
                outline.operators);
        if (outline.form) forms.emplace(index, *outline.form);
        const std::string painting =
            outline.form ? concat("/G", index, " Do\n") : outline.operators;
        procedure += setup.empty() ? painting : concat("q ", setup, painting, "Q\n");
    }
    return procedure;
}

Object Fonts::write_font(const Font& font, File& file, std::string_view states) {
    const Typeface& face = typefaces_[font.typeface].typeface;
    // Poppler takes the size of a Type 3 font from the width of "m", as if that were 0.6 em.
    const std::string size_hint = operands({0.6 * face.em});
    std::string procedures = concat("/m ", file.add_stream("", size_hint + "0 d0"));
    std::string names = "/m";
    std::string widths = size_hint;
    std::vector<std::string_view> texts;
    std::map<std::size_t, Object> forms;
    Box box{{0, face.descender}, {0, face.ascender}};
    for (const Entry& entry : font.entries) {
        texts.emplace_back(entry.text);
        const std::string name = concat("/g", texts.size());
        procedures += concat(name, " ", file.add_stream("", procedure_of(entry, file, forms)));
        names += name;
        widths += operands({entry.width});
        box.include(entry.box);
    }
    std::string shared;
    for (const auto& [index, form] : forms)
        shared += concat("/G", index, " ", form);

    constexpr int symbolic = 4;
    const double to_thousandths = 1000 / face.em;
    const Object descriptor = file.add(
        concat("<</Type/FontDescriptor/FontName/", name_for(face.name), "/Flags ", symbolic,
               "/ItalicAngle 0/Ascent ", operands({std::round(to_thousandths * face.ascender)}),
               "/Descent ", operands({std::round(to_thousandths * face.descender)}), ">>"));
    const Object to_unicode = file.add_stream("", unicode_map(texts));
    return file.add(concat("<</Type/Font/Subtype/Type3/FontBBox[", box_operands(box),
                           "]/FontMatrix[", operands(Affine::scale(1 / face.em)),
                           "]/FirstChar 0/LastChar ", texts.size(), "\n/Widths[", widths,
                           "]\n/Encoding<</Differences[0", names, "]>>\n/CharProcs<<", procedures,
                           ">>\n/Resources<</XObject<<", shared, ">>/ExtGState<<", states,
                           ">>>>/FontDescriptor ", descriptor, "/ToUnicode ", to_unicode, ">>"));
}

std::string Fonts::write(File& file, std::string_view states) {
    std::string entries;
    for (std::size_t i = 0; i < fonts_.size(); ++i)
        entries += concat("/F", i, " ", write_font(fonts_[i], file, states));
    return entries;
}

}  // namespace cubist::pdf
