#include "documents.hpp"

#include "cubist/base/version.hpp"
#include "cubist/svg/minify.hpp"
#include "cubist/syntax/path_data.hpp"
#include "cubist/write/document.hpp"
#include "cubist/write/format.hpp"
#include "cubist/write/path_data.hpp"

namespace cubist::js {
namespace {

svg::Keep take_keep(Options& given) {
    svg::Keep keep;
    std::vector<std::string> names;
    given.take("keep", names);
    given.take("keepText", keep.text);
    for (const std::string& name : names)
        *one_of<bool*>("each of keep", name,
                       {{"classes", &keep.classes},
                        {"variables", &keep.variables},
                        {"layers", &keep.layers},
                        {"symbols", &keep.symbols},
                        {"text", &keep.text}}) = true;
    return keep;
}

std::optional<Box> take_view_box(Options& given) {
    std::vector<double> box;
    if (!given.take("viewBox", box)) return std::nullopt;
    if (box.size() != 4 || box[2] <= 0 || box[3] <= 0)
        refuse("viewBox", "x, y, and a width and a height above zero");
    return Box{{box[0], box[1]}, {box[0] + box[2], box[1] + box[3]}};
}

/// Replaces each length that has a unit, such as "0.1mm", with its size on the document's page.
void resolve_lengths(const svg::Document& document, Options& given, Warnings& warnings) {
    for (const std::string_view name : {"tolerance", "offset", "maxLength"}) {
        val* const value = given.find(name);
        if (value == nullptr || !value->isString()) continue;
        const auto length = value->as<std::string>();
        if (name != "tolerance" || !length.ends_with('%'))
            *value = val(length_on_page(document, length, &warnings));
    }
}

val normalise_path(const val& arguments, Options& given, Warnings& warnings) {
    NormaliseOptions options = take_conversion(given);
    options.stroke = take_stroke(given);
    take_fill_rule(given, options.fill_rule);
    given.finish();
    const Approximation result =
        normalise(read_path_data(text_in(arguments[0], "path data")), options, &warnings);
    return text_result(to_path_data(result.path), result.error_bound);
}

val minify_path(const val& arguments, Options& given, Warnings& /*warnings*/) {
    MinifyOptions options{.stroke = take_stroke(given)};
    given.take_tolerance(options.tolerance, options.relative_tolerance);
    given.finish();
    const Minified result = minify_path_data(text_in(arguments[0], "path data"), options);
    return text_result(result.text, result.error_bound);
}

val minify_document(const val& arguments, Options& given, Warnings& warnings) {
    MinifyOptions options;
    given.take_tolerance(options.tolerance, options.relative_tolerance);
    given.finish();
    const Minified result = svg::minify(document_in(arguments[0], "the SVG"), options, &warnings);
    return text_result(result.text, result.error_bound);
}

}  // namespace

svg::Document normal_document(const val& source, const svg::TextEngine* text, Options& given,
                              Warnings& warnings) {
    svg::ReadOptions reading{.text = text, .keep = take_keep(given)};
    reading.dissolve_groups = true;
    svg::Document document = svg::read_document(document_in(source, "the SVG"), reading, &warnings);
    if (const std::optional<Box> box = take_view_box(given))
        document = fit_to_view_box(std::move(document), *box, &warnings);
    resolve_lengths(document, given, warnings);
    NormaliseOptions options = take_conversion(given);
    bool joins = false;
    given.take("applyClips", options.apply_clips);
    given.take("centreLines", options.centre_lines);
    given.take("cut", options.cut);
    given.take("join", joins);
    take_silhouette(given, options.silhouette);
    given.finish();
    if (joins) document = svg::join_lines(std::move(document), options, &warnings).document;
    return normalise(std::move(document), options, &warnings);
}

val written_document(const val& source, const svg::TextEngine* text, Options& given,
                     Warnings& warnings) {
    Format format = Format::svg;
    given.take("format", format,
               {{"svg", Format::svg}, {"path", Format::path_data}, {"dxf", Format::dxf}});
    if (format == Format::dxf) given.assume("to", "arcs");
    const svg::Document document = normal_document(source, text, given, warnings);
    return text_result(format == Format::svg   ? to_svg(document)
                       : format == Format::dxf ? to_dxf(document, &warnings)
                                               : to_painted_path_lines(document, &warnings),
                       error_bound(document));
}

void define_paths_and_minifying() {
    emscripten::constant("version", std::string(version()));
    define<normalise_path>("normalisePath");
    define<minify_path>("minifyPath");
    define<minify_document>("minify");
}

}  // namespace cubist::js
