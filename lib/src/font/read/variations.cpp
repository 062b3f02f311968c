#include "font/read/variations.hpp"

#include <algorithm>

namespace cubist {
namespace {

std::vector<Region> read_regions(ByteReader in) {
    const std::size_t axis_count = in.u16();
    std::vector<Region> regions(in.u16());
    for (Region& region : regions)
        for (std::size_t axis = 0; axis < axis_count; ++axis)
            add_tent(region, {axis, in.f2dot14(), in.f2dot14(), in.f2dot14()});
    return regions;
}

bool is_ignored(const Tent& tent) {
    const auto [axis, start, peak, end] = tent;
    return peak == 0 || start > peak || peak > end || (start < 0 && end > 0);
}

double take_signed(ByteReader& in, std::size_t size) {
    if (size == 1) return in.i8();
    return size == 2 ? in.i16() : in.i32();
}

}  // namespace

double axis_scalar(double value, double start, double peak, double end) {
    const Tent tent{0, start, peak, end};
    return is_ignored(tent) ? 1 : tent.at(value);
}

void add_tent(Region& region, const Tent& tent) {
    if (!is_ignored(tent)) region.tents.push_back(tent);
}

DeltaIndex delta_index(std::optional<ByteReader> map, std::size_t item) {
    if (!map) return {0, item};
    const bool has_long_count = map->u8() == 1;
    const unsigned entry_format = map->u8();
    const std::size_t count = map->number(has_long_count ? 4 : 2);
    if (count == 0) return {0, item};
    const std::size_t entry_size = (entry_format >> 4 & 3) + 1;
    const unsigned row_bits = (entry_format & 0xF) + 1;
    const std::uint32_t entry =
        map->from(entry_size * std::min(item, count - 1)).number(entry_size);
    return {entry >> row_bits, entry & ((1U << row_bits) - 1)};
}

VariationStore::VariationStore(ByteReader store, Coordinates location) {
    constexpr unsigned has_long_words = 0x8000;
    ByteReader header = store;
    if (header.u16() != 1) throw Damage("its variation store has an unknown format");
    regions_ = read_regions(store.from(header.u32()));
    const Scalars all = scalars_at(regions_, location);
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
            if (region >= regions_.size()) throw Damage("a delta refers to a missing region");
            set.regions.push_back(region);
            scalar = all[region + 1];
        }
        set.rows = in;
    }
}

std::span<const double> VariationStore::scalars(std::size_t set) const {
    if (set >= sets_.size()) throw Damage("it refers to a missing set of deltas");
    return sets_[set].scalars;
}

std::vector<double> VariationStore::scalars(std::size_t set, const Weights& weights) const {
    std::vector<double> weighted(scalars(set).size());
    for (std::size_t column = 0; column < weighted.size(); ++column)
        weighted[column] = weights(regions_[sets_[set].regions[column]]);
    return weighted;
}

void VariationStore::for_each_delta(DeltaIndex index, auto use) const {
    // An index beyond the store is the format's way to say that a value does not vary.
    if (index.set >= sets_.size() || index.row >= sets_[index.set].row_count) return;
    const DeltaSet& set = sets_[index.set];
    const std::size_t row_size = set.narrow_size * (set.scalars.size() + set.wide_columns);
    ByteReader in = set.rows.from(index.row * row_size);
    for (std::size_t column = 0; column < set.scalars.size(); ++column)
        use(column, take_signed(in, set.narrow_size * (column < set.wide_columns ? 2 : 1)));
}

double VariationStore::delta(std::size_t set, std::size_t row) const {
    double sum = 0;
    for_each_delta({set, row}, [&](std::size_t column, double delta) {
        sum += sets_[set].scalars[column] * delta;
    });
    return sum;
}

Deltas VariationStore::deltas(DeltaIndex index) const {
    Deltas deltas;
    for_each_delta(index, [&](std::size_t column, double delta) {
        deltas[regions_[sets_[index.set].regions[column]]] += delta;
    });
    std::erase_if(deltas, [](const auto& entry) { return entry.second == 0; });
    return deltas;
}

}  // namespace cubist
