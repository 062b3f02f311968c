#include "cubist/write/picture.hpp"

#include "base/overloaded.hpp"
#include "base/places.hpp"
#include "picture/items.hpp"
#include "write/definitions.hpp"
#include "write/xml_text.hpp"

#include <algorithm>
#include <array>
#include <map>

namespace cubist::picture {
namespace {

constexpr std::string_view svg_opening = R"(<svg xmlns="http://www.w3.org/2000/svg")";

template <class Enum>
std::string_view word_for(Enum value, std::initializer_list<std::string_view> words) {
    return words.begin()[static_cast<std::size_t>(value)];
}

void append_attributes(std::string& out, const std::vector<Attribute>& attributes) {
    for (const auto& [name, value] : attributes)
        append_attribute(out, name, value);
}

void append_region(std::string& out, const Box& box) {
    append_attribute(out, "x", box.min.x);
    append_attribute(out, "y", box.min.y);
    append_attribute(out, "width", box.width());
    append_attribute(out, "height", box.height());
}

/// Only what differs from `inherited`.
void append_stroke_style(std::string& out, const StrokeStyle& style, const StrokeStyle& inherited) {
    append_unless(inherited.width, out, "stroke-width", style.width);
    if (style.cap != inherited.cap) append_attribute(out, "stroke-linecap", name_of(style.cap));
    if (style.join != inherited.join) append_attribute(out, "stroke-linejoin", name_of(style.join));
    append_unless(inherited.miter_limit, out, "stroke-miterlimit", style.miter_limit);
    if (style.dashes.empty() && !inherited.dashes.empty()) {
        append_attribute(out, "stroke-dasharray", "none");
    } else if (style.dashes != inherited.dashes) {
        append_attribute(out, "stroke-dasharray", style.dashes);
    }
    append_unless(inherited.dash_offset, out, "stroke-dashoffset", style.dash_offset);
}

std::string gradient_text(const Gradient& gradient, std::string_view name) {
    std::string out;
    if (!gradient.box_units) append_attribute(out, "gradientUnits", "userSpaceOnUse");
    const auto append_point = [&](std::string_view x, std::string_view y, Point point) {
        append_attribute(out, x, point.x);
        append_attribute(out, y, point.y);
    };
    if (gradient.radial) {
        append_point("cx", "cy", gradient.end);
        append_attribute(out, "r", gradient.end_radius);
        if (gradient.start != gradient.end) append_point("fx", "fy", gradient.start);
        if (gradient.start_radius != 0) append_attribute(out, "fr", gradient.start_radius);
    } else {
        append_point("x1", "y1", gradient.start);
        append_point("x2", "y2", gradient.end);
    }
    append_attribute(out, "gradientTransform", gradient.transform);
    if (gradient.spread != Gradient::Spread::pad)
        append_attribute(out, "spreadMethod",
                         word_for(gradient.spread, {"pad", "reflect", "repeat"}));
    if (gradient.linear_rgb) append_attribute(out, "color-interpolation", "linearRGB");
    out += ">\n";
    for (const Stop& stop : gradient.stops) {
        out += "<stop";
        append_attribute(out, "offset", stop.offset);
        append_attribute(out, "stop-color", colour_text(stop.colour));
        append_unless(1, out, "stop-opacity", stop.opacity);
        out += "/>\n";
    }
    return concat(out, "</", name, ">\n");
}

/// A comment cannot hold two hyphens in a row, or end in one.
std::string as_comment(std::string_view text) {
    std::string safe;
    for (const char c : text)
        safe += c == '-' && safe.ends_with('-') ? std::string(" -") : std::string(1, c);
    return safe.ends_with('-') ? safe + " " : safe;
}

void add_declaration(std::string& style, std::string_view name, std::string_view value) {
    style += concat(style.empty() ? "" : ";", name, ":", value);
}

/// A label may stand for a default of the painting. It gives way once a step has changed that.
void append_labels(std::string& out, const Item& item) {
    const auto* const shape = std::get_if<Shape>(&item.content);
    const auto is_outdated = [&](std::string_view name) {
        const Painting& painting = shape->painting;
        return (name == "fill" && painting.fill.source != Painting{}.fill.source) ||
               (name == "stroke-width" && !painting.stroke.is_none() &&
                painting.stroke_style.width != 1);
    };
    for (const auto& [name, value] : item.labels)
        if (shape == nullptr || !is_outdated(name)) append_attribute(out, name, value);
}

class SvgWriter {
public:
    std::string all_but_footer(const Picture& picture) {
        reserve_ids(picture.root);
        for (const Picture& symbol : picture.symbols)
            reserve_ids(symbol.root);
        std::string out(svg_opening);
        out.reserve(likely_size(picture.root));
        append_opening(out, picture);
        const std::size_t before_items = out.size();
        for (const Markup& markup : picture.carried) {
            append_markup(out, markup, {}, false);
            out += '\n';
        }
        for (const Picture& symbol : picture.symbols) {
            append_opening(out += "<symbol", symbol);
            append_items(out, std::get<Group>(symbol.root.content).items, false);
            out += "</symbol>\n";
        }
        append_items(out, items_of(std::get<Group>(picture.root.content)), false);
        out.insert(before_items, definitions_.text());
        if (has_layers_)
            out.insert(svg_opening.size(), concat(" xmlns:inkscape=\"", inkscape_namespace, "\""));
        return out;
    }

