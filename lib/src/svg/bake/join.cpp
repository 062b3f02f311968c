// Lines are joined within a scope: the root, a kept layer, or a group with an effect. They are
// taken out of their plain groups, and put back at the end of the scope.

#include "base/text.hpp"
#include "cubist/path/builder.hpp"
#include "cubist/path/measure.hpp"
#include "curve/precision.hpp"
#include "normalise/join/chains.hpp"
#include "path/box_tree.hpp"
#include "picture/items.hpp"
#include "svg/bake/normal_form.hpp"

#include <algorithm>
#include <map>

namespace cubist::svg {
namespace {

bool has_effects(const Item& item) {
    return !item.clips.empty() || item.mask || !item.filters.empty() || !item.blend_mode.empty();
}

bool shows_fill(const Shape& shape) {
    const bool has_inside = shape.path.points().size() > 2 || shape.path.count(Verb::arc) != 0;
    return has_inside && is_visible(shape.painting.fill);
}

/// A joined line, and what decides its place among the others.
struct ToolPath {
    Strand strand;
    double error_bound = 0;
    Path path = make_path(strand.segments, strand.closed);
    Box box = bounds(path);
    double surrounded_area = 0;  ///< Zero unless another lies inside it.
};

/// What surrounds nothing comes first, in its own order, and the rest from small to large.
void put_in_cutting_order(std::vector<ToolPath>& paths) {
    std::vector<Box> boxes;
    std::ranges::transform(paths, std::back_inserter(boxes), &ToolPath::box);
    const BoxTree tree(boxes);
    for (std::size_t i = 0; i < paths.size(); ++i) {
        if (!paths[i].strand.closed) continue;
        const Box room = boxes[i].grown(1e-9 * boxes[i].larger_side());
        bool surrounds = false;
        tree.search([&](const Box& box) { return !surrounds && box.touches(room); },
                    [&](std::size_t other) {
                        surrounds = other != i && room.contains(boxes[other].min) &&
                                    room.contains(boxes[other].max);
                    });
        if (surrounds) paths[i].surrounded_area = std::abs(signed_area(paths[i].path));
    }
    std::ranges::stable_sort(paths, {}, [](const ToolPath& each) {
        return std::pair(each.surrounded_area, each.strand.source);
    });
}

/// The open ends that lie near another, for the size of their lines.
std::vector<std::pair<std::size_t, Point>> near_misses(std::span<const ToolPath> paths) {
    constexpr double widest_own_gap = 0.05;  // Of a line's size.
    constexpr double widest_gap_to_another = 0.01;
    std::vector<std::pair<std::size_t, Point>> misses;
    std::vector<std::pair<std::size_t, Point>> ends;
    std::vector<Box> reaches;
    for (std::size_t i = 0; i < paths.size(); ++i) {
        const Strand& strand = paths[i].strand;
        const Point start = start_of(strand.segments.front());
        const Point end = end_of(strand.segments.back());
        const double size = paths[i].box.larger_side();
        if (strand.closed) continue;
        if (distance(start, end) < widest_own_gap * size) {
            misses.emplace_back(i, end);
        } else if (strand.parts > 1) {
            for (const Point point : {start, end}) {
                ends.emplace_back(i, point);
                reaches.push_back(Box{point, point}.grown(widest_gap_to_another * size));
            }
        }
    }
    const BoxTree tree(reaches);
    for (std::size_t i = 0; i < ends.size(); ++i) {
        bool is_near = false;
        tree.search([&](const Box& box) { return !is_near && box.touches(reaches[i]); },
                    [&](std::size_t other) { is_near = ends[other].first < ends[i].first; });
        if (is_near) misses.push_back(ends[i]);
    }
    return misses;
}

class Joiner {
public:
    Joiner(Joined& result, double tolerance, Warnings& warnings)
        : result_(result), tolerance_(tolerance), warnings_(warnings) {}

    /// `to_canvas` leads from the space of the items.
    void join_scope(std::vector<Item>& items, const Affine& to_canvas) {
        Scope scope{to_canvas};
        take_lines(items, {}, 1, scope);
        std::vector<ToolPath> paths;
        for (auto& [colour, lines] : scope.by_colour) {
            const double tolerance = tolerance_ / to_canvas.max_scale();
            drop_repeats(lines, tolerance);
            join_ends(lines, tolerance);
            result_.joined += lines.joined;
            result_.dropped += lines.dropped;
            for (Strand& strand : lines.strands)
                paths.push_back({std::move(strand), lines.error_bound + scope.earlier_bound});
        }
        put_in_cutting_order(paths);
        for (const auto& [i, end] : near_misses(paths))
            warn_of_open_loop(scope.sources[paths[i].strand.source], to_canvas(end));
        for (ToolPath& each : paths) {
            Item& source = scope.sources[each.strand.source];
            Shape& shape = std::get<Shape>(items.emplace_back(source).content);
            shape.path = std::move(each.path);
            shape.error_bound = each.error_bound;
            source.id.clear();
        }
    }

