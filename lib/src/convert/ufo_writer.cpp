#include "base/text.hpp"
#include "base/unicode.hpp"
#include "convert/ufo_info.hpp"
#include "cubist/inspect/inspection.hpp"
#include "write/file_names.hpp"
#include "write/xml_text.hpp"

#include <algorithm>
#include <unordered_set>

namespace cubist {
namespace {

using namespace convert;

void add_point(std::string& xml, Point point, std::string_view type = {}, bool smooth = false) {
    xml += "      <point";
    append_attribute(xml, "x", point.x);
    append_attribute(xml, "y", point.y);
    if (!type.empty()) append_attribute(xml, "type", type);
    xml += smooth ? " smooth=\"yes\"/>\n" : "/>\n";
}

/// Each node has the type of the segment that arrives at it.
void add_contour(std::string& xml, const Contour& contour) {
    const std::vector<Segment> segments = contour.segments().to_vector();
    const std::vector<NodeType> types = node_types(contour);
    if (segments.empty()) return;
    xml += "    <contour>\n";
    for (std::size_t i = 0; i < segments.size(); ++i) {
        const bool after_curve =
            std::holds_alternative<Cubic>(segments[(i + segments.size() - 1) % segments.size()]);
        const auto* cubic = std::get_if<Cubic>(&segments[i]);
        add_point(xml, start_of(segments[i]), after_curve ? "curve" : "line",
                  types[i] != NodeType::corner && (after_curve || cubic != nullptr));
        if (cubic != nullptr)
            for (const std::size_t k : {1U, 2U})
                add_point(xml, (*cubic)[k]);
    }
    xml += "    </contour>\n";
}

/// The components, with offsets found by laying each over the resolved outline. None unless they
/// reproduce it, and none magnifies its base's error.
std::vector<Component> components_of(const Font& font, GlyphId id) {
    std::vector<Component> components = FontFace::of(font).components(id);
    if (components.empty()) return {};
    const Path whole = font.outline(id);
    std::span<const Point> rest = whole.points();
    for (auto& [base, map] : components) {
        const Path part = transformed(font.outline(base), map);
        const std::span<const Point> points = part.points();
        if (points.size() > rest.size() || map.max_scale() > 1.001) return {};
        const Point offset = points.empty() ? Point{} : rest[0] - points[0];
        for (std::size_t i = 0; i < points.size(); ++i)
            if (distance(points[i] + offset, rest[i]) > 0.002) return {};
        map = Affine::translate(
                  {std::round(offset.x * 1024) / 1024, std::round(offset.y * 1024) / 1024}) *
              map;
        rest = rest.subspan(points.size());
    }
    return rest.empty() ? components : std::vector<Component>{};
}

std::string glif(const Glyph& glyph, std::span<const Component> components,
                 std::span<const std::string> names) {
    std::string xml = concat(xml_declaration, "<glyph");
    append_attribute(xml, "name", names[glyph.id]);
    xml += " format=\"2\">\n  <advance";
    append_attribute(xml, "width", glyph.advance);
    xml += "/>\n";
    for (const char32_t c : glyph.codepoints)
        xml += concat("  <unicode hex=\"", codepoint_name(c).substr(2), "\"/>\n");
    xml += "  <outline>\n";
    for (const auto& [base, map] : components) {
        append_attribute(xml += "    <component", "base", names[base]);
        for (const auto& [name, member] : {std::pair{"xScale", &Affine::a},
                                           {"xyScale", &Affine::b},
                                           {"yxScale", &Affine::c},
                                           {"yScale", &Affine::d},
                                           {"xOffset", &Affine::e},
                                           {"yOffset", &Affine::f}})
            if (map.*member != Affine{}.*member) append_attribute(xml, name, map.*member);
        xml += "/>\n";
    }
    for (const Contour contour : glyph.outline.contours())
        if (components.empty()) add_contour(xml, contour);
    return xml + "  </outline>\n</glyph>\n";
}

}  // namespace

UfoFolder to_ufo(const Font& font, const ConvertOptions& options, Warnings* warnings) {
    const std::size_t count = font.info().glyph_count;
    UfoFolder ufo;
    GlyphFileNames file_names;
    std::vector<std::string> names;
    std::unordered_set<std::string> taken;
    std::string contents;
    std::string order;
    for (GlyphId id = 0; id < count; ++id) {
        std::string name = font.glyph_name(id);
        std::ranges::replace_if(
            name, [](char c) { return c < ' ' || c > '~'; }, '_');
        while (!taken.insert(name).second)
            name += concat(".", id);
        const std::string file = file_names.next(name, ".glif");
        ufo.files.push_back({"glyphs/" + file, {}});
        contents += entry(name, file);
        order += element("string", name);
        names.push_back(std::move(name));
    }
    ufo.report = convert_outlines(font, Flavour::cff, options, warnings, [&](const Glyph& glyph) {
        ufo.files[glyph.id].text =
            glif(glyph,
                 options.remove_overlaps ? std::vector<Component>{} : components_of(font, glyph.id),
                 names);
    });
    ufo.files.push_back({"glyphs/contents.plist", plist("dict", contents)});
    ufo.files.push_back({"layercontents.plist",
                         plist("array", concat("<array>\n", element("string", "public.default"),
                                               element("string", "glyphs"), "</array>\n"))});
    ufo.files.push_back({"lib.plist", plist("dict", concat(element("key", "public.glyphOrder"),
                                                           "<array>\n", order, "</array>\n"))});
    ufo.files.push_back({"fontinfo.plist", write_font_info(describe(font))});
    ufo.files.push_back(
        {"metainfo.plist", plist("dict", entry("creator", "cubist") + entry("formatVersion", 3))});
    if (warnings != nullptr)
        warnings->push_back({"kerning, layout features, colour, hints and all but the main names "
                             "and metrics do not carry over into the UFO",
                             {FontFace::of(font).file()}});
    return ufo;
}

}  // namespace cubist
