// Prepares each contour for the search: where it starts, which nodes its stroke depends on, and
// which parts it shares with another.

#include "minify/contours.hpp"

#include "base/number.hpp"
#include "cubist/path/builder.hpp"
#include "cubist/path/measure.hpp"
#include "curve/precision.hpp"
#include "minify/circle.hpp"
#include "minify/search.hpp"
#include "normalise/budget.hpp"
#include "normalise/fit/thin.hpp"

#include <numbers>

namespace cubist::minifier {
namespace {

bool is_line(const Segment& segment) {
    return std::holds_alternative<Line>(segment);
}

bool comes_first(Point a, Point b) {
    return std::pair(a.x, a.y) < std::pair(b.x, b.y);
}

/// In pieces that can each be rounded. The search joins them again where it can.
std::vector<Segment> with_short_arcs(const std::vector<Segment>& segments) {
    constexpr double longest_sweep = 2.2;
    std::vector<Segment> pieces;
    pieces.reserve(segments.size());
    for (const Segment& segment : segments) {
        const Arc* const arc = std::get_if<Arc>(&segment);
        if (arc == nullptr || arc->sweep <= longest_sweep) {
            pieces.push_back(segment);
            continue;
        }
        const int count = arc->sweep <= 2 * longest_sweep ? 2 : 4;
        for (int i = 0; i < count; ++i)
            pieces.emplace_back(piece(*arc, 1.0 * i / count, (i + 1.0) / count));
    }
    return pieces;
}

/// About the bytes that a move or a line takes from `from` to `to`.
int size_of_step(Verb verb, Point from, Point to, double reach, int decimals) {
    const auto near = [&](Point point, Point base) {
        return Point{shortest_near(point.x, base.x, reach, decimals),
                     shortest_near(point.y, base.y, reach, decimals)};
    };
    Pen pen{.at = near(from, {})};
    Pen same = pen;
    return std::min(advance(pen, {.verb = verb, .to = near(to, pen.at)}, decimals),
                    advance(same, {.verb = verb, .to = near(to, {})}, decimals));
}

/// Where the move is short, and `Z` stands for a line that is not. Without such a line, a corner
/// has to be a node anyway.
std::size_t best_start(std::span<const Segment> segments, Point pen, double tolerance,
                       int decimals) {
    // All empirical.
    constexpr double smooth_turn = 0.1;
    constexpr double bytes_for_a_smooth_node = 3;
    constexpr double shortest_line = 16;  // Tolerances. The search may absorb a shorter one.
    const double reach = tolerance / std::numbers::sqrt2;
    std::size_t best = 0;
    double least_cost = infinity;
    for (std::size_t i = 0; i < segments.size(); ++i) {
        const Segment& before = segments[(i == 0 ? segments.size() : i) - 1];
        const Point node = end_of(before);
        double cost = size_of_step(Verb::move, pen, node, reach, decimals);
        if (is_line(before) && distance(start_of(before), node) > shortest_line * tolerance)
            cost -= size_of_step(Verb::line, start_of(before), node, reach, decimals);
        else if (distance(tangent_at(before, 1), tangent_at(segments[i], 0)) < smooth_turn)
            cost += bytes_for_a_smooth_node;
        if (cost >= least_cost) continue;
        best = i;
        least_cost = cost;
    }
    return best;
}

/// Keeps a cap or a join, whose furthest corner swings with the tangents on an arm of `lever`.
void hold(NodeRule& rule, double lever, double tolerance) {
    rule.stays = true;
    rule.share = held_node_share;
    rule.least_cosine = std::max(
        rule.least_cosine, std::cos(std::min(1.0, (1 - held_node_share) * tolerance / lever)));
}

void add_stroke_rules(Chain& chain, bool is_closed, const StrokeStyle& style, double half,
                      double tolerance) {
    const std::size_t count = chain.segments.size();
    for (std::size_t i = 0; i <= count; ++i) {
        NodeRule& rule = chain.nodes[i];
        if (!is_closed && (i == 0 || i == count)) {
            if (style.cap != LineCap::round && half > tolerance)
                hold(rule, style.cap == LineCap::square ? std::numbers::sqrt2 * half : half,
                     tolerance);
        } else if (style.join != LineJoin::round) {
            const Point in = tangent_at(chain.segments[(i + count - 1) % count], 1);
            const double cosine =
                norm(in + tangent_at(chain.segments[i % count], 0)) / 2;  // Of half the turn.
            const bool is_mitred = style.join == LineJoin::miter && cosine * style.miter_limit >= 1;
            const double departure =
                half * (is_mitred ? 1 / cosine - 1 : 1 - cosine);  // From a round join.
            if (departure > tolerance) {
                hold(rule, is_mitred ? half / (cosine * cosine) : half, tolerance);
            } else if (half * style.miter_limit > tolerance) {
                // Both sides may turn so far that the join departs by the tolerance.
                const double most_turn = std::acos(half / (half + tolerance));
                rule.least_cosine =
                    std::max(rule.least_cosine,
                             std::cos(std::max(most_turn - std::acos(std::min(cosine, 1.0)),
                                               most_turn / 4)));
            }
        }
    }
}

/// Leaves fewer nodes in long polylines, so that one command can span more of them. Returns the
/// distance that this spends.
double thin_out(Chain& chain, double tolerance) {
    constexpr std::size_t long_polyline = 24;
    double bound = 0;
    if (chain.segments.size() < long_polyline) return bound;
    Chain thinned{.segments = {}, .nodes = {chain.nodes[0]}};
    for (std::size_t i = 0; i < chain.segments.size();) {
        // The lines at a node that stays give its directions.
        std::vector points{start_of(chain.segments[i])};
        for (std::size_t k = i; k < chain.segments.size() && is_line(chain.segments[k]) &&
                                !chain.nodes[k].stays && !chain.nodes[k + 1].stays;
             ++k)
            points.push_back(end_of(chain.segments[k]));
        if (points.size() > long_polyline) {
            const std::vector<std::size_t> kept = thin(points, thinning_share * tolerance, bound);
            for (std::size_t k = 1; k < kept.size(); ++k) {
                thinned.segments.emplace_back(Line{points[kept[k - 1]], points[kept[k]]});
                thinned.nodes.push_back(chain.nodes[i + kept[k]]);
            }
            i += kept.back();
        } else {
            thinned.segments.push_back(chain.segments[i]);
            thinned.nodes.push_back(chain.nodes[++i]);
        }
    }
    chain = std::move(thinned);
    return bound;
}

class Refitter {
public:
    explicit Refitter(const RefitRules& rules)
        : rules_(rules), decimals_(decimals_within(rules.tolerance)), one_(units_in_one(decimals_)),
          tolerance_(one_ * rules.tolerance) {}

