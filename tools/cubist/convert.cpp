#include "cubist/font/convert.hpp"

#include "batch.hpp"
#include "containers.hpp"
#include "cubist/font/designspace.hpp"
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
    bool all_instances = false;
    ConvertOptions options;
    Destination destination;
};

std::string summary(const ConversionReport& report, const Font* font, std::size_t size) {
    const bool names_glyph = report.error_bound > 0 && font != nullptr;
    return fmt::format(
        "{} curves to {}, error bound {}{}, {} bytes", report.curves_before, report.curves_after,
        bound_text(report.error_bound),
        names_glyph ? fmt::format(" ({})", font->glyph_name(report.worst_glyph)) : "", size);
}

std::size_t size_of(const UfoFolder& ufo) {
    std::size_t size = 0;
    for (const UfoFolder::File& file : ufo.files)
        size += file.text.size();
    return size;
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
        return run(font_argument(input.string(), choice, warnings_), target);
    }

    std::optional<std::string> run(const Font& font, const fs::path& target) {
        if (is_designspace(target)) return write_masters(font, target);
        require_fractions(settings_.flavour.value_or(usual_flavour(font, container_)));
        if (container_ == Container::ufo)
            return save(to_ufo(font, options_, &warnings_), &font, target);
        const PackedFont file = pack(font);
        if (!may_write()) return std::nullopt;
        write_file(target, file.bytes);
        return summary(file.report, &font, file.bytes.size()) +=
               options_.minify ? flavour_remark(container_, file.flavour) : "";
    }

private:
    PackedFont pack(const Font& font) {
        const SilencedErrors silence;
        ConvertOptions options = options_;
        options.progress = silence.aloud(options_.progress);
        return pack_font(font, container_, settings_.flavour, options, &warnings_);
    }

    std::optional<std::string> write_masters(const Font& font, const fs::path& target) {
        const Designspace designspace =
            to_designspace(font, target.stem().string(), options_, &warnings_);
        if (!may_write()) return std::nullopt;
        const HeldInterrupts held;
        save_designspace(designspace, target);
        std::size_t size = designspace.document.size();
        for (const Designspace::Master& master : designspace.masters)
            size += size_of(master.ufo);
        return fmt::format("{} masters, {}", designspace.masters.size(),
                           summary(designspace.report, &font, size));
    }

    void require_fractions(Flavour flavour) const {
        if (options_.exact && flavour == Flavour::truetype && !options_.minify)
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
        return summary(ufo.report, font, size_of(ufo));
    }

    const ConvertSettings& settings_;
    Container container_;
    Console& console_;
    ConvertOptions options_;
    Warnings warnings_;
};

void run_batch(const ConvertSettings& settings, Console& console) {
    if (!settings.destination.is_file() || !settings.container)
        throw UsageError("several fonts need -o to name a folder, and --format");
    const Container container = *settings.container;
    require_fitting_flavour(settings.flavour, container);
    settings.destination.warn_if_named_as_file(console);
    if (console.failed()) return;
    const Wanted fonts{has_font_extension, "no font"};
    const std::vector<Job> jobs =
        plan_jobs(settings.inputs, fonts, settings.destination.path, extension_of(container));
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

void run_instances(const ConvertSettings& settings, Console& console) {
    const FontOptions& choice = settings.font_options;
    if (settings.inputs.size() != 1 || !settings.destination.is_file())
        throw UsageError("--all-instances needs one font, and -o to name a folder");
    if (settings.options.variable || !choice.instance.empty() || !choice.variations.empty())
        throw UsageError("--all-instances chooses the locations itself");
    settings.destination.warn_if_named_as_file(console);
    const Font font = font_argument(settings.inputs[0].string(), choice, console);
    const Container container = settings.container.value_or(
        usual_flavour(font, Container::woff2) == Flavour::cff ? Container::otf : Container::ttf);
    require_fitting_flavour(settings.flavour, container);
    const std::vector<Instance> instances = named_instances(font);
    if (console.failed()) return;
    make_folder(settings.destination.path);
    for (const auto& [name, instance] : instances) {
        const Destination file{
            settings.destination.path / (name + extension_of(container)), {}, {}};
        file.spare(settings.inputs[0]);
        if (const auto line = Conversion(settings, container, console).run(instance, file.path))
            console.sum_up(fmt::format("{}: {}", file.path.string(), *line));
    }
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
    if (settings.all_instances) return run_instances(settings, console);
    take_second_as_output(settings);
    const fs::path& input = settings.inputs[0];
    const fs::path& given = settings.destination.path;
    const fs::path target = given.has_filename() ? given : given.parent_path();
    const bool names_ufo =
        container_of(target) == Container::ufo || settings.container == Container::ufo;
    if (settings.inputs.size() > 1 || is_plain_folder(input) ||
        (settings.container && !given.has_filename() && !given.empty() && !names_ufo))
        return run_batch(settings, console);

    if (is_designspace(target) && settings.container.value_or(Container::ufo) != Container::ufo)
        throw UsageError("the masters of a designspace are UFOs");
    const Container container =
        is_designspace(target) ? Container::ufo : chosen_container(settings.container, target);
    if (target.empty() || (container == Container::ufo && target == "-"))
        throw UsageError("-o must name the output");
    require_fitting_flavour(settings.flavour, container);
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
  cubist convert Serif.ttf --minify -o Serif.woff2  the smallest web font
  cubist convert Variable.ttf -o Family.designspace masters that can be edited
  cubist convert Variable.ttf --all-instances -o static/
  cubist convert fonts -o web --format woff2        every font below a folder)");
    command.positional("FONT", "Any font that `glyphs` reads; or several, or folders of them",
                       Command::Count::one_or_more, [settings](const std::string& file) {
                           settings->inputs.emplace_back(file);
                       });
    command.option("-o,--output", "FILE",
                   "Ending in .otf, .ttf, .woff2, .ufo or .designspace; or a folder",
                   [settings](const std::string& path) { settings->destination.path = path; });
    add_container_options(command, settings->container, settings->flavour,
                          "in WOFF2, by default the source's, or with --minify the smaller");
    command.option("--tolerance", "T",
                   "In font units or per cent of the em, rounding included; by default em/1000",
                   [settings](const std::string& value) {
                       set_tolerance(value, settings->options.tolerance,
                                     settings->options.relative_tolerance);
                   });
    command.flag("--minify",
                 "The smallest font within the tolerance, without hints and glyph names",
                 settings->options.minify);
    command.flag("--all-instances", "Write every named instance into a folder",
                 settings->all_instances);
    command.flag("--variable", "A variable font keeps its axes; otherwise it becomes one instance",
                 settings->options.variable);
    command.flag("--exact", "Only elevate, and keep fractions", settings->options.exact);
    command.flag("--remove-overlaps", "As is done anyway for an instance of a variable font",
                 settings->options.remove_overlaps);
    command.flag("--keep-overlaps", "An instance keeps its contours as they are",
                 settings->options.keep_overlaps);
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
    command.flag("--add-hints", "An OTF that stays one gets hints where it has none",
                 settings->options.add_hints);
    add_font_options(command, settings->font_options);
    add_run_options(command, settings->destination, console);
    add_stats_option(command, console);
    command.action([settings, &console] { run(*settings, console); });
}

}  // namespace cubist::tool
