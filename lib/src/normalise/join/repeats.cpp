#include "base/checkpoint.hpp"
#include "cubist/curve/features.hpp"
#include "cubist/normalise/distance.hpp"
#include "cubist/path/builder.hpp"
#include "normalise/budget.hpp"
#include "normalise/join/chains.hpp"
#include "normalise/join/point_grid.hpp"

namespace cubist {
namespace {

/// Remembers stretches of lines, and tells whether another lies along one of them.
class Stretches {
public:
    explicit Stretches(double tolerance) : limit_(repeat_share * tolerance), grid_(2 * limit_) {}

    /// Returns its distance from the one that it repeats, or else remembers it. It must outlive
    /// this.
    std::optional<double> repeats(std::span<const Segment> stretch) {
        constexpr double most_of_its_size = 1.0 / 8;  // Tiny neighbours are no repeats.
        checkpoint();
        Box box;
        for (const Segment& segment : stretch)
            box.include(bounds(segment));
        const double limit = std::min(limit_, most_of_its_size * box.larger_side());
        std::optional<double> found;
        grid_.for_each_near(box.centre(), [&](std::size_t i) {
            const auto& [other, its_box] = known_[i];
            if (found || distance(box.min, its_box.min) > 2 * limit ||
                distance(box.max, its_box.max) > 2 * limit)
                return;
            if (const double gap = gap_between(stretch, other, limit); gap <= limit) found = gap;
        });
        if (found) return found;
        grid_.add(box.centre(), known_.size());
        known_.emplace_back(stretch, box);
        return std::nullopt;
    }

private:
    static double gap_between(std::span<const Segment> a, std::span<const Segment> b,
                              double limit) {
        if (std::ranges::equal(a, b)) return 0;
        const auto* const first = std::get_if<Line>(a.data());
        const auto* const second = std::get_if<Line>(b.data());
        if (a.size() > 1 || b.size() > 1 || first == nullptr || second == nullptr)
            return hausdorff_distance(make_path(a), make_path(b),
                                      {.accuracy = limit / 8, .threshold = limit})
                .upper;
        return std::min(
            std::max(distance((*first)[0], (*second)[0]), distance((*first)[1], (*second)[1])),
            std::max(distance((*first)[0], (*second)[1]), distance((*first)[1], (*second)[0])));
    }

    double limit_;
    PointGrid grid_;
    std::vector<std::pair<std::span<const Segment>, Box>> known_;
};

}  // namespace

void drop_repeats(JoinedStrands& lines, double tolerance) {
    const std::vector<Strand> all = std::exchange(lines.strands, {});
    Stretches loops(tolerance);
    Stretches segments(tolerance);
    double furthest = 0;
    const auto is_dropped = [&](std::optional<double> gap) {
        lines.dropped += gap ? 1U : 0U;
        furthest = std::max(furthest, gap.value_or(0));
        return gap.has_value();
    };
    // A loop keeps an edge that it shares with another, since it would no longer be one.
    for (const Strand& strand : all) {
        if (!strand.closed || is_dropped(loops.repeats(strand.segments))) continue;
        lines.strands.push_back(strand);
        for (const Segment& segment : strand.segments)
            segments.repeats({&segment, 1});
    }
    for (const Strand& strand : all) {
        bool goes_on = false;
        for (std::size_t i = 0; i < strand.segments.size() && !strand.closed; ++i) {
            const bool stays = !is_dropped(segments.repeats({&strand.segments[i], 1}));
            if (stays && !goes_on) lines.strands.push_back({.source = strand.source});
            if (stays) lines.strands.back().segments.push_back(strand.segments[i]);
            goes_on = stays;
        }
    }
    lines.error_bound += furthest;
}

}  // namespace cubist
