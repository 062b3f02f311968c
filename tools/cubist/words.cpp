#include "words.hpp"

#include <algorithm>

namespace cubist::tool {

std::string lower_case(std::string_view text) {
    std::string lower(text);
    for (char& c : lower)
        if (c >= 'A' && c <= 'Z') c = static_cast<char>(c - 'A' + 'a');
    return lower;
}

std::string in_quotes(std::string_view text) {
    constexpr int most_characters = 60;
    std::size_t end = 0;
    for (int characters = 0; end < text.size(); ++end) {
        const bool starts_a_character = (text[end] & 0xC0) != 0x80;
        if (starts_a_character && ++characters > most_characters) break;
    }
    std::string shown(text.substr(0, end));
    std::ranges::replace_if(
        shown, [](char c) { return static_cast<unsigned char>(c) < ' '; }, ' ');
    return "'" + shown + (end < text.size() ? "...'" : "'");
}

}  // namespace cubist::tool
