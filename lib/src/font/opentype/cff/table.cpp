#include "font/opentype/cff/table.hpp"

#include "font/opentype/cff/charset.hpp"
#include "font/opentype/cff/operands.hpp"
#include "font/opentype/cff/structures.hpp"
#include "font/opentype/cff/subroutines.hpp"
#include "font/opentype/metrics.hpp"
#include "font/read/big_endian.hpp"
#include "font/read/standard_names.hpp"

#include <algorithm>
#include <set>

namespace cubist::convert {
namespace {

std::vector<Charstring> charstrings_of(std::span<const PackedGlyph> glyphs, const Widths& widths) {
    std::vector<Charstring> charstrings;
    charstrings.reserve(glyphs.size());
    for (const PackedGlyph& glyph : glyphs) {
        std::string code;
        if (const double advance = std::round(glyph.advance); advance != widths.usual)
            put_operand(code, advance - widths.nominal);
        put_operator(code += glyph.data, Type2::endchar);
        charstrings.push_back({std::move(code), glyph.mask_size});
    }
    return charstrings;
}

/// A font's own, if they are fit for use, and else the glyphs' places.
std::vector<std::size_t> cids_of(std::span<const PackedGlyph> glyphs) {
    std::vector<std::size_t> cids;
    for (const PackedGlyph& glyph : glyphs)
        cids.push_back(glyph.cid);
    if (std::set(cids.begin(), cids.end()).size() < cids.size())
        for (std::size_t i = 0; i < cids.size(); ++i)
            cids[i] = i;
    return cids;
}

/// Lays a table out as: header, name, top DICT, strings and global subroutines; then charset,
/// charstrings, private DICTs and local subroutines; and what a font that is keyed by CID has
/// besides.
class CffWriter {
public:
    CffWriter(std::span<const PackedGlyph> glyphs, const Description& font,
              std::span<const FontHints> subfonts, bool has_subroutines)
        : glyphs_(glyphs), font_(font), is_keyed_by_cid_(glyphs.size() > most_named_glyphs ||
                                                         subfonts.size() > 1 || font.collection) {
        const Widths widths = widths_for(glyphs);
        const Programs programs = has_subroutines
                                      ? with_subroutines(charstrings_of(glyphs, widths),
                                                         {.has_local = subfonts.size() == 1})
                                      : without_subroutines(charstrings_of(glyphs, widths));
        charstrings_ = cff_index(programs.charstrings);
        global_subroutines_ = cff_index(programs.global);
        if (!programs.local.empty()) local_subroutines_ = cff_index(programs.local);
        for (const FontHints& hints : subfonts)
            add_private_dict(hints, widths);
        name_glyphs();
        describe_font();
    }

    [[nodiscard]] std::string table() const {
        std::string bytes;
        for (std::size_t size = 0; (bytes = front(size)).size() != size;)
            size = bytes.size();
        bytes += charset_ + charstrings_;
        std::vector<std::string> font_dicts;
        for (const std::string& dict : private_dicts_) {
            DictWriter owner;
            owner.add_offsets(CffKey::private_dict, {dict.size(), bytes.size()});
            font_dicts.push_back(owner.bytes());
            bytes += dict;
        }
        bytes += local_subroutines_;
        return is_keyed_by_cid_ ? bytes + subfont_choices_ + cff_index(font_dicts) : bytes;
    }

private:
    static constexpr std::size_t most_named_glyphs = 64'000;  // Strings have 16-bit numbers.

    std::size_t number_of(const std::string& text) {
        if (const std::optional<std::size_t> standard = cff_strings().find(text)) return *standard;
        strings_.push_back(text);
        return cff_strings().size() + strings_.size() - 1;
    }

    /// Returns its number. Readers expect short texts in ASCII.
    double add_text(const std::string& text) {
        constexpr std::size_t longest = 1000;
        std::string plain = text.substr(0, longest);
        std::erase_if(plain, [](char c) { return c < ' ' || c > '~'; });
        return static_cast<double>(number_of(plain));
    }

    void add_private_dict(const FontHints& hints, const Widths& widths) {
        DictWriter dict;
        for (const auto& [key, values] : hints)
            dict.add(key, values);
        if (widths.usual != 0) dict.add(CffKey::default_width, {widths.usual});
        dict.add(CffKey::nominal_width, {widths.nominal});
        if (!local_subroutines_.empty()) dict.end_with_own_size(CffKey::subroutines);
        private_dicts_.push_back(dict.bytes());
    }

