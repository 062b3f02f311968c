#include "font/ufo/kerning.hpp"

#include "base/text.hpp"
#include "font/ufo/plist.hpp"

#include <cmath>
#include <set>
#include <unordered_map>

namespace cubist::convert {
namespace {

class KerningReader {
public:
    explicit KerningReader(std::span<const std::string> names) {
        for (GlyphId id = 0; id < names.size(); ++id)
            ids_.emplace(names[id], id);
    }

    void read_groups(const XmlElement& plist) {
        for (const auto& [name, members] : entries_of(plist)) {
            if (ids_.contains(name)) continue;  // In a pair, that name means the glyph.
            Kerning::Group& group = groups_[name];
            for (const XmlElement* member : members->children)
                if (const auto found = ids_.find(member->all_text()); found != ids_.end())
                    group.push_back(found->second);
        }
    }

    Kerning read_pairs(const XmlElement& plist, Warnings& warnings) {
        std::vector<Pair> pairs;
        for (const auto& [first, row] : entries_of(plist))
            for (const auto& [second, value] : entries_of(*row))
                pairs.push_back({first, second, whole_value(*value)});
        std::erase_if(pairs, [&](const Pair& pair) {
            return !is_known(pair.first) || !is_known(pair.second);
        });
        // All groups come first, since a glyph in one is an exception and any other is not.
        for (const Pair& pair : pairs) {
            if (is_group(pair.first)) firsts_.number_of(pair.first, groups_[pair.first]);
            if (is_group(pair.second)) seconds_.number_of(pair.second, groups_[pair.second]);
        }
        // Of exceptions, the later overwrite the earlier.
        std::ranges::stable_sort(pairs, std::greater{}, [&](const Pair& pair) {
            return std::pair(is_group(pair.first), is_group(pair.second));
        });
        for (const Pair& pair : pairs)
            add(pair);

        if (!unknown_.empty())
            warnings.push_back(
                {"pairs are left out that name no glyph or group: " + list_of(unknown_, quote)});
        if (firsts_.has_conflict || seconds_.has_conflict)
            warnings.push_back(
                {"a glyph is in two kerning groups of one side, and stays in the first"});
        kerning_.firsts = std::move(firsts_.groups);
        kerning_.seconds = std::move(seconds_.groups);
        return kerning_.between_groups.empty() ? kerning_ : compacted(kerning_);
    }

private:
    struct Pair {
        std::string first;
        std::string second;
        int value;
    };

    struct Side {
        std::vector<Kerning::Group> groups;
        std::map<std::string, std::size_t> numbers;
        std::set<GlyphId> in_group;
        bool has_conflict = false;

        std::size_t number_of(const std::string& name, const Kerning::Group& members) {
            const auto [entry, is_new] = numbers.try_emplace(name, groups.size());
            if (!is_new) return entry->second;
            Kerning::Group& group = groups.emplace_back();
            for (const GlyphId id : std::set(members.begin(), members.end())) {
                const bool is_free = in_group.insert(id).second;
                if (is_free) group.push_back(id);
                has_conflict |= !is_free;
            }
            return entry->second;
        }

        /// A glyph outside all groups can be a group of its own.
        [[nodiscard]] bool can_be_group(const std::string& name,
                                        const Kerning::Group& members) const {
            return numbers.contains(name) || !in_group.contains(members[0]);
        }
    };

    static int whole_value(const XmlElement& value) {
        const double rounded = std::floor(number_in(value) + 0.5);
        if (!(std::abs(rounded) <= 0x7FFF))
            throw Error(concat(rounded, " does not fit the 16 bits of OpenType's kerning"),
                        value.position.location());
        return static_cast<int>(rounded);
    }

    [[nodiscard]] bool is_group(const std::string& name) const { return groups_.contains(name); }

    bool is_known(const std::string& name) {
        if (is_group(name) || ids_.contains(name)) return true;
        unknown_.insert(name);
        return false;
    }

    [[nodiscard]] Kerning::Group members_of(const std::string& name, const Side& side) const {
        return is_group(name) ? side.groups[side.numbers.at(name)] : Kerning::Group{ids_.at(name)};
    }

    void add(const Pair& pair) {
        constexpr std::size_t most_exceptions = 4'000'000;
        const Kerning::Group first = members_of(pair.first, firsts_);
        const Kerning::Group second = members_of(pair.second, seconds_);
        if ((is_group(pair.first) || is_group(pair.second)) &&
            firsts_.can_be_group(pair.first, first) && seconds_.can_be_group(pair.second, second)) {
            kerning_.between_groups[{firsts_.number_of(pair.first, first),
                                     seconds_.number_of(pair.second, second)}] = pair.value;
            return;
        }
        for (const GlyphId a : first)
            for (const GlyphId b : second)
                kerning_.between_glyphs[{a, b}] = pair.value;
        if (kerning_.between_glyphs.size() > most_exceptions)
            throw Error("it has more exceptions than can be listed");
    }

    std::unordered_map<std::string, GlyphId> ids_;
    std::map<std::string, Kerning::Group> groups_;
    std::set<std::string> unknown_;
    Side firsts_;
    Side seconds_;
    Kerning kerning_;
};

}  // namespace

Kerning read_kerning(const UfoFiles& ufo, std::span<const std::string> names) {
    Kerning kerning;
    if (!ufo.has("kerning.plist")) return kerning;
    KerningReader reader(names);
    if (ufo.has("groups.plist"))
        ufo.read_xml("groups.plist",
                     [&](const XmlElement& plist, Warnings&) { reader.read_groups(plist); });
    ufo.read_xml("kerning.plist", [&](const XmlElement& plist, Warnings& warnings) {
        kerning = reader.read_pairs(plist, warnings);
    });
    return kerning;
}

std::vector<UfoFolder::File> kerning_files(const Kerning& kerning,
                                           std::span<const std::string> names) {
    if (kerning.empty()) return {};
    std::string groups;
    const auto name_groups = [&](std::span<const Kerning::Group> side, std::string_view prefix) {
        std::vector<std::string> named;
        for (const Kerning::Group& group : side) {
            named.push_back(concat(group.size() > 1 ? prefix : "", names[group[0]]));
            if (group.size() == 1) continue;
            groups += element("key", named.back()) + "<array>\n";
            for (const GlyphId id : group)
                groups += element("string", names[id]);
            groups += "</array>\n";
        }
        return named;
    };
    const std::vector<std::string> firsts = name_groups(kerning.firsts, "public.kern1.");
    const std::vector<std::string> seconds = name_groups(kerning.seconds, "public.kern2.");

    std::map<std::string_view, std::map<std::string_view, int>> rows;
    for (const auto& [pair, value] : kerning.between_groups)
        rows[firsts[pair.first]][seconds[pair.second]] = value;
    for (const auto& [pair, value] : kerning.between_glyphs)
        rows[names[pair.first]][names[pair.second]] = value;
    std::string pairs;
    for (const auto& [first, row] : rows) {
        pairs += element("key", first) + "<dict>\n";
        for (const auto& [second, value] : row)
            pairs += entry(second, value);
        pairs += "</dict>\n";
    }
    return {{"groups.plist", plist("dict", groups)}, {"kerning.plist", plist("dict", pairs)}};
}

}  // namespace cubist::convert
