// Every repeat is a candidate, with a price: the bytes of a call, and its share of the bytes of the
// subroutine. Each charstring, and each candidate itself, is then spelled as cheaply as possible,
// which is a shortest path. That shows how often each candidate is really used, and so gives better
// prices. After a few such rounds, those that do not pay their way are gone.

#include "font/opentype/cff/subroutines.hpp"

#include "font/opentype/cff/operands.hpp"
#include "font/opentype/cff/repeats.hpp"

#include <algorithm>
#include <numeric>

namespace cubist::convert {
namespace {

using Index = std::uint32_t;
constexpr Index none = Repeats::none;

// The format's limits. Some old readers count subroutines in 15 bits.
constexpr std::uint8_t deepest_nest = 10;
constexpr std::size_t most_in_list = 32'765;
constexpr std::size_t with_one_byte = 215;    // Numbers from -107 to 107.
constexpr std::size_t with_two_bytes = 2263;  // From -1131 to 1131.

// These are empirical.
constexpr int priced_rounds = 4;
constexpr int closing_rounds = 2;
constexpr float index_offset_size = 2;  // In the list of subroutines.

/// The place in a list of `count` for the subroutine that is `rank`th in use.
std::size_t place_for(std::size_t rank, std::size_t count) {
    const auto first_short = static_cast<std::size_t>(subroutine_bias(count) - subroutine_bias(0));
    if (rank < with_one_byte) return first_short + rank;
    return rank - with_one_byte < first_short ? rank - with_one_byte : rank;
}

class Subroutiniser {
public:
    Subroutiniser(const Tokens& tokens, SubroutineRules rules)
        : tokens_(tokens), rules_(rules), lists_(rules.has_local ? 2 : 1),
          repeats_(find_repeats(tokens.text(), tokens.alphabet(), [&](const Repeats::Run& run) {
              return first_guess(run).saving() > 0;
          })) {
        for (const Repeats::Run& run : repeats_.runs)
            candidates_.push_back(first_guess(run));
        by_length_ = numbers_by([&](Index i) { return repeats_.runs[i].length; });
    }

    Programs run() {
        for (int round = 0; round < priced_rounds + closing_rounds; ++round) {
            set_prices(round < priced_rounds);
            count_uses();
            drop_losers(round > 0);
        }
        set_prices(false);
        count_uses();
        return write();
    }

private:
    struct Candidate {
        float uses;
        float size;      // With its own calls.
        float overhead;  // Of having it at all.
        float call = 2;
        std::uint8_t depth = 1;

        [[nodiscard]] float saving() const { return uses * (size - call) - size - overhead; }
    };

    [[nodiscard]] bool needs_return(const Repeats::Run& run) const {
        const std::string_view last = tokens_.bytes(run.start + run.length - 1, 1);
        return rules_.returns && Type2{static_cast<unsigned char>(last[0])} != Type2::endchar;
    }

    [[nodiscard]] Candidate first_guess(const Repeats::Run& run) const {
        return {static_cast<float>(run.count),
                static_cast<float>(tokens_.bytes(run.start, run.length).size()),
                index_offset_size + (needs_return(run) ? 1.0F : 0.0F)};
    }

    [[nodiscard]] std::vector<Index> numbers_by(auto key) const {
        std::vector<Index> numbers(candidates_.size());
        std::iota(numbers.begin(), numbers.end(), 0);
        std::ranges::stable_sort(numbers, {}, key);
        return numbers;
    }

    [[nodiscard]] std::vector<Index> by_use() const {
        return numbers_by([&](Index i) { return -candidates_[i].uses; });
    }

    /// Finds the cheapest spelling, and passes each part to `use(place, candidate or none)`.
    /// `self` is the candidate that is being spelled, if it is one.
    void spell(Index start, Index length, Index self, auto use) {
        costs_.resize(length + 1);
        choices_.resize(length);
        float best = costs_[length] = 0;
        for (Index i = length; i-- > 0;) {
            best += static_cast<float>(tokens_.bytes(start + i, 1).size());
            Index choice = none;
            for (Index k = repeats_.longest_at[start + i]; k != none;
                 k = repeats_.runs[k].shorter) {
                const Index end = i + repeats_.runs[k].length;
                if (end > length || k == self) continue;
                const float cost = prices_[k] + costs_[end];
                if (cost >= best || (self != none && candidates_[k].depth == deepest_nest))
                    continue;
                best = cost;
                choice = k;
            }
            costs_[i] = best;
            choices_[i] = choice;
        }
        for (Index i = 0; i < length;
             i += choices_[i] != none ? repeats_.runs[choices_[i]].length : 1)
            use(start + i, choices_[i]);
    }

    void spell_candidate(Index k, auto use) {
        spell(repeats_.runs[k].start, repeats_.runs[k].length, k, use);
    }

    void spell_charstring(std::size_t glyph, auto use) {
        const Index start = tokens_.starts()[glyph];
        spell(start, tokens_.starts()[glyph + 1] - start, none, use);
    }

