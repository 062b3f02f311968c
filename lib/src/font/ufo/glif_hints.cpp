#include "font/ufo/glif_hints.hpp"

#include "base/scanner.hpp"
#include "font/ufo/plist.hpp"

#include <set>

namespace cubist::convert {
namespace {

/// From a text such as "hstem 300 80" or "vstem3 10 50 200 50 390 50".
StemSet declare_stems(std::string_view text, SourceHints& hints) {
    Scanner in(trim(text));
    const std::string_view name = in.identifier();
    StemSet stems;
    for (in.skip_space(); const std::optional<double> from = in.number(); in.skip_space()) {
        in.skip_space();
        stems |= hints.declare(
            {.vertical = name.starts_with('v'), .from = *from, .width = in.number().value_or(0)});
    }
    if (name.ends_with('3') && std::ranges::count(hints.counters, stems) == 0)
        hints.counters.push_back(stems);
    return stems;
}

/// Each stem must have an edge at some point of the outline.
bool fit_points(const SourceHints& hints, std::span<const Point> points) {
    return std::ranges::all_of(hints.stems, [&](const Stem& stem) {
        return std::ranges::any_of(points, [&](Point point) {
            const double place = stem.vertical ? point.x : point.y;
            return std::abs(place - stem.low()) <= 1 || std::abs(place - stem.high()) <= 1;
        });
    });
}

}  // namespace

std::optional<SourceHints> read_glif_hints(const XmlElement& hints, const XmlElement& outline) {
    SourceHints result;
    std::map<std::string, StemSet, std::less<>>
        sets;  // By the name of the point where each begins.
    if (const XmlElement* const list = value_of(hints, "hintSetList")) {
        for (const XmlElement* set : list->children) {
            const XmlElement* const tag = value_of(*set, "pointTag");
            const XmlElement* const stems = value_of(*set, "stems");
            if (tag == nullptr || stems == nullptr) return std::nullopt;
            for (const XmlElement* stem : stems->children)
                sets[tag->all_text()] |= declare_stems(stem->all_text(), result);
        }
    }
    std::set<std::string, std::less<>> flex_starts;
    if (const XmlElement* const list = value_of(hints, "flexList"))
        for (const XmlElement* name : list->children)
            flex_starts.insert(name->all_text());

    std::vector<Point> points;
    bool is_in_flex = false;
    for (const XmlElement* contour : outline.children) {
        const std::size_t first_node = result.nodes.size();
        for (const XmlElement* each : contour->children) {
            const Point point{number_in(*each, each->get("x"), 0),
                              number_in(*each, each->get("y"), 0)};
            points.push_back(point);
            if (const auto set = sets.find(each->get("name")); set != sets.end())
                result.active = set->second;
            const bool is_node = !is_one_of(each->get("type"), "", "offcurve");
            if (is_node) result.reach(point, result.nodes.size() == first_node);
            if (is_node && std::exchange(is_in_flex, false)) result.flexes.push_back({point});
            is_in_flex |= flex_starts.contains(each->get("name"));
        }
    }
    return fit_points(result, points) ? std::optional(result) : std::nullopt;
}

}  // namespace cubist::convert
