#pragma once

#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <span>

namespace cubist {

/// A `std::span` of under 2³² items that takes 12 bytes instead of 16. A large document has
/// millions of them.
template <class T>
class CompactSpan {
public:
    CompactSpan() = default;
    CompactSpan(std::span<const T> items)
        : first_(std::bit_cast<Address>(items.data())),
          size_(static_cast<std::uint32_t>(items.size())) {}

    [[nodiscard]] const T* begin() const { return std::bit_cast<const T*>(first_); }
    [[nodiscard]] const T* end() const { return begin() + size_; }
    [[nodiscard]] std::size_t size() const { return size_; }
    [[nodiscard]] bool empty() const { return size_ == 0; }
    const T& operator[](std::size_t i) const { return begin()[i]; }

private:
    using Address = std::array<std::byte, sizeof(const T*)>;  // Unlike a pointer, it is not padded.

    Address first_{};
    std::uint32_t size_ = 0;
};

}  // namespace cubist
