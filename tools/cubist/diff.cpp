#include "batch.hpp"
#include "cubist/inspect/folders.hpp"
#include "cubist/io/output.hpp"
#include "input.hpp"
#include "options.hpp"
#include "selection.hpp"
#include "subcommands.hpp"

#include <memory>

namespace cubist::tool {
namespace {

struct DiffSettings {
    std::array<std::string, 2> inputs;
    CompareOptions options;
    FontOptions font_options{.expects_one_face = true};
    GlyphSelection selection;
    Destination destination;
};

/// `sources` are what a page needs beside the comparison.
void report(const auto& comparison, const Destination& destination, Console& console,
            const auto&... sources) {
    for (const Diagnostic& failure : comparison.failures)
        console.error(failure);
    const Format format = destination.file_format();
    write_file(destination.path, format == Format::html   ? to_page(comparison, sources...)
                                 : format == Format::json ? to_json(comparison)
                                                          : to_text(comparison));
    if (!comparison.holds()) console.fail();
}

/// A file that is compared must not be replaced by the report.
void spare_compared_files(const DiffSettings& settings) {
    namespace fs = std::filesystem;
    std::error_code ignored;
    for (const std::size_t side : {0U, 1U}) {
        const fs::path name =
            fs::relative(settings.destination.path, settings.inputs[side], ignored);
        const bool is_inside = !name.empty() && *name.begin() != "..";
        if (is_inside && fs::exists(settings.inputs[1 - side] / name, ignored))
            settings.destination.spare(settings.inputs[side] / name);
    }
}

void run_folders(const DiffSettings& settings, Console& console) {
    if (!settings.selection.is_everything())
        throw UsageError("glyphs can be chosen only from a font");
    spare_compared_files(settings);
    CompareOptions options = settings.options;
    options.jobs = settings.destination.jobs;
    options.progress = console.progress_in("files");
    Warnings warnings;
    const FolderComparison comparison = compare_folders(settings.inputs[0], settings.inputs[1],
                                                        options, settings.font_options, &warnings);
    console.warn(warnings);
    report(comparison, settings.destination, console, settings.inputs[0], settings.inputs[1],
           settings.font_options);
}

void run(const DiffSettings& settings, Console& console) {
    static_cast<void>(settings.destination.file_format());  // Bad usage shows before any work.
    // Beside a folder, a name that is not there is more likely a slip than a family.
    const auto is_missing = [](const std::string& each) {
        std::error_code ignored;
        return !std::filesystem::exists(each, ignored);
    };
    const auto& [a, b] = settings.inputs;
    if ((is_plain_folder(a) && (is_plain_folder(b) || is_missing(b))) ||
        (is_missing(a) && is_plain_folder(b)))
        return run_folders(settings, console);
    for (const std::string& input : settings.inputs)
        settings.destination.spare(input);
    const Source first = source_argument(settings.inputs[0], {settings.font_options}, console);
    const Source second =
        source_argument(settings.inputs[1],
                        {.font = settings.font_options, .only_where_applicable = true}, console);

    CompareOptions options = settings.options;
    options.jobs = settings.destination.jobs;
    options.progress = console.progress_in("glyphs");
    if (const auto* font = std::get_if<Font>(&first);
        font != nullptr && !settings.selection.is_everything())
        options.glyphs = glyphs_of(*font, settings.selection, console);
    Warnings warnings;
    const Comparison comparison = compare(first, second, options, &warnings);
    console.warn(warnings);
    report(comparison, settings.destination, console, first, second);
}

void add_comparison_options(Command& command, CompareOptions& options) {
    command.option("--tolerance", "T",
                   "In A's units, or a percentage; by default that of convert, or size/4000",
                   [&](const std::string& value) {
                       set_tolerance(value, options.tolerance, options.relative_tolerance);
                   });
    command.option("--ignore", "LIST", "Do not compare: fill, advances, characters",
                   [&](const std::string& list) {
                       for (const std::string_view name : comma_list(list)) {
                           bool* const compared =
                               one_of<bool*>(name, {{"fill", &options.fill},
                                                    {"advances", &options.advances},
                                                    {"characters", &options.characters}});
                           *compared = false;
                       }
                   });
    command.flag("--variable", "Compare two variable fonts across their design space",
                 options.variable);
    command.flag("--remove-overlaps", "From A first, to check a result that has none",
                 options.remove_overlaps);
}

}  // namespace

void add_diff(Command& tool, Console& console) {
    const auto settings = std::make_shared<DiffSettings>();
    Command command =
        tool.subcommand("diff", "Compare two fonts, documents, paths or folders", R"(Examples:
  cubist diff 'M0 0Q5 9 10 0' 'M0 0C3 6 7 6 10 0' --tolerance 0.1
  cubist diff before.svg after.svg
  cubist diff Serif.ttf Serif.otf
  cubist diff Old.otf New.otf -o changes.html
  cubist diff icons normal         the files of the same name in two folders

Exits 1 if outlines are further apart than the tolerance, or if fill, advances or characters differ.)");
    for (const std::size_t side : {0U, 1U}) {
        command.positional(
            side == 0 ? "A" : "B",
            "A font, a document, a folder, or path data in a file or as it is", Command::Count::one,
            [settings, side](const std::string& input) { settings->inputs[side] = input; });
    }
    add_comparison_options(command, settings->options);
    add_fill_rule_option(command, settings->options.fill_rule);
    add_selection_options(command, settings->selection);
    add_font_options(command, settings->font_options);
    add_output_options(command, settings->destination, {Format::text, Format::json, Format::html});
    add_run_options(command, settings->destination, console);
    command.action([settings, &console] { run(*settings, console); });
}

}  // namespace cubist::tool
