#pragma once

#include "cubist/base/export.hpp"

#include <array>
#include <cassert>
#include <cstddef>

CUBIST_EXPORT_BEGIN
namespace cubist {

/// Up to `Capacity` values without an allocation, such as the roots of a cubic.
template <class T, std::size_t Capacity>
class InplaceVector {
public:
    constexpr void push_back(const T& value) {
        assert(size_ < Capacity);
        values_[size_++] = value;
    }

    [[nodiscard]] constexpr std::size_t size() const { return size_; }
    [[nodiscard]] constexpr bool empty() const { return size_ == 0; }
    [[nodiscard]] constexpr const T& operator[](std::size_t i) const { return values_[i]; }
    [[nodiscard]] constexpr const T& back() const { return values_[size_ - 1]; }
    [[nodiscard]] constexpr const T* begin() const { return values_.data(); }
    [[nodiscard]] constexpr const T* end() const { return values_.data() + size_; }

private:
    std::array<T, Capacity> values_{};
    std::size_t size_ = 0;
};

}  // namespace cubist
CUBIST_EXPORT_END
