#include "batch.hpp"
#include "cubist/text/installed.hpp"
#include "cubist/work/output.hpp"
#include "cubist/write/document.hpp"
#include "input.hpp"
#include "options.hpp"
#include "parallel.hpp"
#include "subcommands.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <memory>

namespace cubist::tool {
namespace {

namespace fs = std::filesystem;

struct Settings {
    std::vector<fs::path> inputs;
    std::vector<fs::path> font_folders;
    bool keep_text = false;
    svg::ReadOptions reading;
    NormaliseOptions options;
    Destination destination;
};

std::string written(const svg::Document& document, Format format) {
    if (format == Format::svg) return to_svg(document);
    return format == Format::json ? to_json(document) : to_path_lines(document);
}

/// Returns whether the output was written.
bool convert(const Job& job, const Settings& settings, Format format, bool strict,
             std::vector<Message>& messages) {
    bool done = false;
    attempt(messages, [&](Warnings& warnings) {
        if (!job.obstacle.empty()) throw Error(job.obstacle, {job.input.string()});
        svg::Document document =
            svg::read_document(read_input(job.input, settings.reading.limits.document_bytes),
                               settings.reading, &warnings, input_name(job.input));
        document = normalise(std::move(document), for_format(settings.options, format), &warnings);
        if (strict && !warnings.empty()) return;
        write_file(job.output, written(document, format));
        done = true;
    });
    return done;
}

void run_batch(const Settings& settings, Console& console) {
    if (!settings.destination.is_file())
        throw UsageError("several documents need -o to name a folder");
    const Format format = settings.destination.folder_format();
    const std::vector<Job> jobs =
        plan_jobs(settings.inputs, {{".svg", ".svgz"}, "no .svg or .svgz file"},
                  settings.destination.path, extension_of(format));
    const std::size_t step =
        std::clamp<std::size_t>(jobs.size() / (64 * settings.destination.jobs), 1, 16);
    std::size_t converted = 0;
    run_in_order(
        settings.destination.jobs, jobs.size(), step, [&](std::size_t first, std::size_t last) {
            std::vector<Message> messages;
            std::size_t done = 0;
            for (std::size_t i = first; i < last; ++i)
                done += convert(jobs[i], settings, format, console.strict, messages) ? 1U : 0U;
            return [&, last, done, said = std::move(messages)] {
                converted += done;
                console.report(said);
                console.progress(last, jobs.size(), "documents");
            };
        });
    console.note(fmt::format("{} converted, {} failed", converted, jobs.size() - converted));
}

void run(Settings settings, Console& console) {
    const InstalledFonts fonts(settings.font_folders);
    if (!settings.keep_text) settings.reading.text = &fonts;
    if (settings.inputs.size() > 1 || is_folder(settings.inputs[0]) ||
        settings.destination.is_folder())
        return run_batch(settings, console);
    const Format format = settings.destination.file_format();
    if (format != Format::svg) settings.destination.spare(settings.inputs[0]);
    std::vector<Message> messages;
    convert({settings.inputs[0], settings.destination.path}, settings, format, console.strict,
            messages);
    console.report(messages);
}

}  // namespace

void add_svg(Command& tool, Console& console) {
    const auto settings = std::make_shared<Settings>();
    Command command = tool.subcommand("svg", "Normalise whole SVG documents", R"(Examples:
  cubist svg drawing.svg -o normal.svg
  cubist svg icons -o normal/            every .svg and .svgz below a folder
  cubist svg logo.svg --format json      the outlines alone)");
    command.positional(
        "FILE", "Documents or folders; - is standard input", Command::Count::one_or_more,
        [settings](const std::string& file) { settings->inputs.emplace_back(file); });
    command.option(
        "--font-dir", "DIR", "A folder of more fonts for <text>; may be repeated",
        [settings](const std::string& folder) { settings->font_folders.emplace_back(folder); });
    command.flag("--keep-text", "Carry <text> through instead of making outlines",
                 settings->keep_text);
    add_output_options(command, settings->destination,
                       {Format::svg, Format::json, Format::path_data});
    add_conversion_options(command, settings->options);
    command.flag("--apply-clips", "Cut clip paths into the filled shapes",
                 settings->options.apply_clips);
    add_run_options(command, settings->destination, console);
    command.action([settings, &console] { run(*settings, console); });
}

}  // namespace cubist::tool
