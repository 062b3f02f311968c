#include "cubist/svg/document.hpp"

namespace cubist::svg {
namespace {

void collect_outlines(const Item& item, const Affine& transform, std::vector<Outline>& list) {
    if (const auto* group = std::get_if<Group>(&item.content)) {
        for (const Item& inner : group->items)
            collect_outlines(inner, transform * inner.transform, list);
    } else if (const auto* shape = std::get_if<Shape>(&item.content)) {
        const Painting& painting = shape->painting;
        list.push_back({item.id, transformed(shape->path, transform),
                        shape->error_bound * transform.max_scale(), painting.fill_rule,
                        !painting.fill.is_none(), !painting.stroke.is_none()});
    }
}

}  // namespace

std::vector<Outline> outlines(const Document& document) {
    std::vector<Outline> list;
    collect_outlines(document.root, {}, list);
    return list;
}

}  // namespace cubist::svg