    /// After what it needs defined.
    void append_alone(std::string& out, const Item& item) {
        const std::size_t before = out.size();
        append_items(out, {&item, 1}, false);
        out.insert(before, definitions_.text());
    }

private:
    /// The attributes of a root or a symbol, and what comes before its items.
    void append_opening(std::string& out, const Picture& picture) {
        std::string style;
        for (const auto& [name, value] : picture.frame) {
            if (name == "style") {
                style = value;
            } else {
                append_attribute(out, name, value);
            }
        }
        if (picture.view_box) append_attribute(out, "viewBox", *picture.view_box);
        append_common(out, picture.root, std::move(style));
        if (!picture.seal.empty()) append_attribute(out, seal_attribute, picture.seal);
        out += ">\n";
        for (const std::string& notice : picture.notices)
            out += concat("<!--", as_comment(notice), "-->\n");
        append_descriptions(out, picture.root, "\n");
    }

    /// Generous, since a large text that has to grow is held twice.
    static std::size_t likely_size(const Item& item) {
        constexpr std::size_t bytes_an_element = 80;
        constexpr std::size_t bytes_a_point = 16;
        std::size_t size = bytes_an_element;
        if (const auto* shape = std::get_if<Shape>(&item.content))
            size += bytes_a_point * shape->path.points().size();
        if (const auto* group = std::get_if<Group>(&item.content))
            for (const Item& inner : group->items)
                size += likely_size(inner);
        return size;
    }

    void reserve_ids(const Item& item) {
        if (!item.id.empty()) definitions_.reserve(item.id);
        if (const auto* group = std::get_if<Group>(&item.content))
            for (const Item& inner : group->items)
                reserve_ids(inner);
    }

    void append_items(std::string& out, std::span<const Item> items, bool clipping) {
        for (const Item& item : items) {
            out += '<';
            out += element_name(item);
            append_item(out, item, clipping);
        }
    }

    static std::string_view element_name(const Item& item) {
        return std::visit(
            Overloaded{[](const Group& group) -> std::string_view {
                           if (!group.link.empty()) return "a";
                           return group.reused ? "use" : "g";
                       },
                       [](const Shape&) -> std::string_view { return "path"; },
                       [](const Markup& markup) -> std::string_view { return markup.name; }},
            item.content);
    }

