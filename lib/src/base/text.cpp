#include "base/text.hpp"

#include "base/unicode.hpp"

#include <array>
#include <charconv>

namespace cubist {

std::string quote(std::string_view text) {
    constexpr int most_characters = 60;
    std::string quoted = "'";
    for (int count = 0; !text.empty() && count < most_characters; ++count) {
        const char32_t c = take_utf8(text).value_or(replacement_character);
        append_utf8(quoted, c < U' ' ? U' ' : c);
    }
    return quoted + (text.empty() ? "'" : "...'");
}

std::string message_part(double number) {
    std::array<char, 32> digits{};
    char* const first = digits.data();
    return {first,
            std::to_chars(first, first + digits.size(), number, std::chars_format::general, 6).ptr};
}

std::optional<std::string_view> keyword(std::string_view value, std::string_view words) {
    while (!words.empty()) {
        const std::string_view word = words.substr(0, words.find(' '));
        if (equal_ignoring_case(word, value)) return word;
        words.remove_prefix(std::min(words.size(), word.size() + 1));
    }
    return std::nullopt;
}

std::string some_of(std::span<const std::string> names, std::size_t most_listed) {
    const auto as_it_is = [](const std::string& name) { return name; };
    return concat(list_of(names.first(std::min(names.size(), most_listed)), as_it_is),
                  names.size() > most_listed ? concat(" and ", names.size() - most_listed, " more")
                                             : "");
}

}  // namespace cubist
