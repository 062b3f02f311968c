#include "normalise/variable/converter.hpp"

#include "normalise/variable/cubics.hpp"
#include "normalise/variable/quadratics.hpp"

#include <algorithm>
#include <cmath>
#include <cstring>

namespace cubist {
namespace {

/// Shapes are held to this, so that noise in their last bits does not tell them apart.
constexpr double shape_grain = 0x1p-24;
constexpr std::size_t most_known_bytes = 24 << 20;  // Of the keys.

VaryingPoint on_grid(VaryingPoint point, double grain, double bias) {
    for (Point& layer : point.layers)
        layer =
            grain * Point{std::floor(layer.x / grain + bias), std::floor(layer.y / grain + bias)};
    return point;
}

std::string key_of(const VaryingContour& shape, std::span<const Region> regions) {
    std::string key;
    const auto add = [&](auto... values) {
        const std::array numbers{static_cast<double>(values)...};
        key.resize(key.size() + sizeof numbers);
        std::memcpy(&key[key.size() - sizeof numbers], numbers.data(), sizeof numbers);
    };
    add(regions.size());
    for (const Region& region : regions) {
        add(region.tents.size());
        for (const Tent& tent : region.tents)
            add(tent.axis, tent.start, tent.peak, tent.end);
    }
    for (const auto& [start, handles] : shape) {
        add(handles.size());
        for (std::size_t layer = 0; layer <= regions.size(); ++layer) {
            add(start.layers[layer].x, start.layers[layer].y);
            for (const VaryingPoint& handle : handles)
                add(handle.layers[layer].x, handle.layers[layer].y);
        }
    }
    return key;
}

/// CFF2 need not store a line that closes a contour, so the one that costs most comes last.
void close_with_a_line(VaryingContour& contour) {
    std::size_t start = 0;
    std::size_t most = 0;
    for (std::size_t i = contour.size(); i > 0; --i) {
        if (!contour[i - 1].handles.empty()) continue;
        std::size_t numbers = 0;
        for (const Point step : (contour[i % contour.size()].start - contour[i - 1].start).layers)
            numbers += (step.x != 0 ? 1U : 0U) + (step.y != 0 ? 1U : 0U);
        if (numbers <= most) continue;
        most = numbers;
        start = i;
    }
    std::rotate(contour.begin(), contour.begin() + static_cast<std::ptrdiff_t>(start),
                contour.end());
}

}  // namespace

std::shared_ptr<const FittedContour> VaryingConverter::fitted(const VaryingContour& shape,
                                                              std::vector<Region> regions) const {
    std::string key = key_of(shape, regions);
    {
        const std::scoped_lock held(lock_);
        if (const auto found = known_.find(key); found != known_.end()) return found->second;
    }
    // This covers the grain of each layer, and the floating-point error of sums over them.
    const double margin = 2 * shape_grain * static_cast<double>(regions.size() + 1);
    const DesignSpace space(std::move(regions));
    const SampledContour sampled(shape, space, em_);
    FittedContour result;
    switch (goal_) {
    case Goal::merged_cubics: result = merged_cubics(sampled, tolerance_ - margin); break;
    case Goal::elevated_cubics: result = elevated_cubics(sampled); break;
    case Goal::whole_quadratics: result = whole_quadratics(sampled, tolerance_ - margin); break;
    }
    result.error_bound += margin;
    if (goal_ != Goal::whole_quadratics) close_with_a_line(result.contour);

    auto shared = std::make_shared<const FittedContour>(std::move(result));
    const std::scoped_lock held(lock_);
    if (known_bytes_ + key.size() > most_known_bytes) {
        known_.clear();
        known_bytes_ = 0;
    }
    known_bytes_ += key.size();
    known_.emplace(std::move(key), shared);
    return shared;
}

VaryingApproximation VaryingConverter::convert(const VaryingPath& path) const {
    VaryingApproximation result{{path.regions}};
    for (const VaryingContour& contour : path.contours) {
        constexpr double no_tie = 0.4567;  // Deltas are often halves, and seldom this near.
        const VaryingPoint origin = on_grid(contour[0].start, 1, no_tie);
        const VaryingContour shape = with_each_point(contour, [&](const VaryingPoint& point) {
            return on_grid(point - origin, shape_grain, 0.5);
        });
        const std::vector<Region> own = regions_in_use({&shape, 1}, path.regions);
        const auto converted = fitted(over_regions(shape, path.regions, own), own);
        result.path.contours.push_back(
            with_each_point(over_regions(converted->contour, own, path.regions),
                            [&](const VaryingPoint& point) { return point + origin; }));
        result.error_bound = std::max(result.error_bound, converted->error_bound);
    }
    return result;
}

}  // namespace cubist
