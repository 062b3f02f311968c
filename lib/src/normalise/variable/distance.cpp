// Two nodes, one of each contour, that are near each other everywhere make an anchor. From one
// anchor, the nearest next one is sought up to which the two runs are proven to be near.

#include "normalise/variable/distance.hpp"

#include "cubist/path/measure.hpp"
#include "normalise/variable/space_proof.hpp"

#include <algorithm>
#include <set>

namespace cubist {
namespace {

constexpr std::size_t longest_run = 256;  // Of both contours' segments together.
constexpr int most_attempts = 6;          // From one anchor, and of first anchors.

class ContourProver {
public:
    ContourProver(const DesignSpace& space, const VaryingContour& a, const VaryingContour& b,
                  double limit)
        : space_(space), a_(a), b_(b), limit_(limit) {}

    [[nodiscard]] std::optional<double> run() const {
        int attempts = 0;
        for (std::size_t j = 0; j < std::min(b_.size(), longest_run); ++j) {
            for (std::size_t i = 0; i < a_.size(); ++i) {
                if (!is_anchor({i, j})) continue;
                if (const std::optional<double> bound = prove_from({i, j})) return bound;
                if (++attempts == most_attempts) return std::nullopt;
            }
        }
        return std::nullopt;
    }

private:
    struct Nodes {
        std::size_t a;
        std::size_t b;
    };

    [[nodiscard]] bool is_anchor(Nodes nodes) const {
        const VaryingPoint& a = a_[nodes.a % a_.size()].start;
        const VaryingPoint& b = b_[nodes.b % b_.size()].start;
        return distance(a.layers[0], b.layers[0]) <= limit_ && space_.reach_of(a - b) <= limit_;
    }

    [[nodiscard]] std::optional<double> prove_from(Nodes here) const {
        const Nodes end{here.a + a_.size(), here.b + b_.size()};
        double bound = 0;
        while (here.a < end.a) {
            const std::optional<double> step = advance(here, end);
            if (!step) return std::nullopt;
            bound = std::max(bound, *step);
        }
        return bound;
    }

    std::optional<double> advance(Nodes& here, Nodes end) const {
        int attempts = 0;
        for (std::size_t both = 2; both <= longest_run; ++both) {
            for (std::size_t own = 1; own < both; ++own) {
                const Nodes next{here.a + own, here.b + both - own};
                const bool is_inside = next.a < end.a && next.b < end.b;
                const bool is_end = next.a == end.a && next.b == end.b;
                if (!(is_inside || is_end) || !is_anchor(next)) continue;
                if (const std::optional<double> bound =
                        prove(run_of(a_, here.a, own), run_of(b_, here.b, both - own))) {
                    here = next;
                    return bound;
                }
                if (++attempts == most_attempts) return std::nullopt;
            }
        }
        return std::nullopt;
    }

    [[nodiscard]] std::optional<double> prove(const VaryingRun& a, const VaryingRun& b) const {
        if (a.size() == b.size())
            if (const double bound = hull_distance(space_, a, b); bound <= limit_) return bound;
        constexpr int effort = 32;  // So that what a conversion has proven is found again.
        return prove_everywhere(space_, a, b, limit_, effort);
    }

    const DesignSpace& space_;
    const VaryingContour& a_;
    const VaryingContour& b_;
    double limit_;
};

/// Both are over `regions`.
std::optional<double> prove_contours(std::array<VaryingContour, 2> pair,
                                     std::span<const Region> regions, double limit) {
    // A region that only shifts both alike changes no distance.
    const VaryingPoint origin = pair[0][0].start;
    for (VaryingContour& contour : pair)
        contour =
            with_each_point(contour, [&](const VaryingPoint& point) { return point - origin; });
    const DesignSpace space(regions_in_use(pair, regions));
    const VaryingContour a = over_regions(pair[0], regions, space.regions());
    const VaryingContour b = over_regions(pair[1], regions, space.regions());
    const std::optional<double> bound = ContourProver(space, reversed(a), b, limit).run();
    return bound ? bound : ContourProver(space, a, b, limit).run();
}

Box default_box(const VaryingPath& path, const VaryingContour& contour) {
    return bounds(default_path({path.regions, {contour}}));
}

}  // namespace

std::optional<double> prove_distance_everywhere(const VaryingPath& first, const VaryingPath& second,
                                                double limit) {
    if (first.contours.size() != second.contours.size()) return std::nullopt;
    std::set<Region> both(first.regions.begin(), first.regions.end());
    both.insert(second.regions.begin(), second.regions.end());
    const std::vector<Region> all(both.begin(), both.end());
    std::vector<std::pair<Box, const VaryingContour*>> unpaired;
    for (const VaryingContour& contour : second.contours)
        unpaired.emplace_back(default_box(second, contour), &contour);

    double bound = 0;
    for (const VaryingContour& contour : first.contours) {
        const Box box = default_box(first, contour);
        std::optional<double> own;
        const auto partner = std::ranges::find_if(unpaired, [&](const auto& other) {
            if (distance(box.min, other.first.min) + distance(box.max, other.first.max) > 3 * limit)
                return false;
            own = prove_contours({over_regions(contour, first.regions, all),
                                  over_regions(*other.second, second.regions, all)},
                                 all, limit);
            return own.has_value();
        });
        if (!own) return std::nullopt;
        unpaired.erase(partner);
        bound = std::max(bound, *own);
    }
    return bound;
}

}  // namespace cubist
