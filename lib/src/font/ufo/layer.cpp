#include "font/ufo/layer.hpp"

#include "base/text.hpp"
#include "cubist/path/builder.hpp"
#include "cubist/path/measure.hpp"
#include "font/convert/direction.hpp"
#include "font/ufo/glif_reader.hpp"

#include <algorithm>

namespace cubist::convert {
namespace {

/// Where the contour's end tag ends.
std::size_t end_of_contour(std::string_view text, const XmlElement& contour) {
    std::size_t at = contour.position.offset;
    const bool is_spelled_out = text.substr(at).starts_with("<contour");
    while (at != std::string_view::npos && !text.substr(at).starts_with("</contour"))
        at = text.find('<', text.substr(at).starts_with("<!--") ? text.find("-->", at) : at + 1);
    if (at == std::string_view::npos || !is_spelled_out)
        throw Error("a contour with a prefix, or from an entity, cannot be rewritten",
                    contour.position.location());
    return text.find('>', at) + 1;
}

void read_outline(const XmlElement& outline, EditableGlyph& glyph) {
    for (const XmlElement* part : outline.children) {
        if (part->name == "component")
            glyph.components.push_back({std::string(part->get("base")), placement_of(*part)});
        Path path = part->name == "contour" ? read_contour(*part) : Path{};
        if (path.segments().empty()) continue;
        glyph.contours.push_back(
            {std::move(path), part->position.offset, end_of_contour(glyph.source.text, *part)});
        glyph.contours.back().labels.add_those_of(*part);
    }
}

/// Each glyph after those that it is made of. A layer may lack a base that the default one has.
std::vector<EditableGlyph*> bases_first(EditableLayer& layer, std::size_t deepest) {
    std::vector<EditableGlyph*> order;
    std::map<const EditableGlyph*, bool> is_placed;
    const auto place = [&](const auto& self, EditableGlyph& glyph, std::size_t depth) -> void {
        if (is_placed[&glyph]) return;
        if (depth > deepest)
            throw Error(concat(
                "components lead back to themselves, or nest deeper than the limit of ", deepest));
        for (const auto& [base, map] : glyph.components)
            if (layer.contains(base)) self(self, layer.at(base), depth + 1);
        is_placed[&glyph] = true;
        order.push_back(&glyph);
    };
    for (auto& [name, glyph] : layer)
        place(place, glyph, 0);
    return order;
}

/// Whether a part that a repair would turn lies near another.
bool direction_matters(std::span<const Path> parts) {
    return std::ranges::any_of(parts, [&](const Path& part) {
        const Box box = bounds(part);
        return std::ranges::count_if(
                   parts, [&](const Path& other) { return box.touches(bounds(other)); }) > 1 &&
               directions_of(in_postscript_direction(part).path) != directions_of(part);
    });
}

}  // namespace

Path EditableGlyph::outline() const {
    PathBuilder builder;
    for (const Drawn& contour : contours)
        builder.add(contour.path);
    return builder.finish();
}

EditableLayer read_layer(const UfoFiles& ufo, const std::string& folder, const Limits& limits) {
    EditableLayer layer;
    for (const auto& [name, file] : ufo.glyphs_of(folder)) {
        EditableGlyph& glyph = layer[name] = {file};
        const auto read = [&](const XmlElement& root, Warnings&) {
            for (const XmlElement* child : root.children)
                if (child->name == "outline") read_outline(*child, glyph);
        };
        ufo.read_xml(file, read, &glyph.source);
    }
    const std::vector<EditableGlyph*> order = bases_first(layer, limits.depth);
    for (auto user = order.rbegin(); user != order.rend(); ++user)
        for (const auto& [base, map] : (*user)->components)
            if (const auto used = layer.find(base); used != layer.end())
                used->second.magnification =
                    std::max(used->second.magnification, (*user)->magnification * map.max_scale());
    return layer;
}

void examine_composites(EditableLayer& layer, bool is_clockwise) {
    constexpr std::size_t most_segments = 0xFFFF;
    const std::vector<EditableGlyph*> order = bases_first(layer, layer.size());
    std::map<const EditableGlyph*, Path> resolved;  // Counter-clockwise.
    for (EditableGlyph* const glyph : order) {
        std::vector<Path> parts{is_clockwise ? reversed(glyph->outline()) : glyph->outline()};
        PathBuilder whole;
        whole.add(parts[0]);
        for (const auto& [base, map] : glyph->components) {
            if (!layer.contains(base)) continue;
            whole.add(parts.emplace_back(placed(resolved[&layer.at(base)], map)));
            if (whole.size() > most_segments)
                throw Error("with its components, the glyph has more segments than a font can hold",
                            {glyph->file});
        }
        resolved[glyph] = whole.finish();
        if (parts.size() == 1) continue;
        glyph->must_keep_direction = direction_matters(parts);
        glyph->has_overlapping_parts = parts_may_overlap(parts);
    }
    for (auto user = order.rbegin(); user != order.rend(); ++user)
        for (const auto& [base, map] : (*user)->components)
            if ((*user)->must_keep_direction && layer.contains(base))
                layer.at(base).must_keep_direction = true;
}

}  // namespace cubist::convert
