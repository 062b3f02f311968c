#include "normalise/area/slivers.hpp"

#include "cubist/curve/features.hpp"
#include "cubist/path/builder.hpp"
#include "cubist/path/measure.hpp"
#include "normalise/area/meetings.hpp"
#include "normalise/area/piece.hpp"
#include "path/box_tree.hpp"

#include <numbers>

namespace cubist::area {
namespace {

/// A sliver is so many times longer than wide. Anything stouter is just a corner.
constexpr double least_slenderness = 4;

class SliverFinder {
public:
    SliverFinder(double gap_width, double ink_width)
        : gap_width_(gap_width), ink_width_(ink_width) {}

    Slivers run(const Path& outline, const Limits& limits) {
        segments_.reserve(outline.verbs().size());
        chords_.reserve(outline.verbs().size());
        boxes_.reserve(outline.verbs().size());
        for (const Contour contour : outline.contours())
            add(contour);
        // Tidying is optional, so in a crowd of minute segments it looks at no more than the limit.
        std::size_t examined = 0;
        for_each_touching_pair(boxes_, [&](std::size_t i, std::size_t j) {
            if (examined < limits.crossings && may_run_together(i, j)) {
                ++examined;
                examine(segments_[i], segments_[j]);
            }
        });
        found_.gaps = gaps_.finish();
        return std::move(found_);
    }

private:
    void add(const Contour& contour) {
        Box whole;
        const auto add_segment = [&](const Segment& segment) {
            const Box box = bounds(segment);
            whole.include(box);
            segments_.push_back(segment);
            chords_.push_back({start_of(segment), end_of(segment)});
            boxes_.push_back(box.grown(ink_width_ / 2));
        };
        for (const Segment& segment : contour.segments()) {
            // On most of an ellipse, the two ends would not say which way lies between them.
            const auto* arc = std::get_if<Arc>(&segment);
            const double parts = arc != nullptr && arc->sweep > std::numbers::pi / 2 ? 4 : 1;
            for (double k = 0; k < parts; ++k)
                add_segment(parts == 1 ? segment : piece(segment, k / parts, (k + 1) / parts));
        }
        if (whole.larger_side() > least_slenderness * ink_width_) return;
        const double area = signed_area(contour);
        if (area > 0) note_ink(area / whole.larger_side());
        if (area < 0 && whole.larger_side() <= gap_width_)
            add_gap(PathBuilder().add(contour).finish(), whole.larger_side());
    }

    /// Quickly: they head against each other somewhere, and two of their ends are near the other.
    [[nodiscard]] bool may_run_together(std::size_t i, std::size_t j) {
        const Line& a = chords_[i];
        const Line& b = chords_[j];
        const bool straight = std::holds_alternative<Line>(segments_[i]) &&
                              std::holds_alternative<Line>(segments_[j]);
        const Point u = a[1] - a[0];
        const Point v = b[1] - b[0];
        if (straight && least_slenderness * std::abs(cross(u, v)) > -2 * dot(u, v)) return false;
        const auto have_two_ends = [&](auto is_near) {
            int halves = 0;  // A node that both have is one place.
            for (const auto& [own, other] : {std::pair(i, j), {j, i}})
                for (const Point end : chords_[own].points())
                    if (is_near(end, other))
                        halves += end == chords_[other][0] || end == chords_[other][1] ? 1 : 2;
            return halves >= 4;
        };
        const auto is_near_box = [&](Point end, std::size_t other) {
            return boxes_[other].grown(ink_width_ / 2).contains(end);
        };
        const auto is_near_frame = [&](Point end, std::size_t other) {
            const Piece& part = whole_piece(other);
            return part.frame.grown(ink_width_).contains(part.sees(end));
        };
        if (!have_two_ends(is_near_box)) return false;
        if (a[1] == b[0] && dot(tangent_at(segments_[i], 1), tangent_at(segments_[j], 0)) > 0)
            return false;
        if (b[1] == a[0] && dot(tangent_at(segments_[j], 1), tangent_at(segments_[i], 0)) > 0)
            return false;
        return have_two_ends(is_near_frame);
    }

    const Piece& whole_piece(std::size_t index) {
        if (pieces_.empty()) pieces_.resize(segments_.size());
        std::optional<Piece>& part = pieces_[index];
        return part ? *part : part.emplace(segments_[index], index, 0, 1);
    }

    void examine(const Segment& a, const Segment& b) {
        const std::optional<CommonPart> common = common_part(a, b, ink_width_);
        if (!common || common->b_from < common->b_to) return;
        const Segment there = piece(a, common->a_from, common->a_to);
        const Segment back = piece(b, common->b_to, common->b_from);
        PathBuilder builder;
        builder.add(there);
        if (end_of(there) != start_of(back)) builder.line_to(start_of(back));
        const Path loop = builder.add(back).close().finish();

        const double span = bounds(loop).larger_side();
        const double mean_width = signed_area(loop) / span;
        const double at_ends = std::max(distance(start_of(there), end_of(back)),
                                        distance(end_of(there), start_of(back)));
        if (span < least_slenderness * std::max(at_ends, std::abs(mean_width))) return;
        if (mean_width > 0) return note_ink(mean_width);
        // A gap is mostly far thinner than it may be, which the first try proves.
        for (const double width : {gap_width_ / 16, gap_width_})
            if (stay_within(there, reversed(back), width)) return add_gap(loop, width);
    }

    void note_ink(double width) {
        if (width < ink_width_) found_.thinnest_ink = std::min(found_.thinnest_ink, width);
    }

    void add_gap(const Path& negative, double width) {
        gaps_.add(reversed(negative));
        found_.widest_gap = std::max(found_.widest_gap, width);
    }

    double gap_width_;
    double ink_width_;
    std::vector<Segment> segments_;
    std::vector<Line> chords_;
    std::vector<Box> boxes_;
    std::vector<std::optional<Piece>> pieces_;  // Made when they are needed.
    PathBuilder gaps_;
    Slivers found_;
};

}  // namespace

Slivers find_slivers(const Path& outline, double gap_width, double ink_width,
                     const Limits& limits) {
    return SliverFinder(gap_width, ink_width).run(outline, limits);
}

}  // namespace cubist::area
