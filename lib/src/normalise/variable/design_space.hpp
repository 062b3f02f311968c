#pragma once

#include "path/varying.hpp"

#include <map>
#include <memory>
#include <span>
#include <vector>

namespace cubist {

/// A box of locations: an interval on each axis.
struct Cell {
    std::vector<double> low{};
    std::vector<double> high{};

    friend bool operator<(const Cell& a, const Cell& b) {
        return a.low != b.low ? a.low < b.low : a.high < b.high;
    }
};

/// Whatever is linear in the scalars is largest at some sum of these. See `GroupEnds`.
struct Corners {
    std::vector<Scalars> scalars{};
    std::vector<std::size_t> group_ends{};
};

/// The locations at which some regions apply.
class DesignSpace {
public:
    explicit DesignSpace(std::vector<Region> regions);

    [[nodiscard]] std::span<const Region> regions() const { return regions_; }
    [[nodiscard]] const Cell& whole() const { return whole_; }
    [[nodiscard]] const Corners& corners() const { return corners_; }
    /// Proofs come to the same cells again and again, so some are kept. Threads may not share it.
    [[nodiscard]] std::shared_ptr<const Corners> corners_of(const Cell& cell) const;
    /// At the breakpoint that is nearest the middle, or at the middle if the cell has none.
    [[nodiscard]] std::pair<Cell, Cell> halves_of(const Cell& cell, std::size_t axis) const;

    /// A bound on the vector's length at every location.
    [[nodiscard]] double reach_of(const VaryingPoint& vector) const;

    /// The default, and then each place at which a region peaks.
    [[nodiscard]] std::span<const Scalars> masters() const {
        return std::span(samples_).first(master_count_);
    }
    /// The masters, and then the other corners unless there are many.
    [[nodiscard]] std::span<const Scalars> samples() const { return samples_; }
    /// Some places between the masters.
    [[nodiscard]] std::vector<Scalars> between_masters() const;

private:
    using Group = std::vector<std::size_t>;  // Of regions.

    struct AxisStops {
        std::size_t axis;
        std::vector<double> stops;
    };

    [[nodiscard]] Corners find_corners(const Cell& cell) const;
    void join_group(std::size_t region);
    [[nodiscard]] std::vector<AxisStops> grid_of(const Group& group, const Cell& cell) const;
    [[nodiscard]] bool is_small(const Group& group) const;
    void add_corners(const Group& group, const Cell& cell, std::vector<double> location,
                     std::vector<Scalars>& corners) const;

    std::vector<Region> regions_;
    std::vector<Group> groups_;
    Cell whole_;
    Corners corners_;
    std::vector<Scalars> samples_;
    std::size_t master_count_ = 0;
    mutable std::map<Cell, std::shared_ptr<const Corners>> known_cells_;
    mutable std::size_t known_scalars_ = 0;
};

}  // namespace cubist
