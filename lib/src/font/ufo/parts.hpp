#pragma once

#include "font/convert/losses.hpp"
#include "font/convert/vertical_metrics.hpp"
#include "font/opentype/kerning/gpos_reader.hpp"

// What a lone UFO and the masters of a designspace are made of. `names` has the name of each glyph.
namespace cubist::convert {

[[nodiscard]] std::vector<std::string> distinct_names(const Font& font);

/// All of a glyph's file but its name and characters.
struct GlifContent {
    double advance = 0;
    std::string contours{};  ///< As XML.
    std::vector<Component> components{};
    std::vector<Anchor> anchors{};
    std::optional<VerticalMetrics> vertical{};
};

[[nodiscard]] std::string glif(const FontFace& face, GlyphId id, const GlifContent& content,
                               std::span<const std::string> names);

struct UfoLayer {
    std::string name = "public.default";
    std::map<GlyphId, std::string> glifs{};
};

/// The first is the default one.
void add_layers(UfoFolder& ufo, std::vector<UfoLayer>&& layers, std::span<const std::string> names);

/// The files about the whole font, with the source's kerning and categories.
void add_font_files(UfoFolder& ufo, const FontFace& face, const FontSource& source,
                    std::span<const std::string> names, Losses& losses);

/// From GPOS, or else from where older fonts have it. It is not compacted.
[[nodiscard]] GposKerning kerning_of(const Font& font, const FontSource& source,
                                     Warnings& warnings);
/// Gives the source of a binary font the anchors and categories of its tables.
void add_anchors(FontSource& source, const FontFace& face, Warnings& warnings);
/// Where they lie at a location, in whole units.
[[nodiscard]] std::vector<Anchor> anchors_at(const FontSource& source, GlyphId id,
                                             Coordinates location);

/// Strikes out what any UFO holds.
void place_in_ufo(const FontFace& face, const FontSource& source, bool positions_more,
                  Losses& losses);

/// Throws unless a UFO may take this folder's place.
void require_room_for_ufo(const std::filesystem::path& folder);

}  // namespace cubist::convert
