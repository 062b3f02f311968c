#include "words.hpp"

#include <algorithm>

namespace cubist::tool {
namespace {

/// How many letters must be added, dropped, changed or swapped with a neighbour.
std::size_t slips_between(std::string_view a, std::string_view b) {
    std::vector<std::vector<std::size_t>> slips(a.size() + 1,
                                                std::vector<std::size_t>(b.size() + 1));
    for (std::size_t i = 0; i <= a.size(); ++i) {
        for (std::size_t j = 0; j <= b.size(); ++j) {
            std::size_t& own = slips[i][j] = i + j;
            if (i == 0 || j == 0) continue;
            own = std::min({slips[i - 1][j] + 1, slips[i][j - 1] + 1,
                            slips[i - 1][j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1)});
            if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                own = std::min(own, slips[i - 2][j - 2] + 1);
        }
    }
    return slips.back().back();
}

}  // namespace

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

std::string suggestion(std::string_view typed, const std::vector<std::string>& words) {
    constexpr std::size_t longest_word = 40;
    constexpr std::size_t letters_a_slip = 3;
    constexpr std::size_t most_slips = 2;
    const auto letters_of = [](std::string_view word) {
        return word.substr(std::min(word.find_first_not_of('-'), word.size()));
    };
    const std::string given = lower_case(letters_of(typed).substr(0, longest_word));
    std::size_t fewest = std::min(given.size() / letters_a_slip, most_slips) + 1;
    std::string_view best;
    for (const std::string& word : words) {
        const std::string_view letters = letters_of(word);
        if (letters == given) return word == typed ? "" : "; did you mean " + in_quotes(word) + "?";
        const bool is_cut_short = given.size() >= letters_a_slip && letters.starts_with(given);
        const std::size_t slips = is_cut_short ? 0 : slips_between(given, letters);
        if (slips >= fewest) continue;
        fewest = slips;
        best = word;
    }
    return best.empty() ? "" : "; did you mean " + in_quotes(best) + "?";
}

}  // namespace cubist::tool
