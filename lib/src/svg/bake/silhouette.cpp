// Every shape is made positive, so that a union is only a list of contours. Each item gives the
// area that it inks and the area that it erases, and later items lie over earlier ones. A mask is
// worked out in the same way, with light paint as its ink.

#include "svg/bake/silhouette.hpp"

#include "base/text.hpp"
#include "cubist/normalise/combine.hpp"
#include "cubist/path/builder.hpp"
#include "normalise/budget.hpp"
#include "picture/items.hpp"

#include <algorithm>
#include <array>
#include <set>

namespace cubist::svg {
namespace {

constexpr double half_strength = 0.5;

/// Which paint is ink.
enum class Rule { any, dark, light, opaque, geometry };

/// A paint's mean lightness and opacity, from 0 to 1.
struct Tone {
    double lightness = 0;
    double opacity = 0;
    bool is_even = true;
};

Tone tone_of(const Paint& paint) {
    if (const auto* colour = std::get_if<Colour>(&paint.source))
        return {lightness_of(*colour), paint.opacity};
    const auto* const gradient = std::get_if<std::shared_ptr<const Gradient>>(&paint.source);
    if (gradient == nullptr) return {half_strength, paint.opacity, false};
    Tone tone{.is_even = false};
    const auto count = static_cast<double>((*gradient)->stops.size());
    for (const Stop& stop : (*gradient)->stops) {
        tone.lightness += lightness_of(stop.colour) / count;
        tone.opacity += paint.opacity * stop.opacity / count;
    }
    return tone;
}

struct Union {
    PathBuilder contours{};
    double error_bound = 0;

    void add(const Approximation& area) {
        contours.add(area.path);
        error_bound = std::max(error_bound, area.error_bound);
    }
    Approximation take() { return {contours.finish(), std::exchange(error_bound, 0)}; }
};

/// The ink lies over what is erased.
struct Layer {
    Approximation ink{};
    Approximation erased{};
};

class Tracer {
public:
    Tracer(const std::string& file, double tolerance, const std::optional<Box>& page,
           const Limits& limits, Warnings* warnings)
        : file_(file), tolerance_(tolerance), page_(page), limits_(limits), warnings_(warnings) {}

    /// Black, unless all ink has one paint.
    [[nodiscard]] Paint paint() const {
        return has_many_paints_ ? Paint{Colour{}} : paint_.value_or(Paint{Colour{}});
    }

    Layer trace(std::span<const Item> items, const Affine& transform, double opacity, Rule rule) {
        std::vector<Layer> layers;
        layers.reserve(items.size());
        for (const Item& item : items)
            layers.push_back(trace(item, transform * item.transform, opacity * item.opacity, rule));
        return stacked(layers);
    }

private:
    /// Each erasure cuts all the ink below it. Where there are many, two halves are stacked apart,
    /// so that ink is cut once for each halving instead.
    [[nodiscard]] Layer stacked(std::span<const Layer> layers) const {
        constexpr std::ptrdiff_t few_erasures = 16;
        const auto erases = [](const Layer& layer) { return !layer.erased.path.empty(); };
        if (std::ranges::count_if(layers, erases) > few_erasures) {
            const std::size_t half = layers.size() / 2;
            return stacked(std::array{stacked(layers.first(half)), stacked(layers.subspan(half))});
        }
        Union ink;
        Union erased;
        Union pending;  // Erased, but not yet taken from the ink.
        const auto settle = [&] {
            if (pending.contours.size() != 0)
                ink.add(combined(ink.take(), Operation::subtract, pending.take()));
        };
        for (const Layer& layer : layers) {
            pending.add(layer.erased);
            erased.add(layer.erased);
            if (layer.ink.path.empty()) continue;
            settle();
            ink.add(layer.ink);
        }
        settle();
        return {ink.take(), erased.take()};
    }

    Layer trace(const Item& item, const Affine& transform, double opacity, Rule rule) {
        if (opacity == 0) return {};
        if (!item.filters.empty())
            warn(item,
                 "a filter has no sharp outline, so the silhouette takes the shapes without it");
        Layer layer;
        if (const auto* group = std::get_if<Group>(&item.content)) {
            layer = trace(group->items, transform, opacity, rule);
        } else if (std::holds_alternative<Shape>(item.content)) {
            layer = trace_shape(item, transform, opacity, rule);
        } else {
            warn(item, concat("<", std::get<Markup>(item.content).name,
                              "> has no outline, and is left out of the silhouette"));
        }
        const auto cut_by = [&](const Approximation& region) {
            for (Approximation* const area : {&layer.ink, &layer.erased})
                *area = combined(*area, Operation::intersect, region);
        };
        for (const Clip& clip : item.clips)
            cut_by(trace(clip.items, transform, 1, Rule::geometry).ink);
        if (item.mask) {
            cut_by(
                trace(item.mask->items, transform, 1, item.mask->alpha ? Rule::opaque : Rule::light)
                    .ink);
            cut_by(
                area_of(transformed(rectangle(item.mask->region), transform), FillRule::nonzero));
        }
        return layer;
    }

