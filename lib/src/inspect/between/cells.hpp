#pragma once

#include "normalise/variable/design_space.hpp"

#include <optional>

// Inside a cell, every point of an outline is linear along each axis. An area or a cross product is
// then a polynomial of degree two along each, which its Bernstein coefficients bound.
namespace cubist::between {

using Place = std::vector<double>;

struct Cells {
    /// From each master towards its neighbours, along one axis each.
    std::vector<Cell> edges{};
    /// All others that the regions cut the space into. None if there are too many.
    std::vector<Cell> boxes{};
    bool is_whole = true;  ///< Whether those cover all of it.
};

[[nodiscard]] Cells cells_of(std::span<const Region> regions, std::size_t axis_count);

/// The ends and the middle of each side, in every combination. The first is the cell's `low`, and
/// the last its `high`.
[[nodiscard]] std::vector<Place> lattice_of(const Cell& cell);
/// Whether that place of the lattice is a corner.
[[nodiscard]] bool is_corner(std::size_t place);

struct Least {
    double value = 0;
    Place location{};
};

/// The least value in the cell of such a polynomial, from its values on the lattice, to within
/// `slack`. Nothing if it is proven to be at least `threshold`, to within that.
[[nodiscard]] std::optional<Least> least_below(double threshold, const Cell& cell,
                                               std::vector<double> values, double slack);

}  // namespace cubist::between
