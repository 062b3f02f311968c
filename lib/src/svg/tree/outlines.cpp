#include "cubist/svg/document.hpp"

namespace cubist::svg {
namespace {

void collect_outlines(const Item& item, const Affine& transform, double opacity,
                      std::vector<Outline>& list) {
    if (const auto* group = std::get_if<Group>(&item.content)) {
        for (const Item& inner : group->items)
            collect_outlines(inner, transform * inner.transform, opacity * inner.opacity, list);
    } else if (const auto* shape = std::get_if<Shape>(&item.content)) {
        const Painting& painting = shape->painting;
        list.push_back({item.id, transformed(shape->path, transform),
                        shape->error_bound * transform.max_scale(), painting.fill_rule,
                        !painting.fill.is_none(), !painting.stroke.is_none(), painting, transform,
                        opacity});
    }
}

}  // namespace

std::vector<Outline> outlines(const Document& document) {
    std::vector<Outline> list;
    collect_outlines(document.root, {}, document.root.opacity, list);
    return list;
}

}  // namespace cubist::svg
