#include "svg/bake/normal_form.hpp"

#include "base/number.hpp"
#include "base/places.hpp"
#include "base/text.hpp"
#include "cubist/normalise/combine.hpp"
#include "cubist/path/measure.hpp"
#include "curve/precision.hpp"
#include "normalise/budget.hpp"
#include "picture/items.hpp"
#include "picture/page.hpp"
#include "svg/bake/bake.hpp"
#include "svg/bake/silhouette.hpp"
#include "svg/bake/totals.hpp"

#include <algorithm>

namespace cubist::svg {

double usual_tolerance(const Document& document, const NormaliseOptions& options,
                       Warnings* warnings) {
    Box box = document.canvas;
    if (box.larger_side() == 0)
        for (const Outline& outline : outlines(document))
            box.include(bounds(transformed(outline.path, options.transform)));
    if (const std::optional<double> given = given_tolerance(options, box.larger_side()))
        return *given;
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

namespace {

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

/// How far the shape stands out of the page. `transform` has been applied to it, and moves the page
/// too.
double overhang_of(const Shape& shape, const std::optional<Box>& page, const Affine& transform) {
    if (!page || shape.path.empty()) return 0;
    Box both = bounds(transformed(shape.path, transform.inverse().value_or(Affine{})));
    both.include(*page);
    return transform.max_scale() *
           norm(Point{std::max(page->min.x - both.min.x, both.max.x - page->max.x),
                      std::max(page->min.y - both.min.y, both.max.y - page->max.y)});
}

void cut_to_page(Shape& shape, const Box& page, const Affine& transform, double tolerance,
                 const Limits& limits) {
    // Uniting a heap of shapes first takes far fewer crossings than cutting it at once.
    const double step = silhouette_cut_share * tolerance;
    const Approximation united = remove_overlaps({shape.path}, step, limits);
    Approximation inside = combine({united.path}, Operation::intersect,
                                   {transformed(rectangle(page), transform)}, step, limits);
    shape.path = std::move(inside.path);
    shape.error_bound += united.error_bound + inside.error_bound;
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
    const std::optional<Box> page = edge_of_page(document);
    double overhang = 0;
    Shape shape = with_place(in_file(document.file), [&] {
        std::optional<Box> moved_page;
        if (page) moved_page = bounds(transformed(rectangle(*page), options.transform));
        Shape whole = silhouette_of(document, options.silhouette, tolerance, moved_page,
                                    options.limits, warnings);
        // A slight one stays and counts in the bound, since a cut would add nodes.
        overhang = overhang_of(whole, page, options.transform);
        if (page && whole.error_bound + overhang > silhouette_overhang_share * tolerance) {
            cut_to_page(whole, *page, options.transform, tolerance, options.limits);
            rest.remove_overlaps = true;
            overhang = 0;
        }
        return whole;
    });
    std::vector<Item>& items = std::get<Group>(document.root.content).items;
    if (shape.path.empty() && !items.empty() && warnings != nullptr)
        warnings->push_back({"the silhouette is empty", {document.file}});
    if (!rest.remove_overlaps && !shape.path.empty()) {
        Shape& kept = std::get<Shape>(items[0].content);
        kept.error_bound += overhang;
        if (rest.round && !rest.precision) rest.precision = own_decimals(kept.path, tolerance);
        return rest;
    }
    shape.error_bound += overhang;
    items.assign(1, {});
    items[0].content = std::move(shape);
    return rest;
}

void warn_of_coarse_lines(const Document& document, Target to, double tolerance,
                          Warnings& warnings) {
    constexpr double coarsest_for_a_cutter = 0.1;  // Millimetres.
    const double millimetres = tolerance / pixel_of(document) * millimetres_a_pixel;
    if (physical_size(document) && millimetres > coarsest_for_a_cutter * (1 + 1e-9))
        warnings.push_back({concat("on this page the default tolerance is ",
                                   round_significant(millimetres, 3), " mm, so curves may ",
                                   to == Target::lines ? "look angular" : "be off by as much",
                                   "; try `tolerance` 0.05mm"),
                            {document.file}});
}

/// Each use is about to be baked in its own way.
void expand_reuse(Item& item) {
    const auto expand_all = [](std::vector<Item>& items) {
        std::ranges::for_each(items, expand_reuse);
    };
    for (Clip& clip : item.clips)
        expand_all(clip.items);
    auto* const group = std::get_if<Group>(&item.content);
    if (group == nullptr) return;
    if (group->reused) group->items = {*std::exchange(group->reused, nullptr)};
    expand_all(group->items);
}

/// Returns whether the offset moved anything.
bool convert(Document& document, const NormaliseOptions& options, Warnings* warnings) {
    if (!std::holds_alternative<Group>(document.root.content))
        throw Error("a document's root is a group", {document.file});
    expand_reuse(document.root);
    const double tolerance =
        options.tolerance ? *options.tolerance : usual_tolerance(document, options, warnings);
    if (!options.tolerance && !options.relative_tolerance &&
        (options.to == Target::lines || options.to == Target::arcs) && warnings != nullptr)
        warn_of_coarse_lines(document, options.to, tolerance, *warnings);
    const NormaliseOptions rest = options.silhouette != Silhouette::none
                                      ? unite(document, options, tolerance, warnings)
                                      : options;
    Request request{.options = rest,
                    .tolerance = tolerance,
                    .pixel = pixel_of(document),
                    .stretch = stretch_of(document)};
    Warnings ignored;
    Warnings& raised = warnings != nullptr ? *warnings : ignored;
    const double unmoved_tolerance = tolerance / rest.transform.max_scale();
    if (rest.centre_lines && rest.remove_overlaps)
        weld_lettering(document, lettering_share * unmoved_tolerance, rest.limits, raised);
    if (!rest.centre_lines || rest.offset == 0) return bake(document, request, warnings);

    // Whatever the tolerance, a gap that is so small beside the page is meant to be closed.
    const double widest_gap =
        std::max(tolerance, tolerance_for_size(document.canvas.larger_side()));
    const CutColours colours(rest.cut);
    colours.warn_of_unused(document, raised);
    const Kerf kerf(document, colours, request.stretch * rest.transform, widest_gap);
    request.kerf = &kerf;
    if (has_loop_in_pieces(document, colours, unmoved_tolerance))
        raised.push_back({"open lines meet end to end in a ring, but only closed lines move and "
                          "make holes; `join` makes them one",
                          {document.file}});
    const bool has_moved = bake(document, request, warnings);
    if (has_cut_beyond_page(document, tolerance))
        raised.push_back({"a cut leaves the page", {document.file}});
    return has_moved;
}

}  // namespace

Document normal_form(Document document, const NormaliseOptions& options, Warnings* warnings) {
    if (!options.transform.inverse())
        throw Error("the transform flattens the document", {document.file});
    if (options.centre_lines && (options.outline_strokes || options.silhouette != Silhouette::none))
        throw Error("strokes cannot both stay centre lines and become outlines");
    if (!options.cut.empty() && (!options.centre_lines || options.offset == 0))
        throw Error("`cut` needs `centre_lines` and an offset");
    if (const std::optional<double> given = given_tolerance(options, 1))
        require_attainable(*given, 0);
    if (options.outline_strokes || options.silhouette != Silhouette::none)
        require_few_dashes(document, options.limits);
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
                   "`centre_lines` or `outline_strokes`",
             {document.file}});
    return document;
}

}  // namespace cubist::svg
