#pragma once

#include "cubist/font/glyph.hpp"
#include "cubist/write/json_writer.hpp"

namespace cubist {

/// The fields that `glyphs` and `text` both give a glyph.
inline void add_glyph_fields(JsonWriter& json, const Glyph& glyph) {
    json.field("id", glyph.id).field("name", glyph.name).key("codepoints").array(glyph.codepoints);
    json.field("advance", glyph.advance)
        .field("path", glyph.outline)
        .field("error_bound", glyph.error_bound);
}

}  // namespace cubist
