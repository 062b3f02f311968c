#pragma once

#include "cubist/base/error.hpp"
#include "cubist/base/export.hpp"
#include "cubist/base/limits.hpp"
#include "cubist/path/style.hpp"

#include <optional>
#include <string>
#include <string_view>

CUBIST_EXPORT_BEGIN
namespace cubist {

struct MinifyOptions {
    /// How far an outline may move, in the units of the path or of a document's `viewBox`.
    std::optional<double> tolerance{};
    /// The same as a share of the larger side, if no `tolerance` is given. By default 1/4000.
    std::optional<double> relative_tolerance{};
    /// The stroke that bare path data is drawn with, if any. Its caps, joins and dashes stay.
    std::optional<StrokeStyle> stroke{};
    Limits limits{};
};

struct Minified {
    std::string text;
    /// Proven for the text as a browser reads it, with sums in single precision.
    double error_bound = 0;
};

/// The shortest path data found within the tolerance, and never longer than `data`. What this
/// function wrote stays as it is, unless a third of it can be saved again. Throws if `data` has an
/// error.
[[nodiscard]] Minified minify_path_data(std::string_view data, const MinifyOptions& options = {});

}  // namespace cubist
CUBIST_EXPORT_END
