#include "cubist/write/tally.hpp"

#include "base/number.hpp"
#include "base/text.hpp"

#include <algorithm>
#include <cmath>

namespace cubist {
namespace {

std::size_t segment_count(const Path& path) {
    const auto segments = path.segments();
    return static_cast<std::size_t>(std::distance(segments.begin(), segments.end()));
}

}  // namespace

void Tally::add_source(const Path& path) {
    segments_before += segment_count(path);
}

void Tally::add_result(const Path& path, double bound) {
    *this += {0, segment_count(path), bound};
}

Tally& Tally::operator+=(const Tally& other) {
    segments_before += other.segments_before;
    segments_after += other.segments_after;
    bytes_before += other.bytes_before;
    bytes_after += other.bytes_after;
    error_bound = std::max(error_bound, other.error_bound);
    return *this;
}

std::string to_text(const Tally& tally) {
    if (tally.bytes_before != 0)
        return concat(tally.bytes_before, " bytes to ", tally.bytes_after, " (",
                      (100 * tally.bytes_after + tally.bytes_before / 2) / tally.bytes_before,
                      "%), error bound ", bound_text(tally.error_bound));
    return concat(tally.segments_before, tally.segments_before == 1 ? " segment" : " segments",
                  " to ", tally.segments_after, ", error bound ", bound_text(tally.error_bound));
}

std::string bound_text(double error_bound) {
    constexpr int digits = 3;
    const double nearest = round_significant(error_bound, digits);
    if (nearest >= error_bound) return concat(nearest);
    return concat(nearest + std::pow(10, std::floor(std::log10(error_bound)) + 1 - digits));
}

}  // namespace cubist