    std::optional<Refitted> run(const Path& path) {
        if (!(bounds(path).larger_side() + magnitude(path.points()[0]) < most_units / one_))
            return std::nullopt;
        for (const Contour& contour : path.contours())
            if (!add(contour)) return std::nullopt;
        return Refitted{{std::move(out_), decimals_}, bound_ / one_};
    }

private:
    using Sharing = std::vector<std::optional<Seams::Shared>>;

    [[nodiscard]] bool is_stroked() const { return !rules_.strokes.empty(); }

    bool add(const Contour& contour) {
        std::vector<Segment> segments = contour.segments().to_vector();
        if (!is_stroked() || segments.size() > 1) {
            std::erase_if(segments, is_point);
            if (segments.empty() && !is_stroked()) return true;
        }
        if (segments.empty()) segments.emplace_back(Line{contour.start(), contour.start()});
        const double gap = distance(end_of(segments.back()), contour.start());
        bool is_closed = contour.closed() || (!is_stroked() && gap <= rules_.tolerance / 2);
        std::optional<bool> is_done;
        if (rules_.seams != nullptr && (is_closed || !is_stroked()))
            is_done = add_with_seams(contour);
        if (is_done) {
            is_closed = true;
        } else {
            if (is_closed && gap > 0)
                segments.emplace_back(Line{end_of(segments.back()), contour.start()});
            is_done = add_alone(segments, is_closed, tolerance_for(contour));
        }
        const bool needs_close = contour.closed() && (is_stroked() || rules_.may_be_stroked);
        if (*is_done && is_closed && needs_close && out_.back().verb != Verb::close)
            append({.verb = Verb::close, .to = pen_.start});
        return *is_done;
    }

