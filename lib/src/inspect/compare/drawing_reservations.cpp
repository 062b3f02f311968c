#include "base/text.hpp"
#include "cubist/path/measure.hpp"
#include "inspect/compare/coats.hpp"
#include "inspect/compare/fill.hpp"
#include "inspect/compare/outlines.hpp"
#include "inspect/compare/reservations.hpp"

#include <algorithm>
#include <array>
#include <map>

namespace cubist {
namespace {

/// Of an opacity or a gradient's offset: less than a screen shows.
constexpr double slight_share = 1.0 / 255;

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

/// How far a circle reaches in three directions after a transform. That fixes an ellipse.
std::array<double, 3> reaches_of(double radius, const Affine& map) {
    const Point across{map.a, map.c};
    const Point down{map.b, map.d};
    return {radius * norm(across), radius * norm(down),
            radius * norm(across + down) / std::sqrt(2.0)};
}

/// How far along its axis a linear gradient is at a point, from 0 to 1.
double share_at(const svg::Gradient& gradient, const Affine& map, Point point) {
    const Point axis = gradient.end - gradient.start;
    return dot(map.inverse().value_or(Affine{})(point) - gradient.start, axis) / squared_norm(axis);
}

/// Compares how coats are painted.
class Likeness {
public:
    explicit Likeness(double tolerance) : tolerance_(tolerance) {}

    /// What differs between two lists, whose outlines need not be divided into the same shapes.
    std::set<std::string> differences(std::vector<Coat> a, std::vector<Coat> b) {
        if (!correspond(a, b)) {
            a = with_alike_joined(std::move(a));
            b = with_alike_joined(std::move(b));
            if (!correspond(a, b)) return {"the kinds, paint or order of the shapes do not"};
        }
        std::set<std::string> found;
        for (std::size_t i = 0; i < a.size(); ++i)
            found.merge(differences(a[i], b[i]));
        return found;
    }

private:
    std::set<std::string> differences(const Coat& a, const Coat& b) {
        if (a.is_stroke != b.is_stroke) return {"one fills what the other strokes"};
        std::set<std::string> found;
        if (!have_one_paint(a, b)) found.insert("the paint does not");
        if (a.is_stroke && !have_one_width(a, b)) found.insert("the width of a stroke does not");
        if (a.is_stroke && !have_one_pen(a, b))
            found.insert("the caps, joins or dashes of a stroke do not");
        const auto alike = [this](const auto& one, const auto& other) {
            return are_alike(one, other);
        };
        if (!std::ranges::equal(a.clips, b.clips, alike) ||
            !std::ranges::equal(a.masks, b.masks, alike))
            found.insert("the clips and masks do not");
        return found;
    }

    [[nodiscard]] bool correspond(const std::vector<Coat>& a, const std::vector<Coat>& b) const {
        return std::ranges::equal(a, b, [this](const Coat& one, const Coat& other) {
            return distance_for(one.path, other.path, tolerance_).lower <= tolerance_;
        });
    }

    std::vector<Coat> with_alike_joined(std::vector<Coat> coats) {
        std::vector<Coat> joined;
        for (Coat& coat : coats) {
            if (!joined.empty() && differences(joined.back(), coat).empty()) {
                joined.back().path.append(coat.path);
            } else {
                joined.push_back(std::move(coat));
            }
        }
        return joined;
    }

    bool are_alike(const std::shared_ptr<const Veil>& a, const std::shared_ptr<const Veil>& b) {
        if (a == b) return true;
        if (const auto known = veils_.find({a, b}); known != veils_.end()) return known->second;
        const bool is_same_kind =
            a->mask == nullptr ||
            (a->mask->alpha == b->mask->alpha && a->mask->linear_rgb == b->mask->linear_rgb &&
             are_close(a->region, b->region, tolerance_));
        return veils_[{a, b}] = is_same_kind && look_alike(a->coats, b->coats);
    }

    bool look_alike(const std::vector<Coat>& a, const std::vector<Coat>& b) {
        const auto areas_of = [](const std::vector<Coat>& coats) {
            std::vector<Area> areas;
            for (const Coat& coat : coats)
                if (!coat.is_stroke) areas.push_back({coat.path, coat.painting->fill_rule});
            return areas;
        };
        return differences(a, b).empty() &&
               !find_fill_difference(areas_of(a), areas_of(b), tolerance_);
    }

    [[nodiscard]] bool are_near(double a, double b) const { return std::abs(a - b) <= tolerance_; }

    [[nodiscard]] bool are_one_ellipse(double radius, const Affine& map, double other_radius,
                                       const Affine& other_map) const {
        return std::ranges::equal(reaches_of(radius, map), reaches_of(other_radius, other_map),
                                  [this](double a, double b) { return are_near(a, b); });
    }

    static Affine pen_transform(const Coat& coat) {
        return coat.painting->non_scaling_stroke ? Affine{} : coat.transform;
    }

    [[nodiscard]] bool have_one_width(const Coat& a, const Coat& b) const {
        return a.painting->non_scaling_stroke == b.painting->non_scaling_stroke &&
               are_one_ellipse(a.painting->stroke_style.width / 2, pen_transform(a),
                               b.painting->stroke_style.width / 2, pen_transform(b));
    }