    /// Short ones first, since the longer may call them.
    void set_prices(bool with_share) {
        prices_.resize(candidates_.size());
        for (const Index k : by_length_) {
            float size = 0;
            std::uint8_t deepest = 0;
            spell_candidate(k, [&](Index place, Index called) {
                size += called != none ? candidates_[called].call
                                       : static_cast<float>(tokens_.bytes(place, 1).size());
                if (called != none) deepest = std::max(deepest, candidates_[called].depth);
            });
            Candidate& candidate = candidates_[k];
            candidate.size = size;
            candidate.depth = static_cast<std::uint8_t>(deepest + 1);
            prices_[k] =
                candidate.call + (with_share ? (size + candidate.overhead) / candidate.uses : 0);
        }
    }

    void count_uses() {
        for (Candidate& candidate : candidates_)
            candidate.uses = 0;
        const auto count = [&](Index, Index called) {
            if (called != none) ++candidates_[called].uses;
        };
        // Backwards, as each is spelled, so that memory is read in one direction.
        for (std::size_t glyph = tokens_.starts().size() - 1; glyph-- > 0;)
            spell_charstring(glyph, count);
        for (auto k = by_length_.rbegin(); k != by_length_.rend(); ++k)
            if (candidates_[*k].uses > 0) spell_candidate(*k, count);
    }

    /// Unless `is_strict`, all that were used stay: they may gain from those that go.
    void drop_losers(bool is_strict) {
        std::vector<bool> stays(candidates_.size());
        std::size_t rank = 0;
        for (const Index k : by_use()) {
            Candidate& candidate = candidates_[k];
            const std::size_t in_list = rank / lists_;
            candidate.call = in_list < with_one_byte ? 2 : in_list < with_two_bytes ? 3 : 4;
            stays[k] = is_strict ? candidate.saving() > 0 : candidate.uses > 0;
            if (stays[k]) ++rank;
        }
        if (is_strict && rank > lists_ * most_in_list) {
            std::size_t kept = 0;
            for (const Index k : numbers_by([&](Index i) { return -candidates_[i].saving(); }))
                if (stays[k] && ++kept > lists_ * most_in_list) stays[k] = false;
        }
        keep_only(stays);
    }

    void keep_only(const std::vector<bool>& stays) {
        // For each run, its new number, or else that of the longest that stays of its beginnings.
        std::vector<Index> heirs(stays.size());
        const auto heir_of = [&](Index k) { return k != none ? heirs[k] : none; };
        Index count = 0;
        for (Index k = 0; k < stays.size(); ++k) {
            const Index shorter = heir_of(repeats_.runs[k].shorter);
            heirs[k] = stays[k] ? count : shorter;
            if (!stays[k]) continue;
            candidates_[count] = candidates_[k];
            repeats_.runs[count] = repeats_.runs[k];
            repeats_.runs[count++].shorter = shorter;
        }
        candidates_.resize(count, {});
        repeats_.runs.resize(count);
        std::erase_if(by_length_, [&](Index k) { return !stays[k]; });
        for (std::vector<Index>* numbers : {&by_length_, &repeats_.longest_at})
            std::ranges::transform(*numbers, numbers->begin(), heir_of);
    }

    Programs write() {
        std::vector<Index> used = by_use();
        std::erase_if(used, [&](Index k) { return candidates_[k].uses == 0; });
        if (used.size() <= with_one_byte) lists_ = 1;
        Programs programs;
        programs.local.resize(lists_ > 1 ? used.size() / 2 : 0);
        programs.global.resize(used.size() - programs.local.size());
        std::vector<std::string> calls(candidates_.size());
        std::vector<std::string*> bodies(candidates_.size());
        for (std::size_t rank = 0; rank < used.size(); ++rank) {
            const bool is_local = rank % lists_ == 1;
            std::vector<std::string>& list = is_local ? programs.local : programs.global;
            const std::size_t place = place_for(rank / lists_, list.size());
            bodies[used[rank]] = &list[place];
            put_operand(calls[used[rank]],
                        static_cast<double>(place) - subroutine_bias(list.size()));
            put_operator(calls[used[rank]], is_local ? Type2::callsubr : Type2::callgsubr);
        }
        const auto into = [&](std::string& code) {
            return [&](Index place, Index called) {
                code += called != none ? calls[called] : tokens_.bytes(place, 1);
            };
        };
        for (const Index k : used) {
            spell_candidate(k, into(*bodies[k]));
            if (needs_return(repeats_.runs[k])) put_operator(*bodies[k], Type2::return_);
        }
        programs.charstrings.resize(tokens_.starts().size() - 1);
        for (std::size_t glyph = 0; glyph < programs.charstrings.size(); ++glyph)
            spell_charstring(glyph, into(programs.charstrings[glyph]));
        return programs;
    }

    const Tokens& tokens_;
    SubroutineRules rules_;
    std::size_t lists_;
    Repeats repeats_;
    std::vector<Candidate> candidates_;  // One for each run.
    std::vector<float> prices_;
    std::vector<Index> by_length_;

    // Of the spelling in hand: the least cost from each place on, and the choice there.
    std::vector<float> costs_;
    std::vector<Index> choices_;
};

}  // namespace

Programs with_subroutines(std::vector<Charstring> charstrings, SubroutineRules rules) {
    const Tokens tokens(charstrings);
    charstrings.clear();
    return Subroutiniser(tokens, rules).run();
}

Programs without_subroutines(std::vector<Charstring> charstrings) {
    Programs programs;
    for (Charstring& charstring : charstrings)
        programs.charstrings.push_back(std::move(charstring.code));
    return programs;
}

}  // namespace cubist::convert
