#pragma once

#include "cubist/minify/minify.hpp"
#include "minify/commands.hpp"
#include "minify/seams.hpp"

CUBIST_EXPORT_BEGIN
namespace cubist::minifier {

struct PathRequest {
    double tolerance = 0;   ///< With 0, nothing moves.
    double most_drift = 0;  ///< What single precision may add even then.
    std::span<const StrokeStyle> strokes{};
    bool may_be_stroked = false;
    /// For markers, and for whatever runs along the path: all nodes, their directions and the
    /// length stay.
    bool keeps_nodes = false;
    const Seams* seams = nullptr;
    /// How far from the origin the data reaches that it may be joined with.
    double reach = 0;
};

[[nodiscard]] Minified shortest_data(const Commands& source, const PathRequest& request);
/// Of an outline that has no text yet. Nothing if its nodes would have to stay.
[[nodiscard]] std::optional<Minified> shortest_data(const Path& source, const PathRequest& request);

/// The results of several requests with the same `reach`, as one.
[[nodiscard]] std::optional<Minified> joined(std::span<const Minified> parts, double tolerance);

/// False too if the path is so long that finding out is not worth the bytes of an attribute.
[[nodiscard]] bool fills_alike_under_both_rules(const Path& path);

[[nodiscard]] double reach_from_origin(const Path& path);

/// Whether the data is spelled just as `shortest_data` would.
[[nodiscard]] bool is_shortest_spelling(std::string_view data);
/// Whether text that is minified already should give way to a new result.
[[nodiscard]] bool is_worth_moving_again(std::size_t size_before, std::size_t size_after);

/// A number within `reach` of `value` that is short to write.
[[nodiscard]] double short_number(double value, double reach);
/// The same for a coordinate that shapes share: each of them gets this one.
[[nodiscard]] double shared_number(double value, double tolerance);

/// The tolerance that the options give a drawing of this size. Throws if it is not above zero.
[[nodiscard]] double tolerance_of(const MinifyOptions& options, double larger_side);

}  // namespace cubist::minifier
CUBIST_EXPORT_END
