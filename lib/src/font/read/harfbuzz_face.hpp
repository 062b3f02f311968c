#pragma once

#include "cubist/base/export.hpp"
#include "font/read/container.hpp"
#include "font/read/names.hpp"

#include <hb.h>

#include <vector>

CUBIST_EXPORT_BEGIN
namespace cubist {

/// What HarfBuzz reads of an OpenType font for us: axes, instances, colours and layout.
/// Threads may share it once the location is set.
class HarfBuzzFace {
public:
    HarfBuzzFace(const Blob& sfnt, std::size_t face_index);

    [[nodiscard]] std::vector<Axis> axes() const;
    [[nodiscard]] std::vector<NamedInstance> instances(const NameTable& names) const;
    /// Empty if the instance has none.
    [[nodiscard]] std::string postscript_name(std::size_t instance, const NameTable& names) const;

    /// One value for each axis.
    void set_location(std::span<const Variation> location);
    /// The location after the `avar` table has mapped it. Empty for the default outlines.
    [[nodiscard]] std::vector<double> coordinates() const;

    [[nodiscard]] std::vector<Layer> layers(GlyphId id) const;
    /// In the first palette. Nothing for the colour of the text.
    [[nodiscard]] std::optional<Tint> palette_colour(unsigned index) const;

    [[nodiscard]] hb_font_t* font() const { return font_.get(); }

private:
    Owned<hb_face_t, hb_face_destroy> face_;
    Owned<hb_font_t, hb_font_destroy> font_;
};

}  // namespace cubist
CUBIST_EXPORT_END
