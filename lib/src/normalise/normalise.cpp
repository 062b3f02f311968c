#include "cubist/normalise/normalise.hpp"

#include "normalise/arcs.hpp"
#include "normalise/budget.hpp"
#include "normalise/subdivide.hpp"
#include "path/rebuild.hpp"

#include <type_traits>
#include <utility>

namespace cubist {
namespace {

/// Raises quadratics to cubics, and lines too if asked.
Path elevate(Path path, bool lines_too) {
    if (!lines_too && path.count(Verb::quadratic) == 0) return path;
    return rebuild(path, [=]<class AnyCurve>(const AnyCurve& curve, PathBuilder& out) {
        if constexpr (!std::is_same_v<AnyCurve, Arc>) {
            if (lines_too || curve.degree() == 2) {
                out.add(to_cubic(curve));
                return;
            }
        }
        out.add(curve);
    });
}

}  // namespace

Approximation normalise(Path path, const NormaliseOptions& options, Warnings* warnings) {
    path = transformed(std::move(path), options.transform);
    Budget budget({&path, 1}, options);

    if (path.count(Verb::arc) != 0)
        path = budget.spend(convert_arcs(path, budget.left(), options.arc_fit, options.limits));
    path = elevate(std::move(path), options.to == Target::cubic_only);
    path = subdivide(std::move(path), options, budget.rounding_reach());
    return budget.finish(std::move(path), warnings);
}

}  // namespace cubist
