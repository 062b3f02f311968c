#include "svg/bake/totals.hpp"

#include "base/text.hpp"
#include "cubist/path/measure.hpp"
#include "picture/items.hpp"
#include "picture/page.hpp"

#include <algorithm>
#include <functional>
#include <numeric>

namespace cubist::svg {
namespace {

/// Finds every shape, and what leads from its space to the canvas.
class ShapeFinder {
public:
    using Use = std::function<void(const Shape&, const Affine&)>;

    static void run(const Document& document, Use use) {
        const ShapeFinder finder(std::move(use));
        finder.in_effects(document.root, Affine::scale(pixel_of(document)));
        finder.in_content(document.root, {});
        for (const Document& symbol : document.symbols)
            run(symbol, finder.use_);
    }

private:
    explicit ShapeFinder(Use use) : use_(std::move(use)) {}

    void in_items(std::span<const Item> items, const Affine& transform) const {
        for (const Item& item : items) {
            in_effects(item, transform * item.transform);
            in_content(item, transform * item.transform);
        }
    }

    void in_effects(const Item& item, const Affine& transform) const {
        for (const Clip& clip : item.clips)
            in_items(clip.items, transform);
        if (item.mask) in_items(item.mask->items, transform);
        for (const Filter& filter : item.filters)
            in_markup(filter.definition, transform);
    }

    void in_content(const Item& item, const Affine& transform) const {
        if (const auto* const group = std::get_if<Group>(&item.content)) {
            in_items(items_of(*group), transform);
        } else if (const auto* const shape = std::get_if<Shape>(&item.content)) {
            use_(*shape, transform);
            in_patterns(shape->painting, transform);
        } else {
            in_markup(std::get<Markup>(item.content), transform);
        }
    }

    void in_markup(const Markup& markup, const Affine& transform) const {
        if (markup.painting) in_patterns(*markup.painting, transform);
        in_items(markup.target, transform);
        for (const Markup& child : markup.children)
            in_markup(child, transform);
    }

    void in_patterns(const Painting& painting, const Affine& transform) const {
        for (const Paint* const paint : {&painting.fill, &painting.stroke})
            if (const auto* pattern = std::get_if<std::shared_ptr<const Pattern>>(&paint->source))
                in_items((*pattern)->items, transform * (*pattern)->transform);
    }

    Use use_;
};

double dash_count(const Shape& shape) {
    const std::vector<double>& lengths = shape.painting.stroke_style.dashes;
    const double period = std::accumulate(lengths.begin(), lengths.end(), 0.0);
    if (shape.painting.stroke.is_none() || !(period > 0)) return 0;
    return length(shape.path, period) / period * static_cast<double>(lengths.size()) / 2;
}

}  // namespace

double error_bound(const Document& document) {
    double largest = 0;
    ShapeFinder::run(document, [&](const Shape& shape, const Affine& transform) {
        largest = std::max(largest, shape.error_bound * transform.max_scale());
    });
    return largest;
}

void require_few_dashes(const Document& document, const Limits& limits) {
    double total = 0;
    ShapeFinder::run(document, [&](const Shape& shape, const Affine&) {
        // A stroke that has too many by itself gets an error of its own, with its place.
        total += std::min(dash_count(shape), static_cast<double>(limits.dashes));
    });
    const std::size_t most = std::max(limits.document_dashes, limits.dashes);
    if (total > static_cast<double>(most))
        throw Error(concat("the document's strokes have more than the limit of ", most, " dashes"),
                    {document.file});
}

}  // namespace cubist::svg
