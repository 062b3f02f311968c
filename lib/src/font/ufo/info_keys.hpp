#pragma once

#include "font/read/fields.hpp"
#include "font/read/names.hpp"
#include "font/read/postscript/operators.hpp"

#include <array>
#include <cstdint>
#include <string_view>

// Where OpenType keeps what the keys of a UFO's fontinfo.plist say.
namespace cubist::convert {

struct NumberKey {
    std::string_view key;
    Field field;
};

inline constexpr auto number_keys = std::to_array<NumberKey>({
    {"openTypeHeadLowestRecPPEM", head::smallest_readable_size},
    {"openTypeHheaAscender", hhea.ascender},
    {"openTypeHheaDescender", hhea.descender},
    {"openTypeHheaLineGap", hhea.line_gap},
    {"openTypeHheaCaretSlopeRise", hhea.caret_rise},
    {"openTypeHheaCaretSlopeRun", hhea.caret_run},
    {"openTypeHheaCaretOffset", hhea.caret_offset},
    {"openTypeVheaVertTypoAscender", vhea.ascender},
    {"openTypeVheaVertTypoDescender", vhea.descender},
    {"openTypeVheaVertTypoLineGap", vhea.line_gap},
    {"openTypeVheaCaretSlopeRise", vhea.caret_rise},
    {"openTypeVheaCaretSlopeRun", vhea.caret_run},
    {"openTypeVheaCaretOffset", vhea.caret_offset},
    {"openTypeOS2TypoAscender", os2::typo_ascender},
    {"openTypeOS2TypoDescender", os2::typo_descender},
    {"openTypeOS2TypoLineGap", os2::typo_line_gap},
    {"openTypeOS2WinAscent", os2::win_ascent},
    {"openTypeOS2WinDescent", os2::win_descent},
    {"openTypeOS2SubscriptXSize", os2::subscript_x_size},
    {"openTypeOS2SubscriptYSize", os2::subscript_y_size},
    {"openTypeOS2SubscriptXOffset", os2::subscript_x_offset},
    {"openTypeOS2SubscriptYOffset", os2::subscript_y_offset},
    {"openTypeOS2SuperscriptXSize", os2::superscript_x_size},
    {"openTypeOS2SuperscriptYSize", os2::superscript_y_size},
    {"openTypeOS2SuperscriptXOffset", os2::superscript_x_offset},
    {"openTypeOS2SuperscriptYOffset", os2::superscript_y_offset},
    {"openTypeOS2StrikeoutSize", os2::strikeout_size},
    {"openTypeOS2StrikeoutPosition", os2::strikeout_position},
});

/// A key whose list has an entry for each of several fields that follow each other.
struct ListKey {
    std::string_view key;
    Field first;
    std::size_t count;
};

[[nodiscard]] constexpr Field field_after(const Field& first, std::size_t steps) {
    return {first.table, first.offset + steps * first.size(), first.type};
}

inline constexpr auto list_keys = std::to_array<ListKey>({
    {"openTypeOS2FamilyClass", os2::family_class, 2},
    {"openTypeOS2Panose", os2::panose, 10},
});

/// A key that lists the numbers of the bits that are set, in one field or several.
struct BitsKey {
    std::string_view key;
    Field first;
    std::size_t count;
    std::uint32_t allowed = 0xFFFF'FFFF;  ///< In each field. Other keys decide the rest.
};

inline constexpr auto bits_keys = std::to_array<BitsKey>({
    {"openTypeHeadFlags", head::flags, 1, 0x7FFF},
    {"openTypeOS2Type", os2::embedding, 1, 0x030E},
    {"openTypeOS2Selection", os2::selection, 1, 0x039E},
    {"openTypeOS2UnicodeRanges", os2::unicode_ranges, 4},
    {"openTypeOS2CodePageRanges", os2::code_pages, 2},
});

struct TextKey {
    std::string_view key;
    unsigned name;
    bool depends_on_style = false;
};

inline constexpr auto text_keys = std::to_array<TextKey>({
    {"copyright", name_id::copyright},
    {"trademark", name_id::trademark},
    {"openTypeNameVersion", name_id::version},
    {"openTypeNameManufacturer", name_id::manufacturer},
    {"openTypeNameManufacturerURL", name_id::manufacturer_url},
    {"openTypeNameDesigner", name_id::designer},
    {"openTypeNameDesignerURL", name_id::designer_url},
    {"openTypeNameDescription", name_id::description},
    {"openTypeNameLicense", name_id::licence},
    {"openTypeNameLicenseURL", name_id::licence_url},
    {"openTypeNameSampleText", name_id::sample_text},
    {"styleMapFamilyName", name_id::linked_family, true},
    {"openTypeNameUniqueID", name_id::unique, true},
    {"openTypeNamePreferredFamilyName", name_id::family, true},
    {"openTypeNamePreferredSubfamilyName", name_id::style, true},
    {"openTypeNameCompatibleFullName", name_id::compatible_full, true},
    {"openTypeNameWWSFamilyName", name_id::wws_family, true},
    {"openTypeNameWWSSubfamilyName", name_id::wws_style, true},
});

struct HintKey {
    enum Kind { number, truth, zones, stems };

    std::string_view key;
    CffKey entry;
    Kind kind;
};

inline constexpr auto hint_keys = std::to_array<HintKey>({
    {"postscriptBlueValues", CffKey::blue_values, HintKey::zones},
    {"postscriptOtherBlues", CffKey::other_blues, HintKey::zones},
    {"postscriptFamilyBlues", CffKey::family_blues, HintKey::zones},
    {"postscriptFamilyOtherBlues", CffKey::family_other_blues, HintKey::zones},
    {"postscriptStemSnapH", CffKey::horizontal_stems, HintKey::stems},
    {"postscriptStemSnapV", CffKey::vertical_stems, HintKey::stems},
    {"postscriptBlueScale", CffKey::blue_scale, HintKey::number},
    {"postscriptBlueShift", CffKey::blue_shift, HintKey::number},
    {"postscriptBlueFuzz", CffKey::blue_fuzz, HintKey::number},
    {"postscriptForceBold", CffKey::force_bold, HintKey::truth},
});

/// By twice bold, plus italic.
inline constexpr std::array<std::string_view, 4> style_map_names{"regular", "italic", "bold",
                                                                 "bold italic"};

}  // namespace cubist::convert
