#pragma once

#include <compare>
#include <cstdint>

namespace cubist {

/// A signed integer of 128 bits, for compilers that have none. It wraps around on overflow.
class TwoWords {
public:
    constexpr TwoWords(std::int64_t value = 0)
        : high_(value < 0 ? ~std::uint64_t{0} : 0), low_(static_cast<std::uint64_t>(value)) {}

    friend constexpr TwoWords operator+(TwoWords a, TwoWords b) {
        const std::uint64_t low = a.low_ + b.low_;
        return {a.high_ + b.high_ + (low < a.low_ ? 1U : 0U), low};
    }
    friend constexpr TwoWords operator-(TwoWords a) { return TwoWords(~a.high_, ~a.low_) + 1; }
    friend constexpr TwoWords operator-(TwoWords a, TwoWords b) { return a + -b; }
    friend constexpr TwoWords operator*(TwoWords a, TwoWords b) {
        constexpr std::uint64_t half = 0xFFFF'FFFF;
        const std::uint64_t first =
            (a.low_ >> 32) * (b.low_ & half) + ((a.low_ & half) * (b.low_ & half) >> 32);
        const std::uint64_t second = (a.low_ & half) * (b.low_ >> 32) + (first & half);
        const std::uint64_t carried =
            (a.low_ >> 32) * (b.low_ >> 32) + (first >> 32) + (second >> 32);
        return {carried + a.high_ * b.low_ + a.low_ * b.high_, a.low_ * b.low_};
    }

    friend constexpr bool operator==(TwoWords, TwoWords) = default;
    friend constexpr std::strong_ordering operator<=>(TwoWords a, TwoWords b) {
        if (a.high_ == b.high_) return a.low_ <=> b.low_;
        return static_cast<std::int64_t>(a.high_) <=> static_cast<std::int64_t>(b.high_);
    }

    /// To within a few units in the last place.
    explicit constexpr operator double() const {
        const bool negative = *this < 0;
        const TwoWords size = negative ? -*this : *this;
        return (negative ? -1 : 1) *
               (0x1p64 * static_cast<double>(size.high_) + static_cast<double>(size.low_));
    }

private:
    constexpr TwoWords(std::uint64_t high, std::uint64_t low) : high_(high), low_(low) {}

    std::uint64_t high_;
    std::uint64_t low_;
};

#if defined(__SIZEOF_INT128__) && !defined(CUBIST_PORTABLE)
__extension__ using Wide = __int128;
#else
using Wide = TwoWords;
#endif

}  // namespace cubist
