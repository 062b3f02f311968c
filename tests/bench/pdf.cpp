// The same shaped glyphs into a PDF, by Cubist and by Cairo. Shaping is not timed.
#include "cubist/cubist.hpp"

#include <benchmark/benchmark.h>
#include <cairo-ft.h>
#include <cairo-pdf.h>

#include <array>
#include <fstream>
#include <iterator>
#include <random>

using namespace cubist;
using benchmark::State;

namespace {

constexpr std::array font_files{"/usr/share/fonts/truetype/dejavu/DejaVuSerif.ttf",
                                "/usr/share/fonts/truetype/noto/NotoNaskhArabic-Regular.ttf",
                                "/usr/share/fonts/truetype/noto/NotoSerifDevanagari-Regular.ttf",
                                "/usr/share/fonts/opentype/noto/NotoSerifCJK-Regular.ttc"};
constexpr std::size_t lines_a_page = 49;
constexpr double size = 11;

/// The words of a licence in a random order, or words of random letters in the other scripts.
std::string line_in(std::size_t script, std::mt19937& random) {
    static const std::vector<std::string> english = [] {
        std::ifstream file("/usr/share/common-licenses/GPL-3");
        return std::vector<std::string>(std::istream_iterator<std::string>(file), {});
    }();
    const auto letter = [&](char32_t first, unsigned count) {
        const char32_t c = first + static_cast<char32_t>(random() % count);
        const auto byte = [&](char32_t lead, int shift) {
            return static_cast<char>(lead | (c >> shift & 0x3F));
        };
        return c < 0x800 ? std::string{byte(0xC0, 6), byte(0x80, 0)}
                         : std::string{byte(0xE0, 12), byte(0x80, 6), byte(0x80, 0)};
    };
    std::string line;
    for (int word = 0; word < 11; ++word) {
        if (script == 0) line += english.at(random() % english.size());
        for (int i = 0; i < 3 && script != 0; ++i)
            line += script == 1   ? letter(0x627, 20)
                    : script == 2 ? letter(0x915, 20) + letter(0x93E, 4)
                                  : letter(0x4E00, 1500);
        line += script == 3 ? "" : " ";
    }
    return line;
}

/// Of 38 pages. The first argument is the number of scripts, and the second whether each word is a
/// call.
std::vector<std::vector<Layout>> lines_for(const State& state) {
    std::vector<Font> fonts;
    for (const char* file : font_files)
        fonts.push_back(Font::open(file));
    std::mt19937 random(1);
    std::vector<std::vector<Layout>> lines;
    while (lines.size() < 38 * lines_a_page) {
        const std::size_t script = lines.size() / 7 % static_cast<std::size_t>(state.range(0));
        const Layout whole = shape(fonts[script], line_in(script, random), {.font_size = size});
        std::vector<Layout>& calls =
            lines.emplace_back(1, Layout{whole.fonts, size, {}, whole.text});
        for (const Placement& glyph : whole.placements) {
            if (state.range(1) != 0 && whole.text[glyph.cluster] == ' ')
                calls.push_back({whole.fonts, size, {}, whole.text});
            else
                calls.back().placements.push_back(glyph);
        }
    }
    return lines;
}

void pdf_cubist(State& state) {
    const auto lines = lines_for(state);
    for (auto _ : state) {
        std::size_t bytes = 0;
        PdfDocument pdf([&](std::string_view part) { bytes += part.size(); });
        for (std::size_t row = 0; row < lines.size(); ++row) {
            if (row % lines_a_page == 0) pdf.add_page({595, 842});
            for (const Layout& call : lines[row])
                pdf.draw(call, Affine::translate(
                                   {72, 759 - 14.0 * static_cast<double>(row % lines_a_page)}));
        }
        pdf.finish();
        state.counters["bytes"] = static_cast<double>(bytes);
    }
}

void pdf_cairo(State& state) {
    const auto lines = lines_for(state);
    FT_Library library = nullptr;
    FT_Init_FreeType(&library);
    std::vector<cairo_font_face_t*> faces;
    for (const char* file : font_files) {
        FT_Face face = nullptr;
        FT_New_Face(library, file, 0, &face);
        faces.push_back(cairo_ft_font_face_create_for_ft_face(face, 0));
    }
    for (auto _ : state) {
        std::size_t bytes = 0;
        const auto count = [](void* total, const unsigned char*, unsigned length) {
            *static_cast<std::size_t*>(total) += length;
            return CAIRO_STATUS_SUCCESS;
        };
        cairo_surface_t* const surface =
            cairo_pdf_surface_create_for_stream(count, &bytes, 595, 842);
        cairo_t* const page = cairo_create(surface);
        cairo_set_font_size(page, size);
        std::vector<cairo_glyph_t> glyphs;
        for (std::size_t row = 0; row < lines.size(); ++row) {
            if (row > 0 && row % lines_a_page == 0) cairo_show_page(page);
            cairo_set_font_face(page, faces[row / 7 % static_cast<std::size_t>(state.range(0))]);
            for (const Layout& call : lines[row]) {
                glyphs.clear();
                for (const Placement& glyph : call.placements)
                    glyphs.push_back(
                        {glyph.glyph, 72 + glyph.position.x,
                         83 + 14.0 * static_cast<double>(row % lines_a_page) - glyph.position.y});
                cairo_show_glyphs(page, glyphs.data(), static_cast<int>(glyphs.size()));
            }
        }
        cairo_destroy(page);
        cairo_surface_destroy(surface);
        state.counters["bytes"] = static_cast<double>(bytes);
    }
}

void bold_glyphs(State& state) {
    const Font font = Font::open(font_files[0], {.bold = 0.03});
    GlyphId id = 0;
    for (auto _ : state)
        benchmark::DoNotOptimize(font.outline(++id % 1000));
}

}  // namespace

BENCHMARK(pdf_cubist)->Args({1, 0})->Args({1, 1})->Args({4, 0});
BENCHMARK(pdf_cairo)->Args({1, 0})->Args({1, 1})->Args({4, 0});
BENCHMARK(bold_glyphs);
