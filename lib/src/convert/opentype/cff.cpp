#include "convert/opentype/cff.hpp"

#include "convert/opentype/bytes.hpp"
#include "convert/opentype/cff_structures.hpp"
#include "convert/opentype/charstring.hpp"
#include "convert/opentype/metrics.hpp"
#include "convert/opentype/subroutines.hpp"
#include "cubist/path/measure.hpp"

#include <algorithm>

namespace cubist::convert {
namespace {

/// A charstring leaves its advance out if it is `usual`, and else stores it less `nominal`.
struct Widths {
    double usual;
    double nominal;
};

Widths widths_for(std::span<const PackedGlyph> glyphs) {
    constexpr double largest_operand = 32'767;
    std::map<double, std::size_t> counts;
    for (const PackedGlyph& glyph : glyphs)
        ++counts[std::round(glyph.advance)];
    const double usual =
        std::ranges::max_element(counts, {}, [](const auto& entry) { return entry.second; })->first;
    const double widest = counts.rbegin()->first;
    return {usual, std::max(std::min(usual, largest_operand), widest - largest_operand)};
}

std::string charstrings_of(std::span<const PackedGlyph> glyphs, const Subroutines& subroutines,
                           const Widths& widths) {
    std::vector<std::string> programs;
    programs.reserve(glyphs.size());
    for (const PackedGlyph& glyph : glyphs) {
        std::string& code = programs.emplace_back();
        if (const double advance = std::round(glyph.advance); advance != widths.usual)
            put_operand(code, advance - widths.nominal);
        for (const std::string& part : glyph.parts)
            code += subroutines.code_for(part);
        put_operator(code, Type2::endchar);
    }
    return cff_index(programs);
}

/// Lays a table out as: header, names, top DICT, strings, subroutines, charset, charstrings,
/// private DICT, and what a font that is keyed by CID has besides.
class CffWriter {
public:
    CffWriter(std::span<const PackedGlyph> glyphs, const Description& font)
        : glyphs_(glyphs), font_(font), is_keyed_by_cid_(glyphs.size() > most_named_glyphs) {
        const Widths widths = widths_for(glyphs);
        const Subroutines subroutines(glyphs);
        subroutines_ = cff_index(subroutines.bodies());
        charstrings_ = charstrings_of(glyphs, subroutines, widths);
        for (const auto& [key, values] : font.font_hints)
            private_dict_.add(key, values);
        private_dict_.add(CffKey::default_width, {widths.usual});
        private_dict_.add(CffKey::nominal_width, {widths.nominal});
        describe_font();
        name_glyphs();
    }

    [[nodiscard]] std::string table() const {
        const std::size_t front_size = front(0).size();
        std::string bytes = front(front_size) + charset_ + charstrings_ + private_dict_.bytes();
        if (!is_keyed_by_cid_) return bytes;
        DictWriter subfont;
        point_to_private_dict(subfont, front_size);
        return bytes + only_subfont_for_all() + cff_index({&subfont.bytes(), 1});
    }

private:
    static constexpr std::size_t standard_strings = 391;
    static constexpr std::size_t most_named_glyphs = 64'000;  // Strings have 16-bit numbers.

    /// Returns its number. Readers expect short texts in ASCII.
    double add_string(const std::string& text) {
        constexpr std::size_t longest = 1000;
        std::erase_if(strings_.emplace_back(text.substr(0, longest)),
                      [](char c) { return c < ' ' || c > '~'; });
        return static_cast<double>(standard_strings + strings_.size() - 1);
    }

    void describe_font() {
        const FontFacts& facts = font_.facts;
        if (is_keyed_by_cid_) {
            top_dict_.add(CffKey::registry, {add_string("Adobe"), add_string("Identity"), 0});
            top_dict_.add(CffKey::cid_count, {static_cast<double>(glyphs_.size())});
        }
        if (const auto notice = facts.texts.find(name_id::copyright); notice != facts.texts.end())
            top_dict_.add(CffKey::notice, {add_string(notice->second)});
        top_dict_.add(CffKey::full_name, {add_string(font_.full_name)});
        top_dict_.add(CffKey::family_name, {add_string(facts.family)});
        if (!font_.weight_name.empty())
            top_dict_.add(CffKey::weight, {add_string(font_.weight_name)});
        if (facts.fixed_pitch) top_dict_.add(CffKey::is_fixed_pitch, {1});
        top_dict_.add(CffKey::italic_angle, {facts.italic_angle});
        if (facts.underline_thickness > 0) {
            top_dict_.add(CffKey::underline_position, {facts.underline_position});
            top_dict_.add(CffKey::underline_thickness, {facts.underline_thickness});
        }
        if (const double em = font_.metrics.units_per_em; em != 1000)
            top_dict_.add(CffKey::font_matrix, {1 / em, 0, 0, 1 / em, 0, 0});
        const Box box = font_box(glyphs_);
        top_dict_.add(CffKey::font_box, {box.min.x, box.min.y, box.max.x, box.max.y});
    }