    /// Thin ink would change its weight, or vanish, if it moved by the whole tolerance.
    [[nodiscard]] double tolerance_for(const Contour& contour) const {
        if (is_stroked()) return tolerance_;
        double perimeter = 0;
        const std::span<const Point> points = contour.points();
        for (std::size_t i = 0; i < points.size(); ++i)
            perimeter += distance(points[i], points[(i + 1) % points.size()]);
        const double thickness = one_ * 2 * std::abs(signed_area(contour)) / (perimeter + epsilon);
        const bool is_speck = one_ * perimeter < speck_perimeter * tolerance_;
        return is_speck ? tolerance_
                        : std::clamp(thickness / 2, least_thin_share * tolerance_, tolerance_);
    }

    void append(const Command& command) {
        out_.push_back(command);
        advance(pen_, command, decimals_);
    }

    /// In units, with the nodes of shared lines along the axes settled.
    [[nodiscard]] Chain chain_of(const std::vector<Segment>& segments) const {
        Chain chain{.segments = with_short_arcs(segments), .nodes = {}};
        chain.nodes.resize(chain.segments.size() + 1);
        for (std::size_t i = 0; i < chain.segments.size(); ++i) {
            for (double Point::*const across : {&Point::x, &Point::y}) {
                const std::optional<double> level =
                    rules_.seams != nullptr ? rules_.seams->shared_level(chain.segments[i], across)
                                            : std::nullopt;
                for (std::size_t k = i; level && k <= i + 1; ++k)
                    settle(chain.nodes[k], across, *level);
            }
            chain.segments[i] = transformed(chain.segments[i], Affine::scale(one_));
        }
        return chain;
    }

    void settle(NodeRule& rule, double Point::*axis, double value) const {
        rule.stays = true;
        (axis == &Point::x ? rule.keeps_x : rule.keeps_y) = true;
        rule.place.*axis = round_small(one_ * seam_place(value, rules_.tolerance));
    }

    void settle(NodeRule& rule, Point junction) const {
        settle(rule, &Point::x, junction.x);
        settle(rule, &Point::y, junction.y);
    }

    bool search(Chain chain, SearchRules rules, Pen& pen, std::vector<Command>& out, double spent) {
        const double thinned = thin_out(chain, rules.tolerance);
        rules.tolerance -= thinned;
        const std::optional<double> bound =
            rules.tolerance > 0 ? shorten(chain, rules, pen, out) : std::nullopt;
        bound_ = std::max(bound_, bound.value_or(0) + thinned + spent);
        return bound.has_value();
    }

    bool search_own(Chain chain, SearchRules rules, bool is_closed) {
        for (const StrokeStyle& style : rules_.strokes)
            add_stroke_rules(chain, is_closed, style, one_ * style.width / 2, rules.tolerance);
        rules.drift = one_ * rules_.drift;
        rules.tolerance = std::min(rules.tolerance, tolerance_ - rules.drift);
        rules.decimals = decimals_;
        rules.is_stroked = is_stroked();
        if (const std::optional<WholeCircle> circle =
                is_closed ? whole_circle(chain, rules, pen_, rules_.may_be_stroked)
                          : std::nullopt) {
            for (const Command& command : circle->commands)
                append(command);
            bound_ = std::max(bound_, circle->error_bound);
            return true;
        }
        return search(std::move(chain), rules, pen_, out_, 0);
    }

    bool add_alone(const std::vector<Segment>& segments, bool is_closed, double tolerance) {
        Chain chain = chain_of(segments);
        if (is_closed) {
            NodeRule& first = chain.nodes.front();
            const NodeRule last = chain.nodes.back();
            first = {.stays = first.stays || last.stays,
                     .keeps_x = first.keeps_x || last.keeps_x,
                     .keeps_y = first.keeps_y || last.keeps_y,
                     .place = {last.keeps_x ? last.place.x : first.place.x,
                               last.keeps_y ? last.place.y : first.place.y}};
            // A page may let a stroke draw itself from its start.
            const auto start = static_cast<std::ptrdiff_t>(
                rules_.may_be_stroked ? 0
                                      : best_start(chain.segments, pen_.at, tolerance, decimals_));
            std::rotate(chain.segments.begin(), chain.segments.begin() + start,
                        chain.segments.end());
            std::rotate(chain.nodes.begin(), chain.nodes.begin() + start, chain.nodes.end() - 1);
            chain.nodes.back() = chain.nodes.front();
        }
        return search_own(
            std::move(chain),
            {.tolerance = tolerance, .starts_contour = true, .ends_contour = is_closed}, is_closed);
    }

