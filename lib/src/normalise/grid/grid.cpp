// Each contour is fitted and rounded alone. Where that leaves a kink or a crossing that the source
// lacks, points nearby are nudged. If that does not help, the source gets more nodes there, which
// makes handles shorter and the fit closer, and all is tried again.

#include "normalise/grid/grid.hpp"

#include "cubist/curve/differential.hpp"
#include "cubist/curve/nearest.hpp"
#include "cubist/path/builder.hpp"
#include "cubist/path/measure.hpp"
#include "normalise/fit/joins.hpp"
#include "normalise/fit/simplify.hpp"
#include "normalise/fit/snapping.hpp"
#include "normalise/fit/spline_merger.hpp"
#include "normalise/fit/subdivide.hpp"
#include "normalise/grid/mending.hpp"

#include <algorithm>

namespace cubist {
namespace {

/// A contour of the source, and the nodes of it that merging must not take.
struct Source {
    std::vector<Segment> segments;
    bool closed;
    std::vector<Point> fixed{};
    bool stays = false;

    void fix_inflections() {
        for (std::size_t i = 1; i < segments.size(); ++i) {
            // Not at the node itself, where a curve that was cut has no curvature.
            constexpr double inside = 0.1;
            if (curvature_at(segments[i - 1], 1 - inside) * curvature_at(segments[i], inside) < 0)
                fixed.push_back(start_of(segments[i]));
        }
    }

