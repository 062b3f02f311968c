#include "normalise/fit/run_merger.hpp"

#include "base/checkpoint.hpp"
#include "normalise/fit/mix_proof.hpp"
#include "normalise/fit/proof.hpp"

#include <algorithm>

namespace cubist {

RunMerger::Nodes RunMerger::merge(std::span<const std::vector<Cubic>> runs, double tolerance,
                                  bool on_grid, double& bound) {
    runs_ = runs;
    tolerance_ = tolerance;
    on_grid_ = on_grid;
    bound_ = bound;
    const std::size_t count = runs[0].size();
    fitters_.resize(runs.size());
    for (std::size_t m = 0; m < runs.size(); ++m)
        fitters_[m].set_run(runs[m]);
    cubics_.resize((count + 1) * runs.size());
    bounds_.resize(count + 1);

    const Nodes nodes =
        steps_.find(count, [this](std::size_t from, std::size_t to) { return connect(from, to); });
    // The cubics are proven within the tolerance already; this is for a tight figure.
    for (std::size_t k = 1; k < nodes.size(); ++k) {
        const std::size_t from = nodes[k - 1];
        const std::size_t to = nodes[k];
        if (to - from > 1 && bounds_[to] > bound_)
            bound_ =
                std::max(bound_, prove(from, to, cubics_to(to), enough()).value_or(bounds_[to]));
    }
    bound = bound_;
    return nodes;
}

std::span<const Cubic> RunMerger::part(std::size_t master, std::size_t from, std::size_t to) const {
    return std::span(runs_[master]).subspan(from, to - from);
}

/// A bound below this would not show in the result's.
double RunMerger::enough() const {
    return std::max(bound_, negligible_share * tolerance_);
}

std::optional<ProvenCubic> RunMerger::proven_fit(std::size_t master, std::size_t from,
                                                 std::size_t to, double enough) {
    const std::span<const Cubic> run = part(master, from, to);
    for (const bool dense : {false, true}) {
        const std::optional<Cubic> cubic = fitters_[master].fit(from, to, tolerance_, dense);
        if (!cubic) break;
        if (on_grid_) {
            if (const auto snapped = snap_cubic(*cubic, run, tolerance_, enough)) return snapped;
        } else if (const auto bound = prove_distance(run, {&*cubic, 1}, tolerance_, enough)) {
            return ProvenCubic{*cubic, *bound};
        }
    }
    return std::nullopt;
}

/// `cubics` has one for each master.
std::optional<double> RunMerger::prove(std::size_t from, std::size_t to,
                                       std::span<const Cubic> cubics, double enough) const {
    if (cubics.size() == 1) return prove_distance(part(0, from, to), cubics, tolerance_, enough);
    std::vector<RunPair> masters;
    for (std::size_t m = 0; m < cubics.size(); ++m)
        masters.push_back({{part(m, from, to).begin(), part(m, from, to).end()}, {cubics[m]}});
    return prove_for_every_mix(masters, tolerance_, enough);
}

/// Records one cubic as the way from `from` to `to`, if every mix of the masters has one.
bool RunMerger::connect(std::size_t from, std::size_t to) {
    checkpoint();
    // A cubic for the whole run is sure to be used, so its bound is made tight at once.
    const bool is_final = runs_.size() == 1 && to - from == runs_[0].size();
    std::optional<double> bound;
    found_.clear();
    for (std::size_t m = 0; m < runs_.size(); ++m) {
        const auto fit = proven_fit(m, from, to, is_final ? enough() : tolerance_);
        if (!fit) return false;
        found_.push_back(fit->cubic);
        bound = fit->error_bound;
    }
    if (found_.size() > 1) bound = prove(from, to, found_, tolerance_);
    if (!bound) return false;
    if (is_final) bound_ = std::max(bound_, *bound);
    bounds_[to] = *bound;
    std::ranges::copy(found_, &cubics_[to * runs_.size()]);
    return true;
}

}  // namespace cubist
