#pragma once

#include "cubist/curve/segment.hpp"

#include <optional>

// How two segments meet: by crossing, or by running side by side.
namespace cubist::area {

struct Crossing {
    double on_a;
    double on_b;
    Point point;
};

/// By Newton's method from two parameters. Nothing if that does not settle inside both segments.
[[nodiscard]] std::optional<Crossing> crossing_near(const Segment& a, double on_a, const Segment& b,
                                                    double on_b);

/// Ranges of parameters that belong together. The first ascends.
struct CommonPart {
    double a_from;
    double a_to;
    double b_from;
    double b_to;
};

/// The stretch between the outermost places where an end of one segment is `within` this distance
/// of the other. Between those places they may still part.
[[nodiscard]] std::optional<CommonPart> common_part(const Segment& a, const Segment& b,
                                                    double within);

/// Whether two segments that go the same way are proven to be within `limit` of each other.
[[nodiscard]] bool stay_within(const Segment& a, const Segment& b, double limit);

/// The segment with other ends. No point moves more than √2 times as far as an end does.
[[nodiscard]] Segment with_ends(const Segment& segment, Point from, Point to);

}  // namespace cubist::area
