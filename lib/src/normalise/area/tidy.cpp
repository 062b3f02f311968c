#include "normalise/area/tidy.hpp"

#include "cubist/curve/features.hpp"
#include "cubist/path/builder.hpp"
#include "cubist/path/measure.hpp"
#include "normalise/area/meetings.hpp"
#include "normalise/area/resolve.hpp"
#include "normalise/area/slivers.hpp"
#include "normalise/budget.hpp"

#include <algorithm>
#include <numbers>

namespace cubist::area {
namespace {

class StubRemover {
public:
    StubRemover(double longest, std::span<const Path* const> sources)
        : longest_(longest), sources_(sources) {}

    Approximation run(Approximation outline) {
        const auto segments = outline.path.segments();
        if (std::none_of(segments.begin(), segments.end(),
                         [this](const Segment& each) { return is_stub(each); }))
            return outline;
        PathBuilder out;
        for (const Contour contour : outline.path.contours())
            out.add(make_path(without_stubs(contour.segments().to_vector()), true));
        return {out.finish(), outline.error_bound + std::numbers::sqrt2 * moved_};
    }

private:
    using Ends = std::array<double, 4>;

    static Ends ends_of(const Segment& segment) {
        const Point a = start_of(segment);
        const Point b = end_of(segment);
        return std::min(Ends{a.x, a.y, b.x, b.y}, Ends{b.x, b.y, a.x, a.y});
    }

    [[nodiscard]] bool is_short(const Segment& segment) const {
        return magnitude(end_of(segment) - start_of(segment)) < longest_ &&
               bounds(segment).larger_side() < longest_;
    }

    bool is_stub(const Segment& segment) {
        if (!is_short(segment)) return false;
        if (!own_) {
            own_.emplace();
            for (const Path* source : sources_)
                for (const Segment& each : source->segments())
                    if (is_short(each)) own_->push_back(ends_of(each));
            std::ranges::sort(*own_);
        }
        return !std::ranges::binary_search(*own_, ends_of(segment));
    }

    static bool can_bend(const Segment& segment) {
        const auto* arc = std::get_if<Arc>(&segment);
        return arc == nullptr || (arc->is_circular() && arc->sweep <= std::numbers::pi);
    }

    std::vector<Segment> without_stubs(std::vector<Segment> segments) {
        const auto first = std::ranges::find_if_not(
            segments, [this](const Segment& each) { return is_short(each); });
        if (first == segments.end()) return segments;
        std::rotate(segments.begin(), first, segments.end());
        std::vector<Segment> kept{segments[0]};
        for (std::size_t i = 1; i < segments.size();) {
            Box stubs;
            std::size_t next = i;
            for (; next < segments.size() && is_stub(segments[next]); ++next)
                stubs.include(bounds(segments[next]));
            Segment& after = next < segments.size() ? segments[next] : kept.front();
            const double span = norm(Point{stubs.width(), stubs.height()});
            if (next > i && span <= longest_ && kept.size() + segments.size() - next > 2 &&
                join(kept.back(), after)) {
                moved_ = std::max(moved_, span);
                i = next;
            }
            for (next = std::min(next + 1, segments.size()); i < next; ++i)
                kept.push_back(segments[i]);
        }
        return kept;
    }

    /// A curve gives way to a line, which may be upright or level.
    static bool join(Segment& before, Segment& after) {
        if (can_bend(before) && (std::holds_alternative<Line>(after) || !can_bend(after))) {
            before = with_ends(before, start_of(before), start_of(after));
        } else if (can_bend(after)) {
            after = with_ends(after, end_of(before), end_of(after));
        }
        return end_of(before) == start_of(after);
    }

    double longest_;
    std::span<const Path* const> sources_;
    std::optional<std::vector<Ends>> own_;  // The sources' short segments, sorted.
    double moved_ = 0;
};

}  // namespace

Tidied tidy(Approximation resolved, double tolerance, double noise,
            std::span<const Path* const> sources, const Limits& limits) {
    // A tolerance as large as the shapes themselves is no reason to change them.
    constexpr double largest_share_of_size = 0.01;
    const double room = std::min(tolerance - resolved.error_bound - 3 * noise,
                                 largest_share_of_size * bounds(resolved.path).larger_side());
    const Slivers slivers = find_slivers(resolved.path, gap_share * room, 2 * tolerance, limits);
    if (!slivers.gaps.empty()) {
        const auto either = [](Winding winding) {
            return winding.first != 0 || winding.second > 0;
        };
        const double bound = resolved.error_bound + slivers.widest_gap;
        resolved = resolve({resolved.path, slivers.gaps, either}, noise, limits).path();
        resolved.error_bound += bound;
    }
    // Beside thin ink, the short segments are its ends.
    if (slivers.thinnest_ink == infinity)
        resolved = StubRemover(stub_share * room, sources).run(std::move(resolved));
    return {std::move(resolved), slivers.thinnest_ink};
}

}  // namespace cubist::area
