#pragma once

#include <cstdint>
#include <functional>
#include <span>
#include <vector>

namespace cubist::convert {

/// The runs of symbols that occur more than once in a text.
struct Repeats {
    static constexpr std::uint32_t none = 0xFFFF'FFFF;

    struct Run {
        std::uint32_t start = 0;  ///< Of one of its occurrences.
        std::uint32_t length = 0;
        std::uint32_t count = 0;
        std::uint32_t shorter = none;  ///< The longest run with which it begins.
    };

    std::vector<Run> runs;                  ///< Each comes after those with which it begins.
    std::vector<std::uint32_t> longest_at;  ///< For each place in the text, a run or `none`.
};

/// Those that cannot be extended without losing an occurrence, and that `is_wanted`. Symbols are
/// below `alphabet`, and the text ends with one that it has nowhere else.
[[nodiscard]] Repeats find_repeats(std::span<const std::uint32_t> text, std::size_t alphabet,
                                   const std::function<bool(const Repeats::Run&)>& is_wanted);

}  // namespace cubist::convert
