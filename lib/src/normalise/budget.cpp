#include "normalise/budget.hpp"

#include "base/number.hpp"
#include "cubist/path/measure.hpp"
#include "curve/precision.hpp"
#include "normalise/fit/bulge.hpp"
#include "path/rebuild.hpp"

#include <numbers>
#include <utility>

namespace cubist {
namespace {

constexpr int most_decimals = static_cast<int>(powers_of_ten.size()) - 1;

// Distances are compared by their squares, which underflow.
constexpr double least_seen_distance = 1e-150;
constexpr double least_size = 1e-140;

/// Half the diagonal of the grid of so many decimals.
double reach_of(int decimals) {
    return std::numbers::sqrt2 / 2 / powers_of_ten[static_cast<std::size_t>(decimals)];
}

std::optional<int> choose_decimals(const NormaliseOptions& options, double tolerance) {
    if (options.precision) {
        if (*options.precision < 0) throw Error("the precision cannot be negative");
        return std::min(*options.precision, most_decimals);
    }
    return options.round ? decimals_for(tolerance) : std::nullopt;
}

/// Returns how far the furthest point moved. A Bézier curve moves no further than that.
double round_points(Path& path, int decimals) {
    return round_to_multiples(PathAccess::points(path),
                              powers_of_ten[static_cast<std::size_t>(decimals)]);
}

}  // namespace

double default_tolerance(const Box& bounds) {
    return tolerance_for_size(bounds.larger_side() > 0 ? bounds.larger_side() : 1);
}

double default_tolerance(double usual, const NormaliseOptions& options, Warnings* warnings) {
    constexpr double share_of_width = 1.0 / 20;  // On each side.
    constexpr double least_share = 0x1p-12;  // Finer than this, areas would meet numerical noise.
    if (!options.outline_strokes) return usual;
    const double least_scale =
        std::abs(options.transform.determinant()) / options.transform.max_scale();
    const double needed =
        share_of_width * least_scale * options.stroke.value_or(StrokeStyle{}).width;
    if (!(needed > 0)) return usual;
    if (needed < least_share * usual && warnings != nullptr)
        warnings->push_back(
            {"the stroke is too thin beside the drawing for its outline to keep its width"});
    return std::clamp(needed, least_share * usual, usual);
}

std::optional<int> decimals_for(double tolerance) {
    for (int decimals = 0; decimals <= most_decimals; ++decimals)
        if (reach_of(decimals) <= rounding_share * tolerance) return decimals;
    return std::nullopt;
}

Path rounded_to(Path path, int decimals) {
    round_points(path, std::min(decimals, most_decimals));
    return path;
}

Budget::Budget(std::span<const Path> paths, const NormaliseOptions& options) {
    double size = 0;
    Box box;
    for (const Path& path : paths) {
        size = std::max(size, PathAccess::magnitude(path));
        if (!options.tolerance) box.include(bounds(path));
    }
    if (!(size <= options.limits.coordinate))
        throw Error(concat("a coordinate of ", size, " is beyond the limit of ",
                           options.limits.coordinate));
    margin_ = rounding_margin(size);

    tolerance_ = given_tolerance(options, box.larger_side())
                     .value_or(std::max(default_tolerance(box), 64 * margin_));
    require_attainable(tolerance_, 0);
    if (size > 0 && size < least_size) {
        if (tolerance_ < least_size)
            throw Error(concat("coordinates of at most ", round_significant(size, 3),
                               " are too small for doubles to measure; scale the path up"));
        spent_ = least_seen_distance;
    }

    decimals_ = choose_decimals(options, tolerance_);
    decimals_are_given_ = options.precision.has_value();
    if (decimals_) rounding_reach_ = reach_of(*decimals_);
    has_arcs_ = options.to == Target::arcs;
    const double for_writing =
        has_arcs_ ? most_leverage_of_an_arc * rounding_reach_ + 2 * radius_share * tolerance_
                  : rounding_reach_;
    // If a chosen precision leaves next to nothing, more segments would not help.
    const bool coarse = for_writing > largest_rounding_share * tolerance_;
    for_steps_ = coarse ? share_beside_coarse_rounding * tolerance_ : tolerance_ - for_writing;
}

double Budget::left() const {
    require_attainable(tolerance_, 8 * margin_);
    return for_steps_ - spent_ - margin_;
}

void Budget::keep_ink(double width, Warnings* warnings) {
    constexpr double most_of_width = 0.25;  // That each side may move.
    if (!decimals_ || rounding_reach_ <= most_of_width * width) return;
    if (!decimals_are_given_) {
        decimals_ = decimals_for(most_of_width * width / rounding_share);
        rounding_reach_ = decimals_ ? reach_of(*decimals_) : 0;
    } else if (warnings != nullptr && width < 2 * rounding_reach_) {
        warnings->push_back({concat("ink as thin as ", round_significant(width, 2),
                                    " may vanish at ", *decimals_, " decimals")});
    }
}

Path Budget::spend(Approximation step) {
    spent_ += step.error_bound;
    return std::move(step.path);
}

std::vector<Path> Budget::spend(std::vector<Approximation> steps) {
    std::vector<Path> paths;
    double largest = 0;
    for (Approximation& step : steps) {
        largest = std::max(largest, step.error_bound);
        paths.push_back(std::move(step.path));
    }
    spent_ += largest;
    return paths;
}

Approximation Budget::finish(Path path, Warnings* warnings) const {
    double bound = spent_;
    if (has_arcs_) {
        path = with_plain_radii(path, decimals_, radius_share * tolerance_, bound);
    } else if (decimals_) {
        bound += round_points(path, *decimals_);
    }
    if (bound > tolerance_ && warnings != nullptr)
        warnings->push_back(
            {concat("rounding to ", decimals_ ? concat(*decimals_, " decimals") : "doubles",
                    " raises the error bound above the tolerance")});
    return {std::move(path), bound};
}

}  // namespace cubist
