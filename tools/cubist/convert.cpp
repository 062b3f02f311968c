#include "cubist/font/convert.hpp"

#include "batch.hpp"
#include "cubist/font/container.hpp"
#include "cubist/io/output.hpp"
#include "cubist/io/source.hpp"
#include "input.hpp"
#include "options.hpp"
#include "subcommands.hpp"
#include "system.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <memory>

namespace cubist::tool {
namespace {

namespace fs = std::filesystem;

struct ConvertSettings {
    std::vector<fs::path> inputs;
    FontOptions font_options{.expects_one_face = true};
    std::optional<Container> container;
    std::optional<Flavour> flavour;
    bool without_hints = false;
    ConvertOptions options;
    Destination destination;
};

Container container_named(std::string_view name) {
    return one_of<Container>(name, {{"otf", Container::otf},
                                    {"ttf", Container::ttf},
                                    {"woff2", Container::woff2},
                                    {"ufo", Container::ufo}});
}

Container chosen_container(const ConvertSettings& settings, const fs::path& target) {
    if (settings.container) return *settings.container;
    if (const std::optional<Container> container = container_of(target)) return *container;
    throw UsageError("name an output that ends in .otf, .ttf, .woff2 or .ufo, or give --format");
}

std::string to_woff2_quietly(std::string_view opentype, const Font& source) {
    const SilencedErrors silence;
    return to_woff2(opentype, source);
}

std::string summary(const ConversionReport& report, const Font* font, std::size_t size) {
    const bool names_glyph = report.error_bound > 0 && font != nullptr;
    return fmt::format(
        "{} curves to {}, error bound {}{}, {} bytes", report.curves_before, report.curves_after,
        bound_text(report.error_bound),
        names_glyph ? fmt::format(" ({})", font->glyph_name(report.worst_glyph)) : "", size);
}

/// One font on its way to one file.
class Conversion {
public:
    Conversion(const ConvertSettings& settings, Container container, Console& console)
        : settings_(settings), container_(container), console_(console),
          options_(settings.options) {
        options_.jobs = settings.destination.jobs;
        options_.progress = console.progress_in("glyphs");
        options_.hints = !settings.without_hints;
        options_.subroutines = container != Container::woff2;
        options_.for_woff2 = container == Container::woff2;
        options_.ufo_flavour = settings.flavour.value_or(Flavour::cff);
    }

    /// Returns the line that sums it up. Nothing if a warning has counted as an error.
    std::optional<std::string> run(const fs::path& input, const fs::path& target) {
        const FontOptions& choice = settings_.font_options;
        const bool chooses =
            choice.face_index != 0 || !choice.instance.empty() || !choice.variations.empty();
        if (container_ == Container::ufo && is_ufo(input) && !chooses) {
            require_fractions(options_.ufo_flavour);
            return save(convert_ufo(input, options_, &warnings_), nullptr, target);
        }
        const Font font = font_argument(input.string(), choice, warnings_);
        const Flavour flavour = settings_.flavour.value_or(usual_flavour(font, container_));
        require_fractions(flavour);
        if (container_ == Container::ufo)
            return save(to_ufo(font, options_, &warnings_), &font, target);
        FontFile file = to_opentype(font, flavour, options_, &warnings_);
        if (!may_write()) return std::nullopt;
        if (container_ == Container::woff2) file.bytes = to_woff2_quietly(file.bytes, font);
        write_file(target, file.bytes);
        return summary(file.report, &font, file.bytes.size());
    }

private:
    void require_fractions(Flavour flavour) const {
        if (options_.exact && flavour == Flavour::truetype)
            throw UsageError("--exact needs fractions, which TrueType does not have");
    }

    bool may_write() {
        console_.warn(warnings_);
        return !console_.strict || warnings_.empty();
    }

    std::optional<std::string> save(const UfoFolder& ufo, const Font* font,
                                    const fs::path& target) {
        if (!may_write()) return std::nullopt;
        const HeldInterrupts held;
        save_ufo(ufo, target);
        std::size_t size = 0;
        for (const UfoFolder::File& file : ufo.files)
            size += file.text.size();
        return summary(ufo.report, font, size);
    }

