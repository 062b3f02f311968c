#include "font/opentype/kerning/gpos_writer.hpp"

#include "font/convert/pair_lists.hpp"
#include "font/opentype/kerning/pair_subtables.hpp"
#include "font/opentype/layout_index.hpp"
#include "font/read/big_endian.hpp"

#include <hb.h>

#include <algorithm>

namespace cubist::convert {
namespace {

bool has_hebrew(const CharacterList& characters) {
    return std::ranges::any_of(characters, [](const auto& mapped) {
        return hb_unicode_script(hb_unicode_funcs_get_default(), mapped.first) == HB_SCRIPT_HEBREW;
    });
}

bool has_combining_marks(const CharacterList& characters) {
    return std::ranges::any_of(characters, [](const auto& mapped) {
        return hb_unicode_combining_class(hb_unicode_funcs_get_default(), mapped.first) !=
               HB_UNICODE_COMBINING_CLASS_NOT_REORDERED;
    });
}

/// So that each group has only glyphs of `set`, or none.
Kerning divided_by(Kerning kerning, const std::set<GlyphId>& set) {
    // Returns what becomes of each group.
    const auto divide = [&](std::vector<Kerning::Group>& groups) {
        std::vector<std::vector<std::size_t>> heirs;
        for (const Kerning::Group& group : std::exchange(groups, {})) {
            std::array<Kerning::Group, 2> halves;
            for (const GlyphId id : group)
                halves[set.count(id)].push_back(id);
            heirs.emplace_back();
            for (Kerning::Group& half : halves) {
                if (half.empty()) continue;
                heirs.back().push_back(groups.size());
                groups.push_back(std::move(half));
            }
        }
        return heirs;
    };
    const auto firsts = divide(kerning.firsts);
    const auto seconds = divide(kerning.seconds);
    for (const auto& [pair, value] : std::exchange(kerning.between_groups, {}))
        for (const std::size_t first : firsts[pair.first])
            for (const std::size_t second : seconds[pair.second])
                kerning.between_groups[{first, second}] = value;
    return kerning;
}

/// Either the pairs that have a mark, or the others.
Kerning only(Kerning kerning, const std::set<GlyphId>& marks, bool with_mark) {
    const auto differs = [&](GlyphId first, GlyphId second) {
        return (marks.contains(first) || marks.contains(second)) != with_mark;
    };
    std::erase_if(kerning.between_glyphs, [&](const auto& entry) {
        return differs(entry.first.first, entry.first.second);
    });
    std::erase_if(kerning.between_groups, [&](const auto& entry) {
        return differs(kerning.firsts[entry.first.first][0],
                       kerning.seconds[entry.first.second][0]);
    });
    return kerning;
}

/// For every script and language that has none, as the `kern` table was.
void add_feature(LayoutIndex& index, const LayoutIndex::Feature& added, const Tables& tables,
                 bool has_hebrew) {
    const auto feature = static_cast<unsigned>(index.features.size());
    index.features.push_back(added);
    if (index.scripts.empty()) {
        index.scripts.try_emplace("latn");
        for (const std::string& tag : script_tags(tables.reader("GSUB")))
            index.scripts.try_emplace(tag);
    }
    // A shaper that does not find a script tries DFLT, and then Latin.
    const auto latin = index.scripts.find("latn");
    index.scripts.try_emplace("DFLT", LayoutIndex::Script{latin != index.scripts.end()
                                                              ? latin->second.default_language
                                                              : std::nullopt});
    // HarfBuzz ignores GPOS for Hebrew unless it names that script.
    if (has_hebrew) index.scripts.try_emplace("hebr", index.scripts.at("DFLT"));
    for (auto& [tag, script] : index.scripts) {
        LayoutIndex::Language usual = script.default_language.value_or(LayoutIndex::Language{});
        if (!has_feature(index, usual, added.tag)) usual.features.push_back(feature);
        script.default_language = std::move(usual);
        for (auto& [language_tag, language] : script.languages)
            if (!has_feature(index, language, added.tag)) language.features.push_back(feature);
    }
}

}  // namespace

std::set<GlyphId> marks_of(const CharacterList& characters) {
    std::set<GlyphId> marks;
    for (const auto& [c, id] : characters)
        if (hb_unicode_general_category(hb_unicode_funcs_get_default(), c) ==
            HB_UNICODE_GENERAL_CATEGORY_NON_SPACING_MARK)
            marks.insert(id);
    return marks;
}

std::string gdef_with(const Categories& categories) {
    constexpr int header_size = 12;
    constexpr int in_ranges = 2;
    std::string ranges;
    std::size_t count = 0;
    for (auto first = categories.begin(); first != categories.end(); ++count) {
        const auto [id, category] = *first;
        GlyphId last = id;
        while (++first != categories.end() && first->first == last + 1 && first->second == category)
            ++last;
        put<2>(ranges, id, last, static_cast<int>(category));
    }
    std::string table;
    put<4>(table, fixed_one);
    put<2>(table, header_size, 0, 0, 0, in_ranges, count);
    return table + ranges;
}

Categories bases_but_for(const std::set<GlyphId>& marks, const Tables& tables) {
    Categories categories;
    for (GlyphId id = 0; id < tables.get(maxp::glyph_count); ++id)
        categories[id] = marks.contains(id) ? Category::mark : Category::base;
    return categories;
}

void add_to_gpos(Tables& tables, const std::string& feature, std::span<const NewLookup> lookups,
                 const CharacterList& characters) {
    LayoutIndex index = read_gpos_index(tables.reader("GPOS"));
    std::string data(tables.reader("GPOS").rest());
    data.resize(data.size() + data.size() % 2);
    std::vector<unsigned> numbers;
    for (const auto& [type, flags, subtables] : lookups) {
        if (subtables.empty()) continue;
        numbers.push_back(static_cast<unsigned>(index.lookups.size()));
        index.lookups.push_back({type, flags});
        for (const std::string& subtable : subtables) {
            index.lookups.back().subtables.push_back(data.size());
            data += subtable;
        }
    }
    if (numbers.empty()) return;
    add_feature(index, {feature, std::move(numbers)}, tables, has_hebrew(characters));
    tables["GPOS"] = write_gpos(index, data);
    constexpr double glyphs_in_a_pair = 2;
    if (tables.holds(os2::longest_context) && tables.get(os2::version) >= 2)
        tables.set(os2::longest_context,
                   std::max(tables.get(os2::longest_context), glyphs_in_a_pair));
}

void add_kerning(Tables& tables, const Kerning& kerning, const CharacterList& characters,
                 std::set<GlyphId> marks) {
    constexpr unsigned pair_adjustment = 2;
    constexpr unsigned ignores_marks = 0x8;
    if (kerning.empty()) return;
    const std::set<GlyphId> backward = right_to_left_glyphs(characters);
    marks.merge(marks_of(characters));
    const Kerning divided = divided_by(divided_by(kerning, backward), marks);

    // With substitutions, the characters no longer tell every glyph's class. Shapers then guess.
    if (!marks.empty() && !tables.has("GDEF") && !tables.has("GSUB"))
        tables["GDEF"] = gdef_with(bases_but_for(marks, tables));
    const bool knows_marks = !marks.empty() || tables.has("GDEF");
    std::vector<NewLookup> lookups;
    for (const bool with_mark : {false, true})
        lookups.push_back({pair_adjustment, with_mark || !knows_marks ? 0 : ignores_marks,
                           pair_subtables(only(divided, marks, with_mark), backward)});
    add_to_gpos(tables, "kern", lookups, characters);
}

void warn_of_unplaced_marks(const CharacterList& characters, Warnings& warnings) {
    if (has_combining_marks(characters))
        warnings.push_back({"the kerning is now in a GPOS table, so shapers no longer place "
                            "this font's combining marks by rules of their own"});
}

void move_kerning_to_gpos(Tables& tables, const CharacterList& characters, Warnings& warnings) {
    if (!tables.has("kern")) return;
    try {
        const LayoutIndex index = read_gpos_index(tables.reader("GPOS"));
        const bool is_kerned =
            std::ranges::count(index.features, "kern", &LayoutIndex::Feature::tag) != 0;
        const std::set<GlyphId> letters = letters_not_kerned(index, characters);
        // Shapers ignore the old table for a script that has the feature.
        if (!is_kerned || !letters.empty()) {
            const auto count = static_cast<std::size_t>(tables.get(maxp::glyph_count));
            const Kerning kerning{.between_glyphs =
                                      read_kern_table(tables.reader("kern"), count, characters)};
            if (!kerning.empty() && !tables.has("GPOS"))
                warn_of_unplaced_marks(characters, warnings);
            if (!is_kerned || !pairs_with(letters, kerning.between_glyphs).empty())
                add_kerning(tables, kerning, characters);
        }
        tables.drop({"kern"});
    } catch (const Error& error) {
        warnings.push_back({concat("the 'kern' table stays, though browsers ignore it beside CFF: ",
                                   error.diagnostic().message)});
    }
}

}  // namespace cubist::convert
