#include "inspect/compare/coats.hpp"

#include "base/text.hpp"
#include "inspect/compare/outlines.hpp"
#include "picture/items.hpp"

namespace cubist {
namespace {

class Flattener {
public:
    /// `around` has what the groups around the items give to each coat.
    void add(std::span<const svg::Item> items, const Coat& around) {
        for (const svg::Item& item : items) {
            Coat own = around;
            own.transform = around.transform * item.transform;
            add(item, std::move(own));
        }
    }

    void add(const svg::Item& item, Coat own) {
        own.opacity *= item.opacity;
        own.blend_modes += item.blend_mode;
        if (own.opacity == 0) return;
        for (const svg::Clip& clip : item.clips)
            own.clips.push_back(std::make_shared<Veil>(Veil{veil_of(clip.items, own.transform)}));
        if (item.mask) own.masks.push_back(veil_of(*item.mask, own.transform));
        if (!item.filters.empty()) coats.left_out.insert("filters");
        if (const auto* const group = std::get_if<svg::Group>(&item.content)) {
            if (group->current_colour) own.current_colour = group->current_colour;
            add(items_of(*group), own);
        } else if (const auto* const shape = std::get_if<svg::Shape>(&item.content)) {
            for (const bool is_stroke :
                 {shape->painting.stroke_first, !shape->painting.stroke_first})
                add(*shape, is_stroke, own);
        } else {
            coats.left_out.insert(
                concat("<", std::get<svg::Markup>(item.content).name, "> elements"));
        }
    }

    Coats coats;

private:
    void add(const svg::Shape& shape, bool is_stroke, Coat coat) {
        coat.painting = &shape.painting;
        coat.is_stroke = is_stroke;
        if (!svg::is_visible(coat.paint())) return;
        coat.opacity *= coat.paint().opacity;
        const Path placed = transformed(shape.path, coat.transform);
        coat.path = is_stroke ? stroked_lines(placed, shape.painting.stroke_style.cap)
                              : filled_edges(placed);
        if (!coat.path.empty()) coats.list.push_back(std::move(coat));
    }

    std::vector<Coat> veil_of(const std::vector<svg::Item>& items, const Affine& transform) {
        Coats inner = coats_of(items, transform);
        coats.left_out.merge(inner.left_out);
        return std::move(inner.list);
    }

    std::shared_ptr<const Veil> veil_of(const svg::Mask& mask, const Affine& transform) {
        Veil veil{veil_of(mask.items, transform), &mask, transformed(mask.region, transform)};
        if (!svg::keeps_axes(transform)) {  // The normal form gives a turned region as a clip.
            static const svg::Painting plain;
            const Coat edge{.path = transformed(svg::rectangle(mask.region), transform),
                            .painting = &plain};
            const auto clip = std::make_shared<Veil>(Veil{{edge}});
            for (Coat& coat : veil.coats)
                coat.clips.insert(coat.clips.begin(), clip);
        }
        return std::make_shared<Veil>(std::move(veil));
    }
};

}  // namespace

Coats coats_of(const svg::Document& document) {
    Flattener flattener;
    flattener.add(document.root, {.path = {}});
    return std::move(flattener.coats);
}

Coats coats_of(const std::vector<svg::Item>& items, const Affine& transform) {
    Flattener flattener;
    flattener.add(items, {.path = {}, .transform = transform});
    return std::move(flattener.coats);
}

}  // namespace cubist
