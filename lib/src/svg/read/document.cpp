#include "cubist/svg/document.hpp"

#include "base/file.hpp"
#include "base/places.hpp"
#include "picture/items.hpp"
#include "svg/read/carried.hpp"
#include "svg/read/effects.hpp"
#include "svg/read/shapes.hpp"
#include "svg/read/structure.hpp"
#include "svg/read/symbols.hpp"
#include "svg/style/unapplied.hpp"

#include <algorithm>
#include <array>

namespace cubist::svg {
namespace {

/// The root's size as it was written, unless CSS or a font size has changed its meaning.
void keep_side(Document& document, const XmlElement& root, const char* name,
               const std::optional<Length>& side, const Style& style) {
    if (!side) return;
    const std::optional<Length> written =
        parse_length(root.get(name), style.font_family.empty()
                                         ? UnitSizes{.ex = style.sizes.ex, .ch = style.sizes.ch}
                                         : UnitSizes{});
    const bool unchanged =
        written && written->units == side->units && written->fraction == side->fraction;
    document.frame.push_back({name, unchanged             ? std::string(trim(root.get(name)))
                                    : side->fraction != 0 ? size_text(100 * side->fraction) + "%"
                                                          : size_text(side->units)});
}

/// The size in pixels. What the document leaves to its viewer is taken from the `viewBox`, or else
/// is what a browser gives an image without a size.
Point pixel_size(const Style& style, const std::optional<Box>& view_box) {
    const Point natural = view_box ? view_box->max - view_box->min : Point{300, 150};
    return Viewport{natural}.point(style.width.value_or(Length{0, 1}),
                                   style.height.value_or(Length{0, 1}));
}

/// What of its `style` attribute places the root in a web page.
std::string placement_of(const XmlElement& root) {
    const std::string text = css::without_comments(root.get("style"));
    std::string kept;
    for (const auto& [name, value, important] : css::parse_declarations(text))
        if (places_the_root(name)) kept += concat(kept.empty() ? "" : ";", name, ":", value);
    return kept;
}

Item background(const css::Rgba& colour, const Box& area) {
    Shape shape{rectangle(area), 0, {}};
    shape.painting.fill = {colour.colour, colour.alpha};
    Item item;
    item.content = std::move(shape);
    return item;
}

Document read_root(Reader& reader, const XmlDocument& xml) {
    const XmlElement& root = xml.root();
    const Reader::Visit visit(reader, root);
    Style style = reader.cascade().in_place(root);
    Document document;
    keep_side(document, root, "width", style.width, style);
    keep_side(document, root, "height", style.height, style);
    const std::string_view aspect = trim(root.get("preserveAspectRatio"));
    if (!aspect.empty()) document.frame.push_back({"preserveAspectRatio", std::string(aspect)});
    if (style.overflows.value_or(false)) document.frame.push_back({"overflow", "visible"});
    if (std::string placement = placement_of(root); !placement.empty())
        document.frame.push_back({"style", std::move(placement)});
    document.view_box = parse_view_box(root.get("viewBox"));
    if (!document.view_box && root.find("viewBox"))
        reader.warn(root, "the viewBox is not valid, and is ignored", "viewBox");

    const Box pixels{{}, pixel_size(style, document.view_box)};
    const Box shown = document.view_box.value_or(pixels);
    const auto is_fixed = [](const std::optional<Length>& side) {
        return side && side->fraction == 0;
    };
    if (document.view_box || is_fixed(style.width) || is_fixed(style.height))
        document.canvas = shown;

    const Viewport viewport{shown.max - shown.min, style.sizes.width_guess,
                            style.sizes.height_guess};
    std::vector<Item> items;
    if (style.displayed)
        items = draw_children(reader, root, {.style = &style, .viewport = viewport});
    if (reader.options().keep.symbols) keep_symbols(reader, xml, document);
    if (items.empty() && document.symbols.empty()) {
        const bool has_symbols = std::ranges::any_of(
            xml.elements(), [](const XmlElement& each) { return each.is("symbol"); });
        reader.warn(root, concat("the document draws nothing",
                                 has_symbols ? "; `keep` symbols keeps its symbols" : ""));
    }
    if (reader.has_carried_text && !reader.fonts().embedding_rules().empty())
        document.carried.push_back({"style", reader.fonts().embedding_rules(), {}, {}, {}, {}});
    document.notices = xml.notices();
    document.seal = root.get(seal_attribute);
    if (style.background_color.alpha > 0 && has_area(shown)) {
        viewport.use_whole();
        items.insert(items.begin(), background(style.resolve(style.background_color),
                                               shown_in(pixels.max, shown, aspect)));
    }
    document.root = group_of(std::move(items));
    if (reader.cascade().has_used_a_guess())
        reader.warn(root, concat("the document has no size of its own, so percentages are of ",
                                 shown.width(), " by ", shown.height(), "; give it a viewBox"));

    // The root is a box of CSS: its own transform and effects are in pixels, about its centre.
    const Scope outside{.style = &style, .viewport = {pixels.max}};
    const Extent extent{pixels, false, pixels, false,
                        !is_fixed(style.width) || !is_fixed(style.height)};
    style.transform_origin = {};
    document.root.transform = transform_of(reader, root, outside, extent);
    label(reader, document.root, root, outside);
    if (!add_effects(reader, document.root, root, outside, extent)) document.root.content = Group{};
    return document;
}

}  // namespace

Document open_document(const std::filesystem::path& file, const ReadOptions& options,
                       Warnings* warnings) {
    return read_document(read_file(file, options.limits.document_bytes), options, warnings,
                         file.string());
}

Document read_document(std::string bytes, const ReadOptions& options, Warnings* warnings,
                       std::string name) {
    static constexpr std::array<std::string_view, 8> with_text{
        "foreignObject", "text", "tspan", "textPath", "a", "title", "desc", "style"};
    Document document;
    with_place(in_file(name), warnings, [&](Warnings& raised) {
        const XmlDocument xml(decode_document(std::move(bytes), options.limits, raised), with_text,
                              options.limits, raised);
        Reader reader(xml, options, raised);
        document = read_root(reader, xml);
        std::ranges::stable_sort(raised, {}, [](const Diagnostic& each) {
            return std::pair(each.location.line, each.location.column);
        });
    });
    document.file = std::move(name);
    return document;
}

}  // namespace cubist::svg
