#include "font/opentype/truetype/table.hpp"

#include "font/opentype/glyph_names.hpp"
#include "font/read/big_endian.hpp"

#include <algorithm>

namespace cubist::convert {
namespace {

void add_rendering_advice(Tables& tables) {
    constexpr int version = 1;
    constexpr int ranges = 1;
    constexpr int every_size = 0xFFFF;
    constexpr int smooth_and_fit_both_ways = 0xF;
    if (!tables.has("gasp"))
        put<2>(tables["gasp"], version, ranges, every_size, smooth_and_fit_both_ways);

    // Dropout control keeps thin strokes from breaking up. FreeType still hints a font by itself
    // if this program is no longer than these seven bytes.
    constexpr int push_word = 0xB8;
    constexpr int push_byte = 0xB0;
    constexpr int scan_control = 0x85;
    constexpr int scan_type = 0x8D;
    constexpr int always = 0x01FF;
    constexpr int smart_with_stubs = 4;
    std::string program;
    put<1>(program, push_word);
    put<2>(program, always);
    put<1>(program, scan_control, push_byte, smart_with_stubs, scan_type);
    tables["prep"] = std::move(program);
}

void add_maxp(Tables& tables, std::span<const PackedGlyph> glyphs) {
    const auto most = [&](std::size_t PackedGlyph::*count, bool of_composites) {
        std::size_t largest = 0;
        for (const PackedGlyph& glyph : glyphs)
            if ((glyph.components > 0) == of_composites) largest = std::max(largest, glyph.*count);
        return static_cast<double>(largest);
    };
    tables["maxp"].assign(maxp::truetype_size, '\0');
    tables.set(maxp::version, fixed_one);
    tables.set(maxp::glyph_count, static_cast<double>(glyphs.size()));
    tables.set(maxp::most_points, most(&PackedGlyph::points, false));
    tables.set(maxp::most_contours, most(&PackedGlyph::contours, false));
    tables.set(maxp::most_composite_points, most(&PackedGlyph::points, true));
    tables.set(maxp::most_composite_contours, most(&PackedGlyph::contours, true));
    tables.set(maxp::most_components, most(&PackedGlyph::components, true));
    tables.set(maxp::component_depth, std::min(1.0, tables.get(maxp::most_components)));
    tables.set(maxp::zones, 1);
    tables.set(maxp::stack_size, 1);
}

}  // namespace

void add_truetype(Tables& tables, std::span<const PackedGlyph> glyphs) {
    std::string data;
    std::vector<std::size_t> offsets{0};
    for (const PackedGlyph& glyph : glyphs) {
        data += glyph.data;
        offsets.push_back(data.size());
    }
    if (data.empty()) data.resize(2);  // Readers refuse an empty table.
    const bool is_long = data.size() / 2 > largest_u16;
    std::string locations;
    for (const std::size_t offset : offsets)
        put_sized(locations, is_long ? 4 : 2, whole(is_long ? offset : offset / 2));
    tables["glyf"] = std::move(data);
    tables["loca"] = std::move(locations);
    tables.set(head::has_long_offsets, is_long ? 1 : 0);
    tables.set(head::glyph_data_format, 0);
    add_maxp(tables, glyphs);
    add_glyph_names(tables, glyphs);
    add_rendering_advice(tables);
}

void mend_last_offset(Tables& tables) {
    const bool is_long = tables.get(head::has_long_offsets) != 0;
    const std::size_t size = is_long ? 4 : 2;
    const std::size_t unit = is_long ? 1 : 2;
    const std::size_t end = (tables.reader("glyf").size() + unit - 1) / unit;
    const auto at = size * static_cast<std::size_t>(tables.get(maxp::glyph_count));
    const ByteReader offsets = tables.reader("loca");
    if (offsets.size() < at + size || offsets.from(at).number(size) * unit <= tables["glyf"].size())
        return;
    tables["glyf"].resize(end * unit);
    overwrite(tables["loca"], at, size, whole(end));
}

}  // namespace cubist::convert
