#include "svg/minify/contacts.hpp"

#include "base/disjoint_sets.hpp"
#include "base/text.hpp"

namespace cubist::svg::minifying {
namespace {

bool is_round(const XmlElement& shape) {
    return shape.is("circle") || shape.is("ellipse") ||
           (shape.is("rect") && (shape.find("rx") || shape.find("ry")));
}

void hold_movers(Survey& survey, const Placement& placement) {
    for (std::size_t i = placement.mover; i != 0; i = survey.movers[i].outer)
        survey.leeways[survey.movers[i].element] = {0, 0};
}

/// The placements that touch, directly or through others. One that touches itself counts.
std::vector<std::vector<Placement>> clusters_of(const Survey& survey) {
    const std::vector<Placement>& placements = survey.placements;
    std::vector<Path> paths;
    paths.reserve(placements.size());
    std::vector<minifier::Seams::Outline> outlines;
    for (const Placement& placement : placements) {
        paths.push_back(transformed(survey.shapes.at(placement.shape).outline, placement.to_root));
        outlines.push_back({&paths.back(), outlines.size()});
    }
    const minifier::Seams seams(outlines, survey.tolerance);
    DisjointSets sets(placements.size());
    std::set<std::size_t> touching;
    for (const auto& [first, second] : seams.contacts()) {
        sets.unite(first, second);
        touching.insert({first, second});
    }
    std::map<std::size_t, std::vector<Placement>> by_set;
    for (const std::size_t i : touching)
        by_set[sets.find(i)].push_back(placements[i]);
    std::vector<std::vector<Placement>> clusters;
    clusters.reserve(by_set.size());
    for (auto& [set, members] : by_set)
        clusters.push_back(std::move(members));
    return clusters;
}

/// Gives them one tolerance and one list of their shared edges. Returns false if one cannot move.
bool move_alike(Survey& survey, std::span<const Placement> cluster) {
    double tolerance = std::numeric_limits<double>::infinity();
    std::vector<minifier::Seams::Outline> outlines;
    for (const Placement& placement : cluster) {
        const Demands& demands = survey.shapes.at(placement.shape);
        tolerance = std::min(tolerance, demands.tolerance);
        outlines.push_back({&demands.outline, outlines.size()});
    }
    if (tolerance == 0) return false;
    const auto seams = std::make_shared<const minifier::Seams>(outlines, tolerance);
    for (const Placement& placement : cluster) {
        Demands& demands = survey.shapes.at(placement.shape);
        demands.tolerance = tolerance;
        demands.seams = seams;
        demands.must_be_a_path = !placement.shape->is("rect") || is_round(*placement.shape);
    }
    return true;
}

}  // namespace

void keep_seams(Survey& survey, const std::unordered_set<const XmlElement*>& can_be_paths,
                const Limits& limits) {
    std::size_t segments = 0;
    std::unordered_map<const XmlElement*, std::size_t> times_drawn;
    for (const Placement& placement : survey.placements) {
        segments += survey.shapes.at(placement.shape).outline.verbs().size();
        ++times_drawn[placement.shape];
    }
    if (segments > limits.segments)
        throw Error(concat("with its references expanded, the document has more than the limit of ",
                           limits.segments, " segments"));

    for (const std::vector<Placement>& cluster : clusters_of(survey)) {
        const auto moves_alike = [&](const Placement& each) {
            const Demands& demands = survey.shapes.at(each.shape);
            const bool has_shared_numbers =
                each.shape->is("rect") && !is_round(*each.shape) && !demands.is_dashed();
            return each.to_root == cluster[0].to_root &&
                   (cluster.size() == 1 || times_drawn[each.shape] == 1) && !demands.is_frozen &&
                   !demands.keeps_nodes &&
                   (has_shared_numbers || can_be_paths.contains(each.shape));
        };
        const bool has_path = std::ranges::any_of(
            cluster, [](const Placement& each) { return !is_round(*each.shape); });
        if (has_path && std::ranges::all_of(cluster, moves_alike) && move_alike(survey, cluster)) {
            const auto has_same_mover = [&](const Placement& each) {
                return each.mover == cluster[0].mover;
            };
            if (std::ranges::all_of(cluster, has_same_mover)) continue;
            for (const Placement& placement : cluster)
                hold_movers(survey, placement);
            continue;
        }
        for (const Placement& placement : cluster) {
            survey.shapes.at(placement.shape).tolerance = 0;
            hold_movers(survey, placement);
        }
    }
}

}  // namespace cubist::svg::minifying
