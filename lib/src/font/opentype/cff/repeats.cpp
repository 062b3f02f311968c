// In the sorted list of a text's suffixes, those that begin alike are neighbours. So a repeat is a
// range of that list within which every two neighbours share at least its length, and the ranges
// nest as the repeats extend each other. Suffixes are sorted by doubling (Manber and Myers), and
// the shared lengths found in one pass (Kasai and others).

#include "font/opentype/cff/repeats.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

namespace cubist::convert {
namespace {

using Index = std::uint32_t;
using Text = std::span<const Index>;

struct Range {
    Index first;
    Index end;
};

class SortedSuffixes {
public:
    explicit SortedSuffixes(Text text, std::size_t alphabet)
        : order(text.size()), rank(text.size()) {
        sort_by_first_symbol(text, alphabet);
        for (Index sorted = 1; !ties_.empty(); sorted *= 2) {
            const std::vector<Range> ties = std::exchange(ties_, {});
            for (std::span rest(ties); !rest.empty();)
                rest = rest.subspan(break_first_ties(rest, sorted));
        }
    }

    std::vector<Index> order;
    std::vector<Index> rank;  // Its inverse. Suffixes that are still tied share their first place.

private:
    void sort_by_first_symbol(Text text, std::size_t alphabet) {
        std::vector<Index> next(alphabet + 1);
        for (const Index symbol : text)
            ++next[symbol + 1];
        std::partial_sum(next.begin(), next.end(), next.begin());
        for (std::size_t symbol = 0; symbol < alphabet; ++symbol)
            if (next[symbol + 1] - next[symbol] > 1)
                ties_.push_back({next[symbol], next[symbol + 1]});
        for (std::size_t i = 0; i < text.size(); ++i)
            rank[i] = next[text[i]];
        for (Index i = 0; i < text.size(); ++i)
            order[next[text[i]]++] = i;
    }

    /// The suffixes of a tie agree in their first `sorted` symbols, so what follows decides. Its
    /// rank is fetched for several ties at once, so that the waits for memory overlap. Returns how
    /// many those were.
    std::size_t break_first_ties(std::span<const Range> ties, Index sorted) {
        constexpr std::size_t enough_suffixes = 1024;
        keyed_.clear();
        std::size_t count = 0;
        for (; count < ties.size() && keyed_.size() < enough_suffixes; ++count)
            keyed_.insert(keyed_.end(), order.data() + ties[count].first,
                          order.data() + ties[count].end);
        for (std::uint64_t& suffix : keyed_)
            suffix |= std::uint64_t{rank[static_cast<Index>(suffix) + sorted]} << 32;
        std::span rest(keyed_);
        for (const Range tie : ties.first(count)) {
            break_tie(tie, rest.first(tie.end - tie.first));
            rest = rest.subspan(tie.end - tie.first);
        }
        return count;
    }

    void break_tie(Range tie, std::span<std::uint64_t> keyed) {
        std::ranges::sort(keyed);
        Index first = tie.first;
        for (Index k = tie.first; k < tie.end; ++k) {
            const std::uint64_t entry = keyed[k - tie.first];
            order[k] = static_cast<Index>(entry);
            rank[order[k]] = first;
            if (k + 1 < tie.end && keyed[k + 1 - tie.first] >> 32 == entry >> 32) continue;
            if (k > first) ties_.push_back({first, k + 1});
            first = k + 1;
        }
    }

    std::vector<Range> ties_;
    std::vector<std::uint64_t> keyed_;
};

/// For each suffix in order, how many symbols it shares with the one before. A last 0 follows.
std::vector<Index> shared_lengths(Text text, const SortedSuffixes& suffixes) {
    std::vector<Index> shared(text.size() + 1);
    Index length = 0;
    for (std::size_t i = 0; i < text.size(); ++i) {
        const Index place = suffixes.rank[i];
        if (place == 0) length = 0;
        while (place > 0 && text[i + length] == text[suffixes.order[place - 1] + length])
            ++length;
        shared[place] = length;
        if (length > 0) --length;
    }
    return shared;
}

struct Found {
    Index first;  // In the sorted suffixes.
    Index count;
    Index length;
};

/// Each after those that extend it.
std::vector<Found> wanted_ranges(Text text, const SortedSuffixes& suffixes,
                                 const std::function<bool(const Repeats::Run&)>& is_wanted) {
    const std::vector<Index> shared = shared_lengths(text, suffixes);
    std::vector<std::uint8_t> follows_another_symbol(text.size() + 1);
    Index before_previous = 0;
    for (Index k = 0; k < text.size(); ++k) {
        const Index before = suffixes.order[k] > 0 ? text[suffixes.order[k] - 1] : text.back();
        follows_another_symbol[k] = before != std::exchange(before_previous, before) ? 1 : 0;
    }
    std::vector<Found> found;
    std::vector<Found> open{{0, 0, 0}};
    Index last_change = 0;  // The latest suffix that follows another symbol than its neighbour.
    for (Index k = 1; k <= text.size(); ++k) {
        Index first = k - 1;
        for (; open.back().length > shared[k]; open.pop_back()) {
            first = open.back().first;
            const Found range{first, k - first, open.back().length};
            if (last_change > first &&
                is_wanted({suffixes.order[first], range.length, range.count}))
                found.push_back(range);
        }
        if (open.back().length < shared[k]) open.push_back({first, 0, shared[k]});
        if (follows_another_symbol[k] != 0) last_change = k;
    }
    return found;
}

}  // namespace

Repeats find_repeats(std::span<const std::uint32_t> text, std::size_t alphabet,
                     const std::function<bool(const Repeats::Run&)>& is_wanted) {
    // Deep in a nest, only a run that is a good deal longer counts. Otherwise a text of one symbol
    // would take quadratic time.
    constexpr std::size_t deep = 16;
    constexpr Index least_growth = 8;  // One part in so many.

    SortedSuffixes suffixes(text, alphabet);
    const std::vector<Found> found = wanted_ranges(text, suffixes, is_wanted);
    Repeats repeats{{}, std::move(suffixes.rank)};
    std::ranges::fill(repeats.longest_at, Repeats::none);
    struct Enclosing {
        Index first;
        Index run;
    };
    std::vector<Enclosing> nest;
    for (auto range = found.rbegin(); range != found.rend(); ++range) {
        while (!nest.empty() && nest.back().first > range->first)
            nest.pop_back();
        const Index shorter = nest.empty() ? Repeats::none : nest.back().run;
        if (nest.size() > deep &&
            (range->length - repeats.runs[shorter].length) * least_growth < range->length)
            continue;
        nest.push_back({range->first, static_cast<Index>(repeats.runs.size())});
        repeats.runs.push_back(
            {suffixes.order[range->first], range->length, range->count, shorter});
        for (const Index start : std::span(suffixes.order).subspan(range->first, range->count))
            repeats.longest_at[start] = nest.back().run;
    }
    return repeats;
}

}  // namespace cubist::convert
