// The ways to shorter path data, from the boldest on: new commands, the same commands with fewer
// decimals, and the same numbers in a better spelling.

#include "minify/path.hpp"

#include "cubist/path/measure.hpp"
#include "cubist/syntax/path_data.hpp"
#include "curve/precision.hpp"
#include "minify/chain.hpp"
#include "minify/contours.hpp"
#include "minify/spelling.hpp"
#include "normalise/area/resolve.hpp"
#include "normalise/budget.hpp"
#include "normalise/stroke/features.hpp"

namespace cubist::minifier {
namespace {

/// Whether other outlines have the caps, joins and dashes of one.
class StrokeCheck {
public:
    StrokeCheck(const Path& source, const PathRequest& request) {
        for (const StrokeStyle& style : request.strokes)
            if (has_features(style, request.tolerance))
                features_.emplace_back(&style, StrokeFeatures(source, style, request.tolerance));
    }

    [[nodiscard]] bool passes(const Commands& commands) const {
        if (features_.empty()) return true;
        const Path path = to_path(commands);
        return std::ranges::all_of(
            features_, [&](const auto& each) { return each.second.matches(path, *each.first); });
    }

private:
    std::vector<std::pair<const StrokeStyle*, StrokeFeatures>> features_;
};

std::optional<Minified> finish(const Commands& commands, double bound, double tolerance) {
    Spelled spelled = spell(commands);
    if (bound + spelled.drift > tolerance) return std::nullopt;
    return Minified{std::move(spelled.text), bound + spelled.drift};
}

std::optional<Minified> refitted(const Path& source, const PathRequest& request,
                                 const StrokeCheck& strokes) {
    // The handles of new curves can lie further out than any point of the source.
    constexpr double room_for_handles = 1.1;
    const double drift =
        drift_limit(room_for_handles * std::max(request.reach, reach_from_origin(source)));
    const bool is_dashed = std::ranges::any_of(
        request.strokes, [](const StrokeStyle& style) { return !style.dashes.empty(); });
    if (request.keeps_nodes || drift > request.tolerance / 2) return std::nullopt;
    if (request.seams != nullptr && drift > seam_drift_share * request.tolerance)
        return std::nullopt;
    for (const double share : minified_shares) {
        const std::optional<Refitted> result =
            refit(source, {.tolerance = share == 1 ? request.tolerance
                                                   : drift + share * (request.tolerance - drift),
                           .drift = drift,
                           .strokes = request.strokes,
                           .may_be_stroked = request.may_be_stroked || is_dashed,
                           .seams = share == 1 ? request.seams : nullptr});
        if (!result || !strokes.passes(result->commands)) continue;
        if (std::optional<Minified> done =
                finish(result->commands, result->error_bound, request.tolerance))
            return done;
    }
    return std::nullopt;
}

/// The distance between commands and their rounding, if that keeps what the request asks for.
std::optional<double> rounding_bound(const Commands& source, const Commands& result,
                                     const PathRequest& request, double drift) {
    constexpr double most_turn = 1.0 / 4000;  // A marker as large as the drawing moves by so much.
    const Affine from_source = Affine::scale(1 / units_in_one(source.decimals));
    const Affine from_result = Affine::scale(1 / units_in_one(result.decimals));
    double bound = 0;
    for (std::size_t i = 1; i < source.list.size(); ++i) {
        const Command& command = result.list[i];
        const Point from = result.list[i - 1].to;
        const Segment before = transformed(
            segment_of(source.list[i - 1].to, source.list[i], source.decimals), from_source);
        const Segment after = transformed(segment_of(from, command, result.decimals), from_result);
        const double beside =
            command.verb == Verb::arc
                ? from_result.a * arc_drift(from, command, result.decimals, drift / from_result.a)
                : 0;
        const std::optional<double> near =
            prove_near(after, before, request.tolerance - drift - beside);
        if (!near) return std::nullopt;
        bound = std::max(bound, *near + beside);
        if (command.verb == Verb::move) continue;
        if (is_point(after) != is_point(before)) return std::nullopt;
        for (const double t : {0.0, 1.0})
            if (request.keeps_nodes &&
                distance(tangent_at(after, t), tangent_at(before, t)) > most_turn)
                return std::nullopt;
    }
    return bound;
}

std::optional<Minified> with_fewer_decimals(const Commands& commands, const Path& source,
                                            const PathRequest& request,
                                            const StrokeCheck& strokes) {
    const double drift = drift_limit(std::max(request.reach, reach_from_origin(source)));
    if (source.empty() || drift > request.tolerance / 2) return std::nullopt;
    for (int decimals = std::max(0, decimals_within(request.tolerance) - 1);
         decimals < commands.decimals; ++decimals) {
        const Commands result = rounded(commands, decimals);
        const std::optional<double> bound = rounding_bound(commands, result, request, drift);
        if (!bound || !strokes.passes(result)) continue;
        if (request.keeps_nodes &&
            std::abs(length(to_path(result)) - length(source)) > request.tolerance)
            continue;
        if (std::optional<Minified> done = finish(result, *bound, request.tolerance)) return done;
    }
    return std::nullopt;
}

}  // namespace

Minified shortest_data(const Commands& source, const PathRequest& request) {
    std::optional<Minified> result;
    if (request.tolerance > 0) {
        const Path path = to_path(source);
        const StrokeCheck strokes(path, request);
        result = refitted(path, request, strokes);
        if (!result && request.seams == nullptr)
            result = with_fewer_decimals(source, path, request, strokes);
    }
    // Relative steps drift by far less than any default tolerance. Only where the numbers are so
    // large that they would not, each point is written in full.
    const auto exact = [&]() -> Minified {
        Spelled spelled = spell(source);
        if (spelled.drift <= request.most_drift) return {std::move(spelled.text), spelled.drift};
        return {spell(source, Steps::absolute).text, 0};
    };
    if (!result) return exact();
    // Numbers that were short already may gain nothing from moving.
    constexpr int few_decimals = 2;
    if (source.decimals > few_decimals || request.seams != nullptr) return std::move(*result);
    Minified same = exact();
    return same.text.size() <= result->text.size() ? std::move(same) : std::move(*result);
}

std::optional<Minified> shortest_data(const Path& source, const PathRequest& request) {
    return request.tolerance > 0 ? refitted(source, request, StrokeCheck(source, request))
                                 : std::nullopt;
}

std::optional<Minified> joined(std::span<const Minified> parts, double tolerance) {
    std::string data;
    double bound = 0;
    for (const Minified& part : parts) {
        const std::optional<Commands> commands = read_commands(part.text);
        if (!commands) return std::nullopt;
        data += spell(*commands, Steps::absolute).text;
        bound = std::max(bound, part.error_bound - spell(*commands).drift);
    }
    const std::optional<Commands> all = read_commands(data);
    return all ? finish(*all, bound, tolerance) : std::nullopt;
}

bool fills_alike_under_both_rules(const Path& path) {
    constexpr std::size_t most_verbs = 400;
    if (path.verbs().size() > most_verbs) return false;
    const auto differs = [](area::Winding turns) {
        return turns.first != 0 && turns.first % 2 == 0;
    };
    const Box box = bounds(path);
    try {
        const double noise = area::noise_for(box, tolerance_for_size(box.larger_side()));
        return area::resolve({path, {}, differs}, noise, {}).cycles.empty();
    } catch (const Error&) {
        return false;  // What cannot be told stays as it is.
    }
}

double reach_from_origin(const Path& path) {
    double size = 0;
    for (const Point point : path.points())
        size = std::max(size, magnitude(point));
    return size;
}

bool is_shortest_spelling(std::string_view data) {
    if (data.find_first_of(",z\n") != std::string_view::npos) return false;
    const std::optional<Commands> commands = read_commands(data);
    return !commands || spell(*commands).text == data ||
           spell(*commands, Steps::absolute).text == data;
}

bool is_worth_moving_again(std::size_t size_before, std::size_t size_after) {
    return 3 * size_after <= 2 * size_before;
}

double short_number(double value, double reach) {
    const int decimals = decimals_within(reach);
    const double one = units_in_one(decimals);
    return reach > 0 && std::abs(value) * one < most_units
               ? shortest_near(value * one, 0, reach * one, decimals) / one
               : value;
}

double shared_number(double value, double tolerance) {
    return tolerance > 0 && std::abs(value) < most_units * tolerance / 100
               ? seam_place(value, tolerance)
               : value;
}

double tolerance_of(const MinifyOptions& options, double larger_side) {
    const double size = larger_side > 0 ? larger_side : 1;
    const double tolerance = given_tolerance(options, size).value_or(tolerance_for_size(size));
    require_attainable(tolerance, 0);
    return tolerance;
}

}  // namespace cubist::minifier

namespace cubist {

Minified minify_path_data(std::string_view data, const MinifyOptions& options) {
    using namespace minifier;
    const Path path = read_path_data(data);
    if (path.verbs().size() > options.limits.segments)
        throw Error("the path has more segments than the limit");
    const double tolerance = tolerance_of(options, bounds(path).larger_side());
    const std::optional<Commands> commands = read_commands(data);
    if (!commands) return {std::string(data)};

    const Seams::Outline outline{.path = &path, .owner = 0};
    const Seams seams({&outline, options.stroke ? 0U : 1U}, tolerance);
    Minified result =
        shortest_data(*commands, {.tolerance = tolerance,
                                  .most_drift = tolerance,
                                  .strokes = options.stroke ? std::span(&*options.stroke, 1)
                                                            : std::span<const StrokeStyle>(),
                                  .may_be_stroked = options.stroke.has_value(),
                                  .seams = seams.empty() ? nullptr : &seams});
    const bool is_better = is_shortest_spelling(data)
                               ? is_worth_moving_again(data.size(), result.text.size())
                               : result.text.size() <= data.size();
    return is_better ? result : Minified{std::string(data)};
}

}  // namespace cubist
