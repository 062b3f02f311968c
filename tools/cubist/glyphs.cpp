#include "cubist/write/glyphs.hpp"

#include "cubist/work/output.hpp"
#include "input.hpp"
#include "options.hpp"
#include "parallel.hpp"
#include "selection.hpp"
#include "subcommands.hpp"

#include <memory>

namespace cubist::tool {
namespace {

constexpr std::size_t glyphs_a_task = 64;

struct Settings {
    std::filesystem::path font;
    FontOptions font_options;
    GlyphSelection selection;
    NormaliseOptions options;
    Destination destination;
};

void write_one_file(const Font& font, std::span<const GlyphId> ids, const Settings& settings,
                    Console& console) {
    const Format format = settings.destination.file_format();
    const NormaliseOptions options = for_format(settings.options, format);
    const GlyphWriter writer(format, font.info().metrics, ids.size(), options.transform);
    OutputFile output(settings.destination.path);
    bool started = false;

    output.write(writer.header());
    run_in_order(settings.destination.jobs, ids.size(), glyphs_a_task,
                 [&](std::size_t first, std::size_t last) {
                     std::string text;
                     std::vector<Message> messages;
                     for (std::size_t i = first; i < last; ++i) {
                         attempt(messages, [&](Warnings& warnings) {
                             const Glyph glyph = font.glyph(ids[i], options, &warnings);
                             if (!text.empty()) text += writer.separator();
                             writer.append(text, glyph, i);
                         });
                     }
                     return [&, last, part = std::move(text), said = std::move(messages)] {
                         if (!part.empty() && std::exchange(started, true))
                             output.write(writer.separator());
                         output.write(part);
                         console.report(said);
                         console.progress(last, ids.size(), "glyphs");
                     };
                 });
    output.write(writer.footer());
    if (!console.failed()) output.commit();
}

/// The page's size depends on all its glyphs, so it cannot be streamed.
void write_page(const Font& font, std::span<const GlyphId> ids, const Settings& settings,
                Console& console) {
    const Format format = settings.destination.file_format();
    const NormaliseOptions options = for_format(settings.options, format);
    std::vector<Glyph> glyphs(ids.size());
    for_each_in_parallel(settings.destination.jobs, ids.size(), "glyphs", console,
                         [&](std::size_t i, Warnings& warnings) {
                             glyphs[i] = font.glyph(ids[i], options, &warnings);
                         });
    if (!console.failed())
        write_file(settings.destination.path,
                   write_glyphs(glyphs, format, font.info().metrics, options.transform));
}

void write_folder(const Font& font, std::span<const GlyphId> ids, const Settings& settings,
                  Console& console) {
    const Format format = settings.destination.folder_format();
    const NormaliseOptions options = for_format(settings.options, format);

    make_folder(settings.destination.path);
    GlyphFileNames names;
    std::vector<std::string> files;
    for (const GlyphId id : ids)
        files.push_back(names.next(font.glyph_name(id), extension_of(format)));

    for_each_in_parallel(settings.destination.jobs, ids.size(), "glyphs", console,
                         [&](std::size_t i, Warnings& warnings) {
                             const Glyph glyph = font.glyph(ids[i], options, &warnings);
                             if (!console.strict || warnings.empty())
                                 write_file(settings.destination.path / files[i],
                                            write_glyphs({&glyph, 1}, format, font.info().metrics,
                                                         options.transform));
                         });
}

void run(const Settings& settings, Console& console) {
    settings.destination.spare(settings.font);
    const Font font = font_argument(settings.font.string(), settings.font_options, console);
    const std::vector<GlyphId> ids = glyphs_of(font, settings.selection, console);
    if (console.failed()) return;
    if (settings.destination.is_folder()) return write_folder(font, ids, settings, console);
    if (is_print(settings.destination.file_format()))
        return write_page(font, ids, settings, console);
    write_one_file(font, ids, settings, console);
}

}  // namespace

void add_glyphs(Command& tool, Console& console) {
    const auto settings = std::make_shared<Settings>();
    Command command =
        tool.subcommand("glyphs", "Write a font's glyphs as normalised outlines", R"(Examples:
  cubist glyphs Serif.ttf --text Bézier -o sheet.svg
  cubist glyphs Serif.otf --unicodes U+41-5A -o capitals/     one file a glyph
  cubist glyphs Variable.ttf --variations wght=700 --glyphs g --format json)");
    command.positional("FONT", "TrueType, OpenType, a collection, WOFF, WOFF2, Type 1, CFF or UFO",
                       Command::Count::one,
                       [settings](const std::string& file) { settings->font = file; });
    add_selection_options(command, settings->selection);
    add_font_options(command, settings->font_options);
    add_output_options(command, settings->destination,
                       {Format::svg, Format::json, Format::path_data, Format::pdf, Format::eps});
    add_conversion_options(command, settings->options);
    add_stroke_options(command, settings->options);
    add_run_options(command, settings->destination, console);
    command.action([settings, &console] { run(*settings, console); });
}

}  // namespace cubist::tool
