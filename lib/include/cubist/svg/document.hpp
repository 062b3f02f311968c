#pragma once

#include "cubist/base/error.hpp"
#include "cubist/base/export.hpp"
#include "cubist/base/limits.hpp"
#include "cubist/normalise/normalise.hpp"
#include "cubist/path/path.hpp"
#include "cubist/svg/paint.hpp"

#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

// A document as a tree of groups and painted paths. Reading resolves every reference, unit and
// style; `normalise` then bakes the transforms and converts the paths.
CUBIST_EXPORT_BEGIN
namespace cubist::svg {

struct Item;

struct Attribute {
    std::string name;
    std::string value;
};

/// An element that is carried through as it is, with its styles resolved: text, an image, a
/// filter, a title.
struct Markup {
    std::string name;  ///< Empty for character data, which `text` holds.
    std::string text;
    std::vector<Attribute> attributes;
    std::vector<Markup> children;
    std::optional<Painting> painting;  ///< Of text.
    std::vector<Item> target;          ///< What its `href` points to in the document: one or none.
};

struct Shape {
    Path path;
    double error_bound = 0;  ///< In the path's own coordinates.
    Painting painting;
};

struct Group {
    std::vector<Item> items;
    std::string link;  ///< Where the group leads, if it is an `<a>`.
};

/// Lets through what lies inside any of its items.
struct Clip {
    std::string id;
    std::vector<Item> items;
};

struct Mask {
    std::string id;
    Box region;
    bool alpha = false;  ///< By the items' alpha and not their luminance.
    bool linear_rgb = false;
    std::vector<Item> items;
};

struct Pattern {
    std::string id;
    Box tile;
    Affine transform;         ///< Into the space of what it paints.
    std::vector<Item> items;  ///< With the tile's corner as their origin.
};

/// A CSS function such as "blur(2px)", or else a `<filter>` element.
struct Filter {
    std::string function;
    std::string id;
    Markup definition;
};

/// One thing in the picture. Its clips, mask and filters share the space of its content.
struct Item {
    std::variant<Group, Shape, Markup> content;
    Affine transform;  ///< From the content's space to the parent's.

    double opacity = 1;
    std::vector<Clip> clips;  ///< All of them apply.
    std::shared_ptr<const Mask> mask;
    std::vector<Filter> filters;
    std::string blend_mode;  ///< Empty for "normal".
    bool isolated = false;

    std::string id;
    std::vector<Attribute> labels;     ///< `role`, `aria-*`, `lang`, and what `Keep` asks for.
    std::vector<Markup> descriptions;  ///< `<title>` and `<desc>`.
    std::size_t line = 0;              ///< Where its element starts in the source.
    std::size_t column = 0;
    bool is_lettering = false;  ///< A shape of outlined glyphs.
};

struct Document {
    std::string file;
    /// The root's `width`, `height` and `preserveAspectRatio`, as far as it has them.
    std::vector<Attribute> frame;
    std::optional<Box> view_box;
    /// What is shown, in the units of the items. Empty if the document states no size at all.
    Box canvas;
    /// A group. Its own transform and effects are in the units of `width` and `height`.
    Item root;

    std::vector<std::string> notices{};  ///< The comments that start with "!", such as a licence.
    std::vector<Document> symbols{};     ///< If they are kept. Each root has its symbol's id.
    std::vector<Markup> carried{};       ///< Kept views, and the embedded fonts of carried text.
    /// How `normalise` knows a result that it must leave alone. Any change to the document voids
    /// it.
    std::string seal{};
};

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

/// The same picture in other units: its canvas is scaled evenly, and centred in `view_box`. Throws
/// if either has no area.
[[nodiscard]] Document fit_to_view_box(Document document, const Box& view_box);
/// The same, with a warning if the drawing's physical size changes.
[[nodiscard]] Document fit_to_view_box(Document document, const Box& view_box, Warnings* warnings);

/// In millimetres. Nothing unless the document gives its size in units such as mm, in or pt.
[[nodiscard]] std::optional<Point> physical_size(const Document& document);
/// A length such as "0.5mm" on the document's page, in the units of the canvas. A plain number is
/// in those already. Throws for any other text.
[[nodiscard]] double length_on_page(const Document& document, std::string_view length,
                                    Warnings* warnings = nullptr);

/// A shape's geometry, in the units of the canvas.
struct Outline {
    std::string id;
    Path path;
    double error_bound = 0;
    FillRule fill_rule = FillRule::nonzero;
    bool filled = false;
    bool stroked = false;
    Painting painting{};   ///< Its sizes and gradients are in the shape's own space,
    Affine transform{};    ///< from which this leads to the canvas.
    double opacity = 1;    ///< Its own, times that of the groups around it.
    bool clipped = false;  ///< By a clip path, its own or a group's, which `path` does not show.
    bool masked = false;
};

/// Every shape in painting order. Clip paths, masks and patterns are neither listed nor applied.
[[nodiscard]] std::vector<Outline> outlines(const Document& document);
/// Only those that paint something, with a warning of what their geometry alone does not show.
[[nodiscard]] std::vector<Outline> painted_outlines(const Document& document,
                                                    Warnings* warnings = nullptr);
/// The largest bound of all its shapes, in the units of the canvas. That includes those of clip
/// paths, masks and patterns, and of kept symbols in their own units.
[[nodiscard]] double error_bound(const Document& document);
/// Whether it has neither a painted shape, nor text, an image or a kept symbol.
[[nodiscard]] bool is_blank(const Document& document);

}  // namespace cubist::svg
CUBIST_EXPORT_END
