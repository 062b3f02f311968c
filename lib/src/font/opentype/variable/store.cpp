#include "font/opentype/variable/store.hpp"

#include "font/read/big_endian.hpp"

#include <algorithm>
#include <bit>

namespace cubist::convert {

std::vector<int> coordinates_of(const Region& region, double Tent::*which, std::size_t axis_count) {
    constexpr double one = 1 << 14;
    std::vector<int> coordinates(axis_count);
    for (const Tent& tent : region.tents) {
        if (tent.axis >= axis_count) throw Damage("it varies along an axis that it lacks");
        coordinates[tent.axis] = static_cast<int>(one * tent.*which);
    }
    return coordinates;
}

double checked_delta(double delta) {
    if (!(delta >= -32'768 && delta < 32'768))
        throw Error("a delta does not fit the format's 16 bits");
    return delta;
}

std::size_t StoreWriter::set_for(std::span<const Region> regions) {
    std::vector<std::size_t> columns;
    for (const Region& region : regions)
        columns.push_back(checked_u16(regions_(region)));
    const std::size_t set = sets_(columns);
    rows_.resize(checked_u16(sets_.values().size()));
    return set;
}

DeltaIndex StoreWriter::add(const Deltas& deltas) {
    std::vector<Region> regions;
    std::vector<double> row;
    for (const auto& [region, delta] : deltas) {
        regions.push_back(region);
        row.push_back(checked_delta(delta));
    }
    const std::size_t set = set_for(regions);
    return {set, rows_[set](row)};
}

std::string StoreWriter::set_bytes(std::size_t set) const {
    const std::vector<std::size_t>& columns = sets_.values()[set];
    const std::vector<std::vector<double>>& rows = rows_[set].values();
    std::size_t wide_columns = 0;
    for (const std::vector<double>& row : rows)
        for (std::size_t i = wide_columns; i < row.size(); ++i)
            if (row[i] < -128 || row[i] > 127) wide_columns = i + 1;
    std::string bytes;
    put<2>(bytes, checked_u16(rows.size()), wide_columns, columns.size());
    for (const std::size_t region : columns)
        put<2>(bytes, region);
    for (const std::vector<double>& row : rows)
        for (std::size_t i = 0; i < row.size(); ++i)
            put_sized(bytes, i < wide_columns ? 2 : 1, whole(row[i]));
    return bytes;
}

std::string StoreWriter::bytes() const {
    constexpr int format = 1;
    std::string body;
    put<2>(body, axis_count_, regions_.values().size());
    for (const Region& region : regions_.values()) {
        const std::vector<int> starts = coordinates_of(region, &Tent::start, axis_count_);
        const std::vector<int> peaks = coordinates_of(region, &Tent::peak, axis_count_);
        const std::vector<int> ends = coordinates_of(region, &Tent::end, axis_count_);
        for (std::size_t axis = 0; axis < axis_count_; ++axis)
            put<2>(body, starts[axis], peaks[axis], ends[axis]);
    }
    const std::size_t header_size = 8 + 4 * rows_.size();
    std::string header;
    put<2>(header, format);
    put<4>(header, header_size);
    put<2>(header, rows_.size());
    for (std::size_t set = 0; set < rows_.size(); ++set) {
        put<4>(header, header_size + body.size());
        body += set_bytes(set);
    }
    return header + body;
}

std::string index_map(std::span<const DeltaIndex> indices) {
    constexpr int with_short_count = 0;
    std::size_t all_sets = 0;
    std::size_t all_rows = 1;
    for (const auto& [set, row] : indices) {
        all_sets |= set;
        all_rows |= row;
    }
    const auto row_bits = static_cast<std::size_t>(std::bit_width(all_rows));
    const std::size_t entry_size =
        (row_bits + static_cast<std::size_t>(std::bit_width(all_sets)) + 7) / 8;
    std::string bytes;
    put<1>(bytes, with_short_count, (entry_size - 1) << 4 | (row_bits - 1));
    put<2>(bytes, indices.size());
    for (const auto& [set, row] : indices)
        put_sized(bytes, entry_size, whole(set << row_bits | row));
    return bytes;
}

}  // namespace cubist::convert
