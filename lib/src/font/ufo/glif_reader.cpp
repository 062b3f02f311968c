#include "font/ufo/glif_reader.hpp"

#include "base/number.hpp"
#include "base/text.hpp"
#include "cubist/path/builder.hpp"
#include "font/ufo/accounts.hpp"
#include "font/ufo/glif_hints.hpp"
#include "font/ufo/plist.hpp"

#include <algorithm>

namespace cubist::convert {
namespace {

struct GlifPoint {
    Point point;
    std::string_view type;  // Empty for a handle.
};

/// From the builder's position through `handles` to `to`.
void add_segment(PathBuilder& out, std::span<const Point> handles, const GlifPoint& to) {
    if (handles.empty()) {
        out.line_to(to.point);
    } else if (to.type == "curve" && handles.size() == 2) {
        out.cubic_to(handles[0], handles[1], to.point);
    } else if (to.type == "qcurve" || (to.type == "curve" && handles.size() == 1)) {
        for (std::size_t i = 0; i < handles.size(); ++i)
            out.quadratic_to(handles[i], i + 1 < handles.size()
                                             ? 0.5 * (handles[i] + handles[i + 1])
                                             : to.point);
    } else {
        throw Error(concat("a point of type ", quote(to.type), " cannot follow ", handles.size(),
                           " handles"));
    }
}

void read_anchor(const XmlElement& anchor, Glif& glif) {
    constexpr double largest = 32'767;
    const std::string_view name = anchor.get("name");
    const Point place{number_in(anchor, anchor.get("x"), 0), number_in(anchor, anchor.get("y"), 0)};
    if (std::max(std::abs(place.x), std::abs(place.y)) > largest)
        throw Error("the anchor does not fit the format's 16-bit coordinates",
                    anchor.position.location());
    if (name.starts_with("entry") || name.starts_with("exit")) {
        glif.unplaced.emplace_back("the anchors of cursive joins");
    } else if (name.starts_with("caret_") || name.starts_with("vcaret_")) {
        glif.unplaced.emplace_back("the carets of ligatures");
    } else if (name.starts_with('*')) {
        glif.unplaced.emplace_back("anchors that depend on the context");
    } else if (!name.empty()) {
        glif.anchors.push_back({std::string(name), place});
    }
}

void read_outline(const XmlElement& outline, const BaseGlyph& base_named, Glif& glif,
                  Warnings& warnings) {
    constexpr std::size_t most_segments = 0xFFFF;
    PathBuilder out;
    for (const XmlElement* part : outline.children) {
        if (!is_one_of(part->name, "contour", "component"))
            glif.unplaced.push_back(concat("the glyph element <", part->name, ">"));
        // In the first version of the format, an anchor is a contour of one named point.
        if (part->children.size() == 1 && part->children[0]->get("type") == "move")
            read_anchor(*part->children[0], glif);
        if (const Path contour = part->name == "contour" ? read_contour(*part) : Path{};
            !contour.empty()) {
            const bool is_open = contour.count(Verb::close) == 0;
            out.add(contour);
            if (is_open) {
                out.fold_and_close();
                glif.open_starts.push_back(contour.points().front());
                warnings.push_back(
                    {"an open contour is read as closed", part->position.location()});
            }
        }
        if (part->name == "component") {
            const Glif& base = base_named(std::string(part->get("base")));
            const Affine placement = placement_of(*part);
            out.add(placed(base.outline, placement));
            for (const Point start : base.open_starts)
                glif.open_starts.push_back(placement(start));
        }
        if (out.size() > most_segments)
            throw Error("with its components, the glyph has more segments than a font can hold");
    }
    glif.outline = out.finish();
}

void read_glyph_lib(const XmlElement& lib, const XmlElement& root, Glif& glif) {
    const auto outline = std::ranges::find(root.children, "outline", &XmlElement::name);
    for (const auto& [key, value] : entries_of(lib)) {
        if (key == "public.verticalOrigin") {
            glif.vertical_origin = number_in(*value);
        } else if (is_one_of(key, "public.postscript.hints", "com.adobe.type.autohint.v2")) {
            if (outline == root.children.end()) continue;
            const std::optional<SourceHints> hints = read_glif_hints(*value, **outline);
            glif.hints = hints.value_or(SourceHints{});
            if (!hints) glif.unplaced.emplace_back("hints that no longer fit their glyph");
        } else if (!is_editors_key(key)) {
            glif.unplaced.push_back("the glyph lib key " + quote(key));
        }
    }
}

char32_t read_codepoint(const XmlElement& unicode) {
    constexpr std::uint32_t last_codepoint = 0x10FFFF;
    std::string_view hex = trim(unicode.get("hex"));
    if (starts_ignoring_case(hex, "0x")) hex.remove_prefix(2);
    const std::optional<std::uint32_t> code = parse_hexadecimal(hex);
    if (!code || *code > last_codepoint)
        throw Error(concat(quote(hex), " is not a code point"), unicode.position.location());
    return *code;
}

}  // namespace

Path read_contour(const XmlElement& contour) {
    std::vector<GlifPoint> points;
    for (const XmlElement* each : contour.children) {
        if (each->name != "point") continue;
        const std::string_view type = each->get("type");
        points.push_back(
            {{number_in(*each, each->get("x"), 0), number_in(*each, each->get("y"), 0)},
             type == "offcurve" ? "" : type});
    }
    if (points.size() < 2) return {};
    const auto first =
        std::ranges::find_if(points, [](const GlifPoint& each) { return !each.type.empty(); });
    if (first == points.end()) {
        points.insert(points.begin(),
                      {0.5 * (points.front().point + points.back().point), "qcurve"});
    } else {
        std::rotate(points.begin(), first, points.end());
    }
    const bool open = points[0].type == "move";
    if (!open) points.push_back(points[0]);
    PathBuilder out;
    out.move_to(points[0].point);
    std::vector<Point> handles;
    for (const GlifPoint& each : std::span(points).subspan(1)) {
        if (each.type.empty()) {
            handles.push_back(each.point);
        } else {
            add_segment(out, handles, each);
            handles.clear();
        }
    }
    if (!open) out.fold_and_close();
    return out.finish();
}

Affine placement_of(const XmlElement& component) {
    const auto get = [&](std::string_view name, double fallback) {
        return number_in(component, component.get(name), fallback);
    };
    return {get("xScale", 1), get("xyScale", 0), get("yxScale", 0),
            get("yScale", 1), get("xOffset", 0), get("yOffset", 0)};
}

Path placed(const Path& base, const Affine& map) {
    const Path moved = transformed(base, map);
    return map.determinant() < 0 ? reversed(moved) : moved;
}

Glif read_glif(const XmlElement& root, const BaseGlyph& base_named, Warnings& warnings) {
    Glif glif;
    for (const XmlElement* child : root.children) {
        if (child->name == "advance") {
            glif.advance = number_in(*child, child->get("width"), 0);
            glif.vertical_advance = number_in(*child, child->get("height"), 0);
        } else if (child->name == "unicode") {
            glif.codepoints.push_back(read_codepoint(*child));
        } else if (child->name == "anchor") {
            read_anchor(*child, glif);
        } else if (child->name == "outline") {
            if (std::ranges::count(root.children, "outline", &XmlElement::name) > 1)
                throw Error("a glyph has only one <outline>", child->position.location());
            read_outline(*child, base_named, glif, warnings);
        } else if (child->name == "lib") {
            if (!child->children.empty()) read_glyph_lib(*child->children[0], root, glif);
        } else if (!is_editors_element(child->name)) {
            glif.unplaced.push_back(concat("the glyph element <", child->name, ">"));
        }
    }
    return glif;
}

const Glif& GlifLibrary::named(const std::string& name, std::size_t depth) {
    const auto file = files_.find(name);
    if (file == files_.end())
        throw Error(concat("the component ", quote(name), " is not a glyph of the UFO"));
    if (depth > limits_.depth)
        throw Error(concat("components lead back to themselves, or nest deeper than the limit of ",
                           limits_.depth));
    if (const auto known = glifs_.find(name); known != glifs_.end()) return known->second;
    const auto base_named = [&](const std::string& base) -> const Glif& {
        return named(base, depth + 1);
    };
    Glif glif;
    ufo_.read_xml(file->second, [&](const XmlElement& root, Warnings& raised) {
        glif = read_glif(root, base_named, raised);
    });
    return glifs_[name] = std::move(glif);
}

}  // namespace cubist::convert