    /// Nothing if the contour shares no segment.
    std::optional<bool> add_with_seams(const Contour& contour) {
        std::vector<Segment> segments;
        Sharing sharing;
        for (const Segment& segment : filled_edge(contour)) {
            const bool is_minute = rules_.seams->is_within_a_node(segment);
            if (is_minute && (sharing.empty() || sharing.back())) continue;
            segments.push_back(segment);
            sharing.push_back(is_minute ? std::nullopt : rules_.seams->shared(segment));
        }
        if (std::ranges::none_of(sharing, [](const auto& each) { return each.has_value(); }))
            return std::nullopt;

        const std::size_t count = segments.size();
        const auto starts_part = [&](std::size_t i) {
            const auto& own = sharing[i % count];
            return own.has_value() != sharing[(i + count - 1) % count].has_value() ||
                   (own && own->starts_at_junction);
        };
        std::size_t start = 0;
        while (start < count && !(starts_part(start) && sharing[start]))
            ++start;
        if (start == count)
            start = static_cast<std::size_t>(
                std::ranges::min_element(sharing, comes_first,
                                         [](const auto& each) { return each->start; }) -
                sharing.begin());
        for (std::size_t i = start; i < start + count;) {
            const std::size_t first = i;
            std::vector<Segment> part;
            do {
                part.push_back(sharing[i % count] ? sharing[i % count]->segment
                                                  : segments[i % count]);
            } while (++i < start + count && !starts_part(i));
            const bool ends_contour = i == start + count;
            if (const auto& shared = sharing[first % count]) {
                if (!add_shared(std::move(part), shared->start, sharing[(i - 1) % count]->end,
                                first == start))
                    return false;
                if (ends_contour && out_.back().verb == Verb::line) out_.back().verb = Verb::close;
                continue;
            }
            Chain chain = chain_of(part);
            settle(chain.nodes.back(), sharing[i % count]->start);
            if (!search_own(std::move(chain),
                            {.tolerance = tolerance_, .ends_contour = ends_contour}, false))
                return false;
        }
        return true;
    }

    /// The result depends on nothing but the segments, whichever way they run.
    bool add_shared(std::vector<Segment> part, Point start, Point end, bool starts_contour) {
        const bool is_backwards =
            start == end ? comes_first(point_at(part.back(), 0.75), point_at(part.front(), 0.25))
                         : comes_first(end, start);
        if (is_backwards) {
            std::ranges::reverse(part);
            for (Segment& segment : part)
                segment = reversed(segment);
            std::swap(start, end);
        }
        Chain chain = chain_of(part);
        settle(chain.nodes.front(), start);
        settle(chain.nodes.back(), end);
        Pen pen{.at = chain.nodes.front().place};
        std::vector<Command> commands{{.verb = Verb::move, .to = pen.at}};
        const SearchRules rules{.tolerance = seam_fit_share * tolerance_,
                                .drift = seam_drift_share * tolerance_,
                                .decimals = decimals_};
        if (!search(std::move(chain), rules, pen, commands, seam_gap_share * tolerance_))
            return false;

        if (starts_contour)
            append({.verb = Verb::move, .to = is_backwards ? pen.at : commands[0].to});
        for (std::size_t i = 1; i < commands.size(); ++i) {
            const std::size_t k = commands.size() - i;
            append(is_backwards ? backwards(commands[k - 1].to, commands[k]) : commands[i]);
        }
        return true;
    }

    const RefitRules& rules_;
    int decimals_;
    double one_;
    double tolerance_;  // In units, as the bound is.
    double bound_ = 0;
    Pen pen_;
    std::vector<Command> out_;
};

}  // namespace

int decimals_within(double tolerance) {
    constexpr double least_units = 8;
    constexpr int most = 20;
    int decimals = 0;
    while (decimals < most && tolerance * units_in_one(decimals) < least_units)
        ++decimals;
    return decimals;
}

double seam_place(double value, double tolerance) {
    constexpr double steps_a_unit = 64;  // So that noise cannot decide a tie.
    const int decimals = decimals_within(tolerance);
    const double one = units_in_one(decimals);
    return shortest_near(std::round(value * one * steps_a_unit) / steps_a_unit, 0,
                         seam_place_share * tolerance * one, decimals) /
           one;
}

std::optional<Refitted> refit(const Path& path, const RefitRules& rules) {
    return path.empty() ? std::nullopt : Refitter(rules).run(path);
}

}  // namespace cubist::minifier
