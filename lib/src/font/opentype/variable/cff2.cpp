#include "font/opentype/variable/cff2.hpp"

#include "cubist/path/measure.hpp"
#include "font/convert/losses.hpp"
#include "font/opentype/cff/operands.hpp"
#include "font/opentype/cff/structures.hpp"
#include "font/opentype/cff/subroutines.hpp"
#include "font/opentype/cff/table.hpp"
#include "font/opentype/variable/blends.hpp"
#include "font/read/big_endian.hpp"
#include "font/read/postscript/operands.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

namespace cubist::convert {
namespace {

/// The operands and operators that running some code takes.
std::size_t tokens_run(const Programs& programs, std::string_view code) {
    std::size_t count = 0;
    double operand = 0;
    for (ByteReader in(code, "CFF2"); !in.empty(); ++count) {
        ByteReader token = in.take(size_of_token(ByteReader(in).u8(), 0));
        const unsigned first = token.u8();
        if (Type2{first} == Type2::callsubr || Type2{first} == Type2::callgsubr) {
            const auto& list = Type2{first} == Type2::callsubr ? programs.local : programs.global;
            count +=
                1 +
                tokens_run(programs,
                           list[static_cast<std::size_t>(operand + subroutine_bias(list.size()))]);
        } else if (first == short_integer_prefix) {
            operand = token.i16();
        } else if (first >= first_compact_prefix && first != four_byte_prefix) {
            operand = take_compact_integer(first, token);
        }
    }
    return count;
}

void warn_of_long_glyphs(const Programs& programs, std::span<const PackedGlyph> glyphs,
                         Warnings& warnings) {
    constexpr std::size_t most_for_harfbuzz_6 = 10'000;
    std::vector<std::string> names;
    for (std::size_t id = 0; id < glyphs.size(); ++id) {
        if (programs.charstrings[id].size() > largest_u16)
            throw Error(concat("the outline of ", quote(glyphs[id].name),
                               " takes more than the 65,535 bytes that a CFF2 glyph may have"));
        if (tokens_run(programs, programs.charstrings[id]) + 1 >= most_for_harfbuzz_6)
            names.push_back(glyphs[id].name);
    }
    if (!names.empty())
        warnings.push_back({"HarfBuzz 6 cannot draw or measure glyphs of more than 10,000 operands "
                            "and operators: " +
                            some_of(names)});
}

/// Header, top DICT and global subroutines; then the store, the charstrings, the one font DICT, its
/// private DICT, and the local subroutines.
std::string table_of(const Programs& programs, const StoreWriter& store, double em) {
    constexpr int major_version = 2;
    constexpr int minor_version = 0;
    constexpr std::size_t header_size = 5;
    std::string variations;
    if (!store.empty()) {
        const std::string bytes = store.bytes();
        put<2>(variations, checked_u16(bytes.size()));
        variations += bytes;
    }
    const std::string global = cff_index(programs.global, true);
    const std::string charstrings = cff_index(programs.charstrings, true);
    DictWriter private_dict;
    private_dict.add(CffKey::blue_fuzz, {0});  // Some readers refuse an empty one.
    if (!programs.local.empty()) private_dict.end_with_own_size(CffKey::subroutines);

    // Offsets have a fixed size, so these two give the right sizes for any argument.
    const auto font_dicts = [&](std::size_t own_end) {
        DictWriter dict;
        dict.add_offsets(CffKey::private_dict, {private_dict.bytes().size(), own_end});
        return cff_index({&dict.bytes(), 1}, true);
    };
    const auto top_dict = [&](std::size_t after_global) {
        DictWriter dict;
        if (em != 1000) dict.add(CffKey::font_matrix, {1 / em, 0, 0, 1 / em, 0, 0});
        if (!variations.empty()) dict.add_offsets(CffKey::variation_store, {after_global});
        dict.add_offsets(CffKey::charstrings, {after_global + variations.size()});
        dict.add_offsets(CffKey::font_dicts,
                         {after_global + variations.size() + charstrings.size()});
        return dict.bytes();
    };
    const std::string top = top_dict(header_size + top_dict(0).size() + global.size());
    std::string table;
    put<1>(table, major_version, minor_version, header_size);
    put<2>(table, top.size());
    table += top + global + variations + charstrings;
    table += font_dicts(table.size() + font_dicts(0).size()) + private_dict.bytes();
    return programs.local.empty() ? table : table + cff_index(programs.local, true);
}

}  // namespace

void Cff2Writer::add(const VaryingPath& cubics, PackedGlyph& glyph) {
    VaryingPath own{regions_in_use(cubics.contours, cubics.regions)};
    for (const VaryingContour& contour : cubics.contours)
        own.contours.push_back(over_regions(contour, cubics.regions, own.regions));
    glyph.data = blended_charstring(own);
    constexpr std::size_t most_with_subroutines = 1 << 19;  // Readers limit how much they run.
    if (glyph.data.size() > (has_subroutines_ ? most_with_subroutines : largest_u16))
        throw Error(concat("with its components flattened, the glyph takes ", glyph.data.size(),
                           " bytes, which is too much for CFF2"));
    glyph.box = checked_box(bounds(default_path(own)));
    set_of_glyph_.push_back(sets_(own.regions));
}

void Cff2Writer::write(Tables& tables, std::span<PackedGlyph> glyphs, Warnings& warnings) const {
    // The commonest set comes first, since a glyph need not name that.
    const std::vector<std::vector<Region>>& sets = sets_.values();
    std::vector<std::size_t> uses(sets.size());
    for (const std::size_t set : set_of_glyph_)
        ++uses[set];
    std::vector<std::size_t> order(sets.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, std::greater{}, [&](std::size_t set) { return uses[set]; });
    StoreWriter store(axis_count_);
    std::vector<std::size_t> numbers(sets.size());
    for (const std::size_t set : order)
        if (!sets[set].empty()) numbers[set] = store.set_for(sets[set]);

    std::vector<Charstring> charstrings(glyphs.size());
    for (std::size_t id = 0; id < glyphs.size(); ++id) {
        std::string& code = charstrings[id].code;
        if (const std::size_t number = numbers[set_of_glyph_[id]]; number != 0) {
            put_operand(code, static_cast<double>(number));
            put_operator(code, Type2::vsindex);
        }
        code += std::exchange(glyphs[id].data, {});
    }
    const Programs programs = has_subroutines_
                                  ? with_subroutines(std::move(charstrings), {.returns = false})
                                  : without_subroutines(std::move(charstrings));
    warn_of_long_glyphs(programs, glyphs, warnings);
    tables["CFF2"] = table_of(programs, store, em_);
    add_postscript_maxp(tables, glyphs.size());
}

}  // namespace cubist::convert
