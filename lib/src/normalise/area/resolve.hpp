#pragma once

#include "cubist/curve/box.hpp"
#include "cubist/normalise/normalise.hpp"

#include <functional>
#include <optional>
#include <vector>

// The boundary of an area, exact but for numerical noise. docs/areas.md has the argument.
namespace cubist::area {

/// The winding number of each operand.
struct Winding {
    int first = 0;
    int second = 0;

    friend bool operator==(Winding, Winding) = default;
    friend Winding operator+(Winding a, Winding b) {
        return {a.first + b.first, a.second + b.second};
    }
    friend Winding operator-(Winding a, Winding b) {
        return {a.first - b.first, a.second - b.second};
    }
};

/// Two paths, and which of their winding numbers are filled. Open contours count as closed.
struct Operands {
    const Path& first;
    const Path& second;
    std::function<bool(Winding)> is_filled;
};

/// An exact piece of an operand's segment, and where it meets its neighbours, within noise of its
/// own ends.
struct Stretch {
    Segment piece;
    Point from;
    Point to;
};

/// Cycles that do not cross, with the area on their left.
struct Boundary {
    std::vector<std::vector<Stretch>> cycles;
    double error_bound = 0;

    [[nodiscard]] Approximation path() const;
};

/// The distance below which places in this box count as one. Throws if doubles cannot keep that
/// well inside the tolerance.
[[nodiscard]] double noise_for(const Box& box, double tolerance);

[[nodiscard]] Boundary resolve(const Operands& operands, double noise, const Limits& limits);

/// The same, or nothing if each segment comes near so many others that the time would not be
/// linear.
[[nodiscard]] std::optional<Boundary> resolve_if_sparse(const Operands& operands, double noise,
                                                        const Limits& limits);

/// The union of many areas under the non-zero rule. Neighbours are united first, so that what is
/// hidden goes before it can cross anything else.
[[nodiscard]] Approximation unite_all(std::vector<Path> parts, double noise, const Limits& limits);

}  // namespace cubist::area
