#include "font/opentype/glyph_names.hpp"

#include "font/read/big_endian.hpp"
#include "font/read/standard_names.hpp"

#include <algorithm>

namespace cubist::convert {

void add_glyph_names(Tables& tables, std::span<const PackedGlyph> glyphs) {
    constexpr std::size_t most_names = 32'767;
    const StandardNames& standard = macintosh_names();
    const bool named = glyphs.size() + standard.size() <= most_names &&
                       std::ranges::any_of(glyphs.subspan(1), [](const PackedGlyph& glyph) {
                           return !glyph.name.starts_with("gid") && !glyph.name.starts_with("cid");
                       });
    std::string& table = tables["post"];
    table.resize(post::header_size);
    tables.set(post::version, named ? 2 : 3);
    if (!named) return;
    put<2>(table, glyphs.size());
    std::string own_names;
    std::size_t next = standard.size();
    for (const PackedGlyph& glyph : glyphs) {
        const std::optional<std::size_t> known = standard.find(glyph.name);
        put<2>(table, known ? *known : next++);
        if (known) continue;
        put<1>(own_names, glyph.name.size());
        own_names += glyph.name;
    }
    table += own_names;
}

}  // namespace cubist::convert
