#pragma once

#include "normalise/fit/cubic_fit.hpp"
#include "normalise/fit/fewest_steps.hpp"
#include "normalise/fit/snapping.hpp"

#include <optional>
#include <span>
#include <vector>

namespace cubist {

/// Finds the fewest cubics for one smooth run, at the same nodes in all masters. They are a
/// shortest path over its nodes, whose edges are the stretches that one proven cubic can replace.
class RunMerger {
public:
    /// The nodes that stay, with both ends. Between neighbours, the run's own curve stays too.
    using Nodes = std::span<const std::size_t>;

    /// `runs` has one for each master. `bound` is raised to that of the new cubics, and is not
    /// refined below what it was. With `on_grid`, they have whole coordinates.
    Nodes merge(std::span<const std::vector<Cubic>> runs, double tolerance, bool on_grid,
                double& bound);

    /// The new cubic of each master that ends at a node.
    [[nodiscard]] std::span<const Cubic> cubics_to(std::size_t node) const {
        return std::span(cubics_).subspan(node * runs_.size(), runs_.size());
    }

private:
    [[nodiscard]] std::span<const Cubic> part(std::size_t master, std::size_t from,
                                              std::size_t to) const;
    [[nodiscard]] double enough() const;
    [[nodiscard]] std::optional<ProvenCubic> proven_fit(std::size_t master, std::size_t from,
                                                        std::size_t to, double enough);
    [[nodiscard]] std::optional<double> prove(std::size_t from, std::size_t to,
                                              std::span<const Cubic> cubics, double enough) const;
    bool connect(std::size_t from, std::size_t to);

    std::span<const std::vector<Cubic>> runs_;
    double tolerance_ = 0;
    bool on_grid_ = false;
    double bound_ = 0;

    // They outlive a run only to save allocations.
    std::vector<CubicFitter> fitters_;
    FewestSteps steps_;
    std::vector<Cubic> cubics_;   // The last of the way to each node, for each master.
    std::vector<double> bounds_;  // And its bound.
    std::vector<Cubic> found_;
};

}  // namespace cubist
