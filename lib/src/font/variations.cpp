#include "font/variations.hpp"

namespace cubist {
namespace {

std::vector<double> region_scalars(ByteReader regions, Coordinates location) {
    const std::size_t axis_count = regions.u16();
    std::vector<double> scalars(regions.u16(), 1.0);
    for (double& scalar : scalars) {
        for (std::size_t axis = 0; axis < axis_count; ++axis) {
            const double start = regions.f2dot14();
            const double peak = regions.f2dot14();
            const double end = regions.f2dot14();
            scalar *= axis_scalar(axis < location.size() ? location[axis] : 0, start, peak, end);
        }
    }
    return scalars;
}

double take_signed(ByteReader& in, std::size_t size) {
    if (size == 1) return in.i8();
    return size == 2 ? in.i16() : in.i32();
}

}  // namespace

double axis_scalar(double value, double start, double peak, double end) {
    const bool ignored = peak == 0 || start > peak || peak > end || (start < 0 && end > 0);
    if (ignored || value == peak) return 1;
    if (value <= start || value >= end) return 0;
    return value < peak ? (value - start) / (peak - start) : (end - value) / (end - peak);
}

VariationStore::VariationStore(ByteReader store, Coordinates location) {
    constexpr unsigned has_long_words = 0x8000;
    ByteReader header = store;
    if (header.u16() != 1) throw Damage("its variation store has an unknown format");
    const std::vector<double> regions = region_scalars(store.from(header.u32()), location);
    sets_.resize(header.u16());
    std::size_t columns = 0;
    for (DeltaSet& set : sets_) {
        const std::size_t offset = header.u32();
        if (offset == 0) continue;
        ByteReader in = store.from(offset);
        set.row_count = in.u16();
        const unsigned wide = in.u16();
        set.wide_columns = wide & ~has_long_words;
        set.narrow_size = (wide & has_long_words) != 0 ? 2 : 1;
        set.scalars.resize(in.u16());
        columns += set.scalars.size();
        if (columns > store.size()) throw Damage("the sets of its variation store overlap");
        for (double& scalar : set.scalars) {
            const std::size_t region = in.u16();
            if (region >= regions.size()) throw Damage("a delta refers to a missing region");
            scalar = regions[region];
        }
        set.rows = in;
    }
}

std::span<const double> VariationStore::scalars(std::size_t set) const {
    if (set >= sets_.size()) throw Damage("it refers to a missing set of deltas");
    return sets_[set].scalars;
}

double VariationStore::delta(std::size_t set, std::size_t row) const {
    // An index beyond the store is the format's way to say that a value does not vary.
    if (set >= sets_.size() || row >= sets_[set].row_count) return 0;
    const DeltaSet& deltas = sets_[set];
    const std::size_t row_size = deltas.narrow_size * (deltas.scalars.size() + deltas.wide_columns);
    ByteReader in = deltas.rows.from(row * row_size);
    double sum = 0;
    for (std::size_t column = 0; column < deltas.scalars.size(); ++column) {
        const std::size_t size = deltas.narrow_size * (column < deltas.wide_columns ? 2 : 1);
        sum += deltas.scalars[column] * take_signed(in, size);
    }
    return sum;
}

}  // namespace cubist
