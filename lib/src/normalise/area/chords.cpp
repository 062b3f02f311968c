#include "base/overloaded.hpp"
#include "normalise/area/edges.hpp"
#include "path/box_tree.hpp"

#include <algorithm>
#include <cmath>

namespace cubist::area {
namespace {

/// Part of a segment, inside the hull of four points and inside a rectangle along its chord.
struct Piece {
    std::size_t segment;
    double from;
    double to;
    Cubic hull;
    Point along;
    Box frame;
    double thickness;

    Piece(const Segment& whole, std::size_t index, double start, double end)
        : segment(index), from(start), to(end) {
        hull = std::visit(Overloaded{[&](const Arc& arc) {
                                         const Arc part = piece(arc, start, end);
                                         const Point apex =
                                             part.start + std::tan(part.sweep / 2) * part.conjugate;
                                         return Cubic{part.start, apex, apex, part.end};
                                     },
                                     [&](const auto& curve) {
                                         return to_cubic(start == 0 && end == 1
                                                             ? curve
                                                             : piece(curve, start, end));
                                     }},
                          whole);
        const double length = distance(hull[0], hull[3]);
        along = length > 0 ? (hull[3] - hull[0]) / length : Point{1, 0};
        frame = sees(hull);
        thickness = std::max(frame.max.y, -frame.min.y) + (frame.width() - length);
    }

    /// The box around other points, in the rectangle's axes.
    [[nodiscard]] Box sees(const Cubic& points) const {
        Box box;
        for (const Point p : points.points())
            box.include(Point{dot(p - hull[0], along), cross(along, p - hull[0])});
        return box;
    }

    /// It then cannot meet itself.
    [[nodiscard]] bool runs_forward() const {
        return hull[0] != hull[3] && dot(hull[1] - hull[0], along) >= 0 &&
               dot(hull[2] - hull[1], along) >= 0 && dot(hull[3] - hull[2], along) >= 0;
    }
};

/// Where a chord ends.
struct Cut {
    std::size_t segment;
    double t;
    bool in_contact = false;

    [[nodiscard]] std::pair<std::size_t, double> place() const { return {segment, t}; }
};

class Refiner {
public:
    Refiner(const Sources& sources, const Closeness& closeness, const Limits& limits)
        : segments_(sources.segments), closeness_(closeness), limits_(limits) {}

    Chords run(const Grid& grid, bool everywhere) {
        pieces_.reserve(segments_.size() + 8);
        cuts_.reserve(64);
        for (std::size_t i = 0; i < segments_.size(); ++i) {
            const auto* arc = std::get_if<Arc>(&segments_[i]);
            // An arc's tangents must meet.
            const double parts = arc != nullptr && arc->sweep > 1.6 ? 4 : 1;
            for (double k = 0; k < parts; ++k)
                add({segments_[i], i, k / parts, (k + 1) / parts}, everywhere);
        }
        std::vector<Box> boxes(pieces_.size());
        for (std::size_t i = 0; i < pieces_.size(); ++i) {
            for (const Point p : pieces_[i].hull.points())
                boxes[i].include(p);
            boxes[i] = boxes[i].grown(closeness_.clearance / 2);
        }
        BoxTree(boxes).for_each_touching_pair(
            [&](std::size_t i, std::size_t j) { separate(pieces_[i], pieces_[j]); });
        tidy_cuts();
        return {edges_on(grid), contacts_ != 0, side_by_side_};
    }

private:
    /// One for each piece, and one more for each cut inside it.
    [[nodiscard]] std::vector<Edge> edges_on(const Grid& grid) const {
        std::vector<Edge> edges;
        edges.reserve(pieces_.size() + cuts_.size());
        auto cut = cuts_.begin();
        for (const Piece& part : pieces_) {
            const Segment& segment = segments_[part.segment];
            const auto point = [&](double t) {
                return grid.snap(t == 0   ? start_of(segment)
                                 : t == 1 ? end_of(segment)
                                          : point_at(segment, t));
            };
            Point start = point(part.from);
            for (double from = part.from; from != part.to;) {
                const Cut piece_end{part.segment, part.to};
                const Cut next =
                    cut != cuts_.end() && cut->place() <= piece_end.place() ? *cut++ : piece_end;
                const Point end = point(next.t);
                if (end != start)
                    edges.push_back({start, end, part.segment, from, next.t, next.in_contact});
                std::tie(start, from) = std::pair(end, next.t);
            }
        }
        return edges;
    }

