#include "examine/compare/uncompared.hpp"

#include "base/text.hpp"
#include "cubist/path/builder.hpp"
#include "examine/compare/outlines.hpp"

#include <set>

namespace cubist {
namespace {

/// What a document has besides the shapes that it paints.
class Extras {
public:
    explicit Extras(const svg::Document* document) {
        if (document != nullptr) add(document->root, {}, false);
        hiding_ = builder_.finish();
    }

    /// The shapes of its clips and masks.
    [[nodiscard]] const Path& hiding() const { return hiding_; }
    [[nodiscard]] const std::set<std::string>& without_outlines() const { return others_; }

private:
    void add(const svg::Item& item, const Affine& transform, bool hides) {
        const auto add_all = [&](const std::vector<svg::Item>& items, bool they_hide) {
            for (const svg::Item& inner : items)
                add(inner, transform * inner.transform, they_hide);
        };
        for (const svg::Clip& clip : item.clips)
            add_all(clip.items, true);
        if (item.mask) add_all(item.mask->items, true);
        if (!item.filters.empty()) others_.insert("filters");
        if (const auto* const group = std::get_if<svg::Group>(&item.content)) {
            add_all(group->items, hides);
        } else if (const auto* const markup = std::get_if<svg::Markup>(&item.content)) {
            others_.insert(concat("<", markup->name, "> elements"));
        } else if (hides) {
            builder_.add(transformed(std::get<svg::Shape>(item.content).path, transform));
        }
    }

    PathBuilder builder_;
    Path hiding_;
    std::set<std::string> others_;
};

bool are_close(const Box& a, const Box& b, double tolerance) {
    if (a.empty() || b.empty()) return a.empty() == b.empty();
    return distance(a.min, b.min) <= tolerance && distance(a.max, b.max) <= tolerance;
}

bool are_placed_alike(const svg::Document& a, const svg::Document& b) {
    constexpr double slight = 1e-3;  // In pixels and in millimetres.
    for (const Point point : {Point{0, 0}, Point{1, 0}, Point{0, 1}})
        if (distance(a.root.transform(point), b.root.transform(point)) > slight) return false;
    return distance(physical_size(a).value_or(Point{}), physical_size(b).value_or(Point{})) <=
           slight;
}

}  // namespace

void warn_of_uncompared(const Source& first, const Source& second, double tolerance,
                        Warnings& warnings) {
    const auto* const a = std::get_if<svg::Document>(&first);
    const auto* const b = std::get_if<svg::Document>(&second);
    if (a == nullptr && b == nullptr) return;
    const auto warn = [&](std::string_view reservation) {
        warnings.push_back(
            {concat("the outlines agree, but ", reservation), {(b != nullptr ? b : a)->file}});
    };
    if (a != nullptr && b != nullptr) {
        if (!are_close(a->canvas, b->canvas, tolerance)) warn("the view boxes do not");
        if (!are_placed_alike(*a, *b)) warn("the roots' transforms or physical sizes do not");
    }
    const Extras in_first(a);
    const Extras in_second(b);
    if (distance_for(in_first.hiding(), in_second.hiding(), tolerance).lower > tolerance)
        warn("those of the clips and masks do not");
    std::set<std::string> others = in_first.without_outlines();
    others.insert(in_second.without_outlines().begin(), in_second.without_outlines().end());
    if (!others.empty())
        warn("these are not compared: " + list_of(others, [](const auto& each) { return each; }));
}

}  // namespace cubist
