#include "cubist/compare/compare.hpp"

#include "cubist/path/builder.hpp"
#include "cubist/path/measure.hpp"
#include "examine/compare/design_space.hpp"
#include "examine/compare/fill.hpp"
#include "examine/compare/fonts.hpp"
#include "examine/compare/outlines.hpp"
#include "examine/compare/uncompared.hpp"
#include "normalise/budget.hpp"

#include <algorithm>
#include <cmath>

namespace cubist {
namespace {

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

    [[nodiscard]] double size() const {
        const double side = (canvas_.empty() ? bounds(geometry()) : canvas_).larger_side();
        return side > 0 ? side : 1;
    }

    [[nodiscard]] std::vector<Area> areas() const {
        std::vector<Area> filled;
        for (const svg::Outline& shape : shapes_)
            if (shape.filled) filled.push_back({shape.path, shape.fill_rule});
        return filled;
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
    Comparison result{options.tolerance.value_or(tolerance_for_size(first.size()))};
    Path geometry = first.geometry();
    if (options.remove_overlaps)
        geometry =
            remove_overlaps({geometry, first.rule()}, font_overlap_share * result.tolerance).path;
    record(result, {.distance = distance_for(geometry, second.geometry(), result.tolerance)});
    if (options.fill && result.outlines.empty() && first.shares_fill_with(second))
        result.fills = fill_differences(first.areas(), second.areas(), result.tolerance);
    return result;
}

}  // namespace

bool Comparison::holds() const {
    return outlines.empty() && fills.empty() && advances.empty() && characters.empty() &&
           unmatched[0].empty() && unmatched[1].empty() && failures.empty();
}

Comparison compare(const Source& first, const Source& second, const CompareOptions& options) {
    if (options.tolerance && !(*options.tolerance > 0 && std::isfinite(*options.tolerance)))
        throw Error("the tolerance must be a finite number above zero");
    const auto* const first_font = std::get_if<Font>(&first);
    const auto* const second_font = std::get_if<Font>(&second);
    if (first_font != nullptr && second_font != nullptr)
        return (options.variable ? compare_variable_fonts : compare_fonts)(*first_font,
                                                                           *second_font, options);
    if (options.variable) throw Error("only fonts have a design space");
    if (first_font != nullptr || second_font != nullptr)
        throw Error("a font can be compared only with another font");
    return compare_drawings({first, options.fill_rule}, {second, options.fill_rule}, options);
}

Comparison compare(const Source& first, const Source& second, const CompareOptions& options,
                   Warnings* warnings) {
    Comparison result = compare(first, second, options);
    if (warnings != nullptr && result.holds())
        warn_of_uncompared(first, second, result.tolerance, *warnings);
    return result;
}

}  // namespace cubist
