#pragma once

#include <cstddef>
#include <numeric>
#include <vector>

namespace cubist {

/// The numbers below a count, in sets that can be united.
class DisjointSets {
public:
    explicit DisjointSets(std::size_t count) : leaders_(count) {
        std::iota(leaders_.begin(), leaders_.end(), 0);
    }

    /// The member that stands for its set.
    [[nodiscard]] std::size_t find(std::size_t member) {
        while (leaders_[member] != member)
            member = leaders_[member] = leaders_[leaders_[member]];
        return member;
    }
    void unite(std::size_t first, std::size_t second) { leaders_[find(first)] = find(second); }

private:
    std::vector<std::size_t> leaders_;
};

}  // namespace cubist
