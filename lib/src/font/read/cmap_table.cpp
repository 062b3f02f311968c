#include "font/read/cmap_table.hpp"

namespace cubist {

CharacterMaps subtables_of_cmap(ByteReader table) {
    constexpr std::size_t record_size = 8;
    constexpr std::size_t least_size = 8;
    constexpr unsigned first_long_format = 8;
    constexpr unsigned sequences_format = 14;
    constexpr std::size_t most_maps = 64;  // Records may all name one large subtable.
    CharacterMaps maps;
    if (table.size() < 4) return maps;
    ByteReader in = table.from(2);
    for (unsigned count = in.u16();
         count > 0 && in.size() >= record_size && maps.size() < most_maps; --count) {
        const std::pair key{in.u16(), in.u16()};
        const std::size_t offset = in.u32();
        if (offset + least_size > table.size()) continue;
        ByteReader header = table.from(offset);
        const unsigned format = header.u16();
        const std::size_t size = format < first_long_format   ? header.u16()
                                 : format == sequences_format ? header.u32()
                                                              : header.from(2).u32();
        maps.try_emplace(key, table.from(offset).rest().substr(0, size));
    }
    return maps;
}

}  // namespace cubist
