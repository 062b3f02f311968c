#include "svg/bake/tool_paths.hpp"

#include "base/places.hpp"
#include "base/text.hpp"
#include "cubist/normalise/combine.hpp"
#include "cubist/normalise/distance.hpp"
#include "cubist/path/builder.hpp"
#include "cubist/path/measure.hpp"
#include "picture/items.hpp"
#include "picture/page.hpp"
#include "syntax/css/colour.hpp"
#include "syntax/css/syntax.hpp"

#include <algorithm>
#include <cmath>
#include <map>

namespace cubist::svg {
namespace {

bool is_cut(const Outline& outline) {
    return outline.opacity > 0 && is_visible(outline.painting.stroke);
}

bool nearly_closes(const Contour& contour) {
    constexpr double slight_gap = 0.01;  // Of its size.
    const double gap = distance(contour.points().back(), contour.start());
    return !contour.closed() && gap > 0 && gap < slight_gap * bounds(contour).larger_side();
}

bool have_one_colour(const Paint& a, const Paint& b) {
    return a.source.index() == b.source.index() &&
           (!std::holds_alternative<Colour>(a.source) || a.source == b.source);
}

/// Each run of pieces that follow each other. `cuts` has the parameters of each segment.
std::vector<std::vector<Segment>> runs_inside(std::span<const Segment> segments,
                                              std::span<std::vector<double>> cuts,
                                              const auto& is_inside) {
    constexpr double shortest = 1e-9;  // As a step of the parameter.
    std::vector<std::vector<Segment>> runs(1);
    for (std::size_t i = 0; i < segments.size(); ++i) {
        std::vector<double>& ends = cuts[i];
        std::erase_if(ends, [](double t) { return t > 1 - shortest; });
        std::ranges::sort(ends);
        ends.push_back(1);
        double from = 0;
        for (const double to : ends) {
            if (to - from < shortest) continue;
            if (is_inside(point_at(segments[i], (from + to) / 2))) {
                runs.back().push_back(to - from == 1 ? segments[i] : piece(segments[i], from, to));
            } else {
                runs.emplace_back();
            }
            from = to;
        }
    }
    return runs;
}

bool has_crossing_loops(const Path& path) {
    PathBuilder loops;
    for (const Contour contour : path.contours())
        if (contour.closed()) loops.add(contour);
    return std::ranges::any_of(self_intersections(loops.finish()), [](const PathIntersection& at) {
        return at.first.contour != at.second.contour;
    });
}

/// Passes each stroked shape's item to `use(item, scale)`, with the scale from it to the canvas.
void for_each_stroked(Item& item, const Affine& transform, const auto& use) {
    if (auto* const group = std::get_if<Group>(&item.content)) {
        for (Item& inner : group->items)
            for_each_stroked(inner, transform * inner.transform, use);
    } else if (const auto* const shape = std::get_if<Shape>(&item.content)) {
        if (is_visible(shape->painting.stroke)) use(item, transform.max_scale());
    }
}

}  // namespace

CutColours::CutColours(std::string_view list) {
    for (const std::string_view word : css::split_outside(list, ", ")) {
        const std::optional<css::Rgba> colour = css::parse_colour(word);
        if (!colour) throw Error(concat(quote(word), " in `cut` is not a colour"));
        colours_.emplace_back(word, colour->colour);
    }
}

bool CutColours::has(const Paint& stroke) const {
    const auto* const own = std::get_if<Colour>(&stroke.source);
    return is_visible(stroke) &&
           (colours_.empty() ||
            (own != nullptr &&
             std::ranges::count(colours_, *own, &std::pair<std::string, Colour>::second) != 0));
}

bool CutColours::cuts(const Outline& outline) const {
    return is_cut(outline) && has(outline.painting.stroke);
}

void CutColours::warn_of_unused(const Document& document, Warnings& warnings) const {
    if (colours_.empty()) return;
    auto unused = colours_;
    for (const Outline& outline : outlines(document))
        if (const auto* const own = std::get_if<Colour>(&outline.painting.stroke.source))
            std::erase_if(unused, [&](const auto& each) { return each.second == *own; });
    for (const auto& [word, colour] : unused)
        warnings.push_back({concat("no stroke has the colour ", quote(word)), {document.file}});
}

Path lines_inside(const Path& lines, const Path& region) {
    if (region.segments().empty()) return {};
    const double noise = 1e-9 * bounds(region).larger_side();
    const auto is_inside = [&](Point point) {
        return winding_number(region, point) != 0 ||
               distance(nearest(region, point).point, point) <= noise;
    };
    std::multimap<std::size_t, PathPosition> crossings;
    for (const PathIntersection& each : intersections(lines, region))
        crossings.emplace(each.first.contour, each.first);

    PathBuilder kept;
    std::size_t number = 0;
    for (const Contour contour : lines.contours()) {
        const std::vector<Segment> segments = contour.segments().to_vector();
        std::vector<std::vector<double>> cuts(segments.size());
        for (auto [at, end] = crossings.equal_range(number++); at != end; ++at)
            cuts[at->second.segment].push_back(at->second.t);
        std::vector<std::vector<Segment>> runs = runs_inside(segments, cuts, is_inside);
        if (runs.size() == 1) {
            if (!segments.empty() || is_inside(contour.start())) kept.add(contour);
            continue;
        }
        if (contour.closed()) {  // The tool need not lift at the contour's start.
            runs.back().insert(runs.back().end(), runs.front().begin(), runs.front().end());
            runs.front().clear();
        }
        for (const std::vector<Segment>& run : runs)
            kept.add(make_path(run));
    }
    return kept.finish();
}

bool has_loop_in_pieces(const Document& document, const CutColours& colours, double tolerance) {
    // Each end is a place on a grid. A ring closes where a piece joins two that are joined already.
    std::map<std::pair<double, double>, std::size_t> places;
    std::vector<std::size_t> leaders;
    const auto leader_at = [&](Point end) {
        const auto [place, is_new] = places.try_emplace(
            {std::round(end.x / tolerance), std::round(end.y / tolerance)}, leaders.size());
        if (is_new) leaders.push_back(place->second);
        std::size_t i = place->second;
        for (; leaders[i] != i; i = leaders[i])
            leaders[i] = leaders[leaders[i]];
        return i;
    };
    for (const Outline& outline : outlines(document)) {
        if (!colours.cuts(outline)) continue;
        for (const Contour contour : outline.path.contours()) {
            const Point end = contour.points().back();
            if (contour.closed() || distance(contour.start(), end) <= 2 * tolerance) continue;
            const std::size_t first = leader_at(contour.start());
            const std::size_t second = leader_at(end);
            if (first == second) return true;
            leaders[first] = second;
        }
    }
    return false;
}

bool has_cut_beyond_page(const Document& document, double tolerance) {
    const std::optional<Box> page = edge_of_page(document);
    return page && std::ranges::any_of(outlines(document), [&](const Outline& outline) {
               const Box cut = bounds(outline.path);
               const Box roomy = page->grown(tolerance);
               return is_cut(outline) && !(roomy.contains(cut.min) && roomy.contains(cut.max));
           });
}

void weld_lettering(Document& document, double tolerance, const Limits& limits,
                    Warnings& warnings) {
    bool has_warned = false;
    for_each_stroked(document.root, {}, [&](Item& item, double scale) {
        Shape& shape = std::get<Shape>(item.content);
        const Location place{.file = document.file, .line = item.line, .column = item.column};
        if (item.is_lettering) {
            Approximation edge = with_place(
                [&](Location& location) { location = place; },
                [&] { return remove_overlaps({shape.path}, tolerance / scale, limits); });
            shape.path = std::move(edge.path);
            shape.error_bound += edge.error_bound;
        } else if (!has_warned && has_crossing_loops(shape.path)) {
            has_warned = true;
            warnings.push_back(
                {"these closed lines overlap, and stay so; only text and fills are united", place});
        }
    });
}

Kerf::Kerf(const Document& document, CutColours colours, const Affine& transform, double widest_gap)
    : colours_(std::move(colours)), widest_gap_(widest_gap) {
    std::vector<Box> boxes;
    for (const Outline& outline : outlines(document)) {
        if (!colours_.cuts(outline)) continue;
        const Path placed = transformed(outline.path, transform);
        for (const Contour contour : placed.contours()) {
            if (!is_loop(contour)) continue;
            loops_.push_back({PathBuilder().add(contour).finish(), outline.painting.stroke});
            boxes.push_back(bounds(contour));
        }
    }
    boxes_ = BoxTree(boxes);
    for (std::size_t i = 0; i < loops_.size(); ++i)
        loops_[i].is_repeat = repeats_an_earlier(i);
}

bool Kerf::is_loop(const Contour& contour) const {
    constexpr double noise = 1e-9;
    constexpr double widest_gap_of_size = 1.0 / 16;  // A tiny hook is no loop.
    const double size = bounds(contour).larger_side();
    const double gap = contour.closed() ? 0 : distance(contour.points().back(), contour.start());
    return gap <= std::min(widest_gap_, widest_gap_of_size * size) &&
           std::abs(signed_area(contour)) > noise * size * size;
}

bool Kerf::repeats_an_earlier(std::size_t loop) const {
    const Loop& own = loops_[loop];
    const Box box = bounds(own.path);
    const auto covers = [&](const Box& outer, const Box& inner) {
        const Box roomy = outer.grown(widest_gap_);
        return roomy.contains(inner.min) && roomy.contains(inner.max);
    };
    bool repeats = false;
    boxes_.search(
        [&](const Box& other) { return !repeats && covers(other, box); },
        [&](std::size_t i) {
            const Loop& other = loops_[i];
            if (repeats || i >= loop || !have_one_colour(other.stroke, own.stroke) ||
                !covers(box, bounds(other.path)))
                return;
            repeats = hausdorff_distance(own.path, other.path, {.accuracy = widest_gap_}).lower <=
                      widest_gap_;
        });
    return repeats;
}

bool Kerf::is_hole(const Contour& contour, const Paint& stroke) const {
    const Box roomy = bounds(contour).grown(widest_gap_);  // So that no loop lies inside itself.
    std::size_t around = 0;
    boxes_.search(
        [&](const Box& box) { return box.contains(roomy.min) && box.contains(roomy.max); },
        [&](std::size_t i) {
            if (!loops_[i].is_repeat && have_one_colour(loops_[i].stroke, stroke) &&
                winding_number(loops_[i].path, contour.start()) != 0)
                ++around;
        });
    return around % 2 == 1;
}

Kerf::Moved Kerf::apply(const Path& lines, const Paint& stroke, const NormaliseOptions& options,
                        Warnings& warnings) const {
    Moved moved;
    PathBuilder all;
    for (const Contour contour : lines.contours()) {
        if (!is_loop(contour)) {
            if (nearly_closes(contour))
                warnings.push_back({"a line nearly closes, but only closed lines move"});
            all.add(contour);
            continue;
        }
        const double offset = is_hole(contour, stroke) ? -options.offset : options.offset;
        const Approximation own = cubist::normalise(
            PathBuilder().add(contour).finish(),
            {.tolerance = options.tolerance, .offset = offset, .limits = options.limits},
            &warnings);
        if (own.path.empty())
            warnings.push_back({"a closed line is too small for the offset, and vanishes"});
        all.add(signed_area(contour) < 0 ? reversed(own.path) : own.path);
        moved.lines.error_bound = std::max(moved.lines.error_bound, own.error_bound);
        moved.has_moved = true;
    }
    moved.lines.path = all.finish();
    return moved;
}

}  // namespace cubist::svg
