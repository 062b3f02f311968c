#include "normalise/grid/mending.hpp"

#include "cubist/path/builder.hpp"
#include "cubist/path/measure.hpp"
#include "path/nesting.hpp"
#include "path/turn.hpp"

namespace cubist {
namespace {

constexpr std::array<Point, 8> unit_steps{
    {{1, 0}, {-1, 0}, {0, 1}, {0, -1}, {1, 1}, {1, -1}, {-1, 1}, {-1, -1}}};
constexpr double same_place = 1.5;          // Rounding moves a node, or a contact, less than this.
constexpr std::size_t most_nudges = 64;     // In one outline, which bounds the time.
constexpr std::size_t most_crossings = 32;  // With more, the contours run along each other.

/// The turn at the start of each segment.
std::vector<Turn> turns_of(std::span<const Segment> segments, bool closed) {
    std::vector<Turn> turns(segments.size());
    for (std::size_t i = closed ? 0 : 1; i < segments.size(); ++i)
        turns[i] = turn_between(segments[(i + segments.size() - 1) % segments.size()], segments[i]);
    return turns;
}

double total(std::span<const Flaw> flaws) {
    double sum = 0;
    for (const Flaw& flaw : flaws)
        sum += flaw.excess;
    return sum;
}

class Mender {
public:
    Mender(const Path& source, std::vector<RoundedContour> contours, double bound,
           const GridRules& rules)
        : source_(source), contours_(std::move(contours)), bound_(bound), rules_(rules) {}

    Mended run() {
        for (std::size_t c = 0; c < contours_.size(); ++c)
            lessen([&] { return kinks_of(c); }, [] { return true; });
        if (rules_.keeps_apart) {
            lessen([&] { return crossings(); },
                   [&, before = all_kinks().size()] { return all_kinks().size() <= before; });
        }
        Mended mended{{whole(), bound_}, rules_.keeps_apart ? crossings() : std::vector<Flaw>{}};
        if (has_kinks_left_)
            for (const Flaw& kink : all_kinks())
                mended.flaws.push_back(kink);
        return mended;
    }

private:
    /// Nudges until `find()` is empty, or no nudge that `is_harmless()` lessens what it finds.
    void lessen(const auto& find, const auto& is_harmless) {
        std::vector<Flaw> flaws = find();
        const bool is_hopeless = flaws.size() > most_crossings && flaws[0].is_crossing;
        for (std::size_t i = 0; i < flaws.size() && nudges_ < most_nudges && !is_hopeless;) {
            const auto helps = [&] { return total(find()) < total(flaws) && is_harmless(); };
            ++nudges_;
            if (nudge_near(flaws[i], helps)) {
                flaws = find();
            } else {
                ++i;
            }
        }
        has_kinks_left_ |= !flaws.empty();
    }

    bool nudge_near(const Flaw& flaw, const auto& helps) {
        RoundedContour& contour = contours_[flaw.contour];
        const RoundedContour before = contour;
        std::vector<std::size_t> points = before.points_of(flaw.segment);
        if (!flaw.is_crossing) {
            const std::size_t count = before.path.segments().to_vector().size();
            const std::vector<std::size_t> earlier =
                before.points_of((flaw.segment + count - 1) % count);
            points.insert(points.end(), earlier.rbegin(), earlier.rend());
        }
        for (const Point step : unit_steps) {
            for (const std::size_t point : points) {
                std::optional<RoundedContour> nudged = before.nudged(point, step);
                if (!nudged) continue;
                contour = std::move(*nudged);
                const std::optional<double> bound =
                    helps() ? contour.prove_change(before, rules_.tolerance) : std::nullopt;
                if (!bound) continue;
                bound_ = std::max(bound_, *bound);
                return true;
            }
        }
        contour = before;
        return false;
    }

    [[nodiscard]] Path whole() const {
        PathBuilder builder;
        for (const RoundedContour& contour : contours_)
            builder.add(contour.path);
        return builder.finish();
    }

