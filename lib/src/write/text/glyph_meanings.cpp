#include "write/text/glyph_meanings.hpp"

#include "font/face.hpp"
#include "font/read/coverage.hpp"

#include <algorithm>

namespace cubist {
namespace {

/// Reads the substitutions that make one glyph from others, whatever their feature.
class OriginReader {
public:
    /// What can be read of a damaged or an immense table will do: a glyph without text is reported.
    static GlyphMeanings::Origins read(ByteReader table) {
        constexpr std::size_t lookup_list_at = 8;
        OriginReader reader;
        try {
            reader.for_each_offset(
                table.from(table.from(lookup_list_at).u16()), 0,
                [&](std::size_t, ByteReader lookup) { reader.add_lookup(lookup); });
        } catch (const Damage&) {
            return std::move(reader.origins_);
        }
        return std::move(reader.origins_);
    }

private:
    enum LookupType : unsigned { single = 1, alternate = 3, ligature = 4, extension = 7 };

    void charge(std::size_t steps) {
        constexpr std::size_t most_steps = 1 << 22;  // Offsets can share one subtable many times.
        steps_ += steps;
        if (steps_ > most_steps) throw Damage("it has too many substitutions");
    }

    /// `use(index, target)` for a counted list of offsets, which starts so many bytes into
    /// `parent`.
    void for_each_offset(ByteReader parent, std::size_t at, const auto& use) {
        ByteReader list = parent.from(at);
        const std::size_t count = list.u16();
        charge(count);
        for (std::size_t i = 0; i < count; ++i)
            use(i, parent.from(list.u16()));
    }

    void add_lookup(ByteReader lookup) {
        constexpr std::size_t subtables_at = 4;
        const unsigned type = lookup.from(0).u16();
        for_each_offset(lookup, subtables_at, [&](std::size_t, ByteReader subtable) {
            if (type != extension) return add_subtable(type, subtable);
            ByteReader wrapper = subtable.from(2);
            const unsigned wrapped_type = wrapper.u16();
            add_subtable(wrapped_type, subtable.from(wrapper.u32()));
        });
    }

    void add_subtable(unsigned type, ByteReader subtable) {
        constexpr std::size_t glyph_ids = 1 << 16;
        constexpr std::size_t sets_at = 4;
        if (type != single && type != alternate && type != ligature) return;
        ByteReader in = subtable;
        const unsigned format = in.u16();
        const std::vector<GlyphId> covered = covered_glyphs(subtable.from(in.u16()), glyph_ids);
        charge(covered.size());
        if (type == single) {
            const std::size_t delta_or_count = in.u16();
            for (const GlyphId from : covered)
                origins_.emplace(format == 1 ? (from + delta_or_count) % glyph_ids : in.u16(),
                                 std::vector{from});
            return;
        }
        for_each_offset(subtable, sets_at, [&](std::size_t i, ByteReader set) {
            if (i >= covered.size()) return;
            if (type == alternate) return add_alternates(covered[i], set);
            for_each_offset(set, 0,
                            [&](std::size_t, ByteReader each) { add_ligature(covered[i], each); });
        });
    }

    void add_alternates(GlyphId from, ByteReader in) {
        const std::size_t count = in.u16();
        charge(count);
        for (std::size_t i = 0; i < count; ++i)
            origins_.emplace(in.u16(), std::vector{from});
    }

    void add_ligature(GlyphId first, ByteReader in) {
        const GlyphId made = in.u16();
        const std::size_t count = in.u16();
        charge(count);
        std::vector parts{first};
        while (parts.size() < count)
            parts.push_back(in.u16());
        origins_.emplace(made, std::move(parts));
    }

    GlyphMeanings::Origins origins_;
    std::size_t steps_ = 0;
};

hb_unicode_general_category_t category_of(char32_t c) {
    return hb_unicode_general_category(hb_unicode_funcs_get_default(), c);
}

bool is_for_private_use(char32_t c) {
    return category_of(c) == HB_UNICODE_GENERAL_CATEGORY_PRIVATE_USE;
}

bool is_capital(char32_t c) {
    return category_of(c) == HB_UNICODE_GENERAL_CATEGORY_UPPERCASE_LETTER;
}

}  // namespace

std::u32string GlyphMeanings::characters_of(GlyphId id) {
    constexpr int most_steps = 64;  // Substitutions can lead in a circle.
    int steps_left = most_steps;
    return characters_of(id, steps_left);
}

std::u32string GlyphMeanings::characters_of(GlyphId id, int& steps_left) {
    const FontFace& face = FontFace::of(font_);
    const std::vector<char32_t> codepoints = face.characters().codepoints_of(id);
    // Some fonts also map control characters to the space.
    const auto printable = std::ranges::lower_bound(codepoints, U' ');
    std::u32string own = printable != codepoints.end() ? std::u32string{*printable} : U"";
    if ((!own.empty() && !is_for_private_use(own[0])) || face.sfnt() == nullptr) return own;

    if (!origins_) origins_ = OriginReader::read(face.sfnt()->table("GSUB"));
    // A small capital comes from both cases of its letter, and mostly stands for the lower one.
    std::u32string best;
    for (auto [at, end] = origins_->equal_range(id); at != end && steps_left > 0; ++at) {
        --steps_left;
        std::u32string joined;
        const bool is_whole = std::ranges::all_of(at->second, [&](GlyphId part) {
            const std::u32string characters = part != id ? characters_of(part, steps_left) : U"";
            joined += characters;
            return !characters.empty();
        });
        if (is_whole && (best.empty() || (is_capital(best[0]) && !is_capital(joined[0]))))
            best = std::move(joined);
    }
    return best.empty() ? own : best;
}

}  // namespace cubist