    Layer trace_shape(const Item& item, const Affine& transform, double opacity, Rule rule) {
        const auto& [path, error_bound, painting] = std::get<Shape>(item.content);
        if (!is_visible(painting.fill)) return {};
        if (std::holds_alternative<std::shared_ptr<const Pattern>>(painting.fill.source))
            warn(item, "in the silhouette, a pattern fills all of its shape");
        Tone tone = tone_of(painting.fill);
        tone.opacity *= opacity;
        const bool is_ink = takes_as_ink(item, tone, rule);
        // Paint erases dark ink if it would turn even black light.
        const double cover = tone.opacity * (rule == Rule::dark ? tone.lightness : 1);
        const bool erases = !is_ink && rule != Rule::opaque && cover >= half_strength;
        if (!is_ink && !erases) return {};
        if (is_ink && (rule == Rule::any || rule == Rule::dark)) note(painting.fill, opacity);
        Approximation area = area_of(transformed(path, transform), painting.fill_rule);
        area.error_bound += error_bound * transform.max_scale();
        return is_ink ? Layer{std::move(area)} : Layer{{}, std::move(area)};
    }

    /// A vast background is trimmed, since later cuts need more precision than its corners have.
    [[nodiscard]] Approximation area_of(const Path& path, FillRule rule) const {
        constexpr double vast = 16;  // Times the page.
        const double side = page_ ? page_->larger_side() : 0;
        const auto is_near = [&](Point point) { return page_->grown(vast * side).contains(point); };
        if (!page_ || std::ranges::all_of(path.points(), is_near))
            return remove_overlaps({path, rule}, silhouette_cut_share * tolerance_, limits_);
        return combine({path, rule}, Operation::intersect, {rectangle(page_->grown(side))},
                       silhouette_trim_share * tolerance_, limits_);
    }

    bool takes_as_ink(const Item& item, const Tone& tone, Rule rule) {
        constexpr double hardly = 0.02;
        if (rule == Rule::any || rule == Rule::geometry) return true;
        if (rule == Rule::dark) return tone.opacity * (1 - tone.lightness) >= half_strength;
        const double strength = tone.opacity * (rule == Rule::light ? tone.lightness : 1);
        if (!tone.is_even || tone.opacity < 1 - hardly ||
            (strength > hardly && strength < 1 - hardly))
            warn(item, "a soft mask has no sharp outline, so each of its shapes counts wholly if "
                       "it has half strength, and else not at all");
        return strength >= half_strength;
    }

    void note(Paint paint, double opacity) {
        paint.opacity *= opacity;
        if (!paint_) paint_ = paint;
        has_many_paints_ |= paint_->source != paint.source;
        paint_->opacity = std::max(paint_->opacity, paint.opacity);
    }

    [[nodiscard]] Approximation combined(const Approximation& area, Operation operation,
                                         const Approximation& other) const {
        if (area.path.empty()) return {};
        Approximation result = combine({area.path}, operation, {other.path},
                                       silhouette_cut_share * tolerance_, limits_);
        result.error_bound += std::max(area.error_bound, other.error_bound);
        return result;
    }

    void warn(const Item& item, const std::string& message) {
        if (warnings_ != nullptr && said_.insert(message).second)
            warnings_->push_back({message, {file_, item.line, item.column}});
    }

    const std::string& file_;
    double tolerance_;
    std::optional<Box> page_;
    const Limits& limits_;
    Warnings* warnings_;
    std::set<std::string> said_;
    std::optional<Paint> paint_;
    bool has_many_paints_ = false;
};

}  // namespace

Shape silhouette_of(const Document& document, Silhouette kind, double tolerance,
                    const std::optional<Box>& page, const Limits& limits, Warnings* warnings) {
    Tracer tracer(document.file, tolerance, page, limits, warnings);
    Approximation ink = tracer
                            .trace(std::get<Group>(document.root.content).items, {}, 1,
                                   kind == Silhouette::dark ? Rule::dark : Rule::any)
                            .ink;
    return {std::move(ink.path),
            ink.error_bound,
            {.fill = tracer.paint(), .stroke = {}, .stroke_style = {}}};
}

}  // namespace cubist::svg
