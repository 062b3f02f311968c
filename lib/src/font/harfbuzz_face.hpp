#pragma once

#include "base/owned.hpp"
#include "cubist/base/export.hpp"
#include "cubist/font/font.hpp"
#include "font/pen.hpp"

#include <hb.h>

#include <string_view>
#include <vector>

CUBIST_EXPORT_BEGIN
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

    /// An entry of the `name` table, in English.
    [[nodiscard]] std::string name(unsigned id) const;
    [[nodiscard]] std::vector<Axis> axes() const;
    [[nodiscard]] std::vector<NamedInstance> instances() const;
    /// One value for each axis.
    void set_location(std::span<const Variation> location);

    [[nodiscard]] double advance(GlyphId id) const;
    void draw(GlyphId id, PathDrawer& drawer) const;
    void draw(GlyphId id, SinkDrawer& drawer) const;
    [[nodiscard]] std::vector<Layer> layers(GlyphId id) const;
    /// Whether it may have colours that `layers` does not give: bitmaps, SVG or COLRv1.
    [[nodiscard]] bool has_other_colours() const;

    [[nodiscard]] hb_font_t* font() const { return font_.get(); }
    /// Empty if the font has none.
    [[nodiscard]] Blob table(const char* tag) const;
    /// False if the font is TrueType and its index of glyphs points outside their data.
    [[nodiscard]] bool is_located(GlyphId id) const;

private:
    explicit HarfBuzzFace(hb_face_t* face);

    Owned<hb_face_t, hb_face_destroy> face_;
    Owned<hb_font_t, hb_font_destroy> font_;
    Owned<hb_draw_funcs_t, hb_draw_funcs_destroy> path_callbacks_;
    Owned<hb_draw_funcs_t, hb_draw_funcs_destroy> sink_callbacks_;
};

/// All that shaping can know of a font without OpenType tables.
struct PlainMetrics {
    std::vector<std::pair<char32_t, GlyphId>> characters;  ///< Ascending.
    std::vector<double> advances;
};

[[nodiscard]] hb_font_t* make_plain_font(PlainMetrics metrics, const FontInfo& info);

}  // namespace cubist
CUBIST_EXPORT_END
