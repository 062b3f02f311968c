#pragma once

#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <string_view>

namespace cubist {

/// The letters and numbers of a stretch of plain path data, all read at once. Plain data has only
/// short numbers without a plus or an exponent. Most data is plain, and reading it in bulk is much
/// quicker than reading one number after the other.
///
/// The last token only marks where the stretch ends, which may be the end of the data.
class Tokens {
public:
    /// Reads from the start of `data`, as far as it is plain and there is room. Reads nothing on a
    /// processor without AVX2.
    void read(std::string_view data);

    [[nodiscard]] std::size_t size() const { return size_; }
    [[nodiscard]] const char* start(std::size_t i) const { return data_ + starts_[i]; }
    /// How many numbers follow each other from token `i` on, up to a letter or the last token.
    /// Beyond 56, it may count too few.
    [[nodiscard]] std::size_t numbers_from(std::size_t i) const {
        std::uint64_t bits = 0;
        std::memcpy(&bits, &are_numbers_[i / 8], sizeof bits);
        return static_cast<std::size_t>(std::countr_one(bits >> i % 8));
    }
    /// The values of those numbers.
    [[nodiscard]] const double* values_from(std::size_t i) const { return &values_[i]; }

private:
    static constexpr std::size_t room = 512;

    void read_with_avx2(std::string_view data);

    const char* data_ = nullptr;
    std::size_t size_ = 0;
    // Only the first `size_` of each mean anything.
    std::array<std::uint32_t, room> starts_;
    std::array<double, room> values_;
    std::array<std::uint8_t, room / 8 + 8> are_numbers_{};  // One bit for each token.
};

}  // namespace cubist
