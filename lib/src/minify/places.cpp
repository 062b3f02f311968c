#include "minify/places.hpp"

namespace cubist::minifier {

Places places_near(Point own, const NodeRule& rule, const Slide* slide, Point last,
                   const SearchRules& rules) {
    const double radius = sampled_share * rule.share * rules.tolerance;
    Places places;
    const auto offer = [&](const std::optional<Place>& place) {
        if (place && std::ranges::count(places, place->point, &Place::point) == 0)
            places.push_back(*place);
    };
    // x takes up to a share of the reach, and y what that leaves.
    const auto round = [&](Point base, double share_of_x, double reach) {
        const auto left_after = [&](double miss) {
            return std::sqrt(std::max(0.0, reach * reach - miss * miss));
        };
        const double x_reach = rule.keeps_y ? left_after(rule.place.y - own.y) : share_of_x * reach;
        const double x =
            rule.keeps_x ? rule.place.x : shortest_near(own.x, base.x, x_reach, rules.decimals);
        const double y = rule.keeps_y
                             ? rule.place.y
                             : shortest_near(own.y, base.y, left_after(x - own.x), rules.decimals);
        offer(Place{{x, y}, squared_norm((Point{x, y} - own) / rules.tolerance)});
    };

    // The shares are empirical.
    constexpr Point origin;
    if (slide != nullptr) {
        for (const Point base : {last, origin})
            for (double Point::*const axis : {&Point::x, &Point::y})
                offer(slide->place(axis, base, 0.85 * radius, rules.decimals));
    } else {
        round(last, 0.6, radius);
        round(origin, 1, radius);
    }
    round(last, 1, radius);
    round(origin, 0.6, radius);
    round(last, 0.7, 0.4 * radius);
    return places;
}

}  // namespace cubist::minifier
