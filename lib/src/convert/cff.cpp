#include "base/number.hpp"
#include "convert/bytes.hpp"
#include "convert/charstring.hpp"
#include "convert/tables.hpp"
#include "cubist/path/measure.hpp"

#include <algorithm>
#include <unordered_map>

namespace cubist::convert {
namespace {

constexpr std::size_t first_custom_string = 391;
constexpr std::size_t most_named_glyphs = 64'000;

enum Key {
    notice = 1,
    full_name = 2,
    family_name = 3,
    font_box = 5,
    charset = 15,
    charstrings = 17,
    private_dict = 18,
    default_width = 20,
    nominal_width = 21,
    italic_angle = 0xC02,
    font_matrix = 0xC07,
    registry = 0xC1E,
    cid_count = 0xC22,
    font_dicts = 0xC24,
    font_select = 0xC25
};

std::string index_of(std::span<const std::string> items) {
    std::string bytes;
    put<2>(bytes, items.size());
    if (items.empty()) return bytes;
    std::string data;
    std::vector<std::size_t> offsets{1};
    for (const std::string& item : items)
        offsets.push_back((data += item).size() + 1);
    const int size = offsets.back() < 0x100       ? 1
                     : offsets.back() < 0x10000   ? 2
                     : offsets.back() < 0x1000000 ? 3
                                                  : 4;
    put<1>(bytes, size);
    for (const std::size_t offset : offsets)
        for (int i = size - 1; i >= 0; --i)
            put<1>(bytes, offset >> (8 * i));
    return bytes + data;
}

void put_real(std::string& dict, double value) {
    std::string digits;
    append_number(digits, round_significant(value, 9));
    digits += digits.size() % 2 == 0 ? "ff" : "f";
    const auto nibble = [](char c) {
        return c == '.' ? 10 : c == '-' ? 14 : c == 'f' ? 15 : c - '0';
    };
    put<1>(dict, 30);
    for (std::size_t i = 0; i < digits.size(); i += 2)
        put<1>(dict, nibble(digits[i]) << 4 | nibble(digits[i + 1]));
}

/// Whole numbers always take five bytes, so that an offset can be filled in without moving
/// anything.
template <class... Numbers>
void put_entry(std::string& dict, Key key, Numbers... operands) {
    for (const double value : {static_cast<double>(operands)...}) {
        if (value != std::trunc(value)) {
            put_real(dict, value);
        } else {
            put<1>(dict, 29);
            put<4>(dict, value);
        }
    }
    key > 0xFF ? put<2>(dict, key) : put<1>(dict, key);
}

/// The contours that occur more than once, as in accented letters, become subroutines.
class Subroutines {
public:
    explicit Subroutines(std::span<const PackedGlyph> glyphs) {
        std::unordered_map<std::string_view, std::size_t> uses;
        std::vector<std::string_view> shared;
        for (const PackedGlyph& glyph : glyphs)
            for (std::size_t i = 1; i < glyph.parts.size(); i += 2)
                if (glyph.parts[i].size() > 8 && ++uses[glyph.parts[i]] == 2)
                    shared.push_back(glyph.parts[i]);
        std::ranges::stable_sort(shared, std::greater{},
                                 [&](std::string_view body) { return uses[body]; });
        shared.resize(std::min<std::size_t>(shared.size(), 65'000));
        const double bias = shared.size() < 1240 ? 107 : shared.size() < 33'900 ? 1131 : 32'768;
        for (const std::string_view body : shared) {
            std::string& call = calls_[body];
            put_operand(call, std::max(-32'767.0, static_cast<double>(bodies.size()) - bias));
            call += '\x1D';
            if (bias == 32'768 && bodies.empty())
                calls_.erase(body);  // Its number is just out of range.
            bodies.push_back(std::string(body) + '\x0B');
        }
    }

    [[nodiscard]] const std::string& code_for(const std::string& part) const {
        const auto found = calls_.find(part);
        return found != calls_.end() ? found->second : part;
    }

    std::vector<std::string> bodies;

private:
    std::unordered_map<std::string_view, std::string> calls_;
};

double commonest_advance(std::span<const PackedGlyph> glyphs) {
    std::map<double, std::size_t> counts;
    for (const PackedGlyph& glyph : glyphs)
        ++counts[std::round(glyph.advance)];
    return std::ranges::max_element(counts, {}, [](const auto& entry) { return entry.second; })
        ->first;
}

std::string charstrings_of(std::span<const PackedGlyph> glyphs, const Subroutines& subroutines,
                           double width) {
    std::vector<std::string> programs;
    programs.reserve(glyphs.size());
    for (const PackedGlyph& glyph : glyphs) {
        std::string& code = programs.emplace_back();
        if (std::round(glyph.advance) != width)
            put_operand(code, std::round(glyph.advance) - width);
        for (const std::string& part : glyph.parts)
            code += subroutines.code_for(part);
        code += '\x0E';
    }
    return index_of(programs);
}

}  // namespace

PackedGlyph pack_cff(const Path& cubics) {
    PackedGlyph glyph{{},
                      0,
                      checked_box(bounds(cubics)),
                      charstring_parts(cubics),
                      cubics.points().size(),
                      cubics.count(Verb::move)};
    std::size_t size = 4;
    for (const std::string& part : glyph.parts)
        size += part.size();
    if (size > 0xFFFF)
        throw Error("the outline takes more than the 65,535 bytes that a CFF glyph may have");
    return glyph;
}

void add_cff(Tables& tables, std::span<const PackedGlyph> glyphs, const Description& font) {
    const bool by_cid = glyphs.size() > most_named_glyphs;
    std::string credit = font.facts.texts[FontFacts::copyright].substr(0, 1000);
    std::erase_if(credit, [](char c) { return c < ' ' || c > '~'; });
    std::vector<std::string> strings{credit, font.facts.postscript, "Adobe", "Identity"};
    std::string glyph_keys;  // One range: CIDs from 1, or the strings that follow.
    put<1>(glyph_keys, glyphs.size() > 1 ? 2 : 0);
    if (glyphs.size() > 1)
        put<2>(glyph_keys, by_cid ? 1 : first_custom_string + strings.size(), glyphs.size() - 2);
    if (!by_cid) {
        const std::vector<std::string> names = postscript_names(glyphs);
        strings.insert(strings.end(), names.begin() + 1, names.end());
    }

    const double width = commonest_advance(glyphs);
    std::string widths;
    put_entry(widths, default_width, width);
    put_entry(widths, nominal_width, width);
    std::string select;
    put<1>(select, 3);
    put<2>(select, 1, 0);
    put<1>(select, 0);
    put<2>(select, glyphs.size());
    const Subroutines subroutines(glyphs);
    const std::string programs = charstrings_of(glyphs, subroutines, width);
    Box box{{}, {}};
    for (const PackedGlyph& glyph : glyphs)
        box.include(glyph.box);

    const auto front = [&](std::size_t size) {
        const std::size_t widths_at = size + glyph_keys.size() + programs.size();
        std::string top;
        if (by_cid) put_entry(top, registry, first_custom_string + 2, first_custom_string + 3, 0);
        put_entry(top, notice, first_custom_string);
        put_entry(top, full_name, first_custom_string + 1);
        put_entry(top, italic_angle, font.facts.italic_angle);
        if (const double em = font.metrics.units_per_em; em != 1000)
            put_entry(top, font_matrix, 1 / em, 0, 0, 1 / em, 0, 0);
        put_entry(top, font_box, box.min.x, box.min.y, box.max.x, box.max.y);
        put_entry(top, charset, size);
        put_entry(top, charstrings, size + glyph_keys.size());
        std::string owner;
        put_entry(by_cid ? owner : top, private_dict, widths.size(), widths_at);
        if (by_cid) {
            put_entry(top, cid_count, glyphs.size());
            put_entry(top, font_select, widths_at + widths.size());
            put_entry(top, font_dicts, widths_at + widths.size() + select.size());
        }
        return std::pair(std::string("\1\0\4\4", 4) + index_of({&font.facts.postscript, 1}) +
                             index_of({&top, 1}) + index_of(strings) + index_of(subroutines.bodies),
                         by_cid ? select + index_of({&owner, 1}) : "");
    };
    const auto [head, tail] = front(front(0).first.size());
    tables["CFF "] = head + glyph_keys + programs + widths + tail;

    put<2>(tables["maxp"] = {}, 0, 0x5000, glyphs.size());
    tables["post"].resize(32);
    patch(tables["post"], 0, 3, 0);
}

}  // namespace cubist::convert
