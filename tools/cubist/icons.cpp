#include "cubist/icons/icons.hpp"

#include "containers.hpp"
#include "cubist/io/source.hpp"
#include "options.hpp"
#include "subcommands.hpp"
#include "system.hpp"

#include <fmt/format.h>

#include <memory>

namespace cubist::tool {
namespace {

namespace fs = std::filesystem;

struct IconSettings {
    std::vector<fs::path> inputs;
    std::vector<fs::path> font_folders;
    std::optional<Container> container;
    std::string family;
    IconFiles files;
    IconOptions options;
    Destination destination;
};

std::string icon_summary(const IconFont& font) {
    const std::size_t count = font.names.size();
    return fmt::format("{} icon{}, error bound {}{}{}", count, count == 1 ? "" : "s",
                       bound_text(font.error_bound),
                       font.error_bound > 0 ? fmt::format(" ({})", font.worst_icon) : "",
                       font.container == Container::ufo
                           ? ""
                           : fmt::format(", {} bytes{}", font.bytes.size(),
                                         flavour_remark(font.container, font.flavour)));
}

void run(IconSettings settings, Console& console) {
    IconOptions& options = settings.options;
    const fs::path& given = settings.destination.path;
    const fs::path target = given.has_filename() ? given : given.parent_path();
    options.container = chosen_container(settings.container, target);
    if (target.empty() || (options.container == Container::ufo && target == "-"))
        throw UsageError("-o must name the output");
    require_fitting_flavour(options.flavour, options.container);
    if (!settings.files.css.empty() && (options.container == Container::ufo || target == "-"))
        throw UsageError("--css needs a font file that a browser can load");
    settings.files.font = target;

    const InstalledFonts fonts(settings.font_folders);
    options.text = &fonts;
    options.jobs = settings.destination.jobs;
    if (!settings.family.empty() || target != "-")
        options.family = settings.family.empty() ? target.stem().string() : settings.family;
    if (!settings.files.codepoints.empty())
        options.codepoints = open_codepoints(settings.files.codepoints);
    const std::vector<Icon> icons = read_icons(settings.inputs);
    for (const Icon& icon : icons)
        for (const fs::path& output : {target, settings.files.css})
            if (has_document_extension(output)) Destination{output, {}, {}}.spare(icon.file);

    Warnings warnings;
    const IconFont font = [&] {
        const SilencedErrors silence;
        options.progress = silence.aloud(console.progress_in("glyphs"));
        return make_icon_font(icons, options, &warnings);
    }();
    console.warn(warnings);
    if (console.failed()) return;
    const HeldInterrupts held;
    save_icon_font(font, settings.files);
    console.sum_up(icon_summary(font));
}

}  // namespace

void add_icons(Command& tool, Console& console) {
    const auto settings = std::make_shared<IconSettings>();
    IconOptions& options = settings->options;
    Command command = tool.subcommand("icons", "Make a font of SVG drawings", R"(Examples:
  cubist icons svg/ -o Icons.woff2 --css icons.css --codepoints icons.json
  cubist icons svg/ -o Icons.otf --ligatures     typing arrow-left gives that icon
  cubist icons emoji/ -o Emoji.ttf --colour      1f600.svg becomes U+1F600

The em has 1000 units. A drawing's height fills it, and its width is the advance.)");
    command.positional("FILE", "SVG files, or folders of them; each is named after its file",
                       Command::Count::one_or_more, [settings](const std::string& file) {
                           settings->inputs.emplace_back(file);
                       });
    command.option("-o,--output", "FILE", "Ending in .otf, .ttf, .woff2 or .ufo",
                   [settings](const std::string& path) { settings->destination.path = path; });
    add_container_options(command, settings->container, options.flavour,
                          "in WOFF2, by default the smaller");
    command.option("--codepoints", "FILE", "JSON that keeps each icon's code point from run to run",
                   [settings](const std::string& file) { settings->files.codepoints = file; });
    command.option("--css", "FILE", "Write a style sheet with a class for each icon",
                   [settings](const std::string& file) { settings->files.css = file; });
    command.option("--name", "FAMILY", "The font's name; by default that of its file",
                   [settings](const std::string& name) { settings->family = name; });
    command.flag("--ligatures", "Typing an icon's name gives it", options.ligatures);
    command.flag("--color,--colour", "Keep colours, gradients and opacity, as COLR layers",
                 options.colour);
    command.option_with_default(
        "--silhouette", {"all", "dark"},
        "A glyph is all that is painted; with dark, light paint erases",
        [settings](const std::string& kind) {
            settings->options.silhouette =
                one_of<Silhouette>(kind, {{"all", Silhouette::all}, {"dark", Silhouette::dark}});
        });
    command.option("--tolerance", "T", "In font units or per cent of the em; by default 1",
                   [settings](const std::string& value) {
                       set_tolerance(value, settings->options.tolerance,
                                     settings->options.relative_tolerance);
                   });
    command.option(
        "--font-dir", "DIR", "A folder of more fonts for <text>; may be repeated",
        [settings](const std::string& folder) { settings->font_folders.emplace_back(folder); });
    add_run_options(command, settings->destination, console);
    add_stats_option(command, console);
    command.action([settings, &console] { run(*settings, console); });
}

}  // namespace cubist::tool
