#pragma once

#include "cubist/font/glyph.hpp"
#include "cubist/picture/picture.hpp"
#include "font/convert/packed_glyph.hpp"
#include "font/source/tables.hpp"

#include <functional>
#include <map>

namespace cubist::convert {

/// At most one of its members is not empty.
struct ColourGlyph {
    std::string layers{};  ///< The records of COLRv0, if flat colours suffice.
    std::string paint{};   ///< A paint of COLRv1.

    friend bool operator==(const ColourGlyph&, const ColourGlyph&) = default;
};

/// What the colour glyphs of one font share.
class SharedPaints {
public:
    static constexpr unsigned colour_of_text = 0xFFFF;

    /// Its place in the palette.
    unsigned index_of(const picture::Colour& colour, double opacity);
    /// The place in the list of layers where these paints follow each other.
    std::size_t index_of(const std::vector<std::string>& layers);

    [[nodiscard]] std::string palette_table() const;
    [[nodiscard]] const std::vector<std::string>& layers() const { return layers_; }

private:
    std::string palette_;
    std::map<std::string, unsigned> palette_places_;
    std::vector<std::string> layers_;
    std::map<std::vector<std::string>, std::size_t> layer_places_;
};

/// Gives the glyph for an outline that lies within this bound of its source.
using GlyphOfOutline = std::function<GlyphId(const Path&, double error_bound)>;

/// The tables COLR and CPAL, as they are being made.
class ColourTables {
public:
    /// From filled shapes without transforms. Empty if all is in the text's colour, and opaque.
    [[nodiscard]] ColourGlyph compile(const picture::Item& item, const GlyphOfOutline& glyph_of,
                                      Warnings& warnings);
    void set(GlyphId id, const ColourGlyph& colours);
    [[nodiscard]] const ColourGlyph& of(GlyphId id) const;

    /// Adds nothing unless some glyph has colours.
    void write(Tables& tables, std::span<const PackedGlyph> glyphs) const;

private:
    SharedPaints shared_;
    std::map<GlyphId, ColourGlyph> glyphs_;
    std::size_t flat_layers_ = 0;
};

}  // namespace cubist::convert
