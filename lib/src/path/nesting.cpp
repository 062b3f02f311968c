#include "path/nesting.hpp"

#include "cubist/curve/features.hpp"
#include "cubist/curve/nearest.hpp"
#include "cubist/path/builder.hpp"
#include "cubist/path/measure.hpp"
#include "path/box_tree.hpp"
#include "path/crossings.hpp"

#include <algorithm>
#include <map>

namespace cubist {
namespace {

/// Where on one contour it meets another: segment index plus parameter.
using Contacts = std::vector<double>;

enum class Side { outside, inside, both, upon };

/// Calls `visit(segment, t)` inside each stretch between nodes and contacts, until it returns true.
void probe(const Contour& contour, Contacts contacts, auto visit) {
    std::ranges::sort(contacts);
    auto contact = contacts.begin();
    double node = 0;
    for (const Segment& segment : contour.segments()) {
        for (double from = 0; from < 1;) {
            const double to =
                contact != contacts.end() && *contact < node + 1 ? *contact++ - node : 1;
            if (to - from > 1e-6 && !is_point(segment) && visit(segment, (from + to) / 2)) return;
            from = to;
        }
        ++node;
    }
}

Side side_of(const Contour& contour, const Contacts& contacts, const Contour& other, double noise) {
    if (contacts.empty())
        return winding_number(other, contour.start()) != 0 ? Side::inside : Side::outside;
    Side side = Side::upon;
    probe(contour, contacts, [&](const Segment& segment, double t) {
        const Point point = point_at(segment, t);
        for (const Segment& edge : other.segments())
            if (bounds(edge).grown(noise).contains(point) && nearest(edge, point).distance <= noise)
                return false;
        const Side here = winding_number(other, point) != 0 ? Side::inside : Side::outside;
        side = side == Side::upon || side == here ? here : Side::both;
        return side == Side::both;
    });
    return side;
}

/// Sets how a contour that meets itself winds.
void find_windings(const Contour& contour, const Contacts& contacts, double noise,
                   Nesting& nesting) {
    const std::vector<Segment> segments = contour.segments().to_vector();
    std::vector<Box> boxes(segments.size());
    std::ranges::transform(segments, boxes.begin(),
                           [](const Segment& each) { return bounds(each); });
    const BoxTree tree(boxes);
    const auto winding_at = [&](Point point) {
        int turns = 0;
        tree.for_each_touching({point, {std::numeric_limits<double>::max(), point.y}},
                               [&](std::size_t i) { turns += crossings(segments[i], point); });
        return turns;
    };
    bool positive = false;
    bool negative = false;
    probe(contour, contacts, [&](const Segment& segment, double t) {
        for (const double offset : {-noise, noise}) {
            const int turns = winding_at(point_at(segment, t) + offset * normal_at(segment, t));
            positive |= turns > 0;
            negative |= turns < 0;
            nesting.winds_twice |= std::abs(turns) > 1;
        }
        return positive && negative;
    });
    nesting.winds_both_ways = positive && negative;
}

Path with_closed_contours(const Path& path) {
    if (path.count(Verb::close) == path.count(Verb::move)) return path;
    PathBuilder builder;
    for (const Contour contour : path.contours())
        builder.add(contour).close();
    return builder.finish();
}

}  // namespace

std::vector<Nesting> nesting_of(const Path& path) {
    const Path closed = with_closed_contours(path);
    const std::vector<Contour> contours = closed.contours().to_vector();

    std::map<std::pair<std::size_t, std::size_t>, Contacts> contacts;
    for (const auto& [a, b] : self_intersections(closed)) {
        contacts[{a.contour, b.contour}].push_back(static_cast<double>(a.segment) + a.t);
        contacts[{b.contour, a.contour}].push_back(static_cast<double>(b.segment) + b.t);
    }
    const auto contacts_of = [&](std::size_t i, std::size_t j) {
        const auto found = contacts.find({i, j});
        return found != contacts.end() ? found->second : Contacts{};
    };

    std::vector<Box> boxes;
    boxes.reserve(contours.size());
    for (const Contour& contour : contours)
        boxes.push_back(bounds(contour));
    const BoxTree tree(boxes);
    std::vector<Nesting> all(contours.size());
    for (std::size_t i = 0; i < contours.size(); ++i) {
        Nesting& nesting = all[i];
        const double noise = 1e-7 * boxes[i].larger_side();
        nesting.area = signed_area(contours[i]);
        nesting.meets_itself = contacts.contains({i, i});
        if (nesting.meets_itself) find_windings(contours[i], contacts_of(i, i), noise, nesting);
        tree.for_each_touching(boxes[i], [&](std::size_t j) {
            if (j == i || (!contacts.contains({i, j}) && !boxes[j].contains(contours[i].start())))
                return;
            const Side side = side_of(contours[i], contacts_of(i, j), contours[j], noise);
            if (side != Side::outside)
                (side == Side::inside ? nesting.inside : nesting.crosses).push_back(j);
        });
    }
    return all;
}

bool has_overlaps(std::span<const Nesting> contours) {
    const auto turns = [](const Nesting& contour) { return contour.area > 0 ? 1 : -1; };
    return std::ranges::any_of(contours, [&](const Nesting& contour) {
        int inside = turns(contour);
        for (const std::size_t around : contour.inside)
            inside += turns(contours[around]);
        return contour.meets_itself || !contour.crosses.empty() || std::abs(inside) > 1;
    });
}

}  // namespace cubist
