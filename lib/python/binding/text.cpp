#include "cubist/io/output.hpp"
#include "cubist/text/typeset.hpp"
#include "cubist/write/pdf.hpp"
#include "fonts.hpp"
#include "keywords.hpp"

namespace cubist::python {
namespace {

using namespace py::literals;

PageSetup take_page(Keywords& keywords) {
    PageSetup page;
    if (const py::object size = keywords.take("page_size"); !size.is_none()) {
        page.size = py::isinstance<py::str>(size) ? read_page_size(std::string(py::str(size)))
                                                  : to_point(size);
        page.margin = usual_margin(*page.size);
    }
    keywords.take("margin", page.margin);
    return page;
}

py::bytes text_to_pdf(py::handle font, const std::string& text, py::handle output,
                      const py::kwargs& given) {
    const std::filesystem::path file = output.is_none() ? "" : to_file_name(output);
    Keywords keywords(given);
    const std::vector<Font> fonts = take_fonts(font, keywords);
    TextOptions style = take_text_options(keywords);
    const PageSetup page = take_page(keywords);
    NormaliseOptions options = take_normalise_options(keywords);
    keywords.finish();
    options.round = true;
    if (page.size && !style.font_size) style.font_size = usual_font_size;

    const std::string pdf = released([&](Warnings* warnings) {
        if (!page.size) return to_pdf(shape(fonts, text, style, warnings), page, options, warnings);
        std::string pages;
        write_pages([&](std::string_view bytes) { pages += bytes; }, fonts, text, style, page,
                    options, warnings);
        return pages;
    });
    if (!output.is_none()) run_released([&](Warnings*) { write_file(file, pdf); });
    return pdf;
}

Approximation text_to_path(py::handle font, const std::string& text, const py::kwargs& given) {
    Keywords keywords(given);
    const std::vector<Font> fonts = take_fonts(font, keywords);
    const TextOptions style = take_text_options(keywords);
    const NormaliseOptions options = take_normalise_options(keywords);
    keywords.finish();
    return released([&](Warnings* warnings) {
        const Typeset set =
            typeset(shape(fonts, text, style, warnings), options, Sharing::none, warnings);
        Approximation whole;
        for (const Typeset::Placed& placed : set.placements) {
            const Glyph& glyph = set.glyphs[placed.glyph];
            whole.path.append(glyph.outline);
            whole.error_bound = std::max(whole.error_bound, glyph.error_bound);
        }
        return whole;
    });
}

}  // namespace

std::vector<Font> take_fonts(py::handle font, Keywords& keywords) {
    std::vector<Font> fonts{to_font(font, {.takes_bitmaps = true})};
    std::vector<py::object> fallbacks;
    keywords.take("fallbacks", fallbacks);
    for (const py::object& fallback : fallbacks)
        fonts.push_back(to_font(fallback, {.takes_bitmaps = true}));
    return fonts;
}

TextOptions take_text_options(Keywords& keywords) {
    TextOptions style;
    keywords.take("font_size", style.font_size);
    keywords.take("features", style.features);
    keywords.take("language", style.language);
    keywords.take("script", style.script);
    keywords.take("direction", style.direction,
                  {{"auto", Direction::automatic},
                   {"ltr", Direction::left_to_right},
                   {"rtl", Direction::right_to_left},
                   {"ttb", Direction::top_to_bottom},
                   {"btt", Direction::bottom_to_top}});
    keywords.take("letter_spacing", style.letter_spacing);
    keywords.take("line_height", style.line_height);
    keywords.take("sideways", style.sideways);
    return style;
}

void add_text(py::module_& module) {
    module.def("text_to_path", text_to_path, "font"_a, "text"_a,
               R"(Shapes text, and gives its outlines as one path with y up.

Beside the options of `normalise` it takes fallbacks, font_size, features, language, script,
direction, sideways, letter_spacing and line_height.)");
    module.def("text_to_pdf", text_to_pdf, "font"_a, "text"_a, "output"_a = py::none(),
               R"(Shapes text into a PDF that can be searched, and writes it to `output` if given.

Beside the options of `text_to_path` it takes page_size, such as 'A4' or (width, height), and
margin, in points. Without a page size, the page fits the text.)");
}

}  // namespace cubist::python
