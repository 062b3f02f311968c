#pragma once

#include "cubist/base/export.hpp"
#include "cubist/path/path.hpp"

#include <cstddef>
#include <string>

CUBIST_EXPORT_BEGIN
namespace cubist {

/// What some conversions came to.
struct Tally {
    std::size_t segments_before = 0;
    std::size_t segments_after = 0;
    double error_bound = 0;  ///< The largest.
    /// Of what was minified, which is counted in bytes instead of segments.
    std::size_t bytes_before = 0;
    std::size_t bytes_after = 0;

    void add_source(const Path& path);
    void add_result(const Path& path, double bound);
    Tally& operator+=(const Tally& other);
};

/// "14 segments to 9, error bound 0.0412", or "800 bytes to 200 (25%), error bound 0.0412".
[[nodiscard]] std::string to_text(const Tally& tally);

/// To three digits, rounded up so that it is still a bound.
[[nodiscard]] std::string bound_text(double error_bound);

}  // namespace cubist
CUBIST_EXPORT_END
