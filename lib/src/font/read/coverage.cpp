#include "font/read/coverage.hpp"

namespace cubist {

std::vector<GlyphId> covered_glyphs(ByteReader in, std::size_t most) {
    const bool has_ranges = in.u16() == 2;
    std::vector<GlyphId> glyphs;
    for (unsigned count = in.u16(); count > 0; --count) {
        const GlyphId first = in.u16();
        const GlyphId last = has_ranges ? in.u16() : first;
        if (has_ranges) in.skip(2);
        for (GlyphId id = first; id <= last && glyphs.size() < most; ++id)
            glyphs.push_back(id);
    }
    return glyphs;
}

}  // namespace cubist
