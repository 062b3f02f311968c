#include "svg/bake/normal_form.hpp"

#include "base/number.hpp"
#include "base/places.hpp"
#include "base/text.hpp"
#include "cubist/normalise/combine.hpp"
#include "cubist/path/measure.hpp"
#include "normalise/budget.hpp"
#include "svg/bake/bake.hpp"
#include "svg/bake/page.hpp"
#include "svg/bake/silhouette.hpp"
#include "svg/tree/items.hpp"

#include <algorithm>

namespace cubist::svg {
namespace {

double usual_tolerance(const Document& document, const NormaliseOptions& options,
                       Warnings* warnings) {
    Box box = document.canvas;
    if (box.larger_side() == 0)
        for (const Outline& outline : outlines(document))
            box.include(bounds(transformed(outline.path, options.transform)));
    const double usual = tolerance_for_size(box.larger_side() > 0 ? box.larger_side() : 1);
    if (options.silhouette == Silhouette::none) return usual;
    double tolerance = usual;
    for (const Outline& outline : outlines(document)) {
        const NormaliseOptions own{.transform = options.transform * outline.transform,
                                   .stroke = outline.painting.stroke_style,
                                   .outline_strokes = true};
        if (outline.stroked)
            tolerance = std::min(tolerance, default_tolerance(usual, own, nullptr));
    }
    const double least = least_silhouette_share * usual;
    if (tolerance < least && warnings != nullptr)
        warnings->push_back(
            {"a stroke is too thin beside the drawing to be sure of keeping its width",
             {document.file}});
    return std::max(tolerance, least);
}

/// Such as an earlier silhouette, which is then left as it is.
bool is_one_plain_area(const Document& document, double tolerance, const Limits& limits) {
    const std::vector<Item>& items = std::get<Group>(document.root.content).items;
    if (items.size() != 1 || !std::holds_alternative<Shape>(items[0].content)) return false;
    const Item& item = items[0];
    const auto& [path, error_bound, painting] = std::get<Shape>(item.content);
    const bool has_effects = !item.clips.empty() || item.mask || !item.filters.empty() ||
                             item.opacity != 1 || item.transform != Affine{};
    if (has_effects || !painting.stroke.is_none() || painting.fill_rule != FillRule::nonzero ||
        path.count(Verb::close) != path.count(Verb::move))
        return false;
    // Rounding can leave slivers that are covered twice.
    constexpr double share_of_edge_in_slivers = 0.1;
    const Path united = remove_overlaps({path}, silhouette_cut_share * tolerance, limits).path;
    return std::abs(signed_area(united) - signed_area(path)) <=
           share_of_edge_in_slivers * rounding_share * tolerance * length(path, tolerance);
}

/// Those that the path has, if they are not many more than the tolerance needs.
std::optional<int> own_decimals(const Path& path, double tolerance) {
    constexpr int most_spare = 4;
    const std::optional<int> usual = decimals_for(tolerance);
    for (int spare = 0; usual && spare <= most_spare && path.count(Verb::arc) == 0; ++spare)
        if (rounded_to(path, *usual + spare) == path) return *usual + spare;
    return std::nullopt;
}

/// Cuts off what the page hides, and returns whether there was any. `transform` has been applied
/// to the shape, and moves the page too.
bool cut_to_page(Shape& shape, const Document& document, const Affine& transform, double tolerance,
                 const Limits& limits) {
    const std::optional<Box> page = edge_of_page(document);
    if (!page || shape.path.empty()) return false;
    const Affine back = transform.inverse().value_or(Affine{});
    const Box ink = bounds(transformed(shape.path, back));
    // An earlier silhouette may stand out by its bound.
    const Box roomy = page->grown(tolerance / transform.max_scale());
    if (roomy.contains(ink.min) && roomy.contains(ink.max)) return false;
    // Uniting a heap of shapes first takes far fewer crossings than cutting it at once.
    const double step = silhouette_cut_share * tolerance;
    const Approximation united = remove_overlaps({shape.path}, step, limits);
    Approximation inside = combine({united.path}, Operation::intersect,
                                   {transformed(rectangle(*page), transform)}, step, limits);
    shape.path = std::move(inside.path);
    shape.error_bound += united.error_bound + inside.error_bound;
    return true;
}

/// Replaces the items with their silhouette, and returns the options that are left to apply.
NormaliseOptions unite(Document& document, const NormaliseOptions& options, double tolerance,
                       Warnings* warnings) {
    NormaliseOptions rest = options;
    rest.transform = {};
    rest.tolerance = tolerance;
    rest.remove_overlaps =
        !is_one_plain_area(document, tolerance, options.limits) || options.transform != Affine{};
    if (rest.remove_overlaps) {
        const NormaliseOptions first{.tolerance = silhouette_shape_share * tolerance,
                                     .transform = options.transform,
                                     .arc_fit = options.arc_fit,
                                     .outline_strokes = true,
                                     .limits = options.limits};
        bake(document, {first, silhouette_shape_share * tolerance, pixel_of(document)}, warnings);
    }
    Shape shape = with_place(in_file(document.file), [&] {
        std::optional<Box> page = edge_of_page(document);
        if (page) page = bounds(transformed(rectangle(*page), options.transform));
        Shape whole =
            silhouette_of(document, options.silhouette, tolerance, page, options.limits, warnings);
        rest.remove_overlaps |=
            cut_to_page(whole, document, options.transform, tolerance, options.limits);
        return whole;
    });
    std::vector<Item>& items = std::get<Group>(document.root.content).items;
    if (shape.path.empty() && !items.empty() && warnings != nullptr)
        warnings->push_back({"the silhouette is empty", {document.file}});
    if (!rest.remove_overlaps && !shape.path.empty()) {
        if (rest.round && !rest.precision)
            rest.precision = own_decimals(std::get<Shape>(items[0].content).path, tolerance);
        return rest;
    }
    items.assign(1, {});
    items[0].content = std::move(shape);
    return rest;
}

void warn_of_coarse_lines(const Document& document, double tolerance, Warnings& warnings) {
    constexpr double coarsest_for_a_cutter = 0.1;  // Millimetres.
    const double millimetres = tolerance / pixel_of(document) * millimetres_a_pixel;
    if (physical_size(document) && millimetres > coarsest_for_a_cutter * (1 + 1e-9))
        warnings.push_back(
            {concat("on this page the default tolerance is ", round_significant(millimetres, 3),
                    " mm, so curves may look angular; try --tolerance 0.05mm"),
             {document.file}});
}

/// Returns whether the offset moved anything.
bool convert(Document& document, const NormaliseOptions& options, Warnings* warnings) {
    if (!std::holds_alternative<Group>(document.root.content))
        throw Error("a document's root is a group", {document.file});
    const double tolerance =
        options.tolerance ? *options.tolerance : usual_tolerance(document, options, warnings);
    if (!options.tolerance && options.to == Target::lines && warnings != nullptr)
        warn_of_coarse_lines(document, tolerance, *warnings);
    const NormaliseOptions rest = options.silhouette != Silhouette::none
                                      ? unite(document, options, tolerance, warnings)
                                      : options;
    std::optional<Kerf> kerf;
    if (rest.centre_lines && rest.offset != 0) {
        kerf.emplace(document, rest.transform);
        if (warnings != nullptr &&
            has_loop_in_pieces(document, tolerance / rest.transform.max_scale()))
            warnings->push_back(
                {"open lines meet end to end in a ring, but only closed lines move and "
                 "make holes; join them into one path",
                 {document.file}});
    }
    return bake(document, {rest, tolerance, pixel_of(document), kerf ? &*kerf : nullptr}, warnings);
}

}  // namespace

Document normal_form(Document document, const NormaliseOptions& options, Warnings* warnings) {
    if (!options.transform.inverse())
        throw Error("the transform flattens the document", {document.file});
    if (options.centre_lines && (options.outline_strokes || options.silhouette != Silhouette::none))
        throw Error("strokes cannot both stay centre lines and become outlines");
    bool has_moved = convert(document, options, warnings);
    for (Document& symbol : document.symbols) {
        symbol.file = document.file;
        has_moved |= convert(symbol, options, warnings);
    }
    if (options.offset != 0 && !has_moved && warnings != nullptr)
        warnings->push_back(
            {options.centre_lines
                 ? "the offset moves nothing, since no shape is filled and no line is closed"
                 : "the offset moves nothing, since no shape is filled; strokes need "
                   "--centre-lines or --outline-strokes",
             {document.file}});
    return document;
}

}  // namespace cubist::svg
