// Sets a paragraph, broken into lines of at most 300 points, as a PDF.
// Usage: paragraph FONT OUT.pdf
#include <cubist/cubist.hpp>

#include <fstream>
#include <iostream>
#include <sstream>

int main(int count, char** arguments) try {
    if (count != 3) return 2;
    const cubist::Font font = cubist::Font::open(arguments[1]);
    const cubist::TextOptions style{.font_size = 14, .line_height = 18};
    const auto fits = [&](const std::string& line) {
        const cubist::Placement last = cubist::shape(font, line, style).placements.back();
        return last.position.x + last.advance <= 300;
    };

    std::istringstream words(
        "A Bézier curve lies in the convex hull of its control points, and that one "
        "fact is enough to bound the error of every outline on this page.");
    std::string text;
    std::string line;
    for (std::string word; words >> word; line += word + ' ')
        if (!fits(line + word)) text += std::exchange(line, {}) + '\n';

    const cubist::Layout layout = cubist::shape(font, text + line, style);
    std::ofstream(arguments[2], std::ios::binary)
        << cubist::write_text(layout, cubist::Format::pdf, {.round = true});
} catch (const cubist::Error& error) {
    std::cerr << error.what() << '\n';
    return 1;
}
