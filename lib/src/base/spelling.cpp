#include "cubist/base/spelling.hpp"

#include "base/text.hpp"

#include <algorithm>
#include <vector>

namespace cubist {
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

std::string suggestion(std::string_view typed, std::span<const std::string> words) {
    constexpr std::size_t longest_word = 40;
    constexpr std::size_t letters_a_slip = 3;
    constexpr std::size_t most_slips = 2;
    const auto letters_of = [](std::string_view word) {
        return word.substr(std::min(word.find_first_not_of('-'), word.size()));
    };
    const std::string given = to_lower(letters_of(typed).substr(0, longest_word));
    std::size_t fewest = std::min(given.size() / letters_a_slip, most_slips) + 1;
    std::string_view best;
    for (const std::string& word : words) {
        const std::string letters = to_lower(letters_of(word));
        if (letters == given) return word == typed ? "" : "; did you mean " + quote(word) + "?";
        const bool is_cut_short = given.size() >= letters_a_slip &&
                                  (letters.starts_with(given) || letters.ends_with("-" + given));
        const std::size_t slips = is_cut_short ? 0 : slips_between(given, letters);
        if (slips >= fewest) continue;
        fewest = slips;
        best = word;
    }
    return best.empty() ? "" : "; did you mean " + quote(best) + "?";
}

}  // namespace cubist
