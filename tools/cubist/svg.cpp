#include "batch.hpp"
#include "cubist/io/output.hpp"
#include "cubist/svg/minify.hpp"
#include "cubist/syntax/path_data.hpp"
#include "cubist/text/installed.hpp"
#include "cubist/write/document.hpp"
#include "cubist/write/pdf.hpp"
#include "input.hpp"
#include "options.hpp"
#include "parallel.hpp"
#include "subcommands.hpp"
#include "system.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <memory>

namespace cubist::tool {
namespace {

namespace fs = std::filesystem;

struct SvgSettings {
    std::vector<fs::path> inputs;
    std::vector<fs::path> font_folders;
    std::optional<Box> view_box;
    PageLengths lengths;
    svg::ReadOptions reading;
    NormaliseOptions options;
    Destination destination;
    bool minify = false;
    bool joins = false;
};

std::string written(const svg::Document& document, Format format, Warnings& warnings) {
    if (format == Format::svg) return to_svg(document);
    if (format == Format::pdf) return to_pdf(document, &warnings);
    if (format == Format::dxf) return to_dxf(document, &warnings);
    if (format == Format::json) return to_json(document);
    return to_painted_path_lines(document, &warnings);
}

NormaliseOptions options_for(const svg::Document& document, const SvgSettings& settings,
                             Warnings& warnings) {
    NormaliseOptions options = settings.options;
    const auto& [tolerance, offset, max_length] = settings.lengths;
    if (!tolerance.empty()) options.tolerance = length_on_page(document, tolerance, &warnings);
    if (!offset.empty()) options.offset = length_on_page(document, offset, &warnings);
    if (!max_length.empty()) options.max_length = length_on_page(document, max_length, &warnings);
    return options;
}

std::size_t segment_count(const svg::Document& document) {
    Tally tally;
    for (const svg::Outline& outline : outlines(document))
        tally.add_source(outline.path);
    for (const svg::Document& symbol : document.symbols)
        tally.segments_before += segment_count(symbol);
    return tally.segments_before;
}

/// What came of one document.
struct Outcome {
    std::optional<std::string> text;  ///< Until it is written.
    bool is_written = false;
    Tally tally;
    std::vector<Message> messages;
    std::string remark;  ///< Of what was joined.
};

std::string minified(std::string bytes, const std::string& name, const SvgSettings& settings,
                     Tally& tally, Warnings& warnings) {
    MinifyOptions options{.relative_tolerance = settings.options.relative_tolerance};
    if (const std::string& length = settings.lengths.tolerance; !length.empty())
        options.tolerance =
            read_number(length)
                ? *read_number(length)
                : length_on_page(svg::read_document(bytes, {.keep = {.text = true}}, nullptr, name),
                                 length, &warnings);
    tally.bytes_before = bytes.size();
    Minified result = svg::minify(std::move(bytes), options, &warnings, name);
    tally += {.error_bound = result.error_bound, .bytes_after = result.text.size()};
    return std::move(result.text);
}

Outcome convert(const Job& job, const SvgSettings& settings, Format format,
                const Console& console) {
    Outcome outcome;
    attempt(outcome.messages, [&](Warnings& warnings) {
        if (!job.obstacle.empty()) throw Error(job.obstacle, {job.input.string()});
        constexpr std::size_t large_document = 1 << 22;
        std::string bytes = read_input(job.input, settings.reading.limits.document_bytes);
        if (settings.minify) {
            std::string text = minified(std::move(bytes), input_name(job.input), settings,
                                        outcome.tally, warnings);
            if (!console.strict || warnings.empty()) outcome.text = std::move(text);
            return;
        }
        const bool is_large = bytes.size() > large_document;
        svg::Document document = svg::read_document(std::move(bytes), settings.reading, &warnings,
                                                    input_name(job.input));
        if (settings.view_box)
            document = fit_to_view_box(std::move(document), *settings.view_box, &warnings);
        const NormaliseOptions options =
            for_format(options_for(document, settings, warnings), format);
        if (console.wants_tally()) outcome.tally.segments_before = segment_count(document);
        if (settings.joins) {
            svg::Joined joined = svg::join_lines(std::move(document), options, &warnings);
            document = std::move(joined.document);
            outcome.remark = fmt::format("{}: joined {} ends, and dropped {} repeated lines",
                                         input_name(job.input), 2 * joined.joined, joined.dropped);
        }
        document = normalise(std::move(document), options, &warnings);
        if (console.wants_tally())
            outcome.tally +=
                {.segments_after = segment_count(document), .error_bound = error_bound(document)};
        std::error_code ignored;
        if (is_blank(document) && fs::equivalent(job.input, job.output, ignored))
            throw Error("the result draws nothing, so it does not replace its input",
                        {job.input.string()});
        if (is_large) release_free_memory();
        std::string text = written(document, format, warnings);
        if (!console.strict || warnings.empty()) outcome.text = std::move(text);
    });
    return outcome;
}

void save(const Job& job, Outcome& outcome) {
    if (!outcome.text) return;
    attempt(outcome.messages, [&](Warnings& /*warnings*/) {
        write_file(job.output, *outcome.text);
        outcome.is_written = true;
    });
    outcome.text.reset();
}

/// Small results are saved together, since each write leaves the processor's caches cold.
std::vector<Outcome> convert_all(std::span<const Job> jobs, const SvgSettings& settings,
                                 Format format, const Console& console) {
    constexpr std::size_t small_result = 1 << 16;
    std::vector<Outcome> outcomes;
    for (const Job& job : jobs) {
        Outcome& outcome = outcomes.emplace_back(convert(job, settings, format, console));
        if (outcome.text && outcome.text->size() > small_result) save(job, outcome);
    }
    for (std::size_t i = 0; i < jobs.size(); ++i)
        save(jobs[i], outcomes[i]);
    return outcomes;
}

void run_batch(const SvgSettings& settings, Console& console) {
    if (!settings.destination.is_file())
        throw UsageError(
            "put -o before the output: a file for one document, or a folder for several");
    settings.destination.warn_if_named_as_file(console);
    if (console.failed()) return;
    const Format format = settings.destination.folder_format();
    const std::vector<Job> jobs =
        plan_jobs(settings.inputs, {has_document_extension, "no .svg or .svgz file"},
                  settings.destination.path, extension_of(format));
    constexpr std::size_t steps_a_thread = 16;
    constexpr std::size_t longest_step = 64;
    const std::size_t step = std::clamp<std::size_t>(
        jobs.size() / (steps_a_thread * settings.destination.jobs), 1, longest_step);
    std::size_t converted = 0;
    Tally tally;
    const auto work = [&](std::size_t first, std::size_t last) {
        const std::span some = std::span(jobs).subspan(first, last - first);
        return [&, last, outcomes = convert_all(some, settings, format, console)] {
            for (const Outcome& outcome : outcomes) {
                console.report(outcome.messages);
                if (!outcome.is_written) continue;
                if (settings.joins) console.note(outcome.remark);
                ++converted;
                tally += outcome.tally;
            }
            console.progress(last, jobs.size(), "documents");
        };
    };
    run_in_order(settings.destination.jobs, jobs.size(), step, work);
    console.note(fmt::format("{} converted, {} failed", converted, jobs.size() - converted));
    console.sum_up(tally);
}

bool is_path_data(const fs::path& argument) {
    const PathPrefix read = read_path_data_prefix(argument.string());
    std::error_code ignored;
    return !read.error && !read.path.empty() && !fs::exists(argument, ignored);
}

void run(SvgSettings settings, Console& console) {
    const InstalledFonts fonts(settings.font_folders);
    settings.reading.text = &fonts;
    settings.reading.dissolve_groups = true;
    if (settings.inputs.size() == 1 && has_font_extension(settings.inputs[0]))
        throw Error("it is a font, not a document; did you mean 'cubist glyphs'?",
                    {settings.inputs[0].string()});
    if (is_path_data(settings.inputs[0]))
        throw Error("there is no such file; for path data, did you mean 'cubist path'?",
                    {settings.inputs[0].string()});
    if (settings.inputs.size() > 1 || is_folder(settings.inputs[0]) ||
        settings.destination.is_folder())
        return run_batch(settings, console);
    const Format format = settings.destination.file_format();
    if (format != Format::svg) settings.destination.spare(settings.inputs[0]);
    const Job job{settings.inputs[0], settings.destination.path};
    Outcome outcome = convert(job, settings, format, console);
    save(job, outcome);
    console.report(outcome.messages);
    if (outcome.is_written && settings.joins) console.note(outcome.remark);
    if (outcome.is_written) console.sum_up(outcome.tally);
}

Box view_box_from(std::string_view text) {
    std::vector<double> numbers;
    for (const std::string_view part : comma_list(text))
        numbers.push_back(finite_number(part));
    if (numbers.size() != 4 || numbers[2] <= 0 || numbers[3] <= 0)
        throw Error(in_quotes(text) + " is not X, Y, and a width and a height above zero");
    return {{numbers[0], numbers[1]}, {numbers[0] + numbers[2], numbers[1] + numbers[3]}};
}

void add_document_options(Command& command, SvgSettings& settings) {
    command.flag("--apply-clips", "Cut clip paths into the filled shapes",
                 settings.options.apply_clips);
    command.option_with_default(
        "--silhouette", {"all", "dark"},
        "All that is painted as one path; with dark, light paint erases",
        [&](const std::string& kind) {
            settings.options.silhouette =
                one_of<Silhouette>(kind, {{"all", Silhouette::all}, {"dark", Silhouette::dark}});
        });
    command.option("--view-box", "BOX", "Fit the drawing into \"X Y W H\"",
                   [&](const std::string& box) { settings.view_box = view_box_from(box); });
    command.flag("--centre-lines",
                 "Strokes are tool paths: --apply-clips cuts them, and --offset moves closed ones",
                 settings.options.centre_lines);
    command.flag("--join",
                 "With --centre-lines: join loose lines, drop repeats, and put holes first",
                 settings.joins);
    command.option("--cut", "COLOURS",
                   "With --centre-lines: only strokes of these colours take --offset",
                   [&cut = settings.options.cut](const std::string& list) {
                       cut += (cut.empty() ? "" : ",") + list;
                   });
    command.option("--keep", "LIST", "Do not resolve or drop: classes, variables, layers, symbols",
                   [&keep = settings.reading.keep](const std::string& list) {
                       for (const std::string_view name : comma_list(list))
                           *one_of<bool*>(name, {{"classes", &keep.classes},
                                                 {"variables", &keep.variables},
                                                 {"layers", &keep.layers},
                                                 {"symbols", &keep.symbols},
                                                 {"text", &keep.text}}) = true;
                   });
}

}  // namespace

void add_svg(Command& tool, Console& console) {
    const auto settings = std::make_shared<SvgSettings>();
    Command command = tool.subcommand(
        "svg", "Normalise or minify SVG documents, or write them as PDF or DXF", R"(Examples:
  cubist svg drawing.svg -o normal.svg
  cubist svg icons -o normal/            every .svg and .svgz below a folder
  cubist svg icons -o dist/ --minify     as small as the tolerance allows
  cubist svg figure.svg -o figure.pdf
  cubist svg logo.svg --format json      the outlines alone
  cubist svg icon.svg --silhouette --view-box "0 0 1000 1000" --format path
  cubist svg part.svg --centre-lines --join --cut red --offset 0.1mm -o part.dxf

--tolerance, --offset and --max-length take mm, cm, in, pt and px, and --tolerance %.)");
    command.positional(
        "FILE", "Documents or folders; - is standard input", Command::Count::one_or_more,
        [settings](const std::string& file) { settings->inputs.emplace_back(file); });
    command.option(
        "--font-dir", "DIR", "A folder of more fonts for <text>; may be repeated",
        [settings](const std::string& folder) { settings->font_folders.emplace_back(folder); });
    command.flag("--keep-text", "Carry <text> through instead of making outlines",
                 settings->reading.keep.text);
    add_output_options(command, settings->destination,
                       {Format::svg, Format::json, Format::path_data, Format::pdf, Format::dxf});
    add_conversion_options(command, settings->options, &settings->lengths);
    command.flag("--minify", "The shortest SVG within the tolerance, instead of the normal form",
                 settings->minify);
    add_document_options(command, *settings);
    add_run_options(command, settings->destination, console);
    add_stats_option(command, console);
    command.action([settings, given = command.watch_options(), &console] {
        const Destination& destination = settings->destination;
        if (settings->minify)
            check_minify_options(given(),
                                 destination.is_folder() ? destination.folder_format()
                                                         : destination.file_format(),
                                 Format::svg, {});
        if (settings->joins && !settings->options.centre_lines)
            throw UsageError("--join needs --centre-lines");
        if (!settings->options.cut.empty() &&
            (!settings->options.centre_lines || settings->lengths.offset.empty()))
            throw UsageError("--cut needs --centre-lines and --offset");
        run(*settings, console);
    });
}

}  // namespace cubist::tool