    /// With one range: CIDs from 1, or the strings that are added here.
    void name_glyphs() {
        constexpr int plain_list = 0;
        constexpr int long_ranges = 2;
        put<1>(charset_, glyphs_.size() > 1 ? long_ranges : plain_list);
        if (glyphs_.size() == 1) return;
        const std::size_t first = is_keyed_by_cid_ ? 1 : standard_strings + strings_.size();
        put<2>(charset_, first, glyphs_.size() - 2);
        if (is_keyed_by_cid_) return;
        for (const PackedGlyph& glyph : glyphs_.subspan(1))
            strings_.push_back(glyph.name);
    }

    [[nodiscard]] std::string only_subfont_for_all() const {
        constexpr int by_ranges = 3;
        constexpr int range_count = 1;
        constexpr int first_glyph = 0;
        constexpr int subfont = 0;
        std::string select;
        put<1>(select, by_ranges);
        put<2>(select, range_count, first_glyph);
        put<1>(select, subfont);
        put<2>(select, glyphs_.size());
        return select;
    }

    [[nodiscard]] std::size_t private_dict_offset(std::size_t front_size) const {
        return front_size + charset_.size() + charstrings_.size();
    }

    void point_to_private_dict(DictWriter& owner, std::size_t front_size) const {
        owner.add_offsets(CffKey::private_dict,
                          {private_dict_.bytes().size(), private_dict_offset(front_size)});
    }

    /// All before the charset. Its offsets count on its own size, which does not depend on them.
    [[nodiscard]] std::string front(std::size_t size) const {
        DictWriter top = top_dict_;
        top.add_offsets(CffKey::charset, {size});
        top.add_offsets(CffKey::charstrings, {size + charset_.size()});
        if (is_keyed_by_cid_) {
            const std::size_t end = private_dict_offset(size) + private_dict_.bytes().size();
            top.add_offsets(CffKey::font_select, {end});
            top.add_offsets(CffKey::font_dicts, {end + only_subfont_for_all().size()});
        } else {
            point_to_private_dict(top, size);
        }
        constexpr int major_version = 1;
        constexpr int minor_version = 0;
        constexpr int header_size = 4;
        constexpr int offset_size = 4;
        std::string header;
        put<1>(header, major_version, minor_version, header_size, offset_size);
        return header + cff_index({&font_.facts.postscript, 1}) + cff_index({&top.bytes(), 1}) +
               cff_index(strings_) + subroutines_;
    }

    std::span<const PackedGlyph> glyphs_;
    const Description& font_;
    bool is_keyed_by_cid_;
    DictWriter top_dict_;
    DictWriter private_dict_;
    std::vector<std::string> strings_;
    std::string subroutines_;
    std::string charset_;
    std::string charstrings_;
};

}  // namespace

PackedGlyph pack_cff(const Path& cubics) {
    PackedGlyph glyph{.box = checked_box(bounds(cubics)), .parts = charstring_parts(cubics)};
    std::size_t size = 4;  // The advance and the end.
    for (const std::string& part : glyph.parts)
        size += part.size();
    if (size > largest_u16)
        throw Error("the outline takes more than the 65,535 bytes that a CFF glyph may have");
    return glyph;
}

void add_cff(Tables& tables, std::span<const PackedGlyph> glyphs, const Description& font) {
    constexpr int version_for_cff = 0x5000;
    tables["CFF "] = CffWriter(glyphs, font).table();
    tables["maxp"].assign(maxp::cff_size, '\0');
    tables.set(maxp::version, version_for_cff);
    tables.set(maxp::glyph_count, static_cast<double>(glyphs.size()));
    tables["post"].resize(post::header_size);
    tables.set(post::version, 3);  // Without names, which CFF has.
}

}  // namespace cubist::convert