    void finish() {
        if (open_loops_ > most_open_loops)
            warnings_.push_back(
                {concat("loops stay open in ", open_loops_ - most_open_loops, " more places"),
                 {result_.document.file}});
    }

private:
    static constexpr std::size_t most_open_loops = 20;

    struct Scope {
        Affine to_canvas;
        std::vector<Item> sources{};  // Without their paths.
        std::map<std::array<int, 4>, JoinedStrands> by_colour{};
        double earlier_bound = 0;
    };

    void take_lines(std::vector<Item>& items, const Affine& outside, double opacity, Scope& scope) {
        for (Item& item : std::exchange(items, {})) {
            const Affine transform = outside * item.transform;
            if (auto* const group = std::get_if<Group>(&item.content)) {
                if (has_effects(item) || !layer_name(item).empty() || !group->link.empty()) {
                    join_scope(group->items, scope.to_canvas * transform);
                } else {
                    take_lines(group->items, transform, opacity * item.opacity, scope);
                }
            } else if (is_loose_line(item, opacity * item.opacity)) {
                take_line(std::move(item), transform, opacity, scope);
                continue;
            }
            items.push_back(std::move(item));
        }
    }

    bool is_loose_line(const Item& item, double opacity) {
        const auto* const shape = std::get_if<Shape>(&item.content);
        if (shape == nullptr || opacity == 0 || !is_visible(shape->painting.stroke)) return false;
        const bool is_plain = !has_effects(item) && !shows_fill(*shape) && !item.is_lettering &&
                              shape->painting.stroke_style.dashes.empty() &&
                              std::holds_alternative<Colour>(shape->painting.stroke.source);
        if (!is_plain && !item.is_lettering && !std::exchange(has_left_one_, true))
            warnings_.push_back(
                {"a line with a fill, dashes, a gradient or an effect of its own is "
                 "neither joined nor put in order",
                 {result_.document.file, item.line, item.column}});
        return is_plain;
    }

    static void take_line(Item item, const Affine& transform, double opacity, Scope& scope) {
        Shape& shape = std::get<Shape>(item.content);
        const Colour colour = std::get<Colour>(shape.painting.stroke.source);
        JoinedStrands& lines =
            scope.by_colour[{colour.current ? 1 : 0, colour.red, colour.green, colour.blue}];
        const Path placed = transformed(std::exchange(shape.path, {}), transform);
        for (const Contour contour : placed.contours()) {
            std::vector<Segment> segments = contour.segments().to_vector();
            if (segments.empty() && contour.closed())
                segments.emplace_back(Line{contour.start(), contour.start()});
            if (!segments.empty())
                lines.strands.push_back(
                    {std::move(segments), contour.closed(), scope.sources.size()});
        }
        scope.earlier_bound =
            std::max(scope.earlier_bound, shape.error_bound * transform.max_scale());
        shape.painting.fill = {};
        if (!shape.painting.non_scaling_stroke)
            shape.painting.stroke_style.width *= transform.max_scale();
        item.transform = {};
        item.opacity *= opacity;
        scope.sources.push_back(std::move(item));
    }

    void warn_of_open_loop(const Item& item, Point place) {
        if (++open_loops_ > most_open_loops) return;
        warnings_.push_back({concat("a loop stays open at (", place.x, ", ", place.y,
                                    "); a larger `tolerance` may close it"),
                             {result_.document.file, item.line, item.column}});
    }

    Joined& result_;
    double tolerance_;
    Warnings& warnings_;
    std::size_t open_loops_ = 0;
    bool has_left_one_ = false;
};

}  // namespace

Joined join_lines(Document document, const NormaliseOptions& options, Warnings* warnings) {
    if (!std::holds_alternative<Group>(document.root.content))
        throw Error("a document's root is a group", {document.file});
    const double tolerance = usual_tolerance(document, options, warnings);
    require_attainable(tolerance, 0);
    Warnings ignored;
    Joined result{std::move(document)};
    result.document.seal.clear();
    if (!options.transform.inverse()) return result;  // `normalise` refuses it.
    Joiner joiner(result, tolerance, warnings != nullptr ? *warnings : ignored);
    joiner.join_scope(std::get<Group>(result.document.root.content).items, options.transform);
    joiner.finish();
    return result;
}

}  // namespace cubist::svg
