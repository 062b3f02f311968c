#include "cubist/normalise/combine.hpp"
#include "cubist/normalise/distance.hpp"
#include "cubist/path/builder.hpp"
#include "cubist/path/measure.hpp"
#include "options.hpp"
#include "output.hpp"
#include "parallel.hpp"
#include "selection.hpp"
#include "source.hpp"
#include "subcommands.hpp"
#include "write/json_text.hpp"

#include <fmt/core.h>

#include <cmath>
#include <memory>

namespace cubist::tool {
namespace {

struct Settings {
    std::array<std::string, 2> inputs;
    std::optional<double> tolerance;
    bool remove_overlaps = false;
    FontOptions font_options;
    Selection selection;
    Destination destination;
};

struct Difference {
    Distance distance;
    std::optional<GlyphId> glyph{};
    std::string name{};
};

struct Report {
    double tolerance = 0;
    Difference worst{};
    double upper = 0;
    std::size_t compared = 0;
    std::vector<Difference> beyond{};
    std::array<std::vector<std::string>, 2> unmatched{};  // The names that only one font has.

    void add(const Difference& difference) {
        if (compared++ == 0 || difference.distance.lower > worst.distance.lower) worst = difference;
        upper = std::max(upper, difference.distance.upper);
        if (difference.distance.lower > tolerance) beyond.push_back(difference);
    }
    [[nodiscard]] bool holds() const {
        return beyond.empty() && unmatched[0].empty() && unmatched[1].empty();
    }
};

Distance measure(const Path& first, const Path& second, double tolerance) {
    const Distance found =
        hausdorff_distance(first, second, {.accuracy = tolerance / 1000, .threshold = tolerance});
    if (found.lower <= tolerance && found.upper > 1.002 * tolerance)
        throw Error(concat("a tolerance of ", tolerance,
                           " is too fine to decide; the distance is at most ", found.upper));
    return found;
}

/// The outline of A that is compared. The share of the tolerance is the one that `convert` takes.
Path reference(const Path& outline, const Settings& settings, double tolerance) {
    if (!settings.remove_overlaps) return outline;
    const Path nothing;
    return combine({outline}, Operation::unite, {nothing}, 0.2 * tolerance).path;
}

Path geometry_of(const Source& source) {
    const auto* document = std::get_if<svg::Document>(&source);
    if (document == nullptr) return std::get<Path>(source);
    PathBuilder builder;
    for (const svg::Outline& outline : outlines(*document))
        builder.add(outline.path);
    return builder.finish();
}

Report compare_paths(const Source& first, const Source& second, const Settings& settings) {
    const Path path = geometry_of(first);
    const auto* document = std::get_if<svg::Document>(&first);
    const double side =
        (document != nullptr && !document->canvas.empty() ? document->canvas : bounds(path))
            .larger_side();
    Report report{settings.tolerance.value_or((side > 0 ? side : 1) / 4000)};
    report.add({measure(reference(path, settings, report.tolerance), geometry_of(second),
                        report.tolerance)});
    return report;
}

/// By name, if the fonts name their glyphs alike; conversions between formats often keep only the
/// order.
bool pairs_by_name(const Font& first, const Font& second) {
    const std::size_t count = first.info().glyph_count;
    if (count != second.info().glyph_count) return true;
    for (GlyphId id = 0; id < count; ++id)
        if (!second.find_glyph(first.glyph_name(id))) return false;
    return true;
}

Report compare_fonts(const Font& first, const Font& second, const Settings& settings,
                     Console& console) {
    const double em = first.info().metrics.units_per_em;
    const Affine to_first = Affine::scale(em / second.info().metrics.units_per_em);
    Report report{settings.tolerance.value_or(em / 1000)};
    const bool by_name = pairs_by_name(first, second);
    std::vector<std::pair<GlyphId, GlyphId>> pairs;
    for (const GlyphId id : settings.selection.glyphs_of(first, console)) {
        const std::string name = first.glyph_name(id);
        const bool same =
            id < second.info().glyph_count && (!by_name || second.glyph_name(id) == name);
        const std::optional<GlyphId> other = same ? id : second.find_glyph(name);
        other ? pairs.push_back({id, *other}) : report.unmatched[0].push_back(name);
    }
    for (GlyphId id = 0;
         by_name && settings.selection.is_everything() && id < second.info().glyph_count; ++id)
        if (const std::string name = second.glyph_name(id); !first.find_glyph(name))
            report.unmatched[1].push_back(name);

    run_in_order(settings.destination.jobs, pairs.size(), 32,
                 [&](std::size_t from, std::size_t to) {
                     std::vector<Difference> differences;
                     std::vector<Message> messages;
                     for (const auto& pair : std::span(pairs).subspan(from, to - from)) {
                         attempt(messages, [&](Warnings&) {
                             const Glyph glyph = first.glyph(pair.first);
                             differences.push_back(
                                 {measure(reference(glyph.outline, settings, report.tolerance),
                                          transformed(second.outline(pair.second), to_first),
                                          report.tolerance),
                                  glyph.id, glyph.name});
                         });
                     }
                     return [&, to, found = std::move(differences), said = std::move(messages)] {
                         for (const Difference& difference : found)
                             report.add(difference);
                         console.report(said);
                         console.progress(to, pairs.size(), "glyphs");
                     };
                 });
    return report;
}

/// To six digits, rounded outward so that the printed bounds still hold.
std::string range_text(double lower, double upper) {
    if (std::isinf(lower)) return "infinite (only one is empty)";
    const double step = upper > 0 ? std::pow(10, std::floor(std::log10(upper)) - 5) : 1;
    return fmt::format("{:.7g} to {:.7g}", step * std::floor(lower / step),
                       step * std::ceil(upper / step));
}

std::string place_text(const Difference& difference) {
    const Distance& distance = difference.distance;
    const std::string glyph =
        difference.glyph
            ? to_string(Location{.glyph_id = difference.glyph, .glyph_name = difference.name}) +
                  ", "
            : "";
    return fmt::format("{}{:g},{:g} in {}", glyph, distance.worst.x, distance.worst.y,
                       distance.on_first ? "A" : "B");
}

std::string as_text(const Report& report) {
    std::string text;
    for (const Difference& each : report.beyond)
        if (each.glyph)
            text += fmt::format("{}: {}\n", place_text(each),
                                range_text(each.distance.lower, each.distance.upper));
    for (const std::size_t side : {0U, 1U})
        for (const std::string& name : report.unmatched[side])
            text += fmt::format("{} is only in {}\n", quote(name), "AB"[side]);
    text += fmt::format("distance   {}\n", range_text(report.worst.distance.lower, report.upper));
    if (report.worst.distance.lower > 0)
        text += fmt::format("worst at   {}\n", place_text(report.worst));
    if (report.worst.glyph)
        text += fmt::format("glyphs     {} compared, {} beyond the tolerance\n", report.compared,
                            report.beyond.size());
    return text + fmt::format("tolerance  {:g}, {}\n", report.tolerance,
                              report.holds() ? "met" : "not met");
}

std::string json_bounds(const Difference& difference, double upper) {
    const Distance& distance = difference.distance;
    const auto number = [](double value) {
        return std::isinf(value) ? "null" : fmt::format("{}", value);
    };
    std::string json = fmt::format(R"("lower":{},"upper":{},"point":[{},{}],"in":"{}")",
                                   number(distance.lower), number(upper), distance.worst.x,
                                   distance.worst.y, distance.on_first ? "A" : "B");
    if (difference.glyph)
        append_json_string(json += fmt::format(R"(,"id":{},"name":)", *difference.glyph),
                           difference.name);
    return json;
}

std::string as_json(const Report& report) {
    std::string json =
        fmt::format(R"({}"tolerance":{},"met":{},{},"beyond":[)", json_preamble, report.tolerance,
                    report.holds(), json_bounds(report.worst, report.upper));
    json += list_of(report.beyond, [](const Difference& each) {
        return "{" + json_bounds(each, each.distance.upper) + "}";
    });
    for (const std::size_t side : {0U, 1U})
        json += fmt::format(R"(],"only_in_{}":[)", "ab"[side]) +
                list_of(report.unmatched[side], json_string);
    return json + "]}\n";
}

void run(const Settings& settings, Console& console) {
    const Format format = settings.destination.file_format();
    for (const std::string& input : settings.inputs)
        settings.destination.spare(input);
    const Source first = open_source(settings.inputs[0], settings.font_options, console);
    const Source second = open_source(settings.inputs[1], settings.font_options, console, true);
    const auto* font = std::get_if<Font>(&first);
    if ((font != nullptr) != std::holds_alternative<Font>(second))
        throw Error("a font can be compared only with another font");
    const Report report = font != nullptr
                              ? compare_fonts(*font, std::get<Font>(second), settings, console)
                              : compare_paths(first, second, settings);
    write_file(settings.destination.path,
               format == Format::json ? as_json(report) : as_text(report));
    if (!report.holds()) console.fail();
}

}  // namespace

void add_diff(Command& tool, Console& console) {
    const auto settings = std::make_shared<Settings>();
    Command command = tool.subcommand(
        "diff", "Bound the distance between two fonts, documents or paths", R"(Examples:
  cubist diff 'M0 0Q5 9 10 0' 'M0 0C3 6 7 6 10 0' --tolerance 0.1
  cubist diff before.svg after.svg
  cubist diff Serif.ttf Serif.otf --tolerance 1      exits 1 if a glyph is further off)");
    for (const std::size_t side : {0U, 1U}) {
        command.positional(
            side == 0 ? "A" : "B", "A font, a document, or path data in a file or as it is",
            Command::Count::one,
            [settings, side](const std::string& input) { settings->inputs[side] = input; });
    }
    command.option(
        "--tolerance", "T",
        "Exit 1 above this distance in A's units; by default em/1000 or size/4000",
        [settings](const std::string& value) { settings->tolerance = positive_number(value); });
    command.flag("--remove-overlaps", "From A first, as convert does for a variable font",
                 settings->remove_overlaps);
    settings->selection.add_options(command);
    add_font_options(command, settings->font_options);
    add_output_options(command, settings->destination, {Format::text, Format::json});
    add_run_options(command, settings->destination, console);
    command.action([settings, &console] { run(*settings, console); });
}

}  // namespace cubist::tool
