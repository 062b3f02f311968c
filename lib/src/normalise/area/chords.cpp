// Each two pieces whose boxes touch are halved until one of five things holds. They are apart; they
// cross once and steeply, and are cut there; one stands exactly on an upright or level line, which
// is cut there; they are the same curve, and get the same cuts; or both are flat. A half's hull
// lies in the whole's, so none of these is undone by a later cut. The chords between the cuts are
// then connected just as the curves are.

#include "base/checkpoint.hpp"
#include "curve/precision.hpp"
#include "normalise/area/edges.hpp"
#include "normalise/area/meetings.hpp"
#include "normalise/area/piece.hpp"
#include "normalise/fit/power_cubic.hpp"
#include "path/box_tree.hpp"

#include <algorithm>
#include <cmath>
#include <list>
#include <tuple>

namespace cubist::area {
namespace {

constexpr double least_crossing_sine = 0.02;
constexpr double side_by_side_sine = 0.25;
constexpr std::size_t pairs_between_checkpoints = 256;
constexpr std::size_t most_kept_halves = 1 << 17;  // About 40 MB.

/// Where a chord ends.
struct Cut {
    std::size_t segment;
    double t;
    std::optional<Point> crossing{};  ///< Both curves must have the very same point.

    [[nodiscard]] std::pair<std::size_t, double> place() const { return {segment, t}; }
};

struct Range {
    std::size_t segment;
    double from;
    double to;

    [[nodiscard]] std::tuple<std::size_t, double, double> key() const {
        return {segment, from, to};
    }
    friend bool operator==(const Range&, const Range&) = default;
};

/// Two ranges that are the same curve. The second may descend.
using Twins = std::pair<Range, Range>;

/// A piece is halved beside each of its neighbours in the same way, so its halves are kept.
struct Halves {
    std::array<Piece, 2> pieces;
    std::array<Halves*, 2> further{};
};

struct Divisible {
    const Piece& piece;
    Halves** halves = nullptr;  ///< Where to keep them, if anywhere.
};

/// Leaves the search for pairs when it has found too many.
struct Crowded {};

/// As `for_each_touching_pair`, unless there are more than `most`. It then visits none, and returns
/// false.
bool for_each_of_few_pairs(std::span<const Box> boxes, std::size_t most, auto visit) {
    if (boxes.size() / 2 <= most / (boxes.size() + 1)) {
        for_each_touching_pair(boxes, visit);
        return true;
    }
    std::vector<std::pair<std::uint32_t, std::uint32_t>> pairs;
    try {
        for_each_touching_pair(boxes, [&](std::size_t i, std::size_t j) {
            if (pairs.size() == most) throw Crowded{};
            pairs.emplace_back(i, j);
        });
    } catch (const Crowded&) {
        return false;
    }
    for (const auto& [i, j] : pairs)
        visit(i, j);
    return true;
}

class Refiner {
public:
    Refiner(const Sources& sources, const Refinement& refinement, const Limits& limits)
        : segments_(sources.segments), refinement_(refinement), limits_(limits) {}

    std::optional<Chords> run(const Grid& grid) {
        pieces_.reserve(segments_.size() + 8);
        cuts_.reserve(64);
        for (std::size_t i = 0; i < segments_.size(); ++i) {
            constexpr double about_a_quarter_turn = 1.6;
            const auto* arc = std::get_if<Arc>(&segments_[i]);
            const double parts = arc != nullptr && arc->sweep > about_a_quarter_turn ? 4 : 1;
            for (double k = 0; k < parts; ++k)
                add(piece_of(i, k / parts, (k + 1) / parts));
        }
        std::vector<Box> boxes(pieces_.size());
        for (std::size_t i = 0; i < pieces_.size(); ++i) {
            for (const Point p : pieces_[i].hull.points())
                boxes[i].include(p);
            boxes[i] = boxes[i].grown(refinement_.clearance / 2);
        }
        halves_of_.resize(pieces_.size());
        std::size_t pairs = 0;
        const auto separate_pair = [&](std::size_t i, std::size_t j) {
            if (++pairs % pairs_between_checkpoints == 0) checkpoint();
            separate({pieces_[i], &halves_of_[i]}, {pieces_[j], &halves_of_[j]}, true);
        };
        if (!for_each_of_few_pairs(boxes, refinement_.most_pairs, separate_pair))
            return std::nullopt;
        tidy();
        copy_cuts_to_twins();
        return chords_on(grid);
    }

private:
    [[nodiscard]] Piece piece_of(std::size_t segment, double from, double to) const {
        return {segments_[segment], segment, from, to};
    }

