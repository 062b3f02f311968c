#pragma once

#include "cubist/base/export.hpp"
#include "cubist/font/font.hpp"
#include "cubist/io/parallel.hpp"

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

// Whole fonts from one format to another.
CUBIST_EXPORT_BEGIN
namespace cubist {

enum class Flavour { cff, truetype };

struct ConvertOptions {
    /// Covers merging, the removal of overlaps and rounding to whole units. By default 1/1000 of
    /// the em, but no less than the 0.75 units that rounding may take.
    std::optional<double> tolerance{};
    /// Only elevates, and keeps fractions. Not for TrueType.
    bool exact = false;
    /// Done anyway for an instance of a variable font, unless `keep_overlaps`.
    bool remove_overlaps = false;
    std::size_t jobs = 1;  ///< Threads.
    Limits limits{};
    Progress progress{};  ///< In glyphs.

    /// For CFF: makes hints for the glyphs that have none. Those of a PostScript source always
    /// stay.
    bool hints = true;
    /// For CFF: stores repeated code once. A font that goes on to `to_woff2` is smaller without.
    bool subroutines = true;
    Flavour ufo_flavour = Flavour::cff;  ///< Cubic or quadratic contours.

    // Repairs, as in `NormaliseOptions`. Cubics that are fitted always get nodes at their extrema.
    bool canonical = false;
    bool split_at_extrema = false;
    bool split_at_inflections = false;

    /// A variable font keeps its axes, and the bound holds at every location. It then gets no hints
    /// and no repairs. Not for UFO.
    bool variable = false;
    /// The result goes on to `to_woff2` with its source, so WOFF metadata is not lost.
    bool for_woff2 = false;

    /// The tolerance as a share of the em, if `tolerance` is not given.
    std::optional<double> relative_tolerance{};

    /// Spends the tolerance on fewer compressed bytes, and drops hints, glyph names and what no
    /// browser reads. With `exact`, the outlines stay. Not for UFO.
    bool minify = false;
    /// An instance of a variable font keeps its contours as they are.
    bool keep_overlaps = false;
    /// A CFF font that stays one gets hints for the glyphs that have none.
    bool add_hints = false;
};

struct ConversionReport {
    std::size_t curves_before = 0;
    std::size_t curves_after = 0;
    double error_bound = 0;   ///< The largest of any glyph,
    GlyphId worst_glyph = 0;  ///< and that glyph.
};

struct FontFile {
    std::string bytes;
    ConversionReport report;
};

/// An OpenType font with the same glyphs, characters, metrics, layout and colour. What cannot
/// carry over is named in a warning. A font that has the flavour already is only unpacked,
/// unless it becomes an instance or a repair is asked for. Throws if a glyph is damaged or does not
/// fit the format.
[[nodiscard]] FontFile to_opentype(const Font& font, Flavour flavour,
                                   const ConvertOptions& options = {},
                                   Warnings* warnings = nullptr);

/// Packs an OpenType font. Some builds of libwoff2, Debian's among them, print a line on standard
/// error.
[[nodiscard]] std::string to_woff2(std::string_view opentype);
/// The same, with the metadata of the WOFF or WOFF2 file that `source` came from.
[[nodiscard]] std::string to_woff2(std::string_view opentype, const Font& source);

struct UfoFolder {
    struct File {
        std::string name;  ///< Relative to the folder.
        std::string text;
    };
    std::vector<File> files;
    ConversionReport report;
};

/// UFO 3, with pair kerning, anchors, and components wherever they reproduce the glyph. Its `data`
/// folder has the layout and colour tables, which `open_ufo` takes back.
[[nodiscard]] UfoFolder to_ufo(const Font& font, const ConvertOptions& options = {},
                               Warnings* warnings = nullptr);

/// Writes the whole folder or nothing. Throws rather than replace a folder that is not a UFO.
void save_ufo(const UfoFolder& ufo, const std::filesystem::path& folder);

struct Instance {
    std::string file_name;  ///< Without an extension. No two of a font have the same.
    Font font;
};

/// A variable font at each of its named instances. Throws if it has none.
[[nodiscard]] std::vector<Instance> named_instances(const Font& font);

}  // namespace cubist
CUBIST_EXPORT_END
