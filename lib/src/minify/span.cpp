#include "minify/span.hpp"

#include "base/number.hpp"
#include "curve/precision.hpp"
#include "minify/arc_fit.hpp"
#include "normalise/budget.hpp"
#include "normalise/fit/thin.hpp"

namespace cubist::minifier {
namespace {

/// In tolerances: a span that misses by more between its own ends is not tried with rounded ones.
constexpr double promising_miss = 1.6;

double rough_length(const Cubic& c) {
    return (distance(c[0], c[1]) + distance(c[1], c[2]) + distance(c[2], c[3]) +
            distance(c[0], c[3])) /
           2;
}

/// One that no curve can round within the tolerance.
bool is_corner(const Cubic& before, const Cubic& after, double tolerance) {
    constexpr double least_height = 24;  // Empirical, in tolerances.
    const double arm = std::min(distance(before[0], before[3]), distance(after[0], after[3]));
    return arm * distance(tangent_at(before, 1), tangent_at(after, 0)) > least_height * tolerance;
}

/// A parabola rises half as far from its chord as the point where its end tangents meet.
bool is_like_a_parabola(std::span<const Cubic> run, std::span<const Sample> samples,
                        double tolerance) {
    constexpr double most_miss = 11;  // Empirical, in tolerances.
    const Point start = run.front()[0];
    const Point chord = run.back()[3] - start;
    double height = 0;  // Like the other lengths here, times that of the chord.
    for (const Sample& sample : samples)
        height = std::max(height, std::abs(cross(chord, sample.point - start)));
    const Point out = tangent_at(run.front(), 0);
    const Point in = tangent_at(run.back(), 1);
    const double apex = std::abs(cross(chord, in) * cross(chord, out) / cross(out, in));
    const double slack = most_miss * tolerance * norm(chord);
    return height <= slack || std::abs(apex / 2 - height) <= slack;
}

template <std::size_t Degree>
Command command_for(const Bezier<Point, Degree>& curve) {
    return {.verb = Degree == 3 ? Verb::cubic : Verb::quadratic,
            .to = curve[Degree],
            .first = curve[1],
            .second = curve[Degree - 1]};
}

Point whole(Point point) {
    return {round_small(point.x), round_small(point.y)};
}

}  // namespace

Span::Span(const Chain& chain, const SearchRules& rules)
    : chain_(chain), rules_(rules), before_(1) {
    before_.reserve(chain.nodes.size());
    cubics_.reserve(chain.nodes.size());
    for (const Segment& segment : chain.segments) {
        Counts counts = before_.back();
        error_of_cubics_ =
            std::max(error_of_cubics_,
                     append_cubics(segment, minified_arc_share * rules.tolerance, cubics_));
        if (counts.cubics > 0 &&
            is_corner(cubics_[counts.cubics - 1], cubics_[counts.cubics], rules.tolerance))
            ++counts.corners;
        if (std::holds_alternative<Line>(segment)) ++counts.lines;
        counts.cubics = cubics_.size();
        before_.push_back(counts);
    }
    lengths_.reserve(cubics_.size());
    for (const Cubic& cubic : cubics_)
        lengths_.push_back(rough_length(cubic) + epsilon);
    find_slides();
}

void Span::find_slides() {
    slides_.resize(chain_.nodes.size());
    const bool is_loop = rules_.starts_contour && rules_.ends_contour;
    for (std::size_t node = is_loop ? 0 : 1; node + 1 < slides_.size(); ++node) {
        const std::size_t after = before_[node].cubics;
        if (!chain_.nodes[node].stays)
            slides_[node] = Slide::between(after == 0 ? cubics_.back() : cubics_[after - 1],
                                           cubics_[after], rules_.tolerance);
    }
    slides_.back() = slides_.front();
}

// The spans on both sides of a node cut the source at the same point, so together they cover it.
std::span<const Cubic> Span::run_between(std::size_t first, Point from, std::size_t last,
                                         Point to) {
    const std::span<const Cubic> own = cubics_between(first, last);
    const auto has_slid = [&](std::size_t node, Point place, Point source) {
        return slides_[node] && distance(place, source) > rules_.tolerance / 2;
    };
    const bool start_has_slid = has_slid(first, from, own.front()[0]);
    const bool end_has_slid = has_slid(last, to, own.back()[3]);
    if (!start_has_slid && !end_has_slid) return own;

    const bool starts_early = start_has_slid && !slides_[first]->is_ahead(from);
    const bool ends_late = end_has_slid && slides_[last]->is_ahead(to);
    const std::size_t count = cubics_.size();
    run_.clear();
    if (starts_early) run_.push_back(cubics_[(before_[first].cubics + count - 1) % count]);
    run_.insert(run_.end(), own.begin(), own.end());
    if (ends_late) run_.push_back(cubics_[before_[last].cubics % count]);

    const double start =
        start_has_slid ? foot_near_end(run_.front(), starts_early ? 1 : 0, from) : 0;
    const double end = end_has_slid ? foot_near_end(run_.back(), ends_late ? 0 : 1, to) : 1;
    if (run_.size() > 1) run_.back() = piece(run_.back(), 0, end);
    run_.front() = piece(run_.front(), start, run_.size() > 1 ? 1 : end);
    return run_;
}

std::span<const Cubic> Span::cubics_between(std::size_t first, std::size_t last) const {
    return std::span(cubics_).subspan(before_[first].cubics,
                                      before_[last].cubics - before_[first].cubics);
}

void Span::take_samples() {
    const std::size_t first = before_[first_].cubics;
    const std::size_t last = before_[last_].cubics;
    // With fewer, more proofs fail, which takes longer than the samples do.
    const double wanted = last - first == 1 ? 13 : 19;
    double length = 0;
    for (std::size_t i = first; i < last; ++i)
        length += lengths_[i];
    samples_.clear();
    samples_.reserve(static_cast<std::size_t>(wanted) + last - first);
    double passed = 0;
    for (std::size_t i = first; i < last; ++i) {
        const double share = lengths_[i] / length;
        const int count = static_cast<int>(std::ceil(wanted * share));
        for (int k = 1; k <= count; ++k) {
            const double t = static_cast<double>(k) / count;
            samples_.push_back({point_at(cubics_[i], t), passed + share * t});
        }
        passed += share;
    }
    samples_.pop_back();
}

bool Span::is_near(const Line& line, double limit) const {
    // A node that has slid may have left its old place beyond the line's end.
    const Point way = line[1] - line[0];
    for (const Point node : {start_of(chain_.segments[first_]), end_of(chain_.segments[last_ - 1])})
        if (const double off = cross(way, node - line[0]);
            off * off > limit * limit * squared_norm(way))
            return false;
    return std::ranges::all_of(samples_, [&](const Sample& each) {
        return squared_distance(each.point, line) <= limit * limit;
    });
}

bool Span::select(std::size_t first, std::size_t last) {
    first_ = first;
    last_ = last;
    const std::size_t count = last - first;
    const bool has_only_lines = before_[last].lines - before_[first].lines == count;
    may_be_line_ = has_only_lines && count == 1;
    may_be_circle_ = may_be_quadratic_ = may_be_cubic_ = false;
    ellipse_.reset();
    samples_.clear();
    if (may_be_line_) return true;
    if (before_[last].corners != before_[first + 1].corners) return false;

    take_samples();
    const Segment& segment = chain_.segments[first];
    const Point start = start_of(segment);
    const Point end = end_of(chain_.segments[last - 1]);
    const double tolerance = rules_.tolerance;
    may_be_line_ = is_near({start, end}, promising_miss * tolerance);
    if (may_be_line_ && (has_only_lines || is_near({start, end}, tolerance / 4)) &&
        !rules_.is_stroked)
        return true;
    if (may_be_line_ && has_only_lines) return true;

    may_be_circle_ =
        circle_through(start, end, samples_, promising_miss * tolerance, rules_.decimals)
            .has_value();
    if (const Arc* const arc = std::get_if<Arc>(&segment); arc != nullptr && !arc->is_circular()) {
        if (ellipse_through(start, end, *arc, samples_, tolerance, rules_.decimals))
            ellipse_ = *arc;
    } else if (!may_be_circle_ && count > 1) {
        ellipse_ = half_ellipse(start, end, samples_, tolerance);
    }
    may_be_cubic_ = cubic_.fit(start, end, samples_,
                               count == 1 ? std::get_if<Cubic>(&segment) : nullptr, tolerance);
    may_be_quadratic_ =
        may_be_cubic_ && is_like_a_parabola(cubics_between(first, last), samples_, tolerance) &&
        quadratic_.fit(start, end, samples_,
                       count == 1 ? std::get_if<Quadratic>(&segment) : nullptr, tolerance);
    return may_be_line_ || may_be_circle_ || may_be_cubic_ || ellipse_;
}

bool Span::keeps_tangents(Point from, const Command& command) const {
    const double at_start = chain_.nodes[first_].least_cosine;
    const double at_end = chain_.nodes[last_].least_cosine;
    if (!rules_.is_stroked) return true;
    const Segment segment = segment_of(from, command, rules_.decimals);
    if (is_point(segment)) return last_ == first_ + 1 && is_point(chain_.segments[first_]);
    return (at_start <= -1 ||
            dot(tangent_at(segment, 0), tangent_at(chain_.segments[first_], 0)) >= at_start) &&
           (at_end <= -1 ||
            dot(tangent_at(segment, 1), tangent_at(chain_.segments[last_ - 1], 1)) >= at_end);
}

template <std::size_t Degree>
void Span::propose_curves(const HandleFit<Degree>& fit, const Pen& pen, Point to, double limit,
                          std::vector<Command>& commands) const {
    // A mean error of this share of the limit often leaves the largest within it.
    constexpr std::array allowances{0.8, 0.55, 0.3};
    const auto attempt = [&](std::optional<Point> first_handle, Point base) {
        for (const double allowance : allowances) {
            const auto curve = fit.rounded({.start = pen.at,
                                            .end = to,
                                            .first_handle = first_handle,
                                            .base = base,
                                            .decimals = rules_.decimals},
                                           allowance * limit);
            if (!curve) return false;
            if (!fit.seems_within(*curve, limit) || !keeps_tangents(pen.at, command_for(*curve)))
                continue;
            commands.push_back(command_for(*curve));
            return true;
        }
        return false;
    };
    const bool is_implied =
        attempt(pen.implied_handle(Degree == 3 ? Verb::cubic : Verb::quadratic), pen.at);
    if (!is_implied) attempt(std::nullopt, pen.at);
    if (!is_implied && size_of(to, rules_.decimals) < size_of(to - pen.at, rules_.decimals))
        attempt(std::nullopt, {});
}

void Span::propose(const Pen& pen, Point to, double limit, std::vector<Command>& commands) const {
    const auto offer = [&](const std::optional<Command>& command) {
        const bool fits = command && keeps_tangents(pen.at, *command);
        if (fits) commands.push_back(*command);
        return fits;
    };
    if (may_be_line_ && is_near({pen.at, to}, limit) &&
        offer(Command{.verb = Verb::line, .to = to}))
        return;
    constexpr double share_for_tangents = 0.25;
    if (may_be_circle_ && !offer(circle_through(pen.at, to, samples_, limit, rules_.decimals)) &&
        rules_.is_stroked)
        offer(circle_through(pen.at, to, samples_, share_for_tangents * limit, rules_.decimals));
    if (ellipse_) offer(ellipse_through(pen.at, to, *ellipse_, samples_, limit, rules_.decimals));
    if (may_be_quadratic_) propose_curves(quadratic_, pen, to, limit, commands);
    if (may_be_cubic_) propose_curves(cubic_, pen, to, limit, commands);
}

std::optional<Command> Span::copy(Point from, Point to) const {
    const Segment& segment = chain_.segments[first_];
    if (std::holds_alternative<Line>(segment)) return Command{.verb = Verb::line, .to = to};
    if (const Arc* const arc = std::get_if<Arc>(&segment)) {
        const std::optional<Command> same =
            ellipse_through(from, to, *arc, samples_, rules_.tolerance / 2, rules_.decimals);
        if (same || cubics_between(first_, last_).size() > 1) return same;
    }
    const Cubic& own = cubics_between(first_, last_)[0];
    // A handle that lies on its node stays there, so that it gives no direction.
    const auto handle = [](Point place, Point node, Point moved) {
        return place == node ? moved : whole(place);
    };
    return command_for(Cubic{from, handle(own[1], own[0], from), handle(own[2], own[3], to), to});
}

std::optional<double> Span::prove(std::size_t first, std::size_t last, Point from,
                                  const Command& command) {
    const double beside =
        error_of_cubics_ +
        (command.verb == Verb::arc ? arc_drift(from, command, rules_.decimals, rules_.drift) : 0);
    const std::optional<double> bound =
        prove_near(segment_of(from, command, rules_.decimals),
                   run_between(first, from, last, command.to), rules_.tolerance - beside);
    return bound ? std::optional(*bound + beside) : std::nullopt;
}

}  // namespace cubist::minifier
