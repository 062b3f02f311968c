#pragma once

#include <cstddef>

// The operators of CFF, from Adobe's Technical Notes 5176 and 5177 and OpenType's CFF2.
// One of two bytes has the escape, 12, as its upper byte.
namespace cubist {

inline constexpr unsigned cff_escape = 12;

/// The keys of a DICT.
enum class CffKey : unsigned {
    version = 0,
    notice = 1,
    full_name = 2,
    family_name = 3,
    weight = 4,
    font_box = 5,
    blue_values = 6,
    other_blues = 7,
    family_blues = 8,
    family_other_blues = 9,
    standard_horizontal_stem = 10,
    standard_vertical_stem = 11,
    unique_id = 13,
    extended_unique_id = 14,
    charset = 15,
    encoding = 16,
    charstrings = 17,
    private_dict = 18,
    subroutines = 19,
    default_width = 20,
    nominal_width = 21,
    delta_set = 22,
    blend = 23,
    variation_store = 24,
    stack_size = 25,
    copyright = 0xC00,
    is_fixed_pitch = 0xC01,
    italic_angle = 0xC02,
    underline_position = 0xC03,
    underline_thickness = 0xC04,
    paint_type = 0xC05,
    charstring_type = 0xC06,
    font_matrix = 0xC07,
    stroke_width = 0xC08,
    blue_scale = 0xC09,
    blue_shift = 0xC0A,
    blue_fuzz = 0xC0B,
    horizontal_stems = 0xC0C,
    vertical_stems = 0xC0D,
    force_bold = 0xC0E,
    language_group = 0xC11,
    expansion_factor = 0xC12,
    random_seed = 0xC13,
    postscript_code = 0xC15,
    registry = 0xC1E,
    cid_version = 0xC1F,
    cid_revision = 0xC20,
    cid_font_type = 0xC21,
    cid_count = 0xC22,
    unique_id_base = 0xC23,
    font_dicts = 0xC24,
    font_select = 0xC25,
};

/// The operators of a Type 2 charstring.
enum class Type2 : unsigned {
    hstem = 1,
    vstem = 3,
    vmoveto = 4,
    rlineto = 5,
    hlineto = 6,
    vlineto = 7,
    rrcurveto = 8,
    callsubr = 10,
    return_ = 11,
    endchar = 14,
    vsindex = 15,
    blend = 16,
    hstemhm = 18,
    hintmask = 19,
    cntrmask = 20,
    rmoveto = 21,
    hmoveto = 22,
    vstemhm = 23,
    rcurveline = 24,
    rlinecurve = 25,
    vvcurveto = 26,
    hhcurveto = 27,
    callgsubr = 29,
    vhcurveto = 30,
    hvcurveto = 31,
    dotsection = 0xC00,
    and_ = 0xC03,
    or_ = 0xC04,
    not_ = 0xC05,
    abs = 0xC09,
    add = 0xC0A,
    sub = 0xC0B,
    div = 0xC0C,
    neg = 0xC0E,
    eq = 0xC0F,
    drop = 0xC12,
    put = 0xC14,
    get = 0xC15,
    ifelse = 0xC16,
    random = 0xC17,
    mul = 0xC18,
    sqrt = 0xC1A,
    dup = 0xC1B,
    exch = 0xC1C,
    index = 0xC1D,
    roll = 0xC1E,
    hflex = 0xC22,
    flex = 0xC23,
    hflex1 = 0xC24,
    flex1 = 0xC25,
};

/// What is added to the operand of a call, so that short operands reach more subroutines.
[[nodiscard]] constexpr int subroutine_bias(std::size_t count) {
    if (count < 1240) return 107;
    return count < 33'900 ? 1131 : 32'768;
}

}  // namespace cubist
