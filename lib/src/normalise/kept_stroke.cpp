// A centre line within the tolerance can still paint something else: a join depends on directions,
// and a dash on lengths. So the result's paint is compared with the source's. Where it differs,
// the remedies are tried from the cheapest on: more decimals, a style that fits the new line, short
// chords at corners, and a finer tolerance.

#include "normalise/kept_stroke.hpp"

#include "cubist/path/measure.hpp"
#include "normalise/curve_steps.hpp"
#include "normalise/stroke/features.hpp"

namespace cubist {
namespace {

class StrokeKeeper {
public:
    StrokeKeeper(const Path& source, const StrokeStyle& style, const NormaliseOptions& options,
                 Restyle restyle, double tolerance)
        : source_(source), style_(style), options_(options), restyle_(restyle),
          tolerance_(tolerance), paint_(source, style, tolerance) {}

    /// A style with which `result` paints what the source does.
    [[nodiscard]] std::optional<StrokeStyle> style_for(const Path& result,
                                                       bool may_move_limit) const {
        if (paint_.matches(result, style_)) return style_;
        if (restyle_ == Restyle::never) return std::nullopt;
        StrokeStyle style = stretched_for(result);
        if (style.dashes != style_.dashes && paint_.matches(result, style)) return style;
        if (!may_move_limit) return std::nullopt;
        style.miter_limit = paint_.miter_limit_for(result, style);
        return paint_.matches(result, style) ? std::optional(style) : std::nullopt;
    }

    [[nodiscard]] StrokeStyle stretched_for(const Path& result) const {
        StrokeStyle style = style_;
        const double before = style.dashes.empty() ? 0 : length(source_);
        if (!(before > 0) || restyle_ == Restyle::never) return style;
        const double stretch = length(result) / before;
        for (double& dash : style.dashes)
            dash *= stretch;
        style.dash_offset *= stretch;
        return style;
    }

    [[nodiscard]] std::optional<KeptStroke> search(double largest_bound) const {
        const double for_butt_ends = tolerance_ / style_.width;
        const double for_long_miters = for_butt_ends / 32;
        std::vector end_angles{infinity};
        if (options_.to == Target::lines || options_.to == Target::arcs)
            end_angles = {infinity, for_butt_ends, for_long_miters};
        for (const double share : kept_stroke_shares) {
            for (const double end_angle : end_angles) {
                std::optional<KeptStroke> found = attempt(share * tolerance_, end_angle);
                if (found && found->centre_line.error_bound <= largest_bound) return found;
            }
        }
        return std::nullopt;
    }

private:
    [[nodiscard]] Approximation convert(const Path& path, double tolerance, double end_angle,
                                        std::optional<int> decimals) const {
        NormaliseOptions options = options_;
        options.tolerance = tolerance;
        options.round = false;
        options.precision = decimals;
        Budget budget({&path, 1}, options);
        return run_curve_steps(path, options, budget, nullptr, end_angle);
    }

    [[nodiscard]] std::optional<KeptStroke> attempt(double tolerance, double end_angle) const {
        constexpr int most_extra_decimals = 6;
        Approximation plain = convert(source_, tolerance, end_angle, options_.precision);
        std::optional<StrokeStyle> style = style_for(plain.path, false);
        const bool must_move_limit = !style;
        if (must_move_limit) style = style_for(plain.path, true);
        if (!style) return std::nullopt;

        const std::optional<int> fewest =
            options_.round && !options_.precision ? decimals_for(tolerance) : std::nullopt;
        for (int extra = 0; fewest && extra <= most_extra_decimals; ++extra) {
            Approximation rounded = convert(source_, tolerance, end_angle, *fewest + extra);
            const std::optional<StrokeStyle> fitting = style_for(rounded.path, must_move_limit);
            if (fitting && is_settled(rounded.path, *fitting, *fewest, *fewest + extra))
                return KeptStroke{std::move(rounded), *fitting};
        }
        return KeptStroke{std::move(plain), *style};
    }

    /// Whether normalising the result again would keep its decimals.
    [[nodiscard]] bool is_settled(const Path& result, const StrokeStyle& style, int fewest,
                                  int decimals) const {
        if (options_.to == Target::arcs) return true;  // A document's seal sees to that.
        const StrokeKeeper again(result, style, options_, restyle_, tolerance_);
        for (int fewer = fewest; fewer < decimals; ++fewer) {
            const Path coarser = rounded_to(result, fewer);
            if (coarser != result && again.style_for(coarser, false)) return false;
        }
        return true;
    }

    const Path& source_;
    const StrokeStyle& style_;
    const NormaliseOptions& options_;
    Restyle restyle_;
    double tolerance_;
    StrokeFeatures paint_;
};

}  // namespace

KeptStroke normalise_stroked(Path path, const StrokeStyle& style, const NormaliseOptions& options,
                             Restyle restyle, Warnings* warnings) {
    path = transformed(std::move(path), options.transform);
    Budget budget({&path, 1}, options);
    const double tolerance = budget.tolerance();
    if (!has_features(style, tolerance))
        return {run_curve_steps(std::move(path), options, budget, warnings), style};
    Approximation first = run_curve_steps(path, options, budget, warnings);
    if (first.error_bound == 0) return {std::move(first), style};

    const StrokeKeeper keeper(path, style, options, restyle, tolerance);
    if (std::optional<StrokeStyle> fitting =
            keeper.style_for(first.path, options.precision.has_value()))
        return {std::move(first), std::move(*fitting)};
    std::string cause;
    try {
        if (std::optional<KeptStroke> found = keeper.search(std::max(tolerance, first.error_bound)))
            return std::move(*found);
    } catch (const Error& error) {
        cause = " (" + error.diagnostic().message + ")";
    }
    if (warnings != nullptr)
        warnings->push_back({"a join, cap or dash of this stroke moves by more than the tolerance" +
                             cause + "; outlining the stroke would keep its paint"});
    StrokeStyle nearest = keeper.stretched_for(first.path);
    return {std::move(first), std::move(nearest)};
}

}  // namespace cubist