    /// All of an item's element but its name.
    void append_item(std::string& out, const Item& item, bool clipping) {
        append_common(out, item);
        if (const auto* group = std::get_if<Group>(&item.content)) {
            if (group->current_colour)
                append_attribute(out, "color", colour_text(*group->current_colour));
            const bool is_use = element_name(item) == "use";
            if (is_use || !group->link.empty())
                append_attribute(out, "href",
                                 is_use ? define_once(*group->reused, clipping) : group->link);
            out += is_use ? ">" : ">\n";
            append_descriptions(out, item, "\n");
            if (!is_use) append_items(out, items_of(*group), clipping);
        } else if (const auto* shape = std::get_if<Shape>(&item.content)) {
            append_painting(out, shape->painting, {}, clipping);
            append_attribute(out, "d", shape->path);
            if (item.descriptions.empty()) {
                out += "/>\n";
                return;
            }
            out += '>';
            append_descriptions(out, item, "");
        } else {
            append_markup_content(out, std::get<Markup>(item.content), {}, clipping);
            append_descriptions(out, item, "");
        }
        out += concat("</", element_name(item), ">\n");
    }

    void append_descriptions(std::string& out, const Item& item, std::string_view after_each) {
        for (const Markup& description : item.descriptions) {
            append_markup(out, description, {}, false);
            out += after_each;
        }
    }

    void append_common(std::string& out, const Item& item, std::string style = {}) {
        if (!item.id.empty()) append_attribute(out, "id", item.id);
        append_labels(out, item);
        has_layers_ |= std::ranges::any_of(item.labels, [](const Attribute& label) {
            return label.name.starts_with("inkscape:");
        });
        append_attribute(out, "transform", item.transform);
        append_unless(1, out, "opacity", item.opacity);
        append_clips(out, item.clips);
        if (item.mask) append_attribute(out, "mask", url(define(*item.mask)));
        std::string filters;
        for (const Filter& filter : item.filters)
            filters += concat(filters.empty() ? "" : " ",
                              filter.function.empty() ? url(define(filter)) : filter.function);
        if (!filters.empty()) append_attribute(out, "filter", filters);
        if (!item.blend_mode.empty()) add_declaration(style, "mix-blend-mode", item.blend_mode);
        if (item.isolated) add_declaration(style, "isolation", "isolate");
        if (const auto* shape = std::get_if<Shape>(&item.content)) {
            add_variables(style, "fill", shape->painting.fill);
            add_variables(style, "stroke", shape->painting.stroke);
        }
        if (!style.empty()) append_attribute(out, "style", style);
    }

    void add_variables(std::string& style, std::string_view name, const Paint& paint) {
        if (!paint.variables) return;
        std::string calls;
        for (const std::string& variable : *paint.variables)
            calls += concat("var(", variable, ",");
        add_declaration(style, name,
                        calls + paint_text(paint) + std::string(paint.variables->size(), ')'));
    }

    std::string paint_text(const Paint& paint) {
        return std::visit(Overloaded{[](std::monostate) { return std::string("none"); },
                                     [](const Colour& colour) { return colour_text(colour); },
                                     [this](const auto& server) { return url(define(*server)); }},
                          paint.source);
    }

    /// Each clip path is clipped by the next.
    void append_clips(std::string& out, std::span<const Clip> clips) {
        if (clips.empty()) return;
        std::string rest;
        append_clips(rest, clips.subspan(1));
        rest += ">\n";
        append_items(rest, clips.front().items, true);
        append_attribute(
            out, "clip-path",
            url(definitions_.add("clipPath", clips.front().id, rest + "</clipPath>\n")));
    }

    void append_paint(std::string& out, std::string_view name, const Paint& paint,
                      const Paint& inherited) {
        if (paint.source != inherited.source) append_attribute(out, name, paint_text(paint));
        if (paint.opacity != inherited.opacity)  // The name is costly to make.
            append_unless(inherited.opacity, out, concat(name, "-opacity"), paint.opacity);
    }

