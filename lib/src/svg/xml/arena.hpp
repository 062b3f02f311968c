#pragma once

#include <algorithm>
#include <span>
#include <vector>

namespace cubist::svg {

/// Keeps many short lists side by side, each at a fixed address.
template <class T>
class Arena {
public:
    std::span<const T> keep(std::span<const T> list) {
        if (list.empty()) return {};
        if (blocks_.empty() || blocks_.back().capacity() - blocks_.back().size() < list.size()) {
            const std::size_t usual = first_block << std::min(blocks_.size(), most_doublings);
            blocks_.emplace_back().reserve(std::max(list.size(), usual));
        }
        std::vector<T>& block = blocks_.back();
        block.insert(block.end(), list.begin(), list.end());
        return std::span(block).last(list.size());
    }

private:
    static constexpr std::size_t first_block = 32;
    static constexpr std::size_t most_doublings = 14;

    std::vector<std::vector<T>> blocks_;
};

}  // namespace cubist::svg
