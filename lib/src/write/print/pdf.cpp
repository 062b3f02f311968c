#include "base/text.hpp"
#include "base/unicode.hpp"
#include "write/print/files.hpp"
#include "write/print/painter.hpp"

#include <algorithm>

namespace cubist::pdf {
namespace {

std::vector<std::u32string> lines_of(std::string_view text) {
    std::vector<std::u32string> lines(1);
    while (!text.empty()) {
        const char32_t c = take_utf8(text).value_or(replacement_character);
        if (c == U'\n') lines.emplace_back();
        if (c != U'\n' && c != U'\r') lines.back() += c;
    }
    // Readers expect characters as they are seen, from left to right.
    for (std::u32string& line : lines) {
        const auto continues = [](char32_t c) { return is_hebrew_or_arabic(c) || c == U' '; };
        for (auto from = line.begin();
             (from = std::find_if(from, line.end(), is_hebrew_or_arabic)) != line.end();) {
            auto to = std::find_if_not(from, line.end(), continues);
            while (to[-1] == U' ')
                --to;
            std::reverse(from, to);
            from = to;
        }
    }
    return lines;
}

/// A picture does not say where its characters are, so blank ones are spread evenly over the page.
void add_blank_text(Writer& writer, std::string_view text, Point size) {
    constexpr double width = 0.5;     // Of the em.
    constexpr double baseline = 0.2;  // Of a line's height.
    const std::vector<std::u32string> lines = lines_of(text);
    const double height = size.y / static_cast<double>(lines.size());
    std::vector<PlacedCharacter> characters;
    double y = size.y + baseline * height;
    for (const std::u32string& line : lines) {
        y -= height;
        const double step = size.x / static_cast<double>(std::max<std::size_t>(line.size(), 1));
        for (std::size_t i = 0; i < line.size(); ++i) {
            std::string character;
            append_utf8(character, line[i]);
            characters.push_back({&writer.fonts().blank(character, width),
                                  {step / width, 0, 0, height, static_cast<double>(i) * step, y}});
        }
    }
    writer.show(characters, {picture::Colour{}});
}

}  // namespace

std::string pdf_file(const picture::Picture& picture, double points_per_unit, std::string_view text,
                     const Codecs& codecs) {
    const Point size = points_per_unit * (picture.canvas.max - picture.canvas.min);
    std::string file;
    Writer writer([&](std::string_view bytes) { file += bytes; }, codecs);
    writer.add_page(size);
    if (!text.empty()) add_blank_text(writer, text, size);
    Warnings warnings;
    writer.append(saved(to_page_of(picture, points_per_unit),
                        Painter(writer, warnings).operators_of(picture.root, {}, points_per_unit)));
    if (!warnings.empty()) throw Error(warnings.front());
    writer.finish({});
    return file;
}

}  // namespace cubist::pdf
