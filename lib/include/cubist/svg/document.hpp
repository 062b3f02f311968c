#pragma once

#include "cubist/base/error.hpp"
#include "cubist/base/export.hpp"
#include "cubist/base/limits.hpp"
#include "cubist/normalise/normalise.hpp"
#include "cubist/picture/picture.hpp"

#include <filesystem>
#include <string>

// An SVG document as a picture. Reading resolves every reference, unit and style; `normalise` then
// bakes the transforms and converts the paths.
CUBIST_EXPORT_BEGIN
namespace cubist::svg {

using namespace picture;
using Document = Picture;

/// What the normal form otherwise resolves or drops.
struct Keep {
    bool classes = false;    ///< With `data-*`.
    bool variables = false;  ///< `var()` as a fill or a stroke.
    bool layers = false;     ///< Inkscape's.
    bool symbols = false;    ///< With views.
    bool text = false;       ///< Text stays text, without a warning.
};

class TextEngine;

struct ReadOptions {
    Limits limits{};
    /// Turns `<text>` into outlines. Without one, text is carried through with a warning.
    const TextEngine* text = nullptr;
    Keep keep{};
    /// Leaves out plain groups around single items, as `normalise` would. That saves memory.
    bool dissolve_groups = false;
};

/// Reads SVG, or gzipped SVG. No other file or URL is ever opened. Throws if it is not
/// well-formed SVG or exceeds a limit; whatever else is wrong or left out becomes a warning.
[[nodiscard]] Document open_document(const std::filesystem::path& file,
                                     const ReadOptions& options = {}, Warnings* warnings = nullptr);
/// The same from memory. `name` stands for the file in messages.
[[nodiscard]] Document read_document(std::string bytes, const ReadOptions& options = {},
                                     Warnings* warnings = nullptr, std::string name = {});

/// The normal form: transforms baked, groups that carry nothing dissolved, every path converted.
/// The tolerance holds in the units of the canvas. Without a transform or an offset, normalising
/// the result again changes nothing.
[[nodiscard]] Document normalise(Document document, const NormaliseOptions& options = {},
                                 Warnings* warnings = nullptr);

struct Joined {
    Document document;
    std::size_t joined = 0;   ///< The places at which two ends became one.
    std::size_t dropped = 0;  ///< The lines that repeated others.
};

/// Makes a cutter's paths of loose strokes, before `normalise` with the same options. Open lines of
/// one colour whose ends meet within the tolerance become one, and a line that repeats another
/// goes. Each comes before any that surrounds it. A loop that stays open gets a warning.
[[nodiscard]] Joined join_lines(Document document, const NormaliseOptions& options = {},
                                Warnings* warnings = nullptr);

/// The same picture in other units: its canvas is scaled evenly, and centred in `view_box`. Throws
/// if either has no area.
[[nodiscard]] Document fit_to_view_box(Document document, const Box& view_box);
/// The same, with a warning if the drawing's physical size changes.
[[nodiscard]] Document fit_to_view_box(Document document, const Box& view_box, Warnings* warnings);

/// The largest bound of all its shapes, in the units of the canvas. That includes those of clip
/// paths, masks and patterns, and of kept symbols in their own units.
[[nodiscard]] double error_bound(const Document& document);
}  // namespace cubist::svg

// So that a call with a document finds these without their namespace.
namespace cubist::picture {
using svg::error_bound;
using svg::fit_to_view_box;
using svg::normalise;
}  // namespace cubist::picture
CUBIST_EXPORT_END
