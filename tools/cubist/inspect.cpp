#include "cubist/path/measure.hpp"
#include "cubist/work/output.hpp"
#include "input.hpp"
#include "inspect_report.hpp"
#include "options.hpp"
#include "parallel.hpp"
#include "selection.hpp"
#include "source.hpp"
#include "subcommands.hpp"
#include "system.hpp"

#include <algorithm>
#include <cstdlib>
#include <memory>
#include <set>

namespace cubist::tool {
namespace {

struct Settings {
    std::string input;
    Selection selection;
    FontOptions font_options;
    NormaliseOptions options;
    bool converts = false;
    std::set<std::string_view> only;
    std::set<std::string_view> ignored;
    bool check = false;
    bool segments = false;
    bool comb = false;
    Destination destination;

    /// The repairs leave outer contours positive, whatever the input's convention.
    [[nodiscard]] FindingOptions::Outer outer(FindingOptions::Outer natural) const {
        return options.canonical || options.remove_overlaps || options.outline_strokes ||
                       options.offset != 0
                   ? FindingOptions::Outer::positive
                   : natural;
    }
};

void examine(Specimen& specimen, const FindingOptions& options, const Settings& settings) {
    specimen.findings = find_faults(specimen.glyph.outline, options);
    std::erase_if(specimen.findings, [&](const Finding& finding) {
        return settings.ignored.contains(finding.name()) ||
               (!settings.only.empty() && !settings.only.contains(finding.name()));
    });
}

Inspection inspect(const Font& font, const Settings& settings, Console& console) {
    const std::vector<GlyphId> ids = settings.selection.glyphs_of(font, console);
    const Affine& map = settings.options.transform;
    const FontMetrics& own = font.info().metrics;
    const double scale = map.max_scale();
    Inspection inspection{
        font.info().name,
        FontMetrics{scale * own.units_per_em, scale * own.ascender, scale * own.descender},
        std::vector<Specimen>(ids.size())};
    const bool clockwise = (font.info().format == "TrueType") != (map.determinant() < 0);
    const FindingOptions options{scale * own.units_per_em,
                                 settings.outer(clockwise ? FindingOptions::Outer::negative
                                                          : FindingOptions::Outer::positive)};
    for_each_in_parallel(settings.destination.jobs, ids.size(), "glyphs", console,
                         [&](std::size_t i, Warnings& warnings) {
                             Specimen& specimen = inspection.specimens[i];
                             specimen.glyph.id = ids[i];
                             specimen.glyph = settings.converts
                                                  ? font.glyph(ids[i], settings.options, &warnings)
                                                  : font.glyph(ids[i]);
                             if (settings.converts)
                                 specimen.source = transformed(font.outline(ids[i]), map);
                             examine(specimen, options, settings);
                         });
    return inspection;
}

Inspection inspect(const svg::Document& document, const Settings& settings, Console& console) {
    Warnings warnings;
    const std::vector<svg::Outline> sources = outlines(document);
    const std::vector<svg::Outline> shown =
        settings.converts ? outlines(normalise(document, settings.options, &warnings)) : sources;
    console.warn(warnings);
    Box box = document.canvas;
    for (const svg::Outline& outline : shown)
        if (document.canvas.empty()) box.include(bounds(outline.path));

    Inspection inspection{document.file, std::nullopt, {}};
    for (std::size_t i = 0; i < shown.size(); ++i) {
        const svg::Outline& outline = shown[i];
        Specimen& specimen = inspection.specimens.emplace_back();
        specimen.glyph = {static_cast<GlyphId>(i),
                          outline.id.empty() ? concat("shape ", i) : outline.id,
                          {},
                          0,
                          outline.path,
                          outline.error_bound};
        // Outlined strokes and applied clips can leave other shapes than there were.
        if (settings.converts && shown.size() == sources.size())
            specimen.source = transformed(sources[i].path, settings.options.transform);
        // A <line> is filled by default, but has nothing to fill.
        const bool is_line = outline.stroked && outline.path.points().size() == 2 &&
                             outline.path.count(Verb::line) == 1;
        examine(specimen,
                {box.larger_side(), FindingOptions::Outer::either, outline.filled && !is_line,
                 outline.fill_rule == FillRule::evenodd},
                settings);
    }
    return inspection;
}

Inspection inspect(const Path& path, const Settings& settings, Console& console) {
    Specimen specimen{{0, "path", {}, 0, path}, std::nullopt, {}};
    if (settings.converts) {
        Warnings warnings;
        Approximation result = normalise(path, settings.options, &warnings);
        console.warn(warnings);
        specimen = {{0, "path", {}, 0, std::move(result.path), result.error_bound},
                    transformed(path, settings.options.transform),
                    {}};
    }
    examine(specimen,
            {.em = bounds(specimen.glyph.outline).larger_side(),
             .even_odd = settings.options.fill_rule == FillRule::evenodd},
            settings);
    return {"Path data", std::nullopt, {std::move(specimen)}};
}

void run(const Settings& settings, Console& console) {
    constexpr std::size_t most_in_picture = 100;
    const Format format = settings.destination.file_format();
    settings.destination.spare(settings.input);
    const Source source = open_source(settings.input, settings.font_options, console);
    const auto* font = std::get_if<Font>(&source);
    if (font == nullptr && !settings.selection.is_everything())
        throw UsageError("glyphs can be chosen only from a font");
    const Inspection inspection =
        std::visit([&](const auto& input) { return inspect(input, settings, console); }, source);
    if (font != nullptr && format == Format::svg && inspection.specimens.size() > most_in_picture)
        throw UsageError(concat("a picture shows up to ", most_in_picture,
                                " glyphs; choose some with --text, or write a page (.html)"));

    const bool terminal = !settings.destination.is_file() && output_is_terminal() &&
                          std::getenv("NO_COLOR") == nullptr;
    const ReportOptions report{font != nullptr ? &font->info() : nullptr,
                               font == nullptr || !settings.selection.is_everything() ||
                                   settings.segments,
                               settings.segments, terminal};
    if (!console.failed() || !settings.destination.is_file()) {
        write_file(settings.destination.path,
                   format == Format::svg    ? to_picture(inspection, settings.comb)
                   : format == Format::html ? to_page(inspection)
                   : format == Format::json ? report_as_json(inspection, report)
                                            : report_as_text(inspection, report));
    }
    if (settings.check && std::ranges::any_of(inspection.specimens, [](const Specimen& each) {
            return !each.findings.empty();
        }))
        console.fail();
}

Command::Setter adding_names(std::set<std::string_view>& names) {
    return [&names](const std::string& list) {
        std::vector<std::pair<std::string_view, std::string_view>> known;
        for (const std::string_view name : finding_names)
            known.emplace_back(name, name);
        for (const std::string_view name : comma_list(list))
            names.insert(one_of(name, known));
    };
}

}  // namespace

void add_inspect(Command& tool, Console& console) {
    const auto settings = std::make_shared<Settings>();
    Command command =
        tool.subcommand("inspect", "See an outline, and what is wrong with it", R"(Examples:
  cubist inspect Serif.otf --check --ignore overlap
  cubist inspect Serif.ttf --text g --simplify --comb -o g.svg
  cubist inspect Serif.ttf -o serif.html
  cubist inspect 'M0 0C9 9 0 9 9 0' --segments

Findings: open-contour, wrong-direction, overlap, missing-extremum, kink, almost-level,
tiny-segment, cusp-or-loop, duplicate-contour.)");
    command.positional("INPUT", "A font, a document, or path data in a file or as it is",
                       Command::Count::one,
                       [settings](const std::string& input) { settings->input = input; });
    command.flag("--segments", "List each segment and node", settings->segments);
    command.flag("--comb", "Draw the curvature in a picture", settings->comb);
    command.flag("--check", "Exit 1 if there is any finding", settings->check);
    command.option("--only", "LIST", "Report only these findings", adding_names(settings->only));
    command.option("--ignore", "LIST", "Leave these findings out", adding_names(settings->ignored));
    settings->selection.add_options(command);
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
