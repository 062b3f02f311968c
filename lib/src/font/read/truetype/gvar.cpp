#include "font/read/truetype/gvar.hpp"

#include "font/read/borrowed.hpp"

#include <algorithm>

// A glyph's variations are a list of tuples. Each has a region of the design space, and deltas for
// some of the points; those of the other points are inferred from their neighbours on the contour,
// in the default outline. The glyph moves by the sum of all tuples, each times its region's scalar.
namespace cubist {
namespace {

using namespace tuple_flag;

struct DeltaBuffers {
    std::vector<std::size_t> shared_numbers;  // Empty for all points.
    std::vector<std::size_t> own_numbers;
    std::vector<double> listed;  // All x, and then all y.
    std::vector<Point> deltas;
    std::vector<char> is_given;
    std::vector<Point> defaults;

    void clear() { shared_numbers.clear(); }
};

void take_point_numbers(ByteReader& in, std::vector<std::size_t>& numbers) {
    std::size_t count = in.u8();
    if ((count & is_long) != 0) count = (count & ~std::size_t{is_long}) << 8 | in.u8();
    numbers.clear();
    for (std::size_t number = 0; numbers.size() < count;) {
        const unsigned control = in.u8();
        for (unsigned run = (control & ~is_long) + 1; run > 0 && numbers.size() < count; --run) {
            number += in.number((control & is_long) != 0 ? 2 : 1);
            numbers.push_back(number);
        }
    }
}

void take_deltas(ByteReader& in, std::size_t count, std::vector<double>& deltas) {
    deltas.assign(count, 0.0);
    for (std::span<double> rest = deltas; !rest.empty();) {
        const unsigned control = in.u8();
        const std::size_t run = (control & run_mask) + 1;
        if (run > rest.size()) throw Damage("it has more deltas than points");
        const unsigned kind = control & ~run_mask;
        if (kind != are_zero) {
            for (double& delta : rest.first(run))
                delta = kind == 0 ? in.i8() : kind == are_words ? in.i16() : in.i32();
        }
        rest = rest.subspan(run);
    }
}

void infer_contour(std::span<const Point> points, std::span<const char> is_given,
                   std::span<Point> deltas) {
    const auto first = static_cast<std::size_t>(std::ranges::find(is_given, 1) - is_given.begin());
    if (first == points.size()) return;
    const auto next = [&](std::size_t i) { return i + 1 < points.size() ? i + 1 : 0; };
    std::size_t before = first;
    do {
        std::size_t after = next(before);
        while (is_given[after] == 0)
            after = next(after);
        const Point a = points[before];
        const Point b = points[after];
        for (std::size_t i = next(before); i != after; i = next(i))
            deltas[i] = {inferred(points[i].x, a.x, b.x, deltas[before].x, deltas[after].x),
                         inferred(points[i].y, a.y, b.y, deltas[before].y, deltas[after].y)};
        before = after;
    } while (before != first);
}

/// Leaves a delta for every point in `work.deltas`.
void take_tuple(ByteReader in, std::span<const std::size_t> numbers,
                std::span<const std::size_t> contour_ends, DeltaBuffers& work) {
    const std::size_t point_count = work.defaults.size();
    const std::size_t listed = numbers.empty() ? point_count : numbers.size();
    take_deltas(in, 2 * listed, work.listed);
    work.deltas.assign(point_count, {});
    work.is_given.assign(point_count, 0);
    for (std::size_t i = 0; i < listed; ++i) {
        const std::size_t number = numbers.empty() ? i : numbers[i];
        if (number >= point_count) continue;  // The format says to ignore it.
        work.deltas[number] = work.deltas[number] + Point{work.listed[i], work.listed[listed + i]};
        work.is_given[number] = 1;
    }
    if (numbers.empty()) return;
    std::size_t start = 0;
    for (const std::size_t end : contour_ends) {
        infer_contour(std::span(work.defaults).subspan(start, end - start),
                      std::span(work.is_given).subspan(start, end - start),
                      std::span(work.deltas).subspan(start, end - start));
        start = end;
    }
}

}  // namespace

GlyphVariations::GlyphVariations(ByteReader table, Coordinates location)
    : location_(location.begin(), location.end()) {
    ByteReader header = table.from(4);
    axis_count_ = header.u16();
    if (!location.empty() && axis_count_ != location.size())
        throw Damage("its 'gvar' and 'fvar' tables differ in the number of axes");
    shared_count_ = header.u16();
    if (!location.empty()) shared_scalars_.resize(shared_count_);
    shared_peaks_ = table.from(header.u32());
    glyph_count_ = header.u16();
    has_long_offsets_ = (header.u16() & 1) != 0;
    data_ = table.from(header.u32());
    offsets_ = header;
    ByteReader peaks = shared_peaks_;
    for (double& scalar : shared_scalars_)
        scalar = scalar_of_peak(peaks.take(2 * location_.size()));
}

ByteReader GlyphVariations::data_of(GlyphId id) const {
    if (id >= glyph_count_) return {};
    ByteReader offsets = offsets_.from(std::size_t{id} * (has_long_offsets_ ? 4 : 2));
    const std::size_t start = has_long_offsets_ ? offsets.u32() : 2 * offsets.u16();
    const std::size_t end = has_long_offsets_ ? offsets.u32() : 2 * offsets.u16();
    if (end < start) throw Damage("its variations end before they start");
    return data_.from(start).take(end - start);
}

double GlyphVariations::scalar_of_peak(ByteReader peak) const {
    double scalar = 1;
    for (const double value : location_) {
        const double top = peak.f2dot14();
        scalar *= axis_scalar(value, std::min(top, 0.0), top, std::max(top, 0.0));
    }
    return scalar;
}

double GlyphVariations::take_scalar(ByteReader& header, unsigned flags,
                                    const Weights* weights) const {
    const std::size_t size = 2 * axis_count_;
    const std::size_t shared = flags & count_mask;
    const bool is_shared = (flags & has_own_peak) == 0;
    if (is_shared && shared >= shared_count_) throw Damage("a delta refers to a missing region");
    ByteReader peak = is_shared ? shared_peaks_.from(shared * size) : header.take(size);
    const bool has_limits = (flags & has_own_limits) != 0;
    if (!has_limits && weights == nullptr)
        return is_shared ? shared_scalars_[shared] : scalar_of_peak(peak);
    ByteReader start = header.take(has_limits ? size : 0);
    ByteReader end = header.take(has_limits ? size : 0);
    Region region;
    for (std::size_t axis = 0; axis < axis_count_; ++axis) {
        const double top = peak.f2dot14();
        add_tent(region, has_limits ? Tent{axis, start.f2dot14(), top, end.f2dot14()}
                                    : Tent{axis, std::min(top, 0.0), top, std::max(top, 0.0)});
    }
    return weights != nullptr ? (*weights)(region) : region.at(location_);
}

void GlyphVariations::apply(GlyphId id, std::span<Point> points,
                            std::span<const std::size_t> contour_ends,
                            const Weights* weights) const {
    const ByteReader data = data_of(id);
    if (data.empty()) return;
    ByteReader header = data;
    const unsigned summary = header.u16();
    ByteReader tuples = data.from(header.u16());
    const Borrowed<DeltaBuffers> work;
    work->defaults.assign(points.begin(), points.end());
    if ((summary & has_shared_points) != 0) take_point_numbers(tuples, work->shared_numbers);
    for (unsigned left = summary & count_mask; left > 0; --left) {
        ByteReader tuple = tuples.take(header.u16());
        const unsigned flags = header.u16();
        const double scalar = take_scalar(header, flags, weights);
        if (scalar == 0) continue;
        const bool has_numbers = (flags & has_own_points) != 0;
        if (has_numbers) take_point_numbers(tuple, work->own_numbers);
        take_tuple(tuple, has_numbers ? work->own_numbers : work->shared_numbers, contour_ends,
                   *work);
        for (std::size_t i = 0; i < points.size(); ++i)
            points[i] = points[i] + scalar * work->deltas[i];
    }
}

}  // namespace cubist
