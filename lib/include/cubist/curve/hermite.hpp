#pragma once

#include "cubist/base/export.hpp"
#include "cubist/curve/bezier.hpp"

CUBIST_EXPORT_BEGIN
namespace cubist {

/// A cubic by its ends and its derivatives there.
template <class P = Point>
struct Hermite {
    P start;
    P start_tangent;
    P end;
    P end_tangent;

    friend constexpr bool operator==(const Hermite&, const Hermite&) = default;
};

template <class P>
[[nodiscard]] constexpr Bezier<P, 3> to_cubic(const Hermite<P>& form) {
    return {form.start, form.start + form.start_tangent / 3, form.end - form.end_tangent / 3,
            form.end};
}

template <class P>
[[nodiscard]] constexpr Hermite<P> to_hermite(const Bezier<P, 3>& cubic) {
    return {cubic[0], 3.0 * (cubic[1] - cubic[0]), cubic[3], 3.0 * (cubic[3] - cubic[2])};
}

}  // namespace cubist
CUBIST_EXPORT_END
