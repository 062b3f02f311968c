#include "font/source/kerning.hpp"

#include <algorithm>

namespace cubist {
namespace {

void group_each_glyph(Kerning& kerning) {
    std::map<GlyphId, std::size_t> firsts;
    std::map<GlyphId, std::size_t> seconds;
    const auto group_of = [](GlyphId id, auto& known, std::vector<Kerning::Group>& groups) {
        const auto [entry, is_new] = known.try_emplace(id, groups.size());
        if (is_new) groups.push_back({id});
        return entry->second;
    };
    for (const auto& [pair, value] : std::exchange(kerning.between_glyphs, {}))
        kerning.between_groups[{group_of(pair.first, firsts, kerning.firsts),
                                group_of(pair.second, seconds, kerning.seconds)}] = value;
}

/// Joins the first groups that have the same values, and then lets the two sides change places.
void join_firsts_and_swap(Kerning& kerning) {
    using Row = std::vector<std::pair<std::size_t, int>>;
    std::vector<Row> rows(kerning.firsts.size());
    for (const auto& [pair, value] : std::exchange(kerning.between_groups, {}))
        if (value != 0 && !kerning.seconds[pair.second].empty())
            rows[pair.first].emplace_back(pair.second, value);
    std::map<Row, std::size_t> known;
    std::vector<Kerning::Group> joined;
    for (std::size_t i = 0; i < rows.size(); ++i) {
        if (rows[i].empty() || kerning.firsts[i].empty()) continue;
        const auto [entry, is_new] = known.try_emplace(rows[i], joined.size());
        if (is_new) joined.emplace_back();
        Kerning::Group& group = joined[entry->second];
        group.insert(group.end(), kerning.firsts[i].begin(), kerning.firsts[i].end());
        for (const auto& [second, value] : rows[i])
            kerning.between_groups[{second, entry->second}] = value;
    }
    for (Kerning::Group& group : joined)
        std::ranges::sort(group);
    kerning.firsts = std::exchange(kerning.seconds, std::move(joined));
}

}  // namespace

Kerning compacted(Kerning kerning) {
    if (kerning.between_groups.empty()) {
        kerning.firsts.clear();
        kerning.seconds.clear();
        group_each_glyph(kerning);
    }
    join_firsts_and_swap(kerning);
    join_firsts_and_swap(kerning);
    return kerning;
}

GroupKerning::GroupKerning(const Kerning& kerning) : kerning_(kerning) {
    for (std::size_t i = 0; i < kerning.firsts.size(); ++i)
        for (const GlyphId id : kerning.firsts[i])
            firsts_[id] = i;
    for (std::size_t i = 0; i < kerning.seconds.size(); ++i)
        for (const GlyphId id : kerning.seconds[i])
            seconds_[id] = i;
}

int GroupKerning::between(std::pair<GlyphId, GlyphId> pair) const {
    if (!firsts_.contains(pair.first) || !seconds_.contains(pair.second)) return 0;
    const auto found =
        kerning_.between_groups.find({firsts_.at(pair.first), seconds_.at(pair.second)});
    return found != kerning_.between_groups.end() ? found->second : 0;
}

std::vector<Kerning> compacted_together(std::span<const Kerning> masters) {
    // Each list of a pair's values gets a number, which stands in for them. That of zeros is 0.
    std::vector<std::vector<int>> lists{std::vector<int>(masters.size())};
    std::map<std::vector<int>, int> numbers{{lists[0], 0}};
    const std::vector<GroupKerning> of_groups(masters.begin(), masters.end());
    Kerning all{masters[0].firsts, masters[0].seconds};
    const auto gather = [&](auto pairs, auto where_missing) {
        for (const Kerning& master : masters)
            (all.*pairs).insert((master.*pairs).begin(), (master.*pairs).end());
        for (auto& [pair, value] : all.*pairs) {
            std::vector<int> list;
            for (const Kerning& master : masters) {
                const auto found = (master.*pairs).find(pair);
                list.push_back(found != (master.*pairs).end() ? found->second
                                                              : where_missing(list.size(), pair));
            }
            const auto [entry, is_new] = numbers.try_emplace(list, static_cast<int>(lists.size()));
            if (is_new) lists.push_back(list);
            value = entry->second;
        }
    };
    gather(&Kerning::between_groups, [](std::size_t, const auto&) { return 0; });
    gather(&Kerning::between_glyphs,
           [&](std::size_t master, const auto& pair) { return of_groups[master].between(pair); });

    std::vector<Kerning> result(masters.size(), compacted(std::move(all)));
    for (std::size_t master = 0; master < result.size(); ++master) {
        for (auto& [pair, value] : result[master].between_groups)
            value = lists[static_cast<std::size_t>(value)][master];
        for (auto& [pair, value] : result[master].between_glyphs)
            value = lists[static_cast<std::size_t>(value)][master];
    }
    return result;
}

GlyphPairs pairs_with(const std::set<GlyphId>& glyphs, GlyphPairs pairs) {
    std::erase_if(pairs, [&](const auto& entry) {
        return !glyphs.contains(entry.first.first) && !glyphs.contains(entry.first.second);
    });
    return pairs;
}

Kerning renumbered(Kerning kerning,
                   const std::function<std::optional<GlyphId>(GlyphId)>& number_of) {
    for (std::vector<Kerning::Group>* const side : {&kerning.firsts, &kerning.seconds})
        for (Kerning::Group& group : *side)
            for (const GlyphId id : std::exchange(group, {}))
                if (const std::optional<GlyphId> number = number_of(id)) group.push_back(*number);
    for (const auto& [pair, value] : std::exchange(kerning.between_glyphs, {})) {
        const std::optional<GlyphId> first = number_of(pair.first);
        const std::optional<GlyphId> second = number_of(pair.second);
        if (first && second) kerning.between_glyphs[{*first, *second}] = value;
    }
    return compacted(std::move(kerning));
}

}  // namespace cubist
