#pragma once

#include <cstddef>

// Where OpenType's tables of fixed layout keep their values.
namespace cubist {

struct Field {
    enum Type { u8, u16, i16, u32, fixed };

    const char* table;
    std::size_t offset;
    Type type;

    [[nodiscard]] constexpr std::size_t size() const {
        if (type == u8) return 1;
        return type == u16 || type == i16 ? 2 : 4;
    }
};

namespace head {
inline constexpr std::size_t size = 54;
inline constexpr Field version{"head", 0, Field::fixed};
inline constexpr Field revision{"head", 4, Field::fixed};
inline constexpr Field magic_number{"head", 12, Field::u32};
inline constexpr Field flags{"head", 16, Field::u16};
inline constexpr Field units_per_em{"head", 18, Field::u16};
/// Seconds since 1904. These are the lower halves of 64 bits, which last until 2040.
inline constexpr Field created{"head", 24, Field::u32};
inline constexpr Field modified{"head", 32, Field::u32};
inline constexpr Field x_min{"head", 36, Field::i16};
inline constexpr Field y_min{"head", 38, Field::i16};
inline constexpr Field x_max{"head", 40, Field::i16};
inline constexpr Field y_max{"head", 42, Field::i16};
inline constexpr Field style{"head", 44, Field::u16};
inline constexpr Field smallest_readable_size{"head", 46, Field::u16};
inline constexpr Field direction_hint{"head", 48, Field::i16};
inline constexpr Field has_long_offsets{"head", 50, Field::i16};
inline constexpr Field glyph_data_format{"head", 52, Field::i16};

inline constexpr unsigned style_bold = 0x01;
inline constexpr unsigned style_italic = 0x02;
}  // namespace head

namespace maxp {
inline constexpr std::size_t cff_size = 6;
inline constexpr std::size_t truetype_size = 32;
inline constexpr Field version{"maxp", 0, Field::u32};
inline constexpr Field glyph_count{"maxp", 4, Field::u16};
inline constexpr Field most_points{"maxp", 6, Field::u16};
inline constexpr Field most_contours{"maxp", 8, Field::u16};
inline constexpr Field most_composite_points{"maxp", 10, Field::u16};
inline constexpr Field most_composite_contours{"maxp", 12, Field::u16};
inline constexpr Field zones{"maxp", 14, Field::u16};
inline constexpr Field stack_size{"maxp", 24, Field::u16};
inline constexpr Field most_components{"maxp", 28, Field::u16};
inline constexpr Field component_depth{"maxp", 30, Field::u16};
}  // namespace maxp

namespace os2 {
inline constexpr std::size_t version_4_size = 96;
inline constexpr Field version{"OS/2", 0, Field::u16};
inline constexpr Field average_advance{"OS/2", 2, Field::i16};
inline constexpr Field weight_class{"OS/2", 4, Field::u16};
inline constexpr Field width_class{"OS/2", 6, Field::u16};
inline constexpr Field embedding{"OS/2", 8, Field::u16};
inline constexpr Field subscript_x_size{"OS/2", 10, Field::i16};
inline constexpr Field subscript_y_size{"OS/2", 12, Field::i16};
inline constexpr Field subscript_x_offset{"OS/2", 14, Field::i16};
inline constexpr Field subscript_y_offset{"OS/2", 16, Field::i16};
inline constexpr Field superscript_x_size{"OS/2", 18, Field::i16};
inline constexpr Field superscript_y_size{"OS/2", 20, Field::i16};
inline constexpr Field superscript_x_offset{"OS/2", 22, Field::i16};
inline constexpr Field superscript_y_offset{"OS/2", 24, Field::i16};
inline constexpr Field strikeout_size{"OS/2", 26, Field::i16};
inline constexpr Field strikeout_position{"OS/2", 28, Field::i16};
inline constexpr Field family_class{"OS/2", 30, Field::u8};     ///< The first of 2.
inline constexpr Field panose{"OS/2", 32, Field::u8};           ///< The first of 10.
inline constexpr Field unicode_ranges{"OS/2", 42, Field::u32};  ///< The first of 4.
inline constexpr Field vendor{"OS/2", 58, Field::u8};           ///< The first of 4.
inline constexpr Field selection{"OS/2", 62, Field::u16};
inline constexpr Field first_character{"OS/2", 64, Field::u16};
inline constexpr Field last_character{"OS/2", 66, Field::u16};
inline constexpr Field typo_ascender{"OS/2", 68, Field::i16};
inline constexpr Field typo_descender{"OS/2", 70, Field::i16};
inline constexpr Field typo_line_gap{"OS/2", 72, Field::i16};
inline constexpr Field win_ascent{"OS/2", 74, Field::u16};
inline constexpr Field win_descent{"OS/2", 76, Field::u16};
inline constexpr Field code_pages{"OS/2", 78, Field::u32};  ///< The first of 2.
inline constexpr Field x_height{"OS/2", 86, Field::i16};
inline constexpr Field cap_height{"OS/2", 88, Field::i16};
inline constexpr Field break_character{"OS/2", 92, Field::u16};
inline constexpr Field default_character{"OS/2", 90, Field::u16};
inline constexpr Field longest_context{"OS/2", 94, Field::u16};

inline constexpr unsigned selects_italic = 0x001;
inline constexpr unsigned selects_bold = 0x020;
inline constexpr unsigned selects_regular = 0x040;
inline constexpr unsigned selects_typo_metrics = 0x080;
inline constexpr unsigned selects_weight_width_slope = 0x100;
inline constexpr unsigned selects_oblique = 0x200;
}  // namespace os2

namespace post {
inline constexpr std::size_t header_size = 32;
inline constexpr Field version{"post", 0, Field::fixed};
inline constexpr Field italic_angle{"post", 4, Field::fixed};
inline constexpr Field underline_top{"post", 8, Field::i16};
inline constexpr Field underline_thickness{"post", 10, Field::i16};
inline constexpr Field is_fixed_pitch{"post", 12, Field::u32};
}  // namespace post

/// `hhea` and `vhea` have one layout.
struct MetricsHeader {
    static constexpr std::size_t size = 36;

    const char* table;
    const char* metrics_table;
    Field version{table, 0, Field::u32};
    Field ascender{table, 4, Field::i16};
    Field descender{table, 6, Field::i16};
    Field line_gap{table, 8, Field::i16};
    Field largest_advance{table, 10, Field::u16};
    Field least_bearing_before{table, 12, Field::i16};
    Field least_bearing_after{table, 14, Field::i16};
    Field largest_extent{table, 16, Field::i16};
    Field caret_rise{table, 18, Field::i16};
    Field caret_run{table, 20, Field::i16};
    Field caret_offset{table, 22, Field::i16};
    Field advance_count{table, 34, Field::u16};
};

inline constexpr MetricsHeader hhea{"hhea", "hmtx"};
inline constexpr MetricsHeader vhea{"vhea", "vmtx"};

}  // namespace cubist
