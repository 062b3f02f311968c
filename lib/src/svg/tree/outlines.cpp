#include "cubist/svg/document.hpp"

#include "base/text.hpp"
#include "svg/tree/items.hpp"

#include <algorithm>
#include <set>

namespace cubist::svg {
namespace {

/// Passes each item to `use(item, transform, opacity)`, with those of the groups around it.
void visit(const Item& item, const Affine& transform, double opacity, const auto& use) {
    use(item, transform, opacity);
    if (const auto* group = std::get_if<Group>(&item.content))
        for (const Item& inner : group->items)
            visit(inner, transform * inner.transform, opacity * inner.opacity, use);
}

Outline outline_of(const Item& item, const Affine& transform, double opacity) {
    const auto& [path, error_bound, painting] = std::get<Shape>(item.content);
    return {item.id,
            transformed(path, transform),
            error_bound * transform.max_scale(),
            painting.fill_rule,
            !painting.fill.is_none(),
            !painting.stroke.is_none(),
            painting,
            transform,
            opacity};
}

bool paints(const Item& item, double opacity) {
    const auto* const shape = std::get_if<Shape>(&item.content);
    if (shape == nullptr || opacity == 0) return false;
    const bool has_inside = shape->path.points().size() > 2 || shape->path.count(Verb::arc) != 0;
    return (has_inside && is_visible(shape->painting.fill)) || is_visible(shape->painting.stroke);
}

}  // namespace

std::vector<Outline> outlines(const Document& document) {
    std::vector<Outline> list;
    visit(document.root, {}, document.root.opacity,
          [&](const Item& item, const Affine& transform, double opacity) {
              if (std::holds_alternative<Shape>(item.content))
                  list.push_back(outline_of(item, transform, opacity));
          });
    return list;
}

std::vector<Outline> painted_outlines(const Document& document, Warnings* warnings) {
    std::vector<Outline> list;
    std::set<std::string> said;
    visit(document.root, {}, document.root.opacity,
          [&](const Item& item, const Affine& transform, double opacity) {
              const auto warn = [&](const std::string& message) {
                  if (warnings != nullptr && opacity > 0 && said.insert(message).second)
                      warnings->push_back({message, {document.file, item.line, item.column}});
              };
              if (!item.clips.empty())
                  warn("the outlines are not cut by this clip path; --apply-clips or --silhouette "
                       "cuts them");
              if (item.mask) warn("the outlines are not cut by this mask; --silhouette cuts them");
              if (!item.filters.empty()) warn("the outlines do not show this filter");
              if (const auto* markup = std::get_if<Markup>(&item.content))
                  warn(concat("<", markup->name, "> has no outline, and is left out"));
              if (paints(item, opacity)) list.push_back(outline_of(item, transform, opacity));
          });
    return list;
}

bool is_blank(const Document& document) {
    bool shows = false;
    visit(document.root, {}, document.root.opacity,
          [&](const Item& item, const Affine&, double opacity) {
              shows = shows || paints(item, opacity) || !item.filters.empty() ||
                      std::holds_alternative<Markup>(item.content);
          });
    return !shows && document.symbols.empty();
}

}  // namespace cubist::svg
