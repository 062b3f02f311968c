#include "font/read/postscript/cff_table.hpp"

#include "base/scanner.hpp"
#include "font/read/postscript/operands.hpp"
#include "font/read/standard_names.hpp"

#include <array>
#include <cmath>

namespace cubist {
namespace {

constexpr double postscript_em = 1000;

/// Decimal digits, two to a byte.
double take_real(ByteReader& in) {
    constexpr std::array<std::string_view, 15> spellings{"0", "1", "2", "3", "4",  "5", "6", "7",
                                                         "8", "9", ".", "e", "e-", "?", "-"};
    std::string text;
    for (;;) {
        const unsigned byte = in.u8();
        for (const unsigned nibble : {byte >> 4, byte & 0xF}) {
            if (nibble == spellings.size()) return Scanner(text).number().value_or(0);
            text += spellings[nibble];
        }
    }
}

/// The last operand counts the values, whose deltas follow them.
void blend(std::vector<double>& operands, std::span<const double> scalars) {
    const double count = operands.empty() ? -1 : operands.back();
    if (!(count >= 0 &&
          count * static_cast<double>(scalars.size() + 1) < static_cast<double>(operands.size())))
        throw Damage("a blend in its CFF data lacks operands");
    const auto values = static_cast<std::size_t>(count);
    const std::size_t first_delta = operands.size() - 1 - values * scalars.size();
    for (std::size_t i = 0; i < values * scalars.size(); ++i)
        operands[first_delta - values + i / scalars.size()] +=
            scalars[i % scalars.size()] * operands[first_delta + i];
    operands.resize(first_delta);
}

std::optional<Affine> matrix_in(const CffDict& dict) {
    const std::span<const double> m = dict.operands(CffKey::font_matrix);
    if (m.empty()) return std::nullopt;
    if (m.size() != 6 || !Affine{m[0], m[1], m[2], m[3]}.inverse())
        throw Damage("its font matrix flattens the glyphs");
    return Affine{m[0], m[1], m[2], m[3], m[4], m[5]};
}

/// The em that a font matrix implies, unless no font could have such an em.
std::optional<double> em_of(const std::optional<Affine>& matrix) {
    if (!matrix) return std::nullopt;
    const double em = 1 / std::abs(matrix->d != 0 ? matrix->d : matrix->b);
    return em >= 15.5 && em < 16'384.5 ? std::optional(em) : std::nullopt;
}

/// Takes a subfont's coordinates to font units. The scale of the top matrix only states the em, and
/// other readers ignore it where OpenType states another.
Affine to_font_units(const std::optional<Affine>& top, const std::optional<Affine>& own,
                     double em) {
    if (!top && !own) return {};
    if (!top && !em_of(own)) return *own;  // It is relative to the default top matrix.
    Affine matrix = Affine::scale(em_of(top).value_or(em)) * top.value_or(Affine{});
    if (own) matrix = matrix * *own;
    // Where both matrices state an em, the subfont's would otherwise count twice.
    if (em_of(top) && em_of(own)) matrix = Affine::scale(em) * matrix;
    // A scale such as 1/2048 is often written with three digits only.
    constexpr double written_precision = 1e-3;
    for (double* scale : {&matrix.a, &matrix.d})
        if (std::abs(*scale - 1) < written_precision) *scale = 1;
    return matrix;
}

/// The number of the standard string that Adobe's standard encoding has at a code, or 0.
unsigned standard_name(unsigned code) {
    // The strings follow the order of the codes, which have gaps.
    constexpr std::array<std::array<unsigned, 2>, 14> used_codes{{{32, 126},
                                                                  {161, 175},
                                                                  {177, 180},
                                                                  {182, 189},
                                                                  {191, 191},
                                                                  {193, 200},
                                                                  {202, 203},
                                                                  {205, 208},
                                                                  {225, 225},
                                                                  {227, 227},
                                                                  {232, 235},
                                                                  {241, 241},
                                                                  {245, 245},
                                                                  {248, 251}}};
    unsigned name = 1;
    for (const auto [first, last] : used_codes) {
        if (code >= first && code <= last) return name + code - first;
        name += last - first + 1;
    }
    return 0;
}

}  // namespace

CffIndex::CffIndex(ByteReader& in, bool is_cff2) : size_(in.number(is_cff2 ? 4 : 2)) {
    if (size_ == 0) return;
    offset_size_ = in.u8();
    if (offset_size_ < 1 || offset_size_ > 4) throw Damage("a list in its CFF data is malformed");
    offsets_ = in.take((size_ + 1) * offset_size_);
    // Offsets count from 1.
    data_ = in.take(offsets_.from(size_ * offset_size_).number(offset_size_) - std::size_t{1});
}

ByteReader CffIndex::operator[](std::size_t i) const {
    ByteReader offsets = offsets_.from(i * offset_size_);
    const std::size_t start = offsets.number(offset_size_);
    const std::size_t end = offsets.number(offset_size_);
    if (start == 0 || end < start) throw Damage("a list in its CFF data is malformed");
    return data_.from(start - 1).take(end - start);
}

CffDict::CffDict(ByteReader in, const VariationStore& variations) {
    std::vector<double> operands;
    while (!in.empty()) {
        const unsigned first = in.u8();
        if (first == short_integer_prefix) {
            operands.push_back(in.i16());
        } else if (first == long_integer_prefix) {
            operands.push_back(in.i32());
        } else if (first == real_prefix) {
            operands.push_back(take_real(in));
        } else if (first >= first_compact_prefix && first != four_byte_prefix) {
            operands.push_back(take_compact_integer(first, in));
        } else {
            const auto key = CffKey{first == cff_escape ? first << 8 | in.u8() : first};
            if (key == CffKey::blend) {
                blend(operands, variations.scalars(natural(CffKey::delta_set)));
            } else {
                entries_[key] = std::exchange(operands, {});
            }
        }
    }
}

std::span<const double> CffDict::operands(CffKey key) const {
    const auto found = entries_.find(key);
    return found != entries_.end() ? found->second : std::span<const double>();
}

double CffDict::number(CffKey key, double fallback) const {
    return operands(key).empty() ? fallback : operands(key)[0];
}

std::size_t CffDict::natural(CffKey key, std::size_t position) const {
    const double value = position < operands(key).size() ? operands(key)[position] : 0;
    if (!(value >= 0 && value < 0x1p31)) throw Damage("an offset in its CFF data is out of range");
    return static_cast<std::size_t>(value);
}

FontHints CffSubfont::hints() const {
    FontHints hints;
    if (matrix != Affine{}) return hints;
    for (const auto& [key, values] : this->private_dict.entries())
        if (is_hint(key) && !values.empty()) hints[key] = values;
    return hints;
}

CffTable::CffTable(ByteReader table, std::optional<double> em, Coordinates location) {
    ByteReader header = table;
    is_cff2_ = header.u8() == 2;
    header.skip(1);  // The minor version.
    ByteReader in = table.from(header.u8());
    if (is_cff2_) {
        top_dict_ = CffDict(in.take(header.u16()));
    } else {
        const CffIndex font_names(in, false);
        const CffIndex top_dicts(in, false);
        strings_ = CffIndex(in, false);
        if (top_dicts.size() == 0) throw Damage("its CFF data holds no font");
        top_dict_ = CffDict(top_dicts[0]);
    }
    global_subroutines_ = CffIndex(in, is_cff2_);
    if (top_dict_.number(CffKey::charstring_type, 2) != 2)
        throw Error("Type 1 charstrings inside CFF are not supported");
    if (top_dict_.natural(CffKey::charstrings) == 0) throw Damage("its CFF data has no glyphs");
    in = table.from(top_dict_.natural(CffKey::charstrings));
    charstrings_ = CffIndex(in, is_cff2_);

    if (const std::size_t store = top_dict_.natural(CffKey::variation_store); store != 0)
        variations_ = VariationStore(table.from(store + 2), location);  // After its length.
    read_subfonts(table, em);
    if (const std::size_t choices = top_dict_.natural(CffKey::font_select); choices != 0)
        read_subfont_choices(table.from(choices));
    constexpr std::size_t last_predefined_charset = 2;
    if (const std::size_t at = top_dict_.natural(CffKey::charset); at > last_predefined_charset)
        read_charset(table.from(at));
}

void CffTable::read_subfonts(ByteReader table, std::optional<double> em) {
    const std::optional<Affine> top = matrix_in(top_dict_);
    units_per_em_ = em.value_or(std::round(em_of(top).value_or(postscript_em)));
    const auto add = [&](const CffDict& dict, const std::optional<Affine>& matrix) {
        const ByteReader start = table.from(dict.natural(CffKey::private_dict, 1));
        CffSubfont& subfont = subfonts_.emplace_back();
        subfont.private_dict =
            CffDict(ByteReader(start).take(dict.natural(CffKey::private_dict)), variations_);
        subfont.matrix = to_font_units(top, matrix, units_per_em_);
        if (const std::size_t offset = subfont.private_dict.natural(CffKey::subroutines)) {
            ByteReader in = start.from(offset);
            subfont.subroutines = CffIndex(in, is_cff2_);
        }
    };
    if (!top_dict_.has(CffKey::font_dicts)) return add(top_dict_, std::nullopt);
    ByteReader in = table.from(top_dict_.natural(CffKey::font_dicts));
    const CffIndex dicts(in, is_cff2_);
    constexpr std::size_t most_subfonts = 256;
    if (dicts.size() > most_subfonts) throw Damage("its CFF data has too many subfonts");
    for (std::size_t i = 0; i < dicts.size(); ++i) {
        const CffDict dict(dicts[i]);
        add(dict, matrix_in(dict));
    }
}

void CffTable::read_subfont_choices(ByteReader in) {
    const unsigned format = in.u8();
    if (format == 0) {
        while (subfont_choices_.size() < charstrings_.size())
            subfont_choices_.push_back(static_cast<std::uint16_t>(in.u8()));
        return;
    }
    if (format != 3 && format != 4) throw Damage("its choice of subfonts has an unknown format");
    const std::size_t glyph_size = format == 3 ? 2 : 4;
    std::size_t ranges = in.number(glyph_size);
    for (in.skip(glyph_size); ranges > 0; --ranges) {
        const auto choice = static_cast<std::uint16_t>(in.number(glyph_size / 2));
        const std::size_t end = std::min<std::size_t>(in.number(glyph_size), charstrings_.size());
        if (end < subfont_choices_.size()) throw Damage("its choice of subfonts is out of order");
        subfont_choices_.resize(end, choice);
    }
}

void CffTable::read_charset(ByteReader in) {
    const std::size_t run_size = in.u8();  // The format's number is the size of a run's length.
    if (run_size > 2) throw Damage("its list of glyph names has an unknown format");
    keys_.push_back(0);
    while (keys_.size() < charstrings_.size()) {
        const unsigned first = in.u16();
        const unsigned more = in.number(run_size);
        for (unsigned key = first; key <= first + more; ++key)
            keys_.push_back(static_cast<std::uint16_t>(key));
    }
}

std::string CffTable::string_of(CffKey key, std::size_t position) const {
    if (!top_dict_.has(key)) return {};
    const std::size_t number = top_dict_.natural(key, position);
    if (number < cff_strings().size()) return std::string(cff_strings().name(number));
    const std::size_t own = number - cff_strings().size();
    return own < strings_.size() ? std::string(strings_[own].rest()) : "";
}

std::size_t CffTable::subfont_number(GlyphId id) const {
    if (!subfont_choices_.empty() && id >= subfont_choices_.size())
        throw Damage("it belongs to no subfont");
    const std::size_t choice = subfont_choices_.empty() ? 0 : subfont_choices_[id];
    if (choice >= subfonts_.size()) throw Damage("it belongs to a subfont that does not exist");
    return choice;
}

GlyphId CffTable::standard_glyph(unsigned code) const {
    const unsigned name = standard_name(code);
    for (GlyphId id = 1; name != 0 && !is_keyed_by_cid() && id < charstrings_.size(); ++id)
        if (key_of(id) == name) return id;
    throw Damage(concat("its part with the standard code ", code, " is not a glyph of the font"));
}

}  // namespace cubist