    [[nodiscard]] bool is_flat(const Piece& part) const {
        constexpr double least_range = 1e-14;
        return part.thickness <= refinement_.flatness || part.to - part.from < least_range;
    }

    [[nodiscard]] std::array<Piece, 2> halves(const Piece& part) const {
        const double middle = (part.from + part.to) / 2;
        return {piece_of(part.segment, part.from, middle), piece_of(part.segment, middle, part.to)};
    }

    void add(const Piece& part) {
        if (is_flat(part) || (refinement_.care != Care::flat_everywhere && part.runs_forward())) {
            if (pieces_.size() > limits_.segments) throw_too_many_crossings(limits_);
            return pieces_.push_back(part);
        }
        for (const Piece& half : halves(part))
            add(half);
    }

    void separate(Divisible first, Divisible second, bool may_be_twins = false) {
        const Piece& a = first.piece;
        const Piece& b = second.piece;
        if (are_apart(a, b, refinement_.clearance)) return;
        if (refinement_.care == Care::short_cuts &&
            (cut_at_footings(a, b) || cut_at_footings(b, a) || cut_at_crossing(a, b) ||
             (may_be_twins && pair_as_twins(a, b))))
            return;
        if (is_flat(a) && is_flat(b)) return note_contact(a, b);
        const bool cut_a = is_flat(b) || (!is_flat(a) && a.thickness > b.thickness);
        separate_halves(cut_a ? first : second, cut_a ? second : first);
    }

    void separate_halves(Divisible whole, Divisible other) {
        Halves* known = whole.halves != nullptr ? *whole.halves : nullptr;
        if (known == nullptr) {
            const std::array<Piece, 2> parts = halves(whole.piece);
            cuts_.push_back({parts[0].segment, parts[0].to});
            tidy_if_grown();
            if (whole.halves == nullptr || kept_halves_.size() >= most_kept_halves) {
                for (const Piece& half : parts)
                    separate({half}, other);
                return;
            }
            known = *whole.halves = &kept_halves_.emplace_back(Halves{parts});
        }
        for (std::size_t i = 0; i < known->pieces.size(); ++i)
            separate({known->pieces[i], &known->further[i]}, other);
    }

    /// Cuts an upright or level `line` where `other` stands on it, or where the ends of one that
    /// runs along it lie. Glyphs that are put together from strokes are full of such places.
    bool cut_at_footings(const Piece& line, const Piece& other) {
        if (!is_axial_line(line)) return false;
        if (is_axial_line(other) && lie_in_line(line, other)) {
            if (!ends_are_clear(line, other) || !ends_are_clear(other, line)) return false;
            for (const std::size_t end : {0U, 3U}) {
                cut_if_inside(line, other.hull[end]);
                cut_if_inside(other, line.hull[end]);
            }
            count_meeting();
            return true;
        }
        const std::optional<Point> foot =
            footing(other, line, least_crossing_sine, refinement_.clearance);
        if (!foot || !is_clear_of_ends(line, *foot)) return false;
        cut_if_inside(line, *foot);
        count_meeting();
        return true;
    }

    [[nodiscard]] bool is_axial_line(const Piece& part) const {
        return (part.along.x == 0 || part.along.y == 0) &&
               std::holds_alternative<Line>(segments_[part.segment]);
    }

    /// Near an end, what lies beyond that end matters too.
    [[nodiscard]] bool is_clear_of_ends(const Piece& part, Point point) const {
        const double room = refinement_.clearance / least_crossing_sine;
        return std::min(squared_norm(point - part.hull[0]), squared_norm(point - part.hull[3])) >
               room * room;
    }

    [[nodiscard]] bool ends_are_clear(const Piece& line, const Piece& other) const {
        return std::ranges::all_of(std::array{other.hull[0], other.hull[3]}, [&](Point end) {
            return end == line.hull[0] || end == line.hull[3] || is_clear_of_ends(line, end);
        });
    }

