#include "options.hpp"

#include "batch.hpp"
#include "cubist/io/source.hpp"
#include "cubist/svg/document.hpp"
#include "cubist/syntax/path_data.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <limits>
#include <thread>

namespace cubist::tool {
namespace {

std::string_view name_of(Format format) {
    if (format == Format::text) return "text";
    return format == Format::path_data ? "path" : extension_of(format).substr(1);
}

std::string listed(std::span<const Format> formats, std::string_view (*spell)(Format)) {
    std::string list;
    for (const Format format : formats)
        list += fmt::format("{}{}", list.empty() ? "" : ", ", spell(format));
    return list;
}

/// A length for a page is only checked here.
Command::Setter length_setter(PageLengths* on_page, std::string PageLengths::*typed,
                              bool is_positive, const std::function<void(double)>& set) {
    return [=](const std::string& text) {
        if (on_page == nullptr)
            return set(is_positive ? positive_number(text) : finite_number(text));
        if (svg::length_on_page({}, text) <= 0 && is_positive)
            throw Error(in_quotes(text) + " is not above zero");
        on_page->*typed = text;
    };
}

}  // namespace

void add_split_at_option(Command& command, bool& at_extrema, bool& at_inflections) {
    command.option("--split-at", "LIST", "Split curves at their extrema, inflections, or both",
                   [&](const std::string& list) {
                       for (const std::string_view name : comma_list(list))
                           *one_of<bool*>(name, {{"extrema", &at_extrema},
                                                 {"inflections", &at_inflections}}) = true;
                   });
}

double finite_number(std::string_view text) {
    const std::optional<double> value = read_number(text);
    if (!value) throw Error(in_quotes(text) + " is not a finite number");
    return *value;
}

double positive_number(std::string_view text) {
    const double value = finite_number(text);
    if (value <= 0) throw Error(in_quotes(text) + " is not above zero");
    return value;
}

void set_tolerance(std::string_view text, std::optional<double>& absolute,
                   std::optional<double>& relative) {
    relative = read_percentage(text);
    if (relative && *relative <= 0) throw Error(in_quotes(text) + " is not above zero");
    absolute = relative ? std::nullopt : std::optional(positive_number(text));
}

std::size_t whole_number(std::string_view text, std::size_t least, std::size_t most) {
    std::size_t value = 0;
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
    if (error != std::errc{} || end != text.data() + text.size() || value < least || value > most)
        throw Error(
            fmt::format("{} is not a whole number from {} to {}", in_quotes(text), least, most));
    return value;
}

std::vector<std::string_view> comma_list(std::string_view text) {
    std::vector<std::string_view> parts;
    for (std::size_t from = 0; from < text.size();) {
        const std::size_t end = std::min(text.find_first_of(", \t\r\n", from), text.size());
        if (end > from) parts.push_back(text.substr(from, end - from));
        from = end + 1;
    }
    if (parts.empty()) throw Error("the list is empty");
    return parts;
}

ArcFit arc_fit_named(std::string_view name) {
    return one_of<ArcFit>(name, {{"midpoint", ArcFit::midpoint},
                                 {"balanced", ArcFit::balanced},
                                 {"minimax", ArcFit::minimax}});
}

std::string_view extension_of(Format format) {
    switch (format) {
    case Format::svg: return ".svg";
    case Format::json: return ".json";
    case Format::pdf: return ".pdf";
    case Format::eps: return ".eps";
    case Format::html: return ".html";
    case Format::dxf: return ".dxf";
    default: return ".txt";
    }
}

bool Destination::is_folder() const {
    std::error_code ignored;
    return is_file() && (!path.has_filename() || std::filesystem::is_directory(path, ignored));
}

void Destination::warn_if_named_as_file(Console& console) const {
    if (!is_folder() && (has_document_extension(path) || has_font_extension(path)))
        console.warn(
            {{"each input gets a file of its own, so this becomes a folder", {path.string()}}});
}

void Destination::spare(const std::filesystem::path& input) const {
    std::error_code ignored;
    if (is_file() && !is_plain_folder(input) && std::filesystem::equivalent(path, input, ignored))
        throw UsageError(
            fmt::format("-o names the input, {}, which would be lost", input.string()));
    if (is_file() && is_part_of_ufo(path, input))
        throw UsageError(
            fmt::format("-o names a part of the input, {}, which would be lost", input.string()));
}

Format Destination::file_format() const {
    const std::string extension = path.extension().string();
    if (format || extension.empty()) return folder_format();
    for (const Format each : formats)
        if (lower_case(extension) == extension_of(each)) return each;
    throw UsageError(fmt::format("{} is not the extension of a format; use one of {}, or --format",
                                 in_quotes(extension), listed(formats, extension_of)));
}

NormaliseOptions for_format(NormaliseOptions options, Format format) {
    if (is_print(format) && options.to == Target::quadratic)
        throw UsageError("PDF and EPS have no quadratic curves");
    if (is_print(format) && options.to == Target::arcs)
        throw UsageError("PDF and EPS have no arcs");
    if (format == Format::dxf && options.to != Target::lines) {
        if (options.to == Target::quadratic || options.to == Target::cubic_only)
            throw UsageError("DXF is written with arcs or with lines");
        options.to = Target::arcs;
    }
    if (options.stroke && !options.outline_strokes && options.offset == 0 && !options.canonical)
        throw UsageError("the --stroke options need --outline-strokes, --offset or --canonical");
    options.round = format != Format::json;
    return options;
}

void warn_of_unused_stroke(const NormaliseOptions& options, Console& console) {
    if (!options.stroke || options.outline_strokes || options.offset == 0) return;
    const StrokeStyle& stroke = *options.stroke;
    const StrokeStyle usual;
    if (stroke.width != usual.width || stroke.cap != usual.cap || !stroke.dashes.empty())
        console.warn({{"--offset moves the fill, which has no width, caps or dashes; add "
                       "--outline-strokes to move the stroke"}});
}

NormaliseOptions for_glyphs(NormaliseOptions options, Format format,
                            const Destination& destination) {
    if (destination.y_down && (format == Format::path_data || format == Format::json))
        options.transform = Affine::scale(1, -1) * options.transform;
    return for_format(std::move(options), format);
}

std::string_view remark_on_glyphs(Format format, const Destination& destination) {
    return format == Format::path_data && !destination.y_down ? "; y is up, so for SVG add --y-down"
                                                              : "";
}

void add_y_down_option(Command& command, Destination& destination) {
    command.flag("--y-down", "Flip path data and JSON, whose y is up, to be upright in SVG",
                 destination.y_down);
}

void add_stats_option(Command& command, Console& console) {
    command.flag("--stats", "End with the segments and the error bound, as on a terminal",
                 console.stats);
}

void add_output_options(Command& command, Destination& destination, std::vector<Format> formats) {
    destination.formats = std::move(formats);
    command.section("Output");
    command.option("-o,--output", "FILE", "Where to write; standard output by default",
                   [&](const std::string& path) { destination.path = path; });
    command.option("--format", "F",
                   listed(destination.formats, name_of) +
                       "; by default the extension's, or the first",
                   [&](const std::string& name) {
                       std::vector<std::pair<std::string_view, Format>> choices;
                       for (const Format format : destination.formats)
                           choices.emplace_back(name_of(format), format);
                       destination.format = one_of(name, choices);
                   });
}

void add_run_options(Command& command, Destination& destination, Console& console) {
    constexpr std::size_t most_jobs = 256;
    destination.jobs = std::clamp<std::size_t>(std::thread::hardware_concurrency(), 1, most_jobs);
    command.section("Running");
    command.option(
        "-j,--jobs", "N", "Threads; all cores by default",
        [&](const std::string& count) { destination.jobs = whole_number(count, 1, most_jobs); });
    command.flag("--strict", "Treat warnings as errors", console.strict);
    command.flag("-q,--quiet", "Print errors only", console.quiet);
}

void add_conversion_options(Command& command, NormaliseOptions& options, PageLengths* on_page) {
    command.section("Conversion");
    command.option("--to", "KIND",
                   "cubic (the default; keeps lines), cubic-only, quadratic, lines, arcs",
                   [&](const std::string& name) {
                       options.to = one_of<Target>(name, {{"cubic", Target::cubic},
                                                          {"cubic-only", Target::cubic_only},
                                                          {"quadratic", Target::quadratic},
                                                          {"lines", Target::lines},
                                                          {"arcs", Target::arcs}});
                   });
    command.option_with_default("--simplify", {"extrema", "fewest"},
                                "Merge curves: extrema (the default; keeps turning points), fewest",
                                [&](const std::string& mode) {
                                    options.simplify =
                                        one_of<Simplify>(mode, {{"extrema", Simplify::extrema},
                                                                {"fewest", Simplify::fewest}});
                                });
    command.flag("--thin", "Drop the nodes between lines that the tolerance allows", options.thin);
    command.option(
        "--tolerance", "T",
        "Largest distance from the input, or a percentage; by default em/1000 or size/4000",
        [&options, on_page](const std::string& text) {
            if (on_page != nullptr) on_page->tolerance.clear();
            if (on_page == nullptr || text.ends_with('%'))
                return set_tolerance(text, options.tolerance, options.relative_tolerance);
            length_setter(on_page, &PageLengths::tolerance, true, {})(text);
        });
    command.option("--precision", "N", "Decimals; by default the fewest that the tolerance allows",
                   [&](const std::string& value) {
                       options.precision = static_cast<int>(whole_number(value, 0, 22));
                   });
    command.option("--transform", "LIST", "An SVG transform list, applied first",
                   [&](const std::string& list) {
                       options.transform = options.transform * read_transform(list);
                   });
    command.option("--arc-fit", "FIT",
                   "Handles for arcs: midpoint (the default), balanced, minimax",
                   [&](const std::string& name) { options.arc_fit = arc_fit_named(name); });
    add_split_at_option(command, options.split_at_extrema, options.split_at_inflections);
    command.option("--max-length", "L", "Split segments that are longer than this",
                   length_setter(on_page, &PageLengths::max_length, true,
                                 [&](double value) { options.max_length = value; }));
    command.flag("--remove-overlaps", "Contours that do not cross, and fill the same area once",
                 options.remove_overlaps);
    command.flag("--outline-strokes", "Turn strokes into fills", options.outline_strokes);
    command.option("--offset", "D",
                   "Grow the filled area by this distance, or shrink it if negative",
                   length_setter(on_page, &PageLengths::offset, false,
                                 [&](double value) { options.offset = value; }));
    command.flag("--canonical", "Fix the direction, start and order of contours",
                 options.canonical);
}

void check_minify_options(const std::vector<std::string>& given, Format format, Format written,
                          std::vector<std::string_view> more) {
    if (format != written)
        throw UsageError(fmt::format("--minify writes only the format {}", name_of(written)));
    more.insert(more.end(), {"--minify", "--tolerance", "--thin", "--output", "--format", "--jobs",
                             "--strict", "--quiet", "--stats"});
    for (const std::string& name : given)
        if (std::ranges::find(more, name) == more.end())
            throw UsageError(fmt::format("--minify keeps the drawing as it is, so it does not go "
                                         "with {}; convert first, and minify the result",
                                         name));
}

void add_fill_rule_option(Command& command, FillRule& rule) {
    command.section("Painting");
    command.option("--fill-rule", "RULE", "What a bare path fills: nonzero (the default), evenodd",
                   [&](const std::string& name) {
                       rule = one_of<FillRule>(
                           name, {{"nonzero", FillRule::nonzero}, {"evenodd", FillRule::evenodd}});
                   });
}

void add_stroke_options(Command& command, NormaliseOptions& options) {
    const auto stroke = [&options]() -> StrokeStyle& {
        return options.stroke ? *options.stroke : options.stroke.emplace();
    };
    command.section("Painting");
    command.option("--stroke-width", "W",
                   "Of a bare path or a glyph, to outline or minify it; 1 by default",
                   [=](const std::string& value) { stroke().width = positive_number(value); });
    command.option("--stroke-linecap", "CAP", "butt (the default), round, square",
                   [=](const std::string& name) {
                       stroke().cap = one_of<LineCap>(name, {{"butt", LineCap::butt},
                                                             {"round", LineCap::round},
                                                             {"square", LineCap::square}});
                   });
    command.option("--stroke-linejoin", "JOIN", "miter (the default), round, bevel",
                   [=](const std::string& name) {
                       stroke().join = one_of<LineJoin>(name, {{"miter", LineJoin::miter},
                                                               {"round", LineJoin::round},
                                                               {"bevel", LineJoin::bevel}});
                   });
    command.option("--stroke-miterlimit", "M", "4 by default", [=](const std::string& value) {
        stroke().miter_limit = positive_number(value);
    });
    command.option("--stroke-dasharray", "LIST", "Lengths on and off in turn",
                   [=](const std::string& list) {
                       for (const std::string_view dash : comma_list(list))
                           stroke().dashes.push_back(finite_number(dash));
                   });
    command.option("--stroke-dashoffset", "D", "How far into the dashes to start",
                   [=](const std::string& value) { stroke().dash_offset = finite_number(value); });
}

void add_font_options(Command& command, FontOptions& options) {
    command.section("Font");
    command.option("--variations", "LIST",
                   "A location in a variable font, such as wght=700,wdth=80",
                   [&](const std::string& list) {
                       for (const Variation& variation : read_variations(list))
                           options.variations.push_back(variation);
                   });
    command.option("--instance", "NAME", "A named instance of a variable font",
                   [&](const std::string& name) { options.instance = name; });
    command.option("--face-index", "N", "Which font of a collection, from 0",
                   [&](const std::string& index) {
                       options.face_index = whole_number(index, 0, 0xFFFF);
                       options.expects_one_face = false;
                   });
}

}  // namespace cubist::tool
