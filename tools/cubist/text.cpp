#include "cubist/io/input.hpp"
#include "cubist/io/output.hpp"
#include "cubist/syntax/path_data.hpp"
#include "cubist/text/installed.hpp"
#include "cubist/write/pdf.hpp"
#include "cubist/write/typeset.hpp"
#include "input.hpp"
#include "options.hpp"
#include "subcommands.hpp"

#include <memory>

namespace cubist::tool {
namespace {

struct TextSettings {
    std::string font;
    std::vector<std::string> fallbacks;
    std::vector<std::filesystem::path> font_folders;
    FontOptions font_options{.takes_bitmaps = true};
    std::string text;
    std::optional<std::filesystem::path> text_file;
    bool has_text = false;
    TextOptions text_options;
    std::optional<Path> along;
    std::optional<Point> page_size;
    std::optional<double> margin;
    NormaliseOptions options;
    Destination destination;
};

/// With no text to shape, only the options can be at fault.
void check_usage(std::span<const Font> fonts, const TextOptions& options) {
    try {
        static_cast<void>(shape(fonts, "", options));
    } catch (const Error& error) {
        throw UsageError(error.what());
    }
}

/// Line by line, so that the layout of a book is never held.
Tally tally_of_lines(std::span<const Font> fonts, std::string_view text, const TextOptions& style,
                     const NormaliseOptions& options) {
    constexpr std::size_t bytes_at_once = 1 << 18;
    Tally tally;
    while (!text.empty()) {
        const std::string_view some = text.substr(0, text.find('\n', bytes_at_once));
        tally += tally_of(shape(fonts, some, style), Format::pdf, options);
        text.remove_prefix(some.size());
    }
    return tally;
}

void write(OutputFile& output, std::span<const Font> fonts, std::string_view text,
           const TextSettings& settings, Format format, Warnings& warnings, Tally* tally) {
    const NormaliseOptions options = for_glyphs(settings.options, format, settings.destination);
    const auto append = [&](std::string_view bytes) { output.write(bytes); };
    TextOptions style = settings.text_options;
    PageSetup page{settings.page_size, settings.margin.value_or(0)};
    if (page.size) {
        style.font_size = style.font_size.value_or(usual_font_size);
        page.margin = settings.margin.value_or(usual_margin(*page.size));
    }
    if (page.size && !settings.along) {
        write_pages(append, fonts, text, style, page, options, &warnings);
        if (tally != nullptr) *tally = tally_of_lines(fonts, text, style, options);
        return;
    }
    Layout layout = shape(fonts, text, style, &warnings);
    // Path data has y down, as in SVG, and a layout has y up.
    if (settings.along)
        layout =
            along(std::move(layout), transformed(*settings.along, Affine::scale(1, -1)), &warnings);
    if (tally != nullptr) *tally = tally_of(layout, format, options);
    if (format == Format::pdf) return append(to_pdf(layout, page, options, &warnings));
    stream_text(append, layout, format, options, &warnings);
}

void run(const TextSettings& settings, Console& console) {
    if (settings.has_text == settings.text_file.has_value())
        throw UsageError("give either TEXT or --text-file");
    const Format format = settings.destination.file_format();
    if (format != Format::pdf && (settings.page_size || settings.margin))
        throw UsageError("--page-size and --margin are for PDF");
    const Direction direction = settings.text_options.direction;
    if (settings.along &&
        (direction == Direction::top_to_bottom || direction == Direction::bottom_to_top))
        throw UsageError("--along needs horizontal text");
    settings.destination.spare(settings.font);
    for (const std::string& name : settings.fallbacks)
        settings.destination.spare(name);
    if (settings.text_file) settings.destination.spare(*settings.text_file);
    const InstalledFonts installed(settings.font_folders);
    std::vector<Font> fonts{
        font_argument(settings.font, settings.font_options, console, &installed)};
    for (const std::string& name : settings.fallbacks)
        fonts.push_back(font_argument(name,
                                      {.bold = settings.font_options.bold,
                                       .slant = settings.font_options.slant,
                                       .takes_bitmaps = true},
                                      console, &installed));
    check_usage(fonts, settings.text_options);
    warn_of_unused_stroke(settings.options, console);
    if (format == Format::pdf && settings.options.precision)
        console.warn({{"a PDF stores glyphs in font units, so --precision only sets how fine they "
                       "are at least"}});

    std::string text = settings.text;
    if (const auto& file = settings.text_file)
        text = decode_text(read_input(*file, Limits{}.document_bytes), input_name(*file));
    Warnings warnings;
    Tally tally;
    OutputFile output(settings.destination.path);
    write(output, fonts, text, settings, format, warnings,
          console.wants_tally() ? &tally : nullptr);
    console.warn(warnings);
    if (console.failed()) return;
    output.commit();
    console.sum_up(tally, remark_on_glyphs(format, settings.destination));
}

void add_page_options(Command& command, TextSettings& settings) {
    command.section("Pages of a PDF, in points");
    command.option("--page-size", "SIZE",
                   "A3, A4, A5, letter, legal or WxH; the font size is then 12 by default",
                   [&](const std::string& name) { settings.page_size = read_page_size(name); });
    command.option("--margin", "M",
                   "With a page size, by default 72 or an eighth of its shorter side",
                   [&](const std::string& value) { settings.margin = finite_number(value); });
}

void add_shaping_options(Command& command, TextSettings& settings) {
    TextOptions& text = settings.text_options;
    command.section("Text");
    command.option("--text-file", "FILE", "Read the text from a file; - is standard input",
                   [&](const std::string& file) { settings.text_file = file; });
    command.option("--font-size", "SIZE", "The em in the output; by default the font's own",
                   [&](const std::string& value) { text.font_size = positive_number(value); });
    command.option("--features", "LIST", "OpenType features, such as smcp,-liga",
                   [&](const std::string& list) { text.features += list + ","; });
    command.option("--language", "TAG", "Such as tr or sr-Cyrl",
                   [&](const std::string& tag) { text.language = tag; });
    command.option("--script", "TAG", "Such as Arab; by default each run's own",
                   [&](const std::string& tag) { text.script = tag; });
    command.option("--direction", "WAY", "auto (the default), ltr, rtl, ttb, btt",
                   [&](const std::string& name) {
                       text.direction =
                           one_of<Direction>(name, {{"auto", Direction::automatic},
                                                    {"ltr", Direction::left_to_right},
                                                    {"rtl", Direction::right_to_left},
                                                    {"ttb", Direction::top_to_bottom},
                                                    {"btt", Direction::bottom_to_top}});
                   });
    command.option("--letter-spacing", "D", "Added between letters, in output units",
                   [&](const std::string& value) { text.letter_spacing = finite_number(value); });
    command.option("--line-height", "D", "From baseline to baseline; by default the font's",
                   [&](const std::string& value) { text.line_height = finite_number(value); });
    command.option("--along", "PATH", "Set the text on this path data, with y down",
                   [&](const std::string& data) { settings.along = read_path_data(data); });
    command.flag("--sideways", "In vertical text, Latin and the like lie on their side",
                 text.sideways);
    add_font_options(command, settings.font_options);
    command.option(
        "--bold", "SHARE", "Imitate bold: widen strokes by this share of the em, such as 0.03",
        [&](const std::string& value) { settings.font_options.bold = finite_number(value); });
    command.option(
        "--slant", "SHEAR", "Imitate italics: move x by so much for each unit of y, such as 0.2",
        [&](const std::string& value) { settings.font_options.slant = finite_number(value); });
    command.option("--fallback", "FONT", "For characters that FONT lacks; may be repeated",
                   [&](const std::string& name) { settings.fallbacks.push_back(name); });
    command.option("--font-dir", "DIR", "A folder of more fonts to find by name",
                   [&](const std::string& folder) { settings.font_folders.emplace_back(folder); });
}

}  // namespace

void add_text(Command& tool, Console& console) {
    const auto settings = std::make_shared<TextSettings>();
    Command command = tool.subcommand("text", "Shape text and write it as outlines", R"(Examples:
  cubist text Serif.otf 'Bézier’s office' --font-size 24 -o line.pdf
  cubist text 'DejaVu Serif' 'Waffle مرحبا' --fallback 'DejaVu Sans' -o line.svg
  cubist text Serif.otf --text-file poem.txt --page-size A4 -o poem.pdf
  cubist text Serif.otf Logo --format path --y-down     upright, for an SVG <path>
  cubist text Serif.otf Rainbow --font-size 40 --along 'M0 100A100 100 0 0 1 200 100')");
    command.positional("FONT", "A font file, or the family name of an installed font",
                       Command::Count::one,
                       [settings](const std::string& name) { settings->font = name; });
    command.positional("TEXT", "In UTF-8; it may have several lines", Command::Count::optional,
                       [settings](const std::string& text) {
                           settings->text = text;
                           settings->has_text = true;
                       });
    add_shaping_options(command, *settings);
    add_page_options(command, *settings);
    add_output_options(
        command, settings->destination,
        {Format::svg, Format::pdf, Format::eps, Format::json, Format::path_data, Format::dxf});
    add_y_down_option(command, settings->destination);
    add_conversion_options(command, settings->options);
    add_stroke_options(command, settings->options);
    add_run_options(command, settings->destination, console);
    add_stats_option(command, console);
    command.action([settings, &console] { run(*settings, console); });
}

}  // namespace cubist::tool
