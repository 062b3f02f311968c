#pragma once

#include "cubist/base/error.hpp"
#include "cubist/base/export.hpp"
#include "cubist/base/limits.hpp"
#include "cubist/base/tint.hpp"
#include "cubist/font/glyph.hpp"
#include "cubist/normalise/normalise.hpp"
#include "cubist/path/sink.hpp"

#include <cstddef>
#include <filesystem>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

CUBIST_EXPORT_BEGIN
namespace cubist {

/// A position on one axis of a variable font, in the axis's own units.
struct Variation {
    std::string axis;  ///< A tag such as "wght".
    double value = 0;
};

/// Reads "wght=700,wdth=80". Throws if it is spelled otherwise.
[[nodiscard]] std::vector<Variation> read_variations(std::string_view list);

struct Axis {
    std::string tag;
    double minimum = 0;
    double default_value = 0;
    double maximum = 0;
};

struct NamedInstance {
    std::string name;
    std::vector<Variation> location;
};

struct FontOptions {
    std::size_t face_index = 0;           ///< Which font of a collection.
    std::string instance{};               ///< A named instance, in any letter case.
    std::vector<Variation> variations{};  ///< These win over the instance's location.
    /// Maps the file into memory instead of reading it, which opens a large font sooner. The file
    /// must then stay unchanged while the font is in use, or the system may end the program.
    bool map_file = false;
    Limits limits{};
    /// Warns if the file is a collection, for work that should cover all of a file.
    bool expects_one_face = false;

    /// For a style that the family lacks: by what share of the em strokes and advances get wider,
    /// such as 0.03, and how far x moves for each unit of y, such as 0.2.
    double bold = 0;
    double slant = 0;
    /// Opens a font that has only colour bitmaps. All its outlines are empty.
    bool takes_bitmaps = false;
};

enum class OutlineFormat { truetype, cff, cff2, type1, other };

struct FontInfo {
    std::string name;    ///< Family and style.
    std::string format;  ///< Of the outlines: "TrueType", "CFF", "CFF2", "Type 1"…
    std::size_t face_count = 1;
    std::size_t glyph_count = 0;
    FontMetrics metrics;
    std::vector<Axis> axes;
    std::vector<NamedInstance> instances;
    OutlineFormat outline_format = OutlineFormat::other;  ///< `format`, to compare with.
};

struct Layer {
    GlyphId glyph = 0;
    std::optional<Tint> colour;  ///< Nothing for the colour of the text.
};

/// What a typesetter needs beside the line's height, in font units. Where the font is silent, they
/// are measured or estimated.
struct Typography {
    double x_height = 0;
    double cap_height = 0;
    double underline_position = 0;  ///< Of its middle. Negative below the baseline.
    double underline_thickness = 0;
};

class FontFace;

/// One face of a font at one location: TrueType, CFF, CFF2, a collection, WOFF, WOFF2, Type 1 or
/// bare CFF. It never changes, copies share their data, and any number of threads may read it.
class Font {
public:
    /// Throws if the font is truncated or has no outlines, or lacks the face, instance or an axis.
    /// A value beyond its axis is clamped with a warning.
    [[nodiscard]] static Font open(const std::filesystem::path& file,
                                   const FontOptions& options = {}, Warnings* warnings = nullptr);
    /// The same from a copy of `bytes`. `name` stands for the file in messages.
    [[nodiscard]] static Font from_memory(std::span<const std::byte> bytes,
                                          const FontOptions& options = {},
                                          Warnings* warnings = nullptr, std::string name = {});

    [[nodiscard]] const FontInfo& info() const;

    /// Every character that has a glyph, ascending.
    [[nodiscard]] std::vector<char32_t> codepoints() const;
    /// A symbol font, which keeps its characters from U+F000 on, also answers to U+0000 to U+00FF.
    [[nodiscard]] std::optional<GlyphId> find_glyph(char32_t codepoint) const;
    [[nodiscard]] std::optional<GlyphId> find_glyph(std::string_view name) const;
    /// These throw, and say what the font does have.
    [[nodiscard]] GlyphId glyph_for(char32_t codepoint) const;
    [[nodiscard]] GlyphId glyph_named(std::string_view name) const;
    [[nodiscard]] std::string glyph_name(GlyphId id) const;

    /// The font's own curves, unrounded, in font units. Throws if the glyph is missing or damaged.
    [[nodiscard]] Path outline(GlyphId id) const;
    [[nodiscard]] Glyph glyph(GlyphId id) const;
    /// With its outline normalised. The transform scales the advance and the default tolerance.
    [[nodiscard]] Glyph glyph(GlyphId id, NormaliseOptions options,
                              Warnings* warnings = nullptr) const;

    /// Sends the outline to `sink` as lines and cubics, exactly. For TrueType and CFF this
    /// allocates nothing, once the thread has drawn a glyph as large. A damaged glyph throws before
    /// it draws.
    void draw(GlyphId id, Sink& sink, const Affine& transform = {}) const;

    /// The layers of a COLRv0 glyph from the bottom up, in the first palette. None for any other.
    [[nodiscard]] std::vector<Layer> layers(GlyphId id) const;

    /// A glyph of COLRv0 or COLRv1, or a PNG bitmap, in font units with y up. Null for any other.
    /// Its shapes are the font's own curves. Throws if it is damaged.
    [[nodiscard]] std::shared_ptr<const picture::Item> picture(GlyphId id) const;
    /// A normalised glyph, with its `picture` under the same transform.
    [[nodiscard]] Glyph glyph_in_colour(GlyphId id, const NormaliseOptions& options = {},
                                        Warnings* warnings = nullptr) const;

    [[nodiscard]] Typography typography() const;

    friend bool operator==(const Font&, const Font&) = default;

private:
    friend class FontFace;
    explicit Font(std::shared_ptr<const FontFace> face);

    std::shared_ptr<const FontFace> face_;
};

}  // namespace cubist
CUBIST_EXPORT_END
