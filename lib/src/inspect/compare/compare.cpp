#include "cubist/inspect/compare.hpp"

#include "cubist/path/builder.hpp"
#include "cubist/path/measure.hpp"
#include "inspect/compare/design_space.hpp"
#include "inspect/compare/fill.hpp"
#include "inspect/compare/fonts.hpp"
#include "inspect/compare/outlines.hpp"
#include "inspect/compare/reservations.hpp"
#include "normalise/budget.hpp"
#include "picture/items.hpp"

#include <algorithm>
#include <cmath>

namespace cubist {
namespace {

struct Filled {
    Path path;
    FillRule rule;
};

std::vector<Area> areas_of(const std::vector<Filled>& fills) {
    std::vector<Area> areas;
    for (const auto& [path, rule] : fills)
        if (!path.empty()) areas.push_back({path, rule});
    return areas;
}

/// A document, or a bare path as a document of one shape.
class Drawing {
public:
    Drawing(const Source& source, FillRule bare_rule)
        : is_bare_(std::holds_alternative<Path>(source)) {
        if (const auto* document = std::get_if<svg::Document>(&source)) {
            shapes_ = outlines(*document);
            canvas_ = document->canvas;
            return;
        }
        const auto& path = std::get<Path>(source);
        const bool encloses =
            std::ranges::any_of(path.contours().to_vector(), [](const Contour& each) {
                return each.closed() || each.points().back() == each.start();
            });
        shapes_.push_back({.id = "", .path = path, .fill_rule = bare_rule, .filled = encloses});
    }

    [[nodiscard]] Path geometry() const {
        PathBuilder builder;
        for (const svg::Outline& shape : shapes_)
            builder.add(shape.path);
        return builder.finish();
    }

    /// Only the edges of what it paints. A bare path is taken as filled if `other` fills all.
    [[nodiscard]] Path painted_geometry(const Drawing& other) const {
        if (is_bare_)
            return other.is_bare_ || other.has_strokes() ? geometry()
                                                         : filled_edges(shapes_[0].path);
        PathBuilder builder;
        for (const svg::Outline& shape : shapes_) {
            if (shape.opacity == 0) continue;
            if (svg::is_visible(shape.painting.stroke)) {
                builder.add(stroked_lines(shape.path, shape.painting.stroke_style.cap));
            } else if (svg::is_visible(shape.painting.fill)) {
                builder.add(filled_edges(shape.path));
            }
        }
        return builder.finish();
    }

    [[nodiscard]] double size() const {
        const double side = (canvas_.empty() ? bounds(geometry()) : canvas_).larger_side();
        return side > 0 ? side : 1;
    }

    /// With only the contours that enclose something.
    [[nodiscard]] std::vector<Filled> fills() const {
        std::vector<Filled> all;
        for (const svg::Outline& shape : shapes_)
            if (shape.filled && shape.opacity > 0 && svg::is_visible(shape.painting.fill))
                all.push_back({filled_edges(shape.path), shape.fill_rule});
        return all;
    }

    /// A bare path does not say how it is painted. It is taken as filled if it encloses something,
    /// and all that it is compared with is filled.
    [[nodiscard]] bool shares_fill_with(const Drawing& other) const {
        const auto is_all_filled = [](const Drawing& drawing) {
            return std::ranges::all_of(drawing.shapes_, &svg::Outline::filled);
        };
        return (!is_bare_ && !other.is_bare_) || (is_all_filled(*this) && is_all_filled(other));
    }

    /// The rule under which all its contours together are taken as one area.
    [[nodiscard]] FillRule rule() const {
        return shapes_.size() == 1 ? shapes_[0].fill_rule : FillRule::nonzero;
    }

private:
    [[nodiscard]] bool has_strokes() const {
        return std::ranges::any_of(shapes_, &svg::Outline::stroked);
    }

    bool is_bare_;
    std::vector<svg::Outline> shapes_;
    Box canvas_;
};

/// Shape by shape where they correspond, so that a background does not hide a difference.
std::vector<Comparison::Fill> fill_differences(const std::vector<Area>& first,
                                               const std::vector<Area>& second, double tolerance) {
    const auto correspond = [tolerance](const Area& a, const Area& b) {
        return distance_for(a.path, b.path, tolerance).lower <= tolerance;
    };
    std::vector<Comparison::Fill> found;
    const auto search = [&](std::span<const Area> a, std::span<const Area> b) {
        if (const std::optional<Comparison::Fill> fill = find_fill_difference(a, b, tolerance))
            found.push_back(*fill);
    };
    if (first.size() > 1 && std::ranges::equal(first, second, correspond)) {
        for (std::size_t i = 0; i < first.size(); ++i)
            search({&first[i], 1}, {&second[i], 1});
    } else {
        search(first, second);
    }
    return found;
}

Comparison compare_drawings(const Drawing& first, const Drawing& second,
                            const CompareOptions& options) {
    Comparison result{
        given_tolerance(options, first.size()).value_or(tolerance_for_size(first.size()))};
    const auto distance_between = [&](Path ours, const Path& theirs) {
        if (options.remove_overlaps)
            ours =
                remove_overlaps({ours, first.rule()}, font_overlap_share * result.tolerance).path;
        return distance_for(ours, theirs, result.tolerance);
    };
    Distance distance = distance_between(first.geometry(), second.geometry());
    if (distance.lower > result.tolerance)
        distance = std::ranges::min(
            distance,
            distance_between(first.painted_geometry(second), second.painted_geometry(first)), {},
            &Distance::lower);
    record(result, {.distance = distance});
    if (options.fill && result.outlines.empty() && first.shares_fill_with(second))
        result.fills =
            fill_differences(areas_of(first.fills()), areas_of(second.fills()), result.tolerance);
    return result;
}

}  // namespace

bool Comparison::holds() const {
    return outlines.empty() && fills.empty() && advances.empty() && characters.empty() &&
           unmatched[0].empty() && unmatched[1].empty() && failures.empty();
}

Comparison compare(const Source& first, const Source& second, const CompareOptions& options) {
    if (const std::optional<double> given = given_tolerance(options, 1);
        given && !(*given > 0 && std::isfinite(*given)))
        throw Error("the tolerance must be a finite number above zero");
    const auto* const first_font = std::get_if<Font>(&first);
    const auto* const second_font = std::get_if<Font>(&second);
    if (first_font != nullptr && second_font != nullptr) {
        if (options.variable) return compare_variable_fonts(*first_font, *second_font, options);
        Comparison result = compare_fonts(*first_font, *second_font, options);
        result.is_of_one_location =
            !first_font->info().axes.empty() || !second_font->info().axes.empty();
        return result;
    }
    if (options.variable) throw Error("only fonts have a design space");
    if (first_font != nullptr || second_font != nullptr)
        throw Error("a font can be compared only with another font");
    return compare_drawings({first, options.fill_rule}, {second, options.fill_rule}, options);
}

Comparison compare(const Source& first, const Source& second, const CompareOptions& options,
                   Warnings* warnings) {
    Comparison result = compare(first, second, options);
    if (warnings == nullptr || !result.holds()) return result;
    const Reservations found =
        std::holds_alternative<Font>(first)
            ? reservations_of(std::get<Font>(first), std::get<Font>(second), options, result)
            : reservations_of(std::get_if<svg::Document>(&first),
                              std::get_if<svg::Document>(&second), result.tolerance);
    for (const std::string& reservation : found.texts)
        warnings->push_back({"the outlines agree, but " + reservation, {found.file}});
    return result;
}

}  // namespace cubist
