#pragma once

#include "base/owned.hpp"
#include "cubist/font/font.hpp"
#include "font/pen.hpp"

#include <hb.h>

#include <string_view>
#include <vector>

namespace cubist {

using Blob = Owned<hb_blob_t, hb_blob_destroy>;

[[nodiscard]] Blob copy_to_blob(std::string_view bytes);
[[nodiscard]] std::string_view bytes_of(const Blob& blob);

/// HarfBuzz's reading of a face. Its outlines are unrounded, but it never reports a failure.
/// Threads may share it once the location is set.
class HarfBuzzFace {
public:
    [[nodiscard]] static HarfBuzzFace from_sfnt(const Blob& sfnt, std::size_t face_index);
    [[nodiscard]] static HarfBuzzFace from_bare_cff(const Blob& cff, const FontInfo& info);

    [[nodiscard]] std::vector<Axis> axes() const;
    [[nodiscard]] std::vector<NamedInstance> instances() const;
    /// One value for each axis.
    void set_location(std::span<const Variation> location);

    [[nodiscard]] double advance(GlyphId id) const;
    void draw(GlyphId id, Pen& pen) const;
    /// False if the font is TrueType and its index of glyphs points outside their data.
    [[nodiscard]] bool is_located(GlyphId id) const;

private:
    explicit HarfBuzzFace(hb_face_t* face);

    Owned<hb_face_t, hb_face_destroy> face_;
    Owned<hb_font_t, hb_font_destroy> font_;
    Owned<hb_draw_funcs_t, hb_draw_funcs_destroy> callbacks_;
};

}  // namespace cubist
