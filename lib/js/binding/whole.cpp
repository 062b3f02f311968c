// The module of `cubist`.

#include "cubist/icons/icons.hpp"
#include "cubist/inspect/compare.hpp"
#include "cubist/io/output.hpp"
#include "cubist/syntax/path_data.hpp"
#include "cubist/write/pdf.hpp"
#include "cubist/write/typeset.hpp"
#include "documents.hpp"

namespace cubist::js {
namespace {

namespace fs = std::filesystem;

Font font_in(const val& value, const FontOptions& options, Warnings& warnings) {
    const std::string bytes = bytes_in(value, "a font");
    return Font::from_memory(std::as_bytes(std::span(bytes)), options, &warnings);
}

/// Makes the option `fonts` all that is installed until the next call. The module's file system is
/// only memory, and its Fontconfig looks in this one folder.
void install_fonts(Options& given, Warnings& warnings) {
    const fs::path folder = "/fonts";
    const fs::path settings = "/etc/fonts/fonts.conf";
    std::vector<val> fonts;
    given.take("fonts", fonts);
    if (!fs::exists(settings)) {
        make_folder(settings.parent_path());
        write_file(settings,
                   "<fontconfig><dir>/fonts</dir><cachedir>/dev/null</cachedir></fontconfig>");
    }
    fs::remove_all(folder);
    if (!fonts.empty()) make_folder(folder);
    for (std::size_t i = 0; i < fonts.size(); ++i) {
        const std::string bytes = bytes_in(fonts[i], "a font");
        // Fontconfig would pass over what is no font.
        static_cast<void>(
            Font::from_memory(std::as_bytes(std::span(bytes)), {.takes_bitmaps = true}, &warnings));
        write_file(folder / std::to_string(i), bytes);
    }
}

FontOptions take_font_options(Options& given) {
    FontOptions options;
    if (val location; given.take("variations", location))
        for (const auto& [axis, value] : entries_in(location, "variations"))
            read(value, axis, options.variations.emplace_back(Variation{axis}).value);
    given.take("instance", options.instance);
    options.expects_one_face = !given.take("faceIndex", options.face_index);
    return options;
}

void take_font_kind(Options& given, Container& container, std::optional<Flavour>& flavour) {
    given.take("format", container,
               {{"otf", Container::otf}, {"ttf", Container::ttf}, {"woff2", Container::woff2}});
    given.take("flavour", flavour, {{"otf", Flavour::cff}, {"ttf", Flavour::truetype}});
}

TextOptions take_text_options(Options& given) {
    TextOptions style;
    given.take("fontSize", style.font_size);
    given.take("features", style.features);
    given.take("language", style.language);
    given.take("script", style.script);
    given.take("direction", style.direction,
               {{"auto", Direction::automatic},
                {"ltr", Direction::left_to_right},
                {"rtl", Direction::right_to_left},
                {"ttb", Direction::top_to_bottom},
                {"btt", Direction::bottom_to_top}});
    given.take("letterSpacing", style.letter_spacing);
    given.take("lineHeight", style.line_height);
    given.take("sideways", style.sideways);
    return style;
}

val normalise_with_fonts(const val& arguments, Options& given, Warnings& warnings) {
    install_fonts(given, warnings);
    const InstalledFonts fonts;
    return written_document(arguments[0], &fonts, given, warnings);
}

val svg_to_pdf(const val& arguments, Options& given, Warnings& warnings) {
    install_fonts(given, warnings);
    const InstalledFonts fonts;
    const svg::Document document = normal_document(arguments[0], &fonts, given, warnings);
    return bytes_result(to_pdf(document, &warnings), error_bound(document));
}

val text_to_outlines(const val& arguments, Options& given, Warnings& warnings) {
    FontOptions chosen = take_font_options(given);
    chosen.takes_bitmaps = true;
    given.take("bold", chosen.bold);
    given.take("slant", chosen.slant);
    std::vector<val> fallbacks;
    given.take("fallback", fallbacks);
    const TextOptions style = take_text_options(given);
    NormaliseOptions options = take_conversion(given);
    options.stroke = take_stroke(given);
    Format format = Format::svg;
    given.take("format", format, {{"svg", Format::svg}, {"path", Format::path_data}});
    if (bool y_down = false; given.take("yDown", y_down) && y_down && format == Format::path_data)
        options.transform = Affine::scale(1, -1) * options.transform;
    std::optional<std::string> guide;
    given.take("along", guide);
    given.finish();

    std::vector<Font> fonts{font_in(arguments[0], chosen, warnings)};
    for (const val& each : fallbacks)
        fonts.push_back(font_in(
            each, {.bold = chosen.bold, .slant = chosen.slant, .takes_bitmaps = true}, warnings));
    Layout layout = shape(fonts, text_in(arguments[1], "the text"), style, &warnings);
    // Path data has y down, as in SVG, and a layout has y up.
    if (guide)
        layout = along(std::move(layout), transformed(read_path_data(*guide), Affine::scale(1, -1)),
                       &warnings);
    return text_result(write_text(layout, format, options, &warnings),
                       tally_of(layout, format, options).error_bound);
}

val convert_font(const val& arguments, Options& given, Warnings& warnings) {
    Container container = Container::otf;
    std::optional<Flavour> flavour;
    take_font_kind(given, container, flavour);
    const FontOptions chosen = take_font_options(given);
    ConvertOptions options;
    given.take_tolerance(options.tolerance, options.relative_tolerance);
    given.take("variable", options.variable);
    given.take("exact", options.exact);
    given.take("removeOverlaps", options.remove_overlaps);
    given.take("keepOverlaps", options.keep_overlaps);
    given.take("canonical", options.canonical);
    given.take_split_at(options.split_at_extrema, options.split_at_inflections);
    if (bool without = false; given.take("noHints", without)) options.hints = !without;
    given.take("addHints", options.add_hints);
    given.take("minify", options.minify);
    given.finish();
    const PackedFont packed =
        pack_font(font_in(arguments[0], chosen, warnings), container, flavour, options, &warnings);
    val result = bytes_result(packed.bytes, packed.report.error_bound);
    result.set("flavour", packed.flavour == Flavour::cff ? "otf" : "ttf");
    return result;
}

val icon_font(const val& arguments, Options& given, Warnings& warnings) {
    const val json = val::global("JSON");
    install_fonts(given, warnings);
    const InstalledFonts fonts;
    IconOptions options{.text = &fonts};
    take_font_kind(given, options.container, options.flavour);
    given.take("name", options.family);
    if (val earlier; given.take("codepoints", earlier))
        options.codepoints = read_codepoints(
            text_in(json.call<val>("stringify", earlier), "codepoints"), "codepoints");
    take_silhouette(given, options.silhouette);
    given.take("ligatures", options.ligatures);
    given.take("colour", options.colour);
    given.take_tolerance(options.tolerance, options.relative_tolerance);
    std::string file = options.family + (options.container == Container::woff2 ? ".woff2"
                                         : options.container == Container::otf ? ".otf"
                                                                               : ".ttf");
    given.take("fontFile", file);
    given.finish();

    std::vector<Icon> icons;
    for (const auto& [name, drawing] : entries_in(arguments[0], "the icons"))
        icons.push_back({name, document_in(drawing, "the icon '" + name + "'")});
    const IconFont font = make_icon_font(icons, options, &warnings);
    val result = bytes_result(font.bytes, font.error_bound);
    result.set("codepoints", json.call<val>("parse", to_json(font.codepoints)));
    result.set("css", to_css(font, file));
    return result;
}

val comparison(const val& arguments, Options& given, Warnings& warnings) {
    install_fonts(given, warnings);
    CompareOptions options;
    given.take_tolerance(options.tolerance, options.relative_tolerance);
    given.take("variable", options.variable);
    given.take("removeOverlaps", options.remove_overlaps);
    take_fill_rule(given, options.fill_rule);
    given.finish();
    const auto source = [&](const val& value, const char* name) {
        return read_source(document_in(value, name), name, {}, &warnings);
    };
    const Source first = source(arguments[0], "A");
    const Comparison found = compare(first, source(arguments[1], "B"), options, &warnings);
    warnings.insert(warnings.end(), found.failures.begin(), found.failures.end());
    val result = val::object();
    result.set("passed", found.holds());
    result.set("distance", found.upper_bound);
    result.set("tolerance", found.tolerance);
    result.set("text", to_text(found));
    result.set("details", val::global("JSON").call<val>("parse", to_json(found)));
    return result;
}

}  // namespace

EMSCRIPTEN_BINDINGS(whole) {
    define_paths_and_minifying();
    define<normalise_with_fonts>("normalise");
    define<svg_to_pdf>("svgToPdf");
    define<text_to_outlines>("textToOutlines");
    define<convert_font>("convertFont");
    define<icon_font>("iconFont");
    define<comparison>("compare");
}

}  // namespace cubist::js