    [[nodiscard]] bool have_one_pen(const Coat& a, const Coat& b) const {
        constexpr double limit_leeway = 0.1;  // The normal form nudges it to keep each join's kind.
        const StrokeStyle& one = a.painting->stroke_style;
        const StrokeStyle& other = b.painting->stroke_style;
        const auto are_one_length = [&](double ours, double theirs) {
            return are_near(ours * pen_transform(a).max_scale(),
                            theirs * pen_transform(b).max_scale());
        };
        const bool have_one_limit =
            one.join != LineJoin::miter ||
            std::abs(one.miter_limit - other.miter_limit) <= limit_leeway * one.miter_limit;
        return one.cap == other.cap && one.join == other.join && have_one_limit &&
               std::ranges::equal(one.dashes, other.dashes, are_one_length) &&
               (one.dashes.empty() || are_one_length(one.dash_offset, other.dash_offset));
    }

    bool have_one_paint(const Coat& a, const Coat& b) {
        using Gradient = std::shared_ptr<const svg::Gradient>;
        using Pattern = std::shared_ptr<const svg::Pattern>;
        const auto& one = a.paint().source;
        const auto& other = b.paint().source;
        if (one.index() != other.index() || a.blend_modes != b.blend_modes ||
            a.current_colour != b.current_colour || std::abs(a.opacity - b.opacity) > slight_share)
            return false;
        if (const auto* const gradient = std::get_if<Gradient>(&one))
            return are_one_gradient(**gradient, a, *std::get<Gradient>(other), b);
        if (const auto* const pattern = std::get_if<Pattern>(&one))
            return are_one_pattern(**pattern, a.transform, *std::get<Pattern>(other), b.transform);
        return one == other;
    }

    [[nodiscard]] bool are_one_gradient(const svg::Gradient& a, const Coat& on_a,
                                        const svg::Gradient& b, const Coat& on_b) const {
        const auto are_one_stop = [](const svg::Stop& one, const svg::Stop& other) {
            return one.colour == other.colour &&
                   std::abs(one.offset - other.offset) <= slight_share &&
                   std::abs(one.opacity - other.opacity) <= slight_share;
        };
        if (a.radial != b.radial || a.spread != b.spread || a.linear_rgb != b.linear_rgb ||
            !std::ranges::equal(a.stops, b.stops, are_one_stop))
            return false;
        const Affine ours = on_a.transform * a.transform;
        const Affine theirs = on_b.transform * b.transform;
        if (a.radial)
            return distance(ours(a.start), theirs(b.start)) <= tolerance_ &&
                   distance(ours(a.end), theirs(b.end)) <= tolerance_ &&
                   are_one_ellipse(a.start_radius, ours, b.start_radius, theirs) &&
                   are_one_ellipse(a.end_radius, ours, b.end_radius, theirs);
        const Box box = bounds(on_b.path);
        return std::ranges::none_of(std::array{box.min, box.max, Point{box.min.x, box.max.y}},
                                    [&](Point p) {
                                        const double share = share_at(a, ours, p);
                                        return std::abs(share - share_at(b, theirs, p)) >
                                               slight_share * std::max(1.0, std::abs(share));
                                    });
    }

    bool are_one_pattern(const svg::Pattern& a, const Affine& around_a, const svg::Pattern& b,
                         const Affine& around_b) {
        const Affine ours = around_a * a.transform * Affine::translate(a.tile.min);
        const Affine theirs = around_b * b.transform * Affine::translate(b.tile.min);
        const auto are_one_corner = [&](double x, double y) {
            return distance(ours({x * a.tile.width(), y * a.tile.height()}),
                            theirs({x * b.tile.width(), y * b.tile.height()})) <= tolerance_;
        };
        return are_one_corner(0, 0) && are_one_corner(1, 0) && are_one_corner(0, 1) &&
               look_alike(coats_of(a.items, ours).list, coats_of(b.items, theirs).list);
    }

    double tolerance_;
    std::map<std::array<std::shared_ptr<const Veil>, 2>, bool> veils_;
};

}  // namespace

Reservations reservations_of(const svg::Document* first, const svg::Document* second,
                             double tolerance) {
    if (first == nullptr && second == nullptr) return {};
    Reservations found{(second != nullptr ? second : first)->file};
    Coats ours = coats_of(first != nullptr ? *first : *second);
    if (first != nullptr && second != nullptr) {
        if (!are_close(first->canvas, second->canvas, tolerance))
            found.texts.emplace_back("the view boxes do not");
        if (!are_placed_alike(*first, *second))
            found.texts.emplace_back("the roots' transforms or physical sizes do not");
        Coats theirs = coats_of(*second);
        ours.left_out.merge(theirs.left_out);
        if (!first->symbols.empty() || !second->symbols.empty()) ours.left_out.insert("symbols");
        std::ranges::copy(
            Likeness(tolerance).differences(std::move(ours.list), std::move(theirs.list)),
            std::back_inserter(found.texts));
    } else if (std::ranges::any_of(ours.list, [](const Coat& coat) {
                   return !coat.clips.empty() || !coat.masks.empty();
               })) {
        found.texts.emplace_back("the clips and masks do not");
    }
    if (!ours.left_out.empty())
        found.texts.push_back("these are not compared: " + list_of(ours.left_out, std::identity{}));
    return found;
}

}  // namespace cubist
