#include "cubist/font/designspace.hpp"
#include "cubist/inspect/examine.hpp"
#include "cubist/io/output.hpp"
#include "input.hpp"
#include "options.hpp"
#include "selection.hpp"
#include "subcommands.hpp"
#include "system.hpp"

#include <fmt/format.h>

#include <cstdlib>
#include <memory>

namespace cubist::tool {
namespace {

struct InspectSettings {
    std::string input;
    GlyphSelection selection;
    FontOptions font_options;
    NormaliseOptions options;
    bool converts = false;
    std::set<FindingKind> only;
    std::set<FindingKind> ignored;
    FindingSeverity least_severity = FindingSeverity::note;
    bool check = false;
    bool segments = false;
    bool comb = false;
    bool hints = false;
    Destination destination;
};

std::vector<std::pair<std::string_view, FindingKind>> named_kinds() {
    std::vector<std::pair<std::string_view, FindingKind>> kinds;
    for (std::size_t i = 0; i < finding_names.size(); ++i)
        kinds.emplace_back(finding_names[i], static_cast<FindingKind>(i));
    return kinds;
}

ExamineOptions options_for(const Source& source, const InspectSettings& settings,
                           Console& console) {
    ExamineOptions options{.fill_rule = settings.options.fill_rule,
                           .ignored = settings.ignored,
                           .jobs = settings.destination.jobs,
                           .progress = console.progress_in("glyphs")};
    options.hints = settings.hints;
    options.least_severity = settings.least_severity;
    if (settings.converts) options.conversion = settings.options;
    if (!std::holds_alternative<svg::Document>(source)) {
        warn_of_unused_stroke(settings.options, console);
    } else if (settings.options.stroke || settings.options.fill_rule != FillRule::nonzero) {
        console.warn(
            {{"a document has its own strokes and fill rules, so those options are unused"}});
    }
    for (const auto& [name, kind] : named_kinds())
        if (!settings.only.empty() && !settings.only.contains(kind)) options.ignored.insert(kind);
    if (const auto* font = std::get_if<Font>(&source)) {
        options.glyphs = glyphs_of(*font, settings.selection, console);
        options.sliders = settings.destination.file_format() == Format::html;
    } else if (settings.hints) {
        throw UsageError("only a font has hints");
    } else if (!settings.selection.is_everything()) {
        throw UsageError("glyphs can be chosen only from a font");
    }
    return options;
}

std::string written(const Examination& examination, Format format,
                    const InspectSettings& settings) {
    constexpr std::size_t most_in_picture = 100;
    const Inspection& inspection = examination.inspection;
    if (format == Format::svg && examination.font && inspection.specimens.size() > most_in_picture)
        throw UsageError(fmt::format(
            "a picture shows up to {} glyphs; choose some with --text, or write a page (.html)",
            most_in_picture));
    if (format == Format::svg) return to_picture(inspection, settings.comb);
    if (format == Format::html) return to_page(inspection);
    const ReportOptions report{.contours = !examination.font ||
                                           !settings.selection.is_everything() || settings.segments,
                               .segments = settings.segments,
                               .colour = !settings.destination.is_file() && output_is_terminal() &&
                                         std::getenv("NO_COLOR") == nullptr};
    return format == Format::json ? to_json(examination, report) : to_text(examination, report);
}

void run(const InspectSettings& settings, Console& console) {
    const Format format = settings.destination.file_format();
    settings.destination.spare(settings.input);
    const bool has_masters = is_designspace(settings.input);
    const FontOptions& choice = settings.font_options;
    if (has_masters &&
        (choice.face_index != 0 || !choice.instance.empty() || !choice.variations.empty()))
        throw UsageError("a designspace is examined as a whole");
    const Source source = has_masters ? default_master(settings.input)
                                      : source_argument(settings.input, {choice}, console);
    const ExamineOptions options = options_for(source, settings, console);
    Warnings warnings;
    const Examination examination = has_masters
                                        ? examine_designspace(settings.input, options, &warnings)
                                        : examine(source, options, &warnings);
    console.warn(warnings);
    for (const Diagnostic& failure : examination.failures)
        console.error(failure);
    const std::string text = written(examination, format, settings);
    if (!console.failed() || !settings.destination.is_file())
        write_file(settings.destination.path, text);
    if (settings.check && examination.has_findings()) console.fail();
}

Command::Setter adding_names(std::set<FindingKind>& kinds) {
    return [&kinds](const std::string& list) {
        for (const std::string_view name : comma_list(list))
            kinds.insert(one_of(name, named_kinds()));
    };
}

}  // namespace

void add_inspect(Command& tool, Console& console) {
    const auto settings = std::make_shared<InspectSettings>();
    Command command =
        tool.subcommand("inspect", "See an outline, and what is wrong with it", R"(Examples:
  cubist inspect Serif.otf --check --severity error
  cubist inspect Serif.ttf --text g --simplify --comb -o g.svg
  cubist inspect Serif.ttf -o serif.html
  cubist inspect Family.designspace --check --severity error
  cubist inspect 'M0 0C9 9 0 9 9 0' --segments

Findings: open-contour, wrong-direction, overlap, missing-extremum, kink, almost-level,
tiny-segment, cusp-or-loop, duplicate-contour; and between masters, incompatible-masters,
wrong-start, wrong-order, collapse.)");
    command.positional(
        "INPUT", "A font, a designspace, a document, or path data in a file or as it is",
        Command::Count::one, [settings](const std::string& input) { settings->input = input; });
    command.flag("--segments", "List each segment and node", settings->segments);
    command.flag("--comb", "Draw the curvature in a picture", settings->comb);
    command.flag("--hints", "Draw zones and stems: the font's own, or else those of convert",
                 settings->hints);
    command.flag("--check", "Exit 1 if any finding is reported", settings->check);
    command.option("--severity", "LEVEL", "The least to report: note (the default), warning, error",
                   [settings](const std::string& name) {
                       using enum FindingSeverity;
                       settings->least_severity = one_of<FindingSeverity>(
                           name, {{"note", note}, {"warning", warning}, {"error", error}});
                   });
    command.option("--only", "LIST", "Report only these findings", adding_names(settings->only));
    command.option("--ignore", "LIST", "Leave these findings out", adding_names(settings->ignored));
    add_selection_options(command, settings->selection);
    add_font_options(command, settings->font_options);
    add_output_options(command, settings->destination,
                       {Format::text, Format::json, Format::svg, Format::html});
    add_conversion_options(command, settings->options);
    add_fill_rule_option(command, settings->options.fill_rule);
    add_stroke_options(command, settings->options);
    add_run_options(command, settings->destination, console);
    command.action([settings, &console, was_given = command.watch_section("Conversion")] {
        settings->converts = was_given();
        run(*settings, console);
    });
}

}  // namespace cubist::tool