    void append_painting(std::string& out, const Painting& painting, const Painting& inherited,
                         bool clipping) {
        append_paint(out, "fill", painting.fill, inherited.fill);
        if (painting.fill_rule != inherited.fill_rule)
            append_attribute(out, clipping ? "clip-rule" : "fill-rule",
                             word_for(painting.fill_rule, {"nonzero", "evenodd"}));
        if (painting.crisp_edges != inherited.crisp_edges)
            append_attribute(out, "shape-rendering", painting.crisp_edges ? "crispEdges" : "auto");
        if (painting.stroke.is_none() && inherited.stroke.is_none() && !painting.stroke.variables)
            return;
        append_paint(out, "stroke", painting.stroke, inherited.stroke);
        append_stroke_style(out, painting.stroke_style, inherited.stroke_style);
        if (painting.stroke_first != inherited.stroke_first)
            append_attribute(out, "paint-order", painting.stroke_first ? "stroke" : "normal");
        if (painting.non_scaling_stroke)
            append_attribute(out, "vector-effect", "non-scaling-stroke");
    }

    /// The attributes and children. No white space is added, since in text it would show.
    void append_markup_content(std::string& out, const Markup& markup, const Painting& inherited,
                               bool clipping) {
        append_attributes(out, markup.attributes);
        if (markup.painting) append_painting(out, *markup.painting, inherited, clipping);
        for (const Item& target : markup.target)
            append_attribute(out, "href", define_once(target, false));
        out += '>';
        append_xml_text(out, markup.text);
        for (const Markup& child : markup.children)
            append_markup(out, child, markup.painting.value_or(inherited), clipping);
    }

    void append_markup(std::string& out, const Markup& markup, const Painting& inherited,
                       bool clipping) {
        if (markup.name.empty()) return append_xml_text(out, markup.text);
        out += concat("<", markup.name);
        append_markup_content(out, markup, inherited, clipping);
        out += concat("</", markup.name, ">");
    }

    static std::string url(const std::string& fragment) { return concat("url(", fragment, ")"); }

    std::string define_once(const Item& item, bool clipping) {
        if (const auto known = defined_.find({&item, clipping}); known != defined_.end())
            return known->second;
        std::string rest;
        append_item(rest, item, clipping);
        return defined_[{&item, clipping}] = definitions_.add(element_name(item), "", rest);
    }

    std::string define(const Gradient& gradient) {
        const std::string_view name = gradient.radial ? "radialGradient" : "linearGradient";
        return definitions_.add(name, gradient.id, gradient_text(gradient, name));
    }

    std::string define(const Pattern& pattern) {
        std::string rest = R"( patternUnits="userSpaceOnUse")";
        append_region(rest, pattern.tile);
        append_attribute(rest, "patternTransform", pattern.transform);
        rest += ">\n";
        append_items(rest, pattern.items, false);
        return definitions_.add("pattern", pattern.id, rest + "</pattern>\n");
    }

    std::string define(const Mask& mask) {
        std::string rest = R"( maskUnits="userSpaceOnUse")";
        append_region(rest, mask.region);
        if (mask.alpha) append_attribute(rest, "style", "mask-type:alpha");
        if (mask.linear_rgb) append_attribute(rest, "color-interpolation", "linearRGB");
        rest += ">\n";
        append_items(rest, mask.items, false);
        return definitions_.add("mask", mask.id, rest + "</mask>\n");
    }

    std::string define(const Filter& filter) {
        std::string rest;
        append_markup_content(rest, filter.definition, {}, false);
        return definitions_.add("filter", filter.id, rest + "</filter>\n");
    }

    Definitions definitions_;
    std::map<std::pair<const Item*, bool>, std::string> defined_;
    bool has_layers_ = false;
};

}  // namespace

std::string svg_header(const Picture& picture) {
    return with_place(in_file(picture.file), [&] { return SvgWriter().all_but_footer(picture); });
}

void append_svg(std::string& text, const Item& item) {
    SvgWriter().append_alone(text, item);
}

std::string to_svg(const Picture& picture) {
    std::string text = svg_header(picture);
    text += svg_footer;
    return text;
}

}  // namespace cubist::picture
