#include "picture/compositing.hpp"

#include "cubist/path/builder.hpp"
#include "picture/items.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>

namespace cubist::picture {
namespace {

/// With all its opacities, but black.
void blacken(Item& item) {
    item.blend_mode.clear();
    if (auto* const group = std::get_if<Group>(&item.content))
        std::ranges::for_each(group->items, blacken);
    auto* const shape = std::get_if<Shape>(&item.content);
    if (shape == nullptr || shape->painting.fill.is_none()) return;
    auto& source = shape->painting.fill.source;
    const auto* const own = std::get_if<std::shared_ptr<const Gradient>>(&source);
    if (own == nullptr) {
        source = Colour{};
        return;
    }
    Gradient gradient = **own;
    for (Stop& stop : gradient.stops)
        stop.colour = {};
    source = std::make_shared<const Gradient>(std::move(gradient));
}

enum class Side { inside, outside };

/// What of `item` lies inside or outside the ink of `other`.
Item part_of(Item item, Side side, Item other) {
    const Box reach = reach_of(item);
    if (reach.empty()) return {};
    constexpr double room_for_smoothing = 0.05;
    Mask mask{
        {}, reach.grown(room_for_smoothing * reach.larger_side()), side == Side::inside, false, {}};
    if (side == Side::outside) {
        constexpr std::uint8_t full = 255;
        Painting white;
        white.fill = {Colour{full, full, full}};
        mask.items.push_back(shape_of(rectangle(mask.region), white));
        blacken(other);
    }
    mask.items.push_back(std::move(other));
    Item masked = group_of({std::move(item)});
    masked.mask = std::make_shared<const Mask>(std::move(mask));
    return masked;
}

Stop stop_at(std::span<const Stop> stops, double offset) {
    const auto after = std::ranges::upper_bound(stops, offset, {}, &Stop::offset);
    if (after == stops.begin() || after == stops.end())
        return after == stops.end() ? stops.back() : stops.front();
    const Stop& before = after[-1];
    const double share = (offset - before.offset) / (after->offset - before.offset);
    const auto channel = [&](std::uint8_t Colour::*each) {
        return static_cast<std::uint8_t>(
            std::lround(std::lerp(before.colour.*each, after->colour.*each, share)));
    };
    const bool is_current = (share < 0.5 ? before : *after).colour.current;
    return {offset,
            {channel(&Colour::red), channel(&Colour::green), channel(&Colour::blue), is_current},
            std::lerp(before.opacity, after->opacity, share)};
}

/// Where a parameter falls among the stops.
double folded(const Gradient& line, double t) {
    const double first = line.stops.front().offset;
    const double period = line.stops.back().offset - first;
    if (line.spread == Gradient::Spread::pad || period == 0) return t;
    const double turns = (t - first) / period;
    return first + period * (line.spread == Gradient::Spread::repeat
                                 ? turns - std::floor(turns)
                                 : std::abs(std::remainder(turns, 2)));
}

}  // namespace

Item composited(Item source, unsigned mode, Item backdrop) {
    using namespace composite_mode;
    const auto sum = [](Item lower, Item upper) {
        return group_of({std::move(lower), std::move(upper)});
    };
    switch (mode) {
    case only_source: return source;
    case only_backdrop: return backdrop;
    case source_over: return sum(std::move(backdrop), std::move(source));
    case backdrop_over: return sum(std::move(source), std::move(backdrop));
    case source_in: return part_of(std::move(source), Side::inside, std::move(backdrop));
    case backdrop_in: return part_of(std::move(backdrop), Side::inside, std::move(source));
    case source_out: return part_of(std::move(source), Side::outside, std::move(backdrop));
    case backdrop_out: return part_of(std::move(backdrop), Side::outside, std::move(source));
    case source_atop: return sum(backdrop, part_of(std::move(source), Side::inside, backdrop));
    case backdrop_atop: return sum(source, part_of(std::move(backdrop), Side::inside, source));
    case exclusive_or:
        return sum(part_of(backdrop, Side::outside, source),
                   part_of(source, Side::outside, backdrop));
    default: break;
    }
    if (mode == clear || mode - plus >= blends.size()) return {};
    Item blended = group_of({std::move(source)});
    blended.blend_mode = blends[mode - plus];
    Item both = sum(std::move(backdrop), std::move(blended));
    both.isolated = true;
    return both;
}

Paint paint_with_any_stops(Gradient gradient) {
    std::vector<Stop>& stops = gradient.stops;
    if (stops.empty() || !gradient.transform.inverse()) return {};
    if (stops.size() == 1) return {stops[0].colour, stops[0].opacity};
    const bool is_padded = gradient.spread == Gradient::Spread::pad;
    double from = is_padded ? std::min(0.0, stops.front().offset) : stops.front().offset;
    double to = is_padded ? std::max(1.0, stops.back().offset) : stops.back().offset;
    const double growth = gradient.end_radius - gradient.start_radius;
    if (gradient.radial && growth != 0) {
        // No circle has a negative radius. What repeats can start whole periods later.
        const double apex = -gradient.start_radius / growth;
        const double beyond = growth > 0 ? apex - from : to - apex;
        if (beyond > 0 && is_padded) {
            (growth > 0 ? from : to) = apex;
            const Stop cut{apex, stop_at(stops, apex).colour, stop_at(stops, apex).opacity};
            std::erase_if(stops,
                          [&](const Stop& stop) { return stop.offset < from || stop.offset > to; });
            stops.insert(growth > 0 ? stops.begin() : stops.end(), cut);
        } else if (beyond > 0 && to > from) {
            const double shift =
                std::copysign(2 * (to - from) * std::ceil(beyond / (to - from) / 2), growth);
            from += shift;
            to += shift;
            for (Stop& stop : stops)
                stop.offset += shift;
        }
    }
    if (!(to > from) || (gradient.start == gradient.end && growth == 0)) return {};
    for (Stop& stop : stops)
        stop.offset = (stop.offset - from) / (to - from);
    const Point start = gradient.start;
    gradient.start = mix(start, gradient.end, from);
    gradient.end = mix(start, gradient.end, to);
    gradient.end_radius = std::max(0.0, gradient.start_radius + to * growth);
    gradient.start_radius = std::max(0.0, gradient.start_radius + from * growth);
    return {std::make_shared<const Gradient>(std::move(gradient))};
}

Item swept(const Gradient& line, Point centre, double start_degrees, double end_degrees,
           const Box& area) {
    constexpr int sectors = 360;
    constexpr double step = 360.0 / sectors;
    if (line.stops.empty() || area.empty() ||
        (start_degrees == end_degrees && line.spread != Gradient::Spread::pad))
        return {};
    const double radius = distance(centre, area.centre()) + area.larger_side();
    const auto rim = [&](int sector) {
        return centre + Affine::rotate_degrees(step * sector)({radius, 0});
    };
    const bool is_opaque =
        std::ranges::all_of(line.stops, [](const Stop& stop) { return stop.opacity == 1; });
    std::vector<Item> fan;
    for (int i = 0; i < sectors; ++i) {
        const double past_start = step * (i + 0.5) - start_degrees;
        const double t = end_degrees != start_degrees
                             ? past_start / (end_degrees - start_degrees)
                             : std::copysign(std::numeric_limits<double>::infinity(), past_start);
        const Stop stop = stop_at(line.stops, folded(line, t));
        Painting painting;
        painting.fill = {stop.colour, stop.opacity};
        painting.crisp_edges = !is_opaque;
        // Each opaque sector reaches under the next ones, so that no seam shows.
        constexpr int overlap = 30;
        fan.push_back(shape_of(PathBuilder()
                                   .move_to(centre)
                                   .line_to(rim(i))
                                   .line_to(rim(std::min(i + (is_opaque ? overlap : 1), sectors)))
                                   .close()
                                   .finish(),
                               painting));
    }
    Item item = group_of(std::move(fan));
    item.clips.push_back(clip_to(area));
    return item;
}

}  // namespace cubist::picture
