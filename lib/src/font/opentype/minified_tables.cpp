#include "font/opentype/minified_tables.hpp"

#include "font/opentype/cmap.hpp"
#include "font/opentype/name_table.hpp"
#include "font/read/big_endian.hpp"
#include "font/read/truetype/flags.hpp"

#include <algorithm>

namespace cubist::convert {
namespace {

void drop_repeated_maps(Tables& tables, const Description& font) {
    constexpr std::pair<unsigned, unsigned> sequences{0, 5};
    constexpr std::pair<unsigned, unsigned> first_plane{3, 1};
    constexpr std::pair<unsigned, unsigned> all_planes{3, 10};
    CharacterMaps maps = subtables_of_cmap(tables.reader("cmap"));
    const bool needs_all_planes =
        !font.characters.empty() && (font.characters.back().first >= largest_u16 ||
                                     font.characters.size() > most_runs_of_format_4);
    if (!maps.contains(needs_all_planes ? all_planes : first_plane)) return;
    std::erase_if(maps, [&](const auto& map) {
        return map.first != sequences && map.first != first_plane && map.first != all_planes;
    });
    // The source's map of the first plane may lack some of the characters.
    if (!needs_all_planes && maps.erase(all_planes) != 0)
        maps[first_plane] = subtables_of_cmap({cmap_table(font), "cmap"}).at(first_plane);
    tables["cmap"] = cmap_table(maps);
}

std::string without_instructions(ByteReader glyph) {
    using namespace component_flag;
    constexpr std::size_t box_size = 8;
    if (glyph.empty()) return {};
    const int contours = ByteReader(glyph).i16();
    if (contours == 0) return {};
    std::string data(
        glyph.bytes(2 + box_size + 2 * static_cast<std::size_t>(std::max(contours, 0))));
    if (contours > 0) {
        glyph.skip(glyph.u16());
        put<2>(data, 0);
        return data.append(glyph.rest());
    }
    for (unsigned flags = more_follow; (flags & more_follow) != 0;) {
        flags = glyph.u16();
        const std::size_t numbers = (flags & has_scale) != 0        ? 1
                                    : (flags & has_two_scales) != 0 ? 2
                                    : (flags & has_matrix) != 0     ? 4
                                                                    : 0;
        put<2>(data, flags & ~has_instructions);
        data += glyph.bytes(2 + ((flags & has_long_arguments) != 0 ? 4 : 2) + 2 * numbers);
    }
    return data;
}

}  // namespace

bool is_read_by_browsers(std::string_view tag) {
    constexpr std::string_view tags =
        "head hhea hmtx vhea vmtx VORG maxp OS/2 name cmap post gasp glyf loca CFF CFF2 "
        "GDEF GSUB GPOS BASE MATH kern COLR CPAL SVG sbix CBDT CBLC "
        "fvar avar gvar HVAR VVAR MVAR STAT morx mort kerx ankr feat trak Silf Sill Feat Glat Gloc";
    return keyword(trim(tag), tags).has_value();
}

void keep_what_browsers_read(Tables& tables, const Description& font) {
    for (const std::string& tag : tables.tags())
        if (!is_read_by_browsers(tag)) tables.drop({tag.c_str()});
    tables["post"].resize(post::header_size);
    tables.set(post::version, 3);
    NameRecords names(tables.reader("name"));
    names.keep_one_platform();
    tables["name"] = names.table();
    drop_repeated_maps(tables, font);
}

void strip_instructions(Tables& tables) {
    const bool is_long = tables.get(head::has_long_offsets) != 0;
    const std::size_t size = is_long ? 4 : 2;
    const std::size_t unit = is_long ? 1 : 2;
    const ByteReader glyphs = tables.reader("glyf");
    ByteReader offsets = tables.reader("loca");
    const auto next_offset = [&] { return std::min(unit * offsets.number(size), glyphs.size()); };
    std::string data;
    std::string locations(size, '\0');
    std::size_t start = next_offset();
    for (auto left = static_cast<std::size_t>(tables.get(maxp::glyph_count)); left > 0; --left) {
        const std::size_t end = next_offset();
        if (end < start) throw Damage("its glyphs are not stored in order");
        data += without_instructions(glyphs.from(start).take(end - start));
        data.resize(data.size() + data.size() % 2);
        put_sized(locations, size, whole(data.size() / unit));
        start = end;
    }
    tables["glyf"] = data.empty() ? std::string(2, '\0') : std::move(data);
    tables["loca"] = std::move(locations);
}

}  // namespace cubist::convert
