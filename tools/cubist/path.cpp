#include "cubist/io/input.hpp"
#include "cubist/io/output.hpp"
#include "cubist/minify/minify.hpp"
#include "cubist/syntax/path_data.hpp"
#include "cubist/write/artwork.hpp"
#include "cubist/write/compressed_pdf.hpp"
#include "cubist/write/json.hpp"
#include "cubist/write/path_data.hpp"
#include "input.hpp"
#include "options.hpp"
#include "parallel.hpp"
#include "subcommands.hpp"
#include "system.hpp"

#include <fmt/format.h>

#include <memory>

namespace cubist::tool {
namespace {

struct PathSettings {
    std::optional<std::string> data;
    NormaliseOptions options;
    Destination destination;
    bool minify = false;
};

/// Converts some paths, and holds what is to be written and said about them.
struct Batch {
    const NormaliseOptions& options;
    Format format;
    std::string_view source;
    bool counts;
    bool minifies;

    Tally tally{};
    std::string text{};
    std::vector<Path> paths{};  // For a picture, which is framed once all are known.
    std::vector<Message> messages{};
    std::size_t last_line = 0;

    /// A path that cannot be converted leaves an empty one, so that lines keep their numbers.
    void add(std::string_view data, std::size_t line) {
        const std::size_t earlier = messages.size();
        minifies ? add_minified(data) : add_normalised(data);
        for (std::size_t i = earlier; i < messages.size(); ++i) {
            Location& place = messages[i].diagnostic.location;
            place.file = source;
            place.line = line + std::max<std::size_t>(place.line, 1) - 1;
        }
        last_line = line;
    }

    /// Data with an error stays as it is.
    void add_minified(std::string_view data) {
        if (data.ends_with('\r')) data.remove_suffix(1);
        Minified result{std::string(data)};
        attempt(messages, [&](Warnings& /*warnings*/) {
            result = minify_path_data(
                data, {options.tolerance, options.relative_tolerance, options.stroke});
        });
        tally += {.error_bound = result.error_bound,
                  .bytes_before = data.size(),
                  .bytes_after = result.text.size()};
        text += result.text + '\n';
    }

    void add_normalised(std::string_view data) {
        PathPrefix prefix = read_path_data_prefix(data);
        if (prefix.error) messages.push_back({Message::Severity::error, *prefix.error});
        if (counts) tally.add_source(prefix.path);
        Approximation result;
        attempt(messages, [&](Warnings& warnings) {
            result = normalise(std::move(prefix.path), options, &warnings);
        });
        if (counts) tally.add_result(result.path, result.error_bound);

        if (format == Format::json) {
            text += to_json(result) + '\n';
        } else if (format == Format::path_data) {
            append_path_data(text, result.path);
            text += '\n';
        } else {
            paths.push_back(std::move(result.path));
        }
    }

    void add(const Lines& lines) {
        text.reserve(2 * lines.text.size());
        std::string_view rest = lines.text;
        for (std::size_t line = lines.first_number; !rest.empty(); ++line) {
            const std::size_t end = rest.find('\n');
            add(rest.substr(0, end), line);
            rest.remove_prefix(end + 1);
        }
    }
};

void refuse_file_name(const std::string& data) {
    std::error_code ignored;
    if (!read_path_data_prefix(data).error) return;
    const std::string_view meant = has_document_extension(data) ? "svg "
                                   : has_font_extension(data)   ? "glyphs "
                                                                : "path < ";
    if (!meant.starts_with("path") || std::filesystem::is_regular_file(data, ignored))
        throw Error(fmt::format("this is a file's name, not path data; did you mean 'cubist {}{}'?",
                                meant, data),
                    {"<argument>"});
}

void run(const PathSettings& settings, Console& console) {
    if (settings.data) refuse_file_name(*settings.data);
    const Format format = settings.destination.file_format();
    const NormaliseOptions options =
        settings.minify ? settings.options : for_format(settings.options, format);
    warn_of_unused_stroke(options, console);
    OutputFile output(settings.destination.path);
    std::vector<Path> paths;
    Tally tally;
    const auto deliver = [&](const Batch& batch) {
        tally += batch.tally;
        output.write(batch.text);
        paths.insert(paths.end(), batch.paths.begin(), batch.paths.end());
        console.report(batch.messages);
        console.progress(batch.last_line, 0, "paths");
    };

    if (settings.data && *settings.data != "-") {
        Batch batch{options, format, "<argument>", console.wants_tally(), settings.minify};
        batch.add(*settings.data, 1);
        deliver(batch);
    } else {
        LineReader reader(read_some_input);
        run_in_order(settings.destination.jobs, [&]() -> Task {
            std::optional<Lines> block = reader.next();
            if (!block) return {};
            return [&, lines = std::move(*block)] {
                Batch batch{options, format, stdin_name, console.wants_tally(), settings.minify};
                batch.add(lines);
                return [&, done = std::move(batch)] { deliver(done); };
            };
        });
    }
    if (format == Format::svg || format == Format::dxf || is_print(format)) {
        const Artwork artwork = artwork_of(paths, options.fill_rule);
        output.write(format == Format::svg   ? to_svg(artwork)
                     : format == Format::dxf ? to_dxf(artwork)
                     : format == Format::pdf ? to_compressed_pdf(artwork)
                                             : to_eps(artwork));
    }
    // With a line for every line, the output is whole even where a path was not. But in place of
    // the input, it would lose what follows each error.
    const bool must_be_faultless = console.strict || is_standard_input(settings.destination.path);
    if (!must_be_faultless || !console.failed()) output.commit();
    console.sum_up(tally);
}

}  // namespace

void add_path(Command& tool, Console& console) {
    const auto settings = std::make_shared<PathSettings>();
    Command command = tool.subcommand("path", "Normalise or minify SVG path data", R"(Examples:
  cubist path 'M0 0a10 10 0 0 1 20 0z'
  cubist path --transform 'scale(2)' --format json 'M0 0q5 9 10 0'
  cubist path --tolerance 0.01 < paths.txt > cubic.txt)");
    command.positional("DATA", "Path data; without it, one path a line from standard input",
                       Command::Count::optional,
                       [settings](const std::string& data) { settings->data = data; });
    add_output_options(
        command, settings->destination,
        {Format::path_data, Format::json, Format::svg, Format::pdf, Format::eps, Format::dxf});
    add_conversion_options(command, settings->options);
    command.flag("--minify", "The shortest path data within the tolerance", settings->minify);
    add_fill_rule_option(command, settings->options.fill_rule);
    add_stroke_options(command, settings->options);
    add_run_options(command, settings->destination, console);
    add_stats_option(command, console);
    command.action([settings, given = command.watch_options(), &console] {
        if (settings->minify)
            check_minify_options(given(), settings->destination.file_format(), Format::path_data,
                                 {"--fill-rule", "--stroke-width", "--stroke-linecap",
                                  "--stroke-linejoin", "--stroke-miterlimit", "--stroke-dasharray",
                                  "--stroke-dashoffset"});
        run(*settings, console);
    });
}

}  // namespace cubist::tool
