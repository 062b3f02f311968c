#pragma once

#include "font/read/variations.hpp"

#include <map>
#include <string>
#include <vector>

namespace cubist::convert {

/// Gives each distinct value a number, in the order in which they first come.
template <class Value>
class Numbering {
public:
    std::size_t operator()(const Value& value) {
        const auto [entry, is_new] = numbers_.try_emplace(value, values_.size());
        if (is_new) values_.push_back(value);
        return entry->second;
    }

    [[nodiscard]] const std::vector<Value>& values() const { return values_; }

private:
    std::map<Value, std::size_t> numbers_;
    std::vector<Value> values_;
};

/// One of a tent's three coordinates for each axis, as the format stores them.
[[nodiscard]] std::vector<int> coordinates_of(const Region& region, double Tent::*which,
                                              std::size_t axis_count);

/// Throws unless it fits the 16 bits of a delta.
[[nodiscard]] double checked_delta(double delta);

/// An item variation store.
class StoreWriter {
public:
    explicit StoreWriter(std::size_t axis_count) : axis_count_(axis_count) {}

    /// The number of the set that has these columns.
    std::size_t set_for(std::span<const Region> regions);
    /// Returns its set and row. Equal ones share a row.
    DeltaIndex add(const Deltas& deltas);

    [[nodiscard]] bool empty() const { return rows_.empty(); }
    [[nodiscard]] std::string bytes() const;

private:
    [[nodiscard]] std::string set_bytes(std::size_t set) const;

    std::size_t axis_count_;
    Numbering<Region> regions_;
    Numbering<std::vector<std::size_t>> sets_;
    std::vector<Numbering<std::vector<double>>> rows_;  // Of each set.
};

/// A map from each item to its row.
[[nodiscard]] std::string index_map(std::span<const DeltaIndex> indices);

}  // namespace cubist::convert
