#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace cubist::convert {

struct Charstring {
    std::string code;
    std::size_t mask_size = 0;  ///< The bytes that follow each mask's operator.
};

/// The bytes of the operand or operator that starts with the byte `first`.
[[nodiscard]] std::size_t size_of_token(unsigned first, std::size_t mask_size);

/// Charstrings as one text, with a symbol for each distinct operand and operator. Each charstring
/// is followed by a symbol of its own that has no bytes, so that no repeat spans two.
class Tokens {
public:
    explicit Tokens(std::span<const Charstring> charstrings);

    [[nodiscard]] std::span<const std::uint32_t> text() const { return text_; }
    [[nodiscard]] std::size_t alphabet() const { return alphabet_; }
    /// Where each charstring starts in the text, and then where the text ends.
    [[nodiscard]] std::span<const std::uint32_t> starts() const { return starts_; }

    [[nodiscard]] std::string_view bytes(std::size_t start, std::size_t length) const {
        return {bytes_.data() + offsets_[start], offsets_[start + length] - offsets_[start]};
    }

private:
    std::string bytes_;
    std::vector<std::uint32_t> offsets_;
    std::vector<std::uint32_t> text_;
    std::vector<std::uint32_t> starts_;
    std::uint32_t alphabet_;
};

}  // namespace cubist::convert
