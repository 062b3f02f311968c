#include "cubist/convert/convert.hpp"

#include "cubist/work/output.hpp"
#include "input.hpp"
#include "options.hpp"
#include "subcommands.hpp"
#include "system.hpp"

#include <fmt/format.h>

#include <memory>

namespace cubist::tool {
namespace {

enum class Container { otf, ttf, woff2, ufo };

struct Settings {
    std::filesystem::path font;
    FontOptions font_options;
    std::optional<Container> container;
    std::optional<Flavour> flavour;
    ConvertOptions options;
    Destination destination;
};

Container container_named(std::string_view name) {
    return one_of<Container>(name, {{"otf", Container::otf},
                                    {"ttf", Container::ttf},
                                    {"woff2", Container::woff2},
                                    {"ufo", Container::ufo}});
}

Container container_of(const Settings& settings, const std::filesystem::path& target) {
    try {
        return settings.container ? *settings.container
                                  : container_named(target.extension().string().erase(0, 1));
    } catch (const Error&) {
        throw UsageError(
            "-o must name a file that ends in .otf, .ttf, .woff2 or .ufo, or --format say which");
    }
}

std::string to_woff2_quietly(std::string_view opentype) {
    const SilencedErrors silence;
    return to_woff2(opentype);
}

/// Returns the size in bytes.
std::size_t write_ufo(const UfoFolder& ufo, const std::filesystem::path& target) {
    const HeldInterrupts held;
    save_ufo(ufo, target);
    std::size_t size = 0;
    for (const UfoFolder::File& file : ufo.files)
        size += file.text.size();
    return size;
}

void run(const Settings& settings, Console& console) {
    const std::filesystem::path& given = settings.destination.path;
    const std::filesystem::path target = given.has_filename() ? given : given.parent_path();
    const Container container = container_of(settings, target);
    if (target.empty() || (container == Container::ufo && target == "-"))
        throw UsageError("-o must name the output");
    if (settings.flavour && container != Container::woff2)
        throw UsageError("--flavour is for WOFF2");
    settings.destination.spare(settings.font);
    const Font font = font_argument(settings.font.string(), settings.font_options, console);
    const bool truetype = container == Container::woff2
                              ? font.info().outline_format == OutlineFormat::truetype
                              : container == Container::ttf;
    const Flavour flavour = settings.flavour.value_or(truetype ? Flavour::truetype : Flavour::cff);
    if (settings.options.exact && flavour == Flavour::truetype)
        throw UsageError("--exact needs fractions, which TrueType does not have");

    ConvertOptions options = settings.options;
    options.jobs = settings.destination.jobs;
    options.progress = console.progress_in("glyphs");
    Warnings warnings;
    const UfoFolder ufo =
        container == Container::ufo ? to_ufo(font, options, &warnings) : UfoFolder{};
    FontFile file = container == Container::ufo ? FontFile{{}, ufo.report}
                                                : to_opentype(font, flavour, options, &warnings);
    console.warn(warnings);
    if (console.failed()) return;
    if (container == Container::woff2) file.bytes = to_woff2_quietly(file.bytes);
    if (container != Container::ufo) write_file(target, file.bytes);
    const std::size_t size =
        container == Container::ufo ? write_ufo(ufo, target) : file.bytes.size();

    const ConversionReport& report = file.report;
    console.note(fmt::format(
        "{} curves to {}, error bound {:.3g}{}, {} bytes", report.curves_before,
        report.curves_after, report.error_bound,
        report.error_bound > 0 ? fmt::format(" ({})", font.glyph_name(report.worst_glyph)) : "",
        size));
}

}  // namespace

void add_convert(Command& tool, Console& console) {
    const auto settings = std::make_shared<Settings>();
    Command command =
        tool.subcommand("convert", "Convert a whole font to OTF, TTF, WOFF2 or UFO", R"(Examples:
  cubist convert Serif.ttf -o Serif.otf
  cubist convert Variable.ttf --instance Bold -o Bold.woff2 --flavour otf
  cubist convert Serif.ttf -o Serif.ufo)");
    command.positional("FONT", "Any font that `glyphs` reads", Command::Count::one,
                       [settings](const std::string& file) { settings->font = file; });
    command.option("-o,--output", "FILE", "Ending in .otf, .ttf, .woff2 or .ufo",
                   [settings](const std::string& path) { settings->destination.path = path; });
    command.option(
        "--format", "F", "otf, ttf, woff2, ufo; by default the extension's",
        [settings](const std::string& name) { settings->container = container_named(name); });
    command.option("--flavour", "F", "Inside WOFF2: otf, ttf; by default the source's",
                   [settings](const std::string& name) {
                       settings->flavour = one_of<Flavour>(
                           name, {{"otf", Flavour::cff}, {"ttf", Flavour::truetype}});
                   });
    command.option("--tolerance", "T", "In font units, rounding included; by default em/1000",
                   [settings](const std::string& value) {
                       settings->options.tolerance = positive_number(value);
                   });
    command.flag("--exact", "Only elevate, and keep fractions", settings->options.exact);
    command.flag("--remove-overlaps", "As is always done for a variable font",
                 settings->options.remove_overlaps);
    add_font_options(command, settings->font_options);
    add_run_options(command, settings->destination, console);
    command.action([settings, &console] { run(*settings, console); });
}

}  // namespace cubist::tool
