#include "normalise/stroke/dashes.hpp"

#include "base/text.hpp"
#include "cubist/curve/features.hpp"
#include "cubist/curve/length.hpp"
#include "cubist/path/measure.hpp"
#include "curve/precision.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace cubist {
namespace {

/// Cuts the stretches between ascending distances out of one contour.
class Cutter {
public:
    Cutter(const Stroke& whole, double overhang) : segments_(whole.segments), overhang_(overhang) {
        for (const Segment& segment : segments_)
            nodes_.push_back(nodes_.back() + length(segment));
    }

    [[nodiscard]] double total() const { return nodes_.back(); }

    /// A dash that ends at a node, but for so much, must not take the join there.
    [[nodiscard]] double noise() const {
        return std::max(std::min(overhang_, total() / 16), 1e-10 * total());
    }

    Stroke cut(double from, double to) {
        const double noise = this->noise();
        while (next_ + 1 < segments_.size() && nodes_[next_ + 1] <= from + noise)
            ++next_;
        const auto parameter = [&](std::size_t i, double at) {
            return at >= nodes_[i + 1] - noise ? 1
                                               : parameter_at_length(segments_[i], at - nodes_[i]);
        };
        const double start = parameter(next_, from);
        Stroke dash{
            {}, false, point_at(segments_[next_], start), tangent_at(segments_[next_], start)};
        for (std::size_t i = next_; i < segments_.size() && std::max(from, nodes_[i]) < to - noise;
             ++i) {
            const Segment part = piece(segments_[i], i == next_ ? start : 0, parameter(i, to));
            if (!is_point(part)) dash.segments.push_back(part);
        }
        return dash;
    }

private:
    const std::vector<Segment>& segments_;
    double overhang_;
    std::vector<double> nodes_{0};  // The distance to each.
    std::size_t next_ = 0;
};

void add_dashes(const Stroke& whole, std::span<const double> pattern, double period, double offset,
                double overhang, std::vector<Stroke>& out) {
    Cutter cutter(whole, overhang);
    const double noise = cutter.noise();
    const std::size_t first = out.size();
    bool from_start = false;
    bool to_end = false;
    double at = -(offset - period * std::floor(offset / period));
    for (std::size_t i = 0; at < cutter.total() - noise;
         at += pattern[i], i = (i + 1) % pattern.size()) {
        const double end = at + pattern[i];
        if (i % 2 == 1 || (at < 0 && end <= noise)) continue;
        out.push_back(cutter.cut(std::max(0.0, at), std::min(end, cutter.total())));
        from_start |= at <= noise && end > noise;
        to_end = end >= cutter.total() - noise;
    }
    if (!whole.closed || !from_start || !to_end) return;
    // A dash across the start of a closed contour is one dash, with a join there.
    if (out.size() == first + 1) {
        out.back() = whole;
    } else {
        out.back().segments.insert(out.back().segments.end(), out[first].segments.begin(),
                                   out[first].segments.end());
        out.erase(out.begin() + static_cast<std::ptrdiff_t>(first));
    }
}

}  // namespace

std::vector<Stroke> strokes_of(const Path& path, const StrokeStyle& style, const Limits& limits,
                               double overhang) {
    std::vector<double> pattern = style.dashes;
    if (pattern.size() % 2 == 1)
        pattern.insert(pattern.end(), style.dashes.begin(), style.dashes.end());
    const double period = std::accumulate(pattern.begin(), pattern.end(), 0.0);
    if (!std::isfinite(period + style.dash_offset) ||
        std::ranges::any_of(pattern, [](double dash) { return dash < 0; }))
        throw Error("dashes must be finite, and not negative");
    if (period > 0) {
        const double count = length(path) / period * static_cast<double>(pattern.size()) / 2;
        if (!(count <= static_cast<double>(limits.dashes)))
            throw Error(concat("the stroke would have ", std::ceil(count),
                               " dashes, more than the limit of ", limits.dashes));
    }
    std::vector<Stroke> strokes;
    for (const Contour contour : path.contours()) {
        // Relative steps that return to their start miss it by about so much.
        double size = 0;
        for (const Point p : contour.points())
            size = std::max(size, magnitude(p));
        const double residue = 16 * rounding_margin(size);
        Stroke whole{contour.segments().to_vector(), contour.closed(), contour.start()};
        std::erase_if(whole.segments, [&](const Segment& segment) {
            return magnitude(end_of(segment) - start_of(segment)) <= residue &&
                   bounds(segment).larger_side() <= residue;
        });
        if (period > 0 && !whole.segments.empty()) {
            add_dashes(whole, pattern, period, style.dash_offset, overhang, strokes);
        } else {
            strokes.push_back(std::move(whole));
        }
    }
    return strokes;
}

}  // namespace cubist