    /// Halves the curves that pass near `place`.
    void refine(Point place, double reach) {
        constexpr double shortest = 6;  // Rounding would ruin the tangents of shorter ones.
        if (stays) return;
        std::vector<Segment> finer;
        for (const Segment& segment : segments) {
            const bool is_near =
                !std::holds_alternative<Line>(segment) && nearest(segment, place).distance <= reach;
            if (is_near) fixed.insert(fixed.end(), {start_of(segment), end_of(segment)});
            if (!is_near || distance(start_of(segment), end_of(segment)) < shortest) {
                finer.push_back(segment);
                continue;
            }
            const auto [first, second] = split(segment, 0.5);
            finer.insert(finer.end(), {first, second});
            fixed.push_back(end_of(first));
        }
        segments = std::move(finer);
    }
};

/// The bound is not refined below `so_far`.
Approximation snap(const Source& source, const GridRules& rules, double so_far) {
    if (source.stays) return {make_path(source.segments, source.closed)};
    const Point start = start_of(source.segments[0]);
    const Point origin{std::floor(start.x), std::floor(start.y)};
    const Path path =
        transformed(make_path(source.segments, source.closed), Affine::translate(-origin));
    std::vector<Point> fixed;
    for (const Point node : source.fixed)
        fixed.push_back(node - origin);
    Approximation result;
    if (rules.to != Target::quadratic) {
        const MergeRules merging{
            .keep_extrema = true, .on_grid = true, .fixed_nodes = fixed, .known_bound = so_far};
        result = std::move(simplify({&path, 1}, rules.tolerance, merging).front());
    } else if (rules.merges_splines) {
        result = merge_splines(path, rules.tolerance, so_far, fixed, rules.limits);
    } else {
        result = snap_splines(path, rules.tolerance, so_far, rules.limits);
    }
    result.path = transformed(std::move(result.path), Affine::translate(origin));
    return result;
}

std::size_t segment_count(std::span<const Source> sources) {
    std::size_t count = 0;
    for (const Source& source : sources)
        count += source.segments.size();
    return count;
}

/// Whether the format can store it as it is. TrueType implies a node midway between two handles.
bool fits_already(std::span<const Segment> segments, Target to) {
    const auto is_whole = [](Point point) { return point == on_grid(point); };
    for (std::size_t i = 0; i < segments.size(); ++i) {
        const auto* const cubic = std::get_if<Cubic>(&segments[i]);
        const auto* const quadratic = std::get_if<Quadratic>(&segments[i]);
        const auto* const next = std::get_if<Quadratic>(&segments[(i + 1) % segments.size()]);
        if (cubic != nullptr &&
            (to == Target::quadratic || !is_whole((*cubic)[1]) || !is_whole((*cubic)[2])))
            return false;
        if (quadratic != nullptr && (to != Target::quadratic || !is_whole((*quadratic)[1])))
            return false;
        const Point end = end_of(segments[i]);
        const bool is_implied =
            quadratic != nullptr && next != nullptr && 2 * end == (*quadratic)[1] + (*next)[1];
        if (!is_whole(end) && !is_implied) return false;
    }
    return true;
}

/// A start is a node that cannot go, so closed contours start where one has to stay anyway. Best is
/// the end of a line, which CFF then need not store.
Path with_cheap_starts(const Path& path, double tolerance) {
    PathBuilder out;
    for (const Contour contour : path.contours()) {
        std::vector<Segment> segments = contour.segments().to_vector();
        std::size_t start = 0;
        double most = 0;
        for (std::size_t i = 0; i < segments.size() && contour.closed(); ++i) {
            const Segment& before = segments[(i + segments.size() - 1) % segments.size()];
            const Point handle = handle_of(segments[i], true);
            const double saving = std::holds_alternative<Line>(before)
                                      ? 3 + stored_bits(make_path(std::span(&before, 1), false))
                                  : !joins_smoothly(before, segments[i], tolerance) ? 2
                                  : handle.x == 0 || handle.y == 0                  ? 1
                                                                                    : 0;
            if (saving <= most) continue;
            most = saving;
            start = i;
        }
        std::rotate(segments.begin(), segments.begin() + static_cast<std::ptrdiff_t>(start),
                    segments.end());
        if (!segments.empty()) out.add(make_path(segments, contour.closed()));
    }
    return out.finish();
}

std::vector<Source> sources_of(const Path& path, const GridRules& rules) {
    // An extremum that is less than a unit beyond its nodes would not survive rounding.
    constexpr double least_split = 1;
    std::vector<Source> sources;
    for (const Contour contour : path.contours()) {
        const std::vector<Segment> own = contour.segments().to_vector();
        if (own.empty()) continue;
        const bool fits =
            rules.keeps_fitting_contours && contour.closed() && fits_already(own, rules.to);
        const Path cut = subdivide(
            PathBuilder().add(contour).finish(),
            {.split_at_extrema = rules.split_at_extrema || (rules.to != Target::quadratic && !fits),
             .split_at_inflections = rules.split_at_inflections},
            least_split);
        Source& source = sources.emplace_back(Source{cut.segments().to_vector(), contour.closed()});
        source.stays = fits && source.segments.size() == own.size();
        for (std::size_t i = 0; fits && i < source.segments.size(); ++i)
            source.fixed.push_back(start_of(source.segments[i]));
        if (rules.split_at_inflections) source.fix_inflections();
    }
    return sources;
}

}  // namespace

GridOutline fit_to_grid(const Path& path, const GridRules& rules) {
    constexpr int attempts = 4;
    constexpr std::size_t most_growth = 2;  // Of the number of segments, in one attempt.
    if (!(rules.tolerance >= least_grid_tolerance * (1 - 1e-9)))
        throw Error("whole units cannot meet so small a tolerance");
    std::vector<Source> sources = sources_of(path, rules);
    std::optional<Mended> best;
    for (int attempt = 0; attempt < attempts; ++attempt) {
        std::vector<RoundedContour> contours;
        double bound = 0;
        for (const Source& source : sources) {
            Approximation snapped = snap(source, rules, bound);
            bound = std::max(bound, snapped.error_bound);
            contours.push_back({source.segments, std::move(snapped.path)});
        }
        Mended mended = mend(path, std::move(contours), bound, rules);
        const std::vector<Flaw> flaws = mended.flaws;
        if (!best || mended.is_better_than(*best)) best = std::move(mended);
        if (flaws.empty()) break;
        // Along a sliver, one long curve has many flaws. Halving it for each would only add more.
        const std::size_t before = segment_count(sources);
        for (const Flaw& flaw : flaws)
            if (segment_count(sources) < most_growth * before)
                sources[flaw.contour].refine(flaw.place, 1.5 * rules.tolerance);
    }
    return {std::move(best->fitted), best->crossings() > 0};
}

GridOutline fit_compactly(const Path& path, GridRules rules) {
    rules.keeps_fitting_contours = false;
    rules.merges_splines = true;
    const Path started = with_cheap_starts(path, rules.tolerance);
    GridOutline outline = fit_to_grid(started, rules);
    const auto fits = [&](const Contour& contour) {
        return contour.closed() && fits_already(contour.segments().to_vector(), rules.to);
    };
    const bool may_stay = !rules.split_at_extrema && !rules.split_at_inflections &&
                          std::all_of(path.contours().begin(), path.contours().end(), fits);
    if (may_stay && stored_bits(path) <= stored_bits(outline.fitted.path)) return {{started}};
    return outline;
}

}  // namespace cubist