    void cut_if_inside(const Piece& line, Point point) {
        const double share = line.sees(point).x / line.sees(line.hull[3]).x;
        if (share > 0 && share < 1)
            cuts_.push_back({line.segment, mix(line.from, line.to, share), point});
    }

    bool cut_at_crossing(const Piece& a, const Piece& b) {
        if (!run_across(a, b, least_crossing_sine)) return false;
        const Point u = a.hull[3] - a.hull[0];
        const Point v = b.hull[3] - b.hull[0];
        const double share_a = cross(b.hull[0] - a.hull[0], v) / cross(u, v);
        const double share_b = cross(b.hull[0] - a.hull[0], u) / cross(u, v);
        if (!(share_a > 0 && share_a < 1 && share_b > 0 && share_b < 1)) return false;
        const std::optional<Crossing> found =
            crossing_near(segments_[a.segment], mix(a.from, a.to, share_a), segments_[b.segment],
                          mix(b.from, b.to, share_b));
        const auto well_inside = [&](const Piece& part, double t) {
            return t > part.from && t < part.to && is_clear_of_ends(part, found->point);
        };
        if (!found || !well_inside(a, found->on_a) || !well_inside(b, found->on_b)) return false;
        count_meeting();
        cuts_.push_back({a.segment, found->on_a, found->point});
        cuts_.push_back({b.segment, found->on_b, found->point});
        return true;
    }

    bool pair_as_twins(const Piece& a, const Piece& b) {
        if (is_flat(a) || is_flat(b)) return false;
        const double within = 2 * refinement_.flatness;
        const auto ends_inside = [&](const Piece& outer, const Piece& inner) {
            const Box frame = outer.frame.grown(within);
            return int{frame.contains(outer.sees(inner.hull[0]))} +
                   int{frame.contains(outer.sees(inner.hull[3]))};
        };
        if (ends_inside(a, b) + ends_inside(b, a) < 2) return false;
        const Segment& whole_a = segments_[a.segment];
        const Segment& whole_b = segments_[b.segment];
        if (std::holds_alternative<Arc>(whole_a) != std::holds_alternative<Arc>(whole_b))
            return false;
        const std::optional<CommonPart> common =
            common_part(piece(whole_a, a.from, a.to), piece(whole_b, b.from, b.to), within);
        if (!common) return false;

        const Piece in_a =
            piece_of(a.segment, mix(a.from, a.to, common->a_from), mix(a.from, a.to, common->a_to));
        const Piece in_b =
            piece_of(b.segment, mix(b.from, b.to, common->b_from), mix(b.from, b.to, common->b_to));
        // Arcs with one hull may still be different conics, which their middles would show.
        if (squared_hull_distance(in_a.hull, in_b.hull) > within * within ||
            distance(point_at(whole_a, (in_a.from + in_a.to) / 2),
                     point_at(whole_b, (in_b.from + in_b.to) / 2)) > within)
            return false;
        twins_.push_back({{a.segment, in_a.from, in_a.to}, {b.segment, in_b.from, in_b.to}});
        const Piece ascending =
            piece_of(b.segment, std::min(in_b.from, in_b.to), std::max(in_b.from, in_b.to));
        note_contact(in_a, ascending);
        separate_rest(a, in_a, b);
        separate_rest(b, ascending, in_a);
        return true;
    }

    /// Separates what `whole` has beside `part` from `other`.
    void separate_rest(const Piece& whole, const Piece& part, const Piece& other) {
        if (whole.from < part.from) {
            cuts_.push_back({whole.segment, part.from});
            separate({piece_of(whole.segment, whole.from, part.from)}, {other});
        }
        if (part.to < whole.to) {
            cuts_.push_back({whole.segment, part.to});
            separate({piece_of(whole.segment, part.to, whole.to)}, {other});
        }
    }

    void count_meeting() {
        if (++meetings_ > limits_.crossings) throw_too_many_crossings(limits_);
    }

    void note_contact(const Piece& a, const Piece& b) {
        count_meeting();
        side_by_side_ |= std::abs(cross(a.along, b.along)) < side_by_side_sine;
        contacts_.push_back({a.segment, a.from, a.to});
        contacts_.push_back({b.segment, b.from, b.to});
        tidy_if_grown();
    }

    void tidy_if_grown() {
        constexpr std::size_t not_worth_sorting = 4096;
        if (cuts_.size() + contacts_.size() > 2 * tidy_size_ + not_worth_sorting) tidy();
    }