    /// That of the source's nearest node. A node that the source lacks lies on a smooth stretch.
    Turn source_turn_at(Point place) {
        if (source_turns_.empty()) {
            for (const Contour contour : source_.contours()) {
                std::vector<Segment> segments = contour.segments().to_vector();
                // A repeated point has no direction, and would hide a corner.
                std::erase_if(segments, [](const Segment& segment) { return is_point(segment); });
                const std::vector<Turn> turns = turns_of(segments, contour.closed());
                for (std::size_t i = 0; i < segments.size(); ++i)
                    source_turns_.emplace_back(start_of(segments[i]), turns[i]);
            }
        }
        const auto& [node, turn] = *std::ranges::min_element(
            source_turns_, {}, [&](const auto& each) { return squared_norm(each.first - place); });
        return distance(node, place) < same_place ? turn : Turn{};
    }

    std::vector<Flaw> kinks_of(std::size_t c) {
        // Rounding does not turn a smooth node as far as this, unless its handles are tiny.
        constexpr double surely_a_corner = 3 * Turn::least_corner;
        const Path& path = contours_[c].path;
        const std::vector<Segment> segments = path.segments().to_vector();
        const std::vector<Turn> turns = turns_of(segments, path.count(Verb::close) != 0);
        std::vector<Flaw> kinks;
        for (std::size_t i = 0; i < turns.size(); ++i) {
            const Turn& turn = turns[i];
            double excess = turn.angle < surely_a_corner ? turn.excess(rules_.em) : 0;
            if (excess <= 0) continue;
            const Turn was = source_turn_at(start_of(segments[i]));
            if (was.angle >= Turn::least_corner)
                excess = std::min(excess, (Turn::least_corner - turn.angle) * turn.lever);
            if (excess > 0 && !was.is_kink(rules_.em))
                kinks.push_back({c, i, start_of(segments[i]), false, excess});
        }
        return kinks;
    }

    std::vector<Flaw> all_kinks() {
        std::vector<Flaw> kinks;
        for (std::size_t c = 0; c < contours_.size(); ++c)
            for (const Flaw& kink : kinks_of(c))
                kinks.push_back(kink);
        return kinks;
    }

    /// One flaw for each of the two segments that meet. Contours that only touch are no overlap.
    std::vector<Flaw> crossings() {
        const Path path = whole();
        if (!has_overlaps(nesting_of(path))) return {};
        if (!source_contacts_) source_contacts_ = self_intersections(source_);
        std::vector<std::size_t> drawn;
        for (std::size_t c = 0; c < contours_.size(); ++c)
            if (!contours_[c].path.empty()) drawn.push_back(c);
        const bool touches_itself = !source_contacts_->empty() && has_overlaps(nesting_of(source_));
        std::vector<Flaw> flaws;
        for (const PathIntersection& contact : self_intersections(path)) {
            const bool is_old = std::ranges::any_of(*source_contacts_, [&](const auto& old) {
                return distance(old.first.point, contact.first.point) < same_place;
            });
            if (is_old && touches_itself) continue;
            for (const PathPosition& side : {contact.first, contact.second})
                flaws.push_back({drawn[side.contour], side.segment, side.point, true});
        }
        return flaws;
    }

    const Path& source_;
    std::vector<RoundedContour> contours_;
    double bound_;
    const GridRules& rules_;
    std::size_t nudges_ = 0;
    bool has_kinks_left_ = false;

    // These are found when they are first needed.
    std::vector<std::pair<Point, Turn>> source_turns_;
    std::optional<std::vector<PathIntersection>> source_contacts_;
};

}  // namespace

Mended mend(const Path& source, std::vector<RoundedContour> contours, double bound,
            const GridRules& rules) {
    return Mender(source, std::move(contours), bound, rules).run();
}

}  // namespace cubist