    [[nodiscard]] bool is_flat(const Piece& part) const {
        return part.thickness <= closeness_.flatness || part.to - part.from < 1e-14;
    }

    [[nodiscard]] std::array<Piece, 2> halves(const Piece& part) const {
        const double middle = (part.from + part.to) / 2;
        return {Piece(segments_[part.segment], part.segment, part.from, middle),
                Piece(segments_[part.segment], part.segment, middle, part.to)};
    }

    void add(const Piece& part, bool flatten) {
        if (is_flat(part) || (!flatten && part.runs_forward())) {
            if (pieces_.size() > limits_.segments) throw_too_many_crossings(limits_);
            return pieces_.push_back(part);
        }
        for (const Piece& half : halves(part))
            add(half, flatten);
    }

    /// Whether two pieces that leave one point lie on opposite sides of a line through it, and
    /// open wider than a sliver.
    [[nodiscard]] bool fan_out(const Piece& a, std::size_t a_end, const Piece& b,
                               std::size_t b_end) const {
        const Point node = a.hull[a_end];
        const Point u = a_end == 0 ? a.along : -a.along;
        const Point v = b_end == 0 ? b.along : -b.along;
        if (dot(u, v) > 0 &&
            std::min(a.frame.width(), b.frame.width()) * distance(u, v) <= closeness_.clearance)
            return false;
        const auto stays = [&](const Piece& part, Point side) {
            return std::ranges::all_of(
                part.hull.points(), [&](Point p) { return p == node || dot(p - node, side) > 0; });
        };
        return stays(a, u - v) && stays(b, v - u);
    }

    [[nodiscard]] bool are_apart(const Piece& a, const Piece& b) const {
        for (const std::size_t a_end : {3U, 0U})
            for (const std::size_t b_end : {0U, 3U})
                if (a.hull[a_end] == b.hull[b_end]) return fan_out(a, a_end, b, b_end);
        return !a.frame.grown(closeness_.clearance).touches(a.sees(b.hull)) ||
               !b.frame.grown(closeness_.clearance).touches(b.sees(a.hull));
    }

    /// Halves two pieces until they are apart or both flat. A half's hull lies in the whole's, so
    /// what is apart stays apart, whatever is cut later.
    void separate(const Piece& a, const Piece& b) {
        if (are_apart(a, b)) return;
        if (is_flat(a) && is_flat(b)) {
            if (++contacts_ > limits_.crossings) throw_too_many_crossings(limits_);
            side_by_side_ |= std::abs(cross(a.along, b.along)) < 0.25;
            note({a.segment, a.to, true});
            note({b.segment, b.to, true});
            return;
        }
        const bool cut_a = is_flat(b) || (!is_flat(a) && a.thickness > b.thickness);
        const std::array<Piece, 2> parts = halves(cut_a ? a : b);
        note({parts[0].segment, parts[0].to});
        for (const Piece& half : parts)
            separate(half, cut_a ? b : a);
    }

    void note(const Cut& cut) {
        cuts_.push_back(cut);
        if (cuts_.size() > 2 * distinct_cuts_ + 4096) tidy_cuts();
    }

    /// Of the cuts at one place, keeps one that is in contact if there is any.
    void tidy_cuts() {
        std::ranges::sort(cuts_, {}, [](const Cut& cut) {
            return std::tuple(cut.segment, cut.t, !cut.in_contact);
        });
        const auto same = [](const Cut& a, const Cut& b) { return a.place() == b.place(); };
        cuts_.erase(std::unique(cuts_.begin(), cuts_.end(), same), cuts_.end());
        distinct_cuts_ = cuts_.size();
    }

    std::span<const Segment> segments_;
    const Closeness& closeness_;
    const Limits& limits_;
    std::vector<Piece> pieces_;
    std::vector<Cut> cuts_;
    std::size_t distinct_cuts_ = 0;
    std::size_t contacts_ = 0;
    bool side_by_side_ = false;
};

}  // namespace

Chords chords_of(const Sources& sources, const Grid& grid, const Closeness& closeness,
                 bool everywhere, const Limits& limits) {
    return Refiner(sources, closeness, limits).run(grid, everywhere);
}

}  // namespace cubist::area
