// A contour is cut at its corners and its extrema. The cheapest way over those nodes is a shortest
// path, whose edges are proven splines. An edge may pass over extrema, but a node at one is cheap,
// since the steps to its handles have only one coordinate.

#include "normalise/fit/spline_merger.hpp"

#include "normalise/fit/fixed_nodes.hpp"
#include "normalise/fit/proof.hpp"
#include "normalise/fit/quadratic_fit.hpp"
#include "normalise/fit/snapping.hpp"
#include "path/cubics.hpp"

namespace cubist {
namespace {

// These are empirical, from WOFF2 files of text fonts.
constexpr double bits_a_point = 3;
constexpr double bits_beside_magnitude = 2;
constexpr std::size_t most_pieces_an_edge = 4;
constexpr std::size_t most_handles_an_edge = 24;

class SplineMerger {
public:
    SplineMerger(const Path& contour, double tolerance, double so_far, const Limits& limits)
        : segments_(contour.segments().to_vector()), tolerance_(tolerance), so_far_(so_far),
          limits_(limits) {
        std::ranges::transform(segments_, std::back_inserter(cubics_), as_cubic);
    }

    Approximation run(std::span<const Point> fixed_nodes, bool is_closed) {
        std::vector<char> stays(segments_.size() + 1);
        for (std::size_t i = 0; i < segments_.size(); ++i)
            if (std::ranges::count(fixed_nodes, start_of(segments_[i])) != 0) stays[i] = 1;
        std::vector<char> may_stay = stays;
        mark_fixed_nodes<Segment>(segments_, tolerance_, false, stays);
        mark_fixed_nodes<Segment>(segments_, tolerance_, true, may_stay);

        std::vector<Way> ways{{}};
        for_each_run(may_stay, [&](std::size_t /*first*/, std::size_t last) {
            ways.push_back(cheapest_way(ways, last, stays));
        });
        std::vector<const Way*> steps;
        for (std::size_t at = ways.size() - 1; at != 0; at = ways[at].from)
            steps.push_back(&ways[at]);

        PathBuilder out;
        out.move_to(on_grid(cubics_[0].start()));
        double bound = so_far_;
        for (auto step = steps.rbegin(); step != steps.rend(); ++step) {
            for (const Segment& segment : (*step)->edge.path.segments().to_vector())
                out.add(segment);
            bound = std::max(bound, (*step)->edge.error_bound);
        }
        if (is_closed) out.fold_and_close();
        return {out.finish(), bound};
    }

private:
    /// The cheapest that is known to one node.
    struct Way {
        std::size_t node = 0;
        double bits = 0;
        std::size_t from = 0;  // The way that it goes on from,
        Approximation edge{};  // and how.
    };

    Way cheapest_way(std::span<const Way> ways, std::size_t node, std::span<const char> stays) {
        const std::size_t last = ways.back().node;
        Way best{.node = node,
                 .from = ways.size() - 1,
                 .edge =
                     snap_splines(make_path(std::span(segments_).subspan(last, node - last), false),
                                  tolerance_, so_far_, limits_)};
        best.bits = ways.back().bits + stored_bits(best.edge.path);
        if (std::holds_alternative<Line>(segments_[last])) return best;
        std::size_t handles = best.edge.path.count(Verb::quadratic);
        for (std::size_t from = ways.size();
             from-- > 0 && ways.size() - from <= most_pieces_an_edge;) {
            const std::span run =
                std::span(cubics_).subspan(ways[from].node, node - ways[from].node);
            // Fewer and fewer handles, until they no longer suffice.
            for (std::size_t count = std::min(handles, most_handles_an_edge); count > 0; --count) {
                std::optional<Approximation> edge = proven_spline(run, count);
                if (!edge && count == handles && run.size() == node - last) continue;
                if (!edge) break;
                handles = count;
                const double bits = ways[from].bits + stored_bits(edge->path);
                if (bits < best.bits) best = {node, bits, from, std::move(*edge)};
            }
            if (from == 0 || stays[ways[from].node] != 0) break;
            handles += handles_before(ways, from);
        }
        return best;
    }

    /// About those that the piece before a way's node needs.
    static std::size_t handles_before(std::span<const Way> ways, std::size_t way) {
        const std::size_t pieces = way - ways[way].from;
        return (ways[way].edge.path.count(Verb::quadratic) + pieces - 1) / pieces;
    }

    std::optional<Approximation> proven_spline(std::span<const Cubic> run, std::size_t count) {
        if (!fitter_.fit_on_grid(run, count, tolerance_, spline_)) return std::nullopt;
        std::vector<Cubic> raised;
        PathBuilder out;
        out.move_to(spline_[0].start());
        for (const Quadratic& curve : spline_) {
            raised.push_back(elevated(curve));
            out.add(curve);
        }
        const std::optional<double> bound = prove_distance(raised, run, tolerance_, tolerance_);
        return bound ? std::optional(Approximation{out.finish(), *bound}) : std::nullopt;
    }

    std::vector<Segment> segments_;
    std::vector<Cubic> cubics_;
    double tolerance_;
    double so_far_;
    const Limits& limits_;
    SplineFitter fitter_;
    std::vector<Quadratic> spline_;
};

}  // namespace

double stored_bits(const Path& path) {
    double bits = 0;
    Point here;
    const auto go_to = [&](Point point) {
        bits += bits_a_point;
        for (const double way : {std::abs(point.x - here.x), std::abs(point.y - here.y)})
            if (way != 0) bits += bits_beside_magnitude + static_cast<double>(std::ilogb(way));
        here = point;
    };
    for (const Contour contour : path.contours()) {
        here = contour.start();
        const std::vector<Segment> segments = contour.segments().to_vector();
        for (std::size_t i = 0; i < segments.size(); ++i) {
            const auto* const curve = std::get_if<Quadratic>(&segments[i]);
            const auto* const next = std::get_if<Quadratic>(&segments[(i + 1) % segments.size()]);
            if (curve != nullptr) go_to((*curve)[1]);
            if (const auto* const cubic = std::get_if<Cubic>(&segments[i])) {
                go_to((*cubic)[1]);
                go_to((*cubic)[2]);
            }
            const Point end = end_of(segments[i]);
            if (curve == nullptr || next == nullptr || 2 * end != (*curve)[1] + (*next)[1])
                go_to(end);
        }
    }
    return bits;
}

Approximation merge_splines(const Path& contour, double tolerance, double so_far,
                            std::span<const Point> fixed_nodes, const Limits& limits) {
    return SplineMerger(contour, tolerance, so_far, limits)
        .run(fixed_nodes, contour.count(Verb::close) != 0);
}

}  // namespace cubist