    void name_glyphs() {
        std::vector<std::size_t> keys;
        if (is_keyed_by_cid_) {
            keys = cids_of(glyphs_);
            const CidCollection collection = font_.collection.value_or(CidCollection{});
            top_dict_.add(CffKey::registry, {add_text(collection.registry),
                                             add_text(collection.ordering), collection.supplement});
            top_dict_.add(CffKey::cid_count, {static_cast<double>(std::ranges::max(keys) + 1)});
            subfont_choices_ = subfont_choices_of(glyphs_);
        } else {
            for (const PackedGlyph& glyph : glyphs_)
                keys.push_back(number_of(glyph.name));
        }
        charset_ = charset_of(keys, is_keyed_by_cid_);
    }

    void describe_font() {
        const FontFacts& facts = font_.facts;
        if (const auto notice = facts.texts.find(name_id::copyright); notice != facts.texts.end())
            top_dict_.add(CffKey::notice, {add_text(notice->second)});
        top_dict_.add(CffKey::full_name, {add_text(font_.full_name)});
        top_dict_.add(CffKey::family_name, {add_text(facts.family)});
        if (!font_.weight_name.empty())
            top_dict_.add(CffKey::weight, {add_text(font_.weight_name)});
        if (facts.fixed_pitch) top_dict_.add(CffKey::is_fixed_pitch, {1});
        const auto add_unless = [&](CffKey key, double value, double usual) {
            if (value != usual) top_dict_.add(key, {value});
        };
        add_unless(CffKey::italic_angle, facts.italic_angle, 0);
        if (facts.underline_thickness > 0) {
            add_unless(CffKey::underline_position, facts.underline_position, -100);
            add_unless(CffKey::underline_thickness, facts.underline_thickness, 50);
        }
        if (const double em = font_.metrics.units_per_em; em != 1000)
            top_dict_.add(CffKey::font_matrix, {1 / em, 0, 0, 1 / em, 0, 0});
        const Box box = font_box(glyphs_);
        top_dict_.add(CffKey::font_box, {box.min.x, box.min.y, box.max.x, box.max.y});
    }

    /// All before the charset. Its offsets count on its own size, which grows with them.
    [[nodiscard]] std::string front(std::size_t size) const {
        DictWriter top = top_dict_;
        if (!charset_.empty()) top.add_short(CffKey::charset, {size});
        top.add_short(CffKey::charstrings, {size + charset_.size()});
        std::size_t next = size + charset_.size() + charstrings_.size();
        if (is_keyed_by_cid_) {
            for (const std::string& dict : private_dicts_)
                next += dict.size();
            next += local_subroutines_.size();
            top.add_short(CffKey::font_select, {next});
            top.add_short(CffKey::font_dicts, {next + subfont_choices_.size()});
        } else {
            top.add_short(CffKey::private_dict, {private_dicts_[0].size(), next});
        }
        constexpr int major_version = 1;
        constexpr int minor_version = 0;
        constexpr int header_size = 4;
        constexpr int offset_size = 4;
        std::string header;
        put<1>(header, major_version, minor_version, header_size, offset_size);
        return header + cff_index({&font_.facts.postscript, 1}) + cff_index({&top.bytes(), 1}) +
               cff_index(strings_) + global_subroutines_;
    }

    std::span<const PackedGlyph> glyphs_;
    const Description& font_;
    bool is_keyed_by_cid_;
    DictWriter top_dict_;
    std::vector<std::string> private_dicts_;
    std::vector<std::string> strings_;
    std::string global_subroutines_;
    std::string local_subroutines_;
    std::string charset_;
    std::string charstrings_;
    std::string subfont_choices_;
};

}  // namespace

std::string cff_table(std::span<const PackedGlyph> glyphs, const Description& font,
                      std::span<const FontHints> subfonts, bool has_subroutines) {
    return CffWriter(glyphs, font, subfonts, has_subroutines).table();
}

void add_cff(Tables& tables, std::span<const PackedGlyph> glyphs, const Description& font,
             std::span<const FontHints> subfonts, bool has_subroutines) {
    tables["CFF "] = cff_table(glyphs, font, subfonts, has_subroutines);
    add_postscript_maxp(tables, glyphs.size());
    tables["post"].resize(post::header_size);
    tables.set(post::version, 3);  // Without names, which CFF has.
}

void add_postscript_maxp(Tables& tables, std::size_t glyph_count) {
    constexpr int version_for_cff = 0x5000;
    tables["maxp"].assign(maxp::cff_size, '\0');
    tables.set(maxp::version, version_for_cff);
    tables.set(maxp::glyph_count, static_cast<double>(glyph_count));
}

}  // namespace cubist::convert
