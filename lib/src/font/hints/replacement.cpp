// The outline is cut into the longest stretches within which no two stems that are needed overlap.
// Each stretch then gets as many other stems as fit, so that points between edges follow them.

#include "font/hints/replacement.hpp"

#include "normalise/fit/snapping.hpp"

#include <map>
#include <optional>
#include <tuple>

namespace cubist::convert {
namespace {

/// A step that places a point. A closing line does not: its end is the contour's start.
struct Step {
    std::size_t number;
    Point node;
    bool starts_contour;
};

std::vector<Step> drawn_steps(const Path& outline) {
    std::vector<Step> steps;
    std::size_t number = 0;
    for (const Contour contour : outline.contours()) {
        steps.push_back({number++, contour.start(), true});
        for (const Segment& segment : contour.segments())
            steps.push_back({number++, end_of(segment), false});
        if (contour.has_closing_line()) steps.pop_back();
    }
    return steps;
}

class Overlaps {
public:
    explicit Overlaps(std::span<const Stem> stems) : with_(stems.size()) {
        for (std::size_t i = 0; i < stems.size(); ++i)
            for (std::size_t j = 0; j < stems.size(); ++j)
                with_[i][j] = i != j && stems[i].vertical == stems[j].vertical &&
                              stems[i].low() <= stems[j].high() &&
                              stems[j].low() <= stems[i].high();
    }

    /// `set` and those of `more` that fit, the first first.
    [[nodiscard]] StemSet filled(StemSet set, const StemSet& more) const {
        if ((more & ~set).none()) return set;
        for (std::size_t i = 0; i < with_.size(); ++i)
            if (more[i] && (with_[i] & set).none()) set.set(i);
        return set;
    }

private:
    std::vector<StemSet> with_;
};

}  // namespace

GlyphHints with_replacement(const Path& outline, std::span<const FoundStem> stems) {
    GlyphHints hints;
    if (stems.empty()) return hints;
    std::vector<StemSet> arriving(outline.verbs().size());
    std::vector<StemSet> leaving(arriving.size());
    for (std::size_t i = 0; i < std::min(stems.size(), most_stems); ++i) {
        hints.stems.push_back(stems[i].stem);
        for (const std::size_t step : stems[i].arriving)
            arriving[step].set(i);
        for (const std::size_t step : stems[i].leaving)
            leaving[step].set(i);
    }

    const Overlaps overlaps(hints.stems);
    hints.changes.emplace_back();
    for (const Step& step : drawn_steps(outline)) {
        // The handle that leaves an edge should move with it, but the node ahead comes first.
        const StemSet needed =
            overlaps.filled(overlaps.filled({}, arriving[step.number]), leaving[step.number]);
        const StemSet together = overlaps.filled(hints.changes.back().stems, needed);
        if ((together & needed) == needed) {
            hints.changes.back().stems = together;
        } else {
            hints.changes.push_back({step.number, needed});
        }
    }
    StemSet before;
    for (GlyphHints::Change& change : hints.changes)
        before = change.stems = overlaps.filled(overlaps.filled(change.stems, before), ~StemSet());
    return in_order(std::move(hints));
}

GlyphHints carried_over(const Path& outline, const SourceHints& source, bool whole_units) {
    GlyphHints hints{source.stems, source.counters};
    for (Stem& stem : hints.stems) {
        if (!whole_units) break;
        const double from = round_small(stem.from);
        if (!stem.is_edge()) stem.width = round_small(stem.from + stem.width) - from;
        stem.from = from;
    }
    const auto key_of = [](Point node, bool starts_contour) {
        return std::tuple(round_small(node.x), round_small(node.y), starts_contour);
    };
    std::map<std::tuple<double, double, bool>, StemSet> at_node;
    for (const SourceHints::Node& node : source.nodes)
        at_node[key_of(node.point, node.starts_contour)] = node.stems;

    // A new node lies on the way to the next old one, and takes its stems.
    std::optional<std::size_t> first_without;
    for (const Step& step : drawn_steps(outline)) {
        for (const auto& [joint, depth] : source.flexes)
            if (key_of(joint, false) == key_of(step.node, step.starts_contour))
                hints.flexes[step.number] = depth;
        auto found = at_node.find(key_of(step.node, step.starts_contour));
        if (found == at_node.end()) found = at_node.find(key_of(step.node, !step.starts_contour));
        const std::size_t first = first_without.value_or(step.number);
        first_without = found == at_node.end() ? std::optional(first) : std::nullopt;
        if (!first_without &&
            (hints.changes.empty() || hints.changes.back().stems != found->second))
            hints.changes.push_back({first, found->second});
    }
    return in_order(std::move(hints));
}

}  // namespace cubist::convert