    const ConvertSettings& settings_;
    Container container_;
    Console& console_;
    ConvertOptions options_;
    Warnings warnings_;
};

void require_fitting_flavour(const ConvertSettings& settings, Container container) {
    const std::optional<Flavour> required = required_flavour(container);
    if (settings.flavour && required && settings.flavour != required)
        throw UsageError("--flavour is for WOFF2 and UFO");
}

void run_batch(const ConvertSettings& settings, Console& console) {
    constexpr std::array extensions{".otf", ".ttf", ".woff2", ".ufo"};
    if (!settings.destination.is_file() || !settings.container)
        throw UsageError("several fonts need -o to name a folder, and --format");
    const Container container = *settings.container;
    require_fitting_flavour(settings, container);
    settings.destination.warn_if_named_as_file(console);
    if (console.failed()) return;
    const Wanted fonts{has_font_extension, "no font"};
    const std::vector<Job> jobs = plan_jobs(settings.inputs, fonts, settings.destination.path,
                                            extensions[static_cast<std::size_t>(container)]);
    std::size_t converted = 0;
    for (const Job& job : jobs) {
        try {
            const auto is_output = [&](const Job& other) {
                std::error_code ignored;
                return fs::equivalent(other.input, job.output, ignored) ||
                       is_part_of_ufo(job.output, other.input);
            };
            if (!job.obstacle.empty()) throw Error(job.obstacle, {job.input.string()});
            if (fs::exists(job.output) && std::ranges::any_of(jobs, is_output))
                throw Error("its output would replace an input", {job.input.string()});
            const auto line = Conversion(settings, container, console).run(job.input, job.output);
            if (line) console.sum_up(fmt::format("{}: {}", job.output.string(), *line));
            converted += line ? 1U : 0U;
        } catch (const Error& error) {
            console.error(error.diagnostic());
        }
    }
    console.note(fmt::format("{} converted, {} failed", converted, jobs.size() - converted));
}

/// `convert A B` stands for `convert A -o B`.
void take_second_as_output(ConvertSettings& settings) {
    if (settings.inputs.size() != 2 || !settings.destination.path.empty()) return;
    // It may as well be the second font that a wildcard matched.
    std::error_code ignored;
    const fs::path& second = settings.inputs[1];
    if (fs::exists(second, ignored)) {
        if (has_font_extension(settings.inputs[0]) && !fs::exists(settings.inputs[0], ignored))
            throw Error("there is no such file", {settings.inputs[0].string()});
        throw UsageError(fmt::format("{} exists; if it is meant as the output, put -o before it",
                                     second.string()));
    }
    if (settings.container &&
        container_of(second).value_or(*settings.container) != settings.container)
        throw UsageError("several fonts need -o to name a folder");
    settings.destination.path = settings.inputs[1];
    settings.inputs.pop_back();
}

void run(ConvertSettings settings, Console& console) {
    take_second_as_output(settings);
    const fs::path& input = settings.inputs[0];
    const fs::path& given = settings.destination.path;
    const fs::path target = given.has_filename() ? given : given.parent_path();
    const bool names_ufo =
        container_of(target) == Container::ufo || settings.container == Container::ufo;
    if (settings.inputs.size() > 1 || is_plain_folder(input) ||
        (settings.container && !given.has_filename() && !given.empty() && !names_ufo))
        return run_batch(settings, console);

    const Container container = chosen_container(settings, target);
    if (target.empty() || (container == Container::ufo && target == "-"))
        throw UsageError("-o must name the output");
    require_fitting_flavour(settings, container);
    settings.destination.spare(input);
    if (const auto line = Conversion(settings, container, console).run(input, target))
        console.sum_up(*line);
}

}  // namespace

void add_convert(Command& tool, Console& console) {
    const auto settings = std::make_shared<ConvertSettings>();
    Command command =
        tool.subcommand("convert", "Convert a whole font to OTF, TTF, WOFF2 or UFO", R"(Examples:
  cubist convert Serif.ttf Serif.otf
  cubist convert Variable.ttf --instance Bold -o Bold.woff2 --flavour otf
  cubist convert Variable.ttf --variable -o Variable.otf
  cubist convert Serif.ufo -o Quadratic.ufo --flavour ttf
  cubist convert fonts -o web --format woff2        every font below a folder)");
    command.positional("FONT", "Any font that `glyphs` reads; or several, or folders of them",
                       Command::Count::one_or_more, [settings](const std::string& file) {
                           settings->inputs.emplace_back(file);
                       });
    command.option("-o,--output", "FILE", "Ending in .otf, .ttf, .woff2 or .ufo; or a folder",
                   [settings](const std::string& path) { settings->destination.path = path; });
    command.option(
        "--format", "F", "otf, ttf, woff2, ufo; by default the extension's",
        [settings](const std::string& name) { settings->container = container_named(name); });
    command.option(
        "--flavor,--flavour", "F",
        "otf (cubic) or ttf (quadratic): in WOFF2, by default the source's; in a UFO, otf",
        [settings](const std::string& name) {
            settings->flavour =
                one_of<Flavour>(name, {{"otf", Flavour::cff}, {"ttf", Flavour::truetype}});
        });
    command.option("--tolerance", "T",
                   "In font units or per cent of the em, rounding included; by default em/1000",
                   [settings](const std::string& value) {
                       set_tolerance(value, settings->options.tolerance,
                                     settings->options.relative_tolerance);
                   });
    command.flag("--variable", "A variable font keeps its axes; otherwise it becomes one instance",
                 settings->options.variable);
    command.flag("--exact", "Only elevate, and keep fractions", settings->options.exact);
    command.flag("--remove-overlaps", "As is always done for an instance of a variable font",
                 settings->options.remove_overlaps);
    command.flag("--canonical",
                 "Give contours a fixed start and order, and drop what has no length",
                 settings->options.canonical);
    add_split_at_option(command, settings->options.split_at_extrema,
                        settings->options.split_at_inflections);
    command.option_with_default(
        "--simplify", {"extrema", "fewest"},
        "Not needed: curves that are converted are always merged", [](const std::string&) {
            throw UsageError("convert merges curves by default wherever it changes the flavour, so "
                             "it needs no --simplify");
        });
    command.flag("--no-hints", "Make no hints for CFF", settings->without_hints);
    add_font_options(command, settings->font_options);
    add_run_options(command, settings->destination, console);
    add_stats_option(command, console);
    command.action([settings, &console] { run(*settings, console); });
}

}  // namespace cubist::tool
