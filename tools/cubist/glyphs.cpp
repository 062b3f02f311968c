#include "cubist/write/glyphs.hpp"

#include "cubist/io/output.hpp"
#include "input.hpp"
#include "options.hpp"
#include "parallel.hpp"
#include "selection.hpp"
#include "subcommands.hpp"

#include <atomic>
#include <memory>
#include <mutex>

namespace cubist::tool {
namespace {

constexpr std::size_t glyphs_a_task = 64;

struct GlyphsSettings {
    std::filesystem::path font;
    FontOptions font_options;
    GlyphSelection selection;
    NormaliseOptions options;
    Destination destination;
};

bool shows_colours(Format format) {
    return format == Format::svg || format == Format::pdf;
}

/// Converts glyphs on any thread, and keeps their tally.
class Converter {
public:
    Converter(const Font& font, const GlyphsSettings& settings, Format format, bool counts)
        : font_(font), format_(format),
          options_(for_glyphs(settings.options, format, settings.destination)), counts_(counts) {}

    [[nodiscard]] Format format() const { return format_; }
    [[nodiscard]] const Font& font() const { return font_; }
    [[nodiscard]] const Affine& transform() const { return options_.transform; }
    [[nodiscard]] const Tally& tally() const { return tally_; }

    [[nodiscard]] Glyph convert(GlyphId id, Warnings& warnings) {
        Glyph glyph = shows_colours(format_) ? font_.glyph_in_colour(id, options_, &warnings)
                                             : font_.glyph(id, options_, &warnings);
        if (!shows_colours(format_) && glyph.outline.empty() && font_.picture(id) &&
            !has_warned_.exchange(true))
            warnings.push_back({"some colour glyphs have no plain outline; SVG and PDF show them"});
        if (!counts_) return glyph;
        Tally own;
        own.add_source(font_.outline(id));
        own.add_result(glyph.outline, glyph.error_bound);
        const std::scoped_lock lock(mutex_);
        tally_ += own;
        return glyph;
    }

    [[nodiscard]] std::string file_of(std::span<const Glyph> glyphs) const {
        return write_glyphs(glyphs, format_, font_.info().metrics, transform());
    }

private:
    const Font& font_;
    Format format_;
    NormaliseOptions options_;
    bool counts_;
    std::atomic<bool> has_warned_ = false;
    std::mutex mutex_;
    Tally tally_;
};

void write_one_file(Converter& converter, std::span<const GlyphId> ids,
                    const GlyphsSettings& settings, Console& console) {
    const GlyphWriter writer(converter.format(), converter.font().info().metrics, ids.size(),
                             converter.transform());
    OutputFile output(settings.destination.path);
    bool started = false;

    output.write(writer.header());
    run_in_order(settings.destination.jobs, ids.size(), glyphs_a_task,
                 [&](std::size_t first, std::size_t last) {
                     std::string text;
                     std::vector<Message> messages;
                     for (std::size_t i = first; i < last; ++i) {
                         attempt(messages, [&](Warnings& warnings) {
                             const Glyph glyph = converter.convert(ids[i], warnings);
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
void write_page(Converter& converter, std::span<const GlyphId> ids, const GlyphsSettings& settings,
                Console& console) {
    std::vector<Glyph> glyphs(ids.size());
    for_each_in_parallel(settings.destination.jobs, ids.size(), "glyphs", console,
                         [&](std::size_t i, Warnings& warnings) {
                             glyphs[i] = converter.convert(ids[i], warnings);
                         });
    if (!console.failed()) write_file(settings.destination.path, converter.file_of(glyphs));
}

void write_folder(Converter& converter, std::span<const GlyphId> ids,
                  const GlyphsSettings& settings, Console& console) {
    make_folder(settings.destination.path);
    require_writable_folder(settings.destination.path);
    GlyphFileNames names;
    std::vector<std::string> files;
    for (const GlyphId id : ids)
        files.push_back(
            names.next(converter.font().glyph_name(id), extension_of(converter.format())));

    for_each_in_parallel(
        settings.destination.jobs, ids.size(), "glyphs", console,
        [&](std::size_t i, Warnings& warnings) {
            const Glyph glyph = converter.convert(ids[i], warnings);
            if (!console.strict || warnings.empty())
                write_file(settings.destination.path / files[i], converter.file_of({&glyph, 1}));
        });
}

void run(const GlyphsSettings& settings, Console& console) {
    settings.destination.spare(settings.font);
    const Destination& destination = settings.destination;
    const Format format =
        destination.is_folder() ? destination.folder_format() : destination.file_format();
    FontOptions font_options = settings.font_options;
    font_options.takes_bitmaps = shows_colours(format);
    const Font font = font_argument(settings.font.string(), font_options, console);
    const std::vector<GlyphId> ids = glyphs_of(font, settings.selection, console);
    warn_of_unused_stroke(settings.options, console);
    if (console.failed()) return;
    Converter converter(font, settings, format, console.wants_tally());
    if (destination.is_folder()) {
        write_folder(converter, ids, settings, console);
    } else if (is_print(format) || format == Format::dxf) {
        write_page(converter, ids, settings, console);
    } else {
        write_one_file(converter, ids, settings, console);
    }
    console.sum_up(converter.tally(), remark_on_glyphs(format, destination));
}

}  // namespace

void add_glyphs(Command& tool, Console& console) {
    const auto settings = std::make_shared<GlyphsSettings>();
    Command command =
        tool.subcommand("glyphs", "Write a font's glyphs as normalised outlines", R"(Examples:
  cubist glyphs Serif.ttf --text Bézier -o sheet.svg
  cubist glyphs Serif.otf --unicodes U+41-5A -o capitals/     one file a glyph
  cubist glyphs Variable.ttf --variations wght=700 --glyphs g --format json
  cubist glyphs 'DejaVu Serif' --text g --format path --y-down     upright, for an SVG <path>)");
    command.positional(
        "FONT", "TTF, OTF, TTC, WOFF, WOFF2, Type 1, CFF, UFO, or an installed family",
        Command::Count::one, [settings](const std::string& file) { settings->font = file; });
    add_selection_options(command, settings->selection);
    add_font_options(command, settings->font_options);
    add_output_options(
        command, settings->destination,
        {Format::svg, Format::json, Format::path_data, Format::pdf, Format::eps, Format::dxf});
    add_y_down_option(command, settings->destination);
    add_conversion_options(command, settings->options);
    add_stroke_options(command, settings->options);
    add_run_options(command, settings->destination, console);
    add_stats_option(command, console);
    command.action([settings, &console] { run(*settings, console); });
}

}  // namespace cubist::tool
