#include "svg/minify/joined_ink.hpp"

#include "cubist/normalise/combine.hpp"
#include "cubist/path/measure.hpp"

namespace cubist::svg::minifying {
namespace {

// These keep the time linear in the number of shapes and in their length.
constexpr std::size_t most_members = 48;
constexpr std::size_t most_tested_verbs = 200;

bool has_no_area(const Contour& contour) {
    return contour.points().size() == 2 && contour.verbs()[1] == Verb::line;
}

Point middle_of_both(const Box& one, const Box& other) {
    return 0.5 * Point{std::max(one.min.x, other.min.x) + std::min(one.max.x, other.max.x),
                       std::max(one.min.y, other.min.y) + std::min(one.max.y, other.max.y)};
}

/// Most that overlap do so at `likely`, which is far quicker to see.
bool fills_overlap(const Path& first, const Path& second, Point likely, FillRule rule,
                   double tolerance) {
    const auto is_filled = [&](const Path& path) {
        const int turns = winding_number(path, likely);
        return rule == FillRule::nonzero ? turns != 0 : turns % 2 != 0;
    };
    if (is_filled(first) && is_filled(second)) return true;
    try {
        return !combine({first, rule}, Operation::intersect, {second, rule}, tolerance)
                    .path.empty();
    } catch (const Error&) {
        return true;  // What cannot be told apart is left apart.
    }
}

}  // namespace

bool JoinedInk::take(Path path, const Demands& demands, bool has_opacity, double tolerance) {
    // Opaque strokes of one paint cover the same in any order.
    const bool strokes_count = !demands.strokes.empty() &&
                               (demands.is_filled || demands.has_translucent_stroke || has_opacity);
    if (!strokes_count &&
        (!demands.may_be_filled || std::ranges::all_of(path.contours(), has_no_area)))
        return true;

    double margin = 0;
    if (strokes_count)
        for (const StrokeStyle& stroke : demands.strokes)
            margin = std::max(
                margin, stroke.width / 2 *
                            std::max(stroke.join == LineJoin::miter ? stroke.miter_limit : 1, 2.0));
    Member member{bounds(path).grown(margin), std::nullopt};
    if (!strokes_count && path.verbs().size() <= most_tested_verbs) member.path = std::move(path);
    const auto meets = [&](const Member& other) {
        return member.box.touches(other.box) &&
               (!member.path || !other.path ||
                fills_overlap(*member.path, *other.path, middle_of_both(member.box, other.box),
                              demands.fill_rule, tolerance));
    };
    if (std::ranges::any_of(members_, meets)) return false;
    if (members_.size() < most_members) {
        members_.push_back(std::move(member));
    } else {
        members_.back().box.include(member.box);
        members_.back().path.reset();
    }
    return true;
}

}  // namespace cubist::svg::minifying
