#pragma once

#include "support/support.hpp"

#include <regex>
#include <sstream>

using Words = std::vector<std::string>;

/// Without the marks of direction that Poppler adds.
inline Words words_of(const std::string& text) {
    std::istringstream in(std::regex_replace(text, std::regex("\u202A|\u202B|\u202C"), ""));
    return {std::istream_iterator<std::string>(in), {}};
}

/// A PDF that qpdf accepts, as other programs read it.
class Reading {
public:
    explicit Reading(std::string_view pdf) : file_(scratch_.write("a.pdf", pdf)) {
        REQUIRE(run_program({"qpdf", "--check", file_}).status == 0);
    }

    [[nodiscard]] Words by_poppler() const {
        return words_of(run_program({"pdftotext", file_, "-"}).out);
    }
    [[nodiscard]] Words by_mupdf() const {
        return words_of(run_program({"mutool", "draw", "-q", "-F", "txt", file_}).out);
    }
    [[nodiscard]] std::string facts() const {
        return run_program({"pdfinfo", "-l", "9", file_}).out;
    }
    [[nodiscard]] std::string fonts() const { return run_program({"pdffonts", file_}).out; }
    [[nodiscard]] std::string bookmarks() const {
        return run_program({"mutool", "show", file_, "outline"}).out;
    }
    [[nodiscard]] std::string unpacked() const {
        return run_program({"qpdf", "--qdf", file_, "-"}).out;
    }
    /// Red, green and blue, at a place in points from the upper left corner of the first page.
    [[nodiscard]] std::vector<int> colour_at(int x, int y) const {
        const std::string pixel =
            run_program({"pdftoppm", "-r", "72", "-l", "1", "-x", std::to_string(x), "-y",
                         std::to_string(y), "-W", "1", "-H", "1", file_})
                .out;
        const std::vector<unsigned char> channels(pixel.end() - 3, pixel.end());
        return {channels.begin(), channels.end()};
    }

private:
    Scratch scratch_;
    std::string file_;
};

inline std::size_t occurrences(const std::string& text, std::string_view part) {
    std::size_t count = 0;
    for (std::size_t at = text.find(part); at != std::string::npos; at = text.find(part, at + 1))
        ++count;
    return count;
}

inline std::string written(const std::function<void(PdfDocument&)>& draw,
                           const PdfOptions& options = {}) {
    std::string file;
    PdfDocument pdf([&](std::string_view bytes) { file += bytes; }, options);
    draw(pdf);
    pdf.finish();
    return file;
}
