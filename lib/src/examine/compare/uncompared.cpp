#include "examine/compare/uncompared.hpp"

#include "base/text.hpp"

#include <set>

namespace cubist {
namespace {

void add_effects(const svg::Item& item, std::set<std::string>& effects) {
    if (!item.clips.empty()) effects.insert("clips");
    if (item.mask) effects.insert("masks");
    if (!item.filters.empty()) effects.insert("filters");
    if (const auto* const markup = std::get_if<svg::Markup>(&item.content))
        effects.insert(concat("<", markup->name, "> elements"));
    if (const auto* const group = std::get_if<svg::Group>(&item.content))
        for (const svg::Item& inner : group->items)
            add_effects(inner, effects);
}

bool show_the_same_area(const Box& a, const Box& b, double tolerance) {
    if (a.empty() || b.empty()) return a.empty() == b.empty();
    return distance(a.min, b.min) <= tolerance && distance(a.max, b.max) <= tolerance;
}

}  // namespace

void warn_of_uncompared(const Source& first, const Source& second, double tolerance,
                        Warnings& warnings) {
    const auto* const a = std::get_if<svg::Document>(&first);
    const auto* const b = std::get_if<svg::Document>(&second);
    if (a != nullptr && b != nullptr && !show_the_same_area(a->canvas, b->canvas, tolerance))
        warnings.push_back({"the outlines agree, but the view boxes do not", {b->file}});

    std::set<std::string> effects;
    std::string file;
    for (const svg::Document* const document : {a, b}) {
        if (document == nullptr) continue;
        if (effects.empty()) file = document->file;
        add_effects(document->root, effects);
    }
    if (!effects.empty())
        warnings.push_back({concat("the outlines agree, but these are not compared: ",
                                   list_of(effects, [](const std::string& each) { return each; })),
                            {file}});
}

}  // namespace cubist
