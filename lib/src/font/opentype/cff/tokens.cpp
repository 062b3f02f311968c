#include "font/opentype/cff/tokens.hpp"

#include "font/read/postscript/operands.hpp"
#include "font/read/postscript/operators.hpp"

#include <unordered_map>

namespace cubist::convert {
namespace {

constexpr std::uint32_t short_tokens = 0x10000;  // One or two bytes are their own symbol.

}  // namespace

std::size_t size_of_token(unsigned first, std::size_t mask_size) {
    constexpr unsigned last_of_one_byte = 246;
    if (first == four_byte_prefix) return 5;
    if (first == short_integer_prefix) return 3;
    if (first > last_of_one_byte || first == cff_escape) return 2;
    return Type2{first} == Type2::hintmask || Type2{first} == Type2::cntrmask ? 1 + mask_size : 1;
}

Tokens::Tokens(std::span<const Charstring> charstrings) : alphabet_(short_tokens) {
    std::unordered_map<std::string_view, std::uint32_t> long_tokens;
    const auto symbol_of = [&](std::string_view token) {
        if (token.size() <= 2) return ByteReader(token, "").number(token.size());
        const auto [entry, is_new] = long_tokens.try_emplace(token, alphabet_);
        if (is_new) ++alphabet_;
        return entry->second;
    };
    const auto add = [&](std::uint32_t symbol, std::string_view token) {
        text_.push_back(symbol);
        offsets_.push_back(static_cast<std::uint32_t>(bytes_.size()));
        bytes_ += token;
    };
    for (const auto& [code, mask_size] : charstrings) {
        starts_.push_back(static_cast<std::uint32_t>(text_.size()));
        for (ByteReader in(code, "CFF "); !in.empty();) {
            const std::string_view token = in.bytes(size_of_token(ByteReader(in).u8(), mask_size));
            add(symbol_of(token), token);
        }
        add(alphabet_++, {});
    }
    starts_.push_back(static_cast<std::uint32_t>(text_.size()));
    offsets_.push_back(static_cast<std::uint32_t>(bytes_.size()));
}

}  // namespace cubist::convert
