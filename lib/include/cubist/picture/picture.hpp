#pragma once

#include "cubist/base/error.hpp"
#include "cubist/base/export.hpp"
#include "cubist/path/path.hpp"
#include "cubist/picture/paint.hpp"

#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

// A tree of groups and painted paths. Documents, sheets of glyphs, text and figures all become one,
// and each format has one writer of it.
CUBIST_EXPORT_BEGIN
namespace cubist::picture {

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
    std::vector<Item> target;          ///< What its `href` points to: one or none.
};

struct Shape {
    Path path;
    double error_bound = 0;  ///< In the path's own coordinates.
    Painting painting;
};

struct Group {
    std::vector<Item> items;
    std::string link;  ///< Where the group leads, if it is an `<a>`.
    /// Drawn in place of `items`. Many groups may share it, and a writer then stores it once.
    std::shared_ptr<const Item> reused{};
    std::optional<Colour> current_colour{};  ///< What a `current` colour means inside it.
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

/// The characters that a glyph or a cluster of glyphs stands for, so that they can be searched.
struct Letters {
    std::string text;
    Affine frame;        ///< From an em of one unit, with y up and its origin on the baseline.
    double advance = 0;  ///< In ems.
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
    /// What its content says, in the space of that.
    std::shared_ptr<const std::vector<Letters>> letters{};
};

/// All that one file or one figure shows, with y down.
struct Picture {
    std::string file;
    /// The root's `width`, `height` and `preserveAspectRatio`, as far as it has them.
    std::vector<Attribute> frame;
    std::optional<Box> view_box;
    /// What is shown, in the units of the items. Empty if the picture states no size at all.
    Box canvas;
    /// A group. Its own transform and effects are in the units of `width` and `height`.
    Item root;

    std::vector<std::string> notices{};  ///< The comments that start with "!", such as a licence.
    std::vector<Picture> symbols{};      ///< If they are kept. Each root has its symbol's id.
    std::vector<Markup> carried{};       ///< Kept views, and the embedded fonts of carried text.
    /// How `normalise` knows a result that it must leave alone. Any change voids it.
    std::string seal{};
};

/// In millimetres. Nothing unless the picture gives its size in units such as mm, in or pt.
[[nodiscard]] std::optional<Point> physical_size(const Picture& picture);
/// Of its page in print, where 96 pixels are an inch. A side that it leaves open follows from its
/// canvas.
[[nodiscard]] Point size_in_points(const Picture& picture);

/// A length such as "0.5mm" on the picture's page, in the units of the canvas. A plain number is
/// in those already. Throws for any other text.
[[nodiscard]] double length_on_page(const Picture& picture, std::string_view length,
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
    std::string layer{};  ///< The name of the innermost kept layer around it, if there is one.
};

/// Every shape in painting order. Clip paths, masks and patterns are neither listed nor applied.
[[nodiscard]] std::vector<Outline> outlines(const Picture& picture);
/// Only those that paint something, with a warning of what their geometry alone does not show.
[[nodiscard]] std::vector<Outline> painted_outlines(const Picture& picture,
                                                    Warnings* warnings = nullptr);
/// Whether it has neither a painted shape, nor text, an image or a kept symbol.
[[nodiscard]] bool is_blank(const Picture& picture);

}  // namespace cubist::picture
CUBIST_EXPORT_END