    /// Sorts both lists and drops what is repeated. Of the cuts at one place, a crossing stays.
    void tidy() {
        std::ranges::sort(cuts_, {}, [](const Cut& cut) {
            return std::tuple(cut.segment, cut.t, !cut.crossing);
        });
        const auto same = [](const Cut& a, const Cut& b) { return a.place() == b.place(); };
        cuts_.erase(std::unique(cuts_.begin(), cuts_.end(), same), cuts_.end());
        std::ranges::sort(contacts_, {}, &Range::key);
        contacts_.erase(std::unique(contacts_.begin(), contacts_.end()), contacts_.end());
        tidy_size_ = cuts_.size() + contacts_.size();
        if (cuts_.size() > limits_.segments) throw_too_many_crossings(limits_);
    }

    void copy_cuts_to_twins() {
        if (twins_.empty()) return;
        const std::vector<Cut> own = cuts_;
        const auto copy = [&](const Range& source, const Range& target) {
            const std::pair first(source.segment, std::min(source.from, source.to));
            const std::pair last(source.segment, std::max(source.from, source.to));
            for (auto cut = std::ranges::upper_bound(own, first, {}, &Cut::place);
                 cut != own.end() && cut->place() < last; ++cut) {
                const double share = (cut->t - source.from) / (source.to - source.from);
                cuts_.push_back(
                    {target.segment, mix(target.from, target.to, share), cut->crossing});
            }
            tidy_if_grown();
        };
        for (const auto& [a, b] : twins_) {
            copy(a, b);
            copy(b, a);
        }
        tidy();
    }

    /// One for each piece, and one more for each cut inside it.
    [[nodiscard]] Chords chords_on(const Grid& grid) const {
        Chords chords{.edges = {}, .are_cut = !cuts_.empty(), .side_by_side = side_by_side_};
        chords.edges.reserve(pieces_.size() + cuts_.size());
        auto cut = cuts_.begin();
        Point start;
        for (const Piece& part : pieces_) {
            const auto point = [&](double t) {
                return t == part.to ? part.hull[3] : point_at(segments_[part.segment], t);
            };
            // Inside a segment, the piece before has settled where this one starts.
            if (part.from == 0) start = grid.snap(part.hull[0]);
            for (double from = part.from; from != part.to;) {
                const Cut piece_end{part.segment, part.to};
                const Cut next =
                    cut != cuts_.end() && cut->place() <= piece_end.place() ? *cut++ : piece_end;
                if (next.t <= from) continue;
                const Point end =
                    grid.snap(next.crossing && next.t != part.to ? *next.crossing : point(next.t));
                if (end != start) chords.edges.push_back({start, end, part.segment, from, next.t});
                start = end;
                from = next.t;
            }
        }
        mark_contacts(chords, refinement_.clearance / grid.step());
        return chords;
    }

    /// A chord is also in contact if it is so short that its own ends are.
    void mark_contacts(Chords& chords, double shortest) const {
        auto contact = contacts_.begin();
        std::pair<std::size_t, double> covered{0, 0};
        for (Edge& edge : chords.edges) {
            for (; contact != contacts_.end() &&
                   std::pair(contact->segment, contact->from) < std::pair(edge.segment, edge.t_to);
                 ++contact)
                covered = std::max(covered, std::pair(contact->segment, contact->to));
            edge.in_contact = std::pair(edge.segment, edge.t_from) < covered ||
                              magnitude(edge.to - edge.from) < shortest;
            chords.in_contact |= edge.in_contact;
        }
    }

    std::span<const Segment> segments_;
    const Refinement& refinement_;
    const Limits& limits_;
    std::vector<Piece> pieces_;
    std::vector<Halves*> halves_of_;  // For each piece.
    std::list<Halves> kept_halves_;
    std::vector<Cut> cuts_;
    std::vector<Range> contacts_;
    std::vector<Twins> twins_;
    std::size_t tidy_size_ = 0;
    std::size_t meetings_ = 0;
    bool side_by_side_ = false;
};

}  // namespace

std::optional<Chords> chords_of(const Sources& sources, const Grid& grid,
                                const Refinement& refinement, const Limits& limits) {
    return Refiner(sources, refinement, limits).run(grid);
}

}  // namespace cubist::area
