#include "font/ufo/contour_writer.hpp"

#include "base/text.hpp"
#include "cubist/inspect/inspection.hpp"
#include "cubist/path/builder.hpp"
#include "font/ufo/plist.hpp"
#include "write/xml_text.hpp"

#include <algorithm>

namespace cubist::convert {
namespace {

std::string labels_of(const XmlElement& element) {
    std::string xml;
    for (const char* name : {"name", "identifier"})
        if (const std::optional<std::string_view> value = element.find(name))
            append_attribute(xml, name, *value);
    return xml;
}

void add_point(std::string& xml, Point point, std::string_view type = {},
               std::string_view more = {}) {
    xml += "      <point";
    append_attribute(xml, "x", point.x);
    append_attribute(xml, "y", point.y);
    if (!type.empty()) append_attribute(xml, "type", type);
    xml += concat(more, "/>\n");
}

/// A node has the type of the segment that arrives at it.
std::string_view type_after(const Segment* segment) {
    if (segment == nullptr) return "move";
    if (std::holds_alternative<Line>(*segment)) return "line";
    return std::holds_alternative<Cubic>(*segment) ? "curve" : "qcurve";
}

}  // namespace

void Labels::add_those_of(const XmlElement& contour) {
    std::string of_contour = labels_of(contour);
    for (const XmlElement* point : contour.children) {
        const std::string_view type = point->get("type");
        if (type.empty() || type == "offcurve") {
            has_named_handle_ |= !labels_of(*point).empty();
            continue;
        }
        nodes_.push_back(
            {{number_in(*point, point->get("x"), 0), number_in(*point, point->get("y"), 0)},
             point->get("smooth") == "yes",
             labels_of(*point),
             std::exchange(of_contour, {})});
    }
    has_named_handle_ |= !of_contour.empty();
}

void Labels::add(const Labels& more) {
    nodes_.insert(nodes_.end(), more.nodes_.begin(), more.nodes_.end());
    has_named_handle_ |= more.has_named_handle_;
}

std::optional<Labels::Node> Labels::take(Point point) {
    constexpr double reach_of_rounding = 1.5;
    const auto found = std::ranges::min_element(
        nodes_, {}, [&](const Node& node) { return squared_norm(node.point - point); });
    if (found == nodes_.end() || distance(found->point, point) > reach_of_rounding)
        return std::nullopt;
    Node node = std::move(*found);
    nodes_.erase(found);
    return node;
}

bool Labels::loses_some() const {
    return has_named_handle_ || std::ranges::any_of(nodes_, [](const Node& node) {
               return !node.attributes.empty() || !node.contour_attributes.empty();
           });
}

std::string contour_element(const Contour& contour, Labels& labels) {
    const std::vector<Segment> segments = contour.segments().to_vector();
    const std::vector<NodeType> types = node_types(contour);
    std::string own_attributes;
    std::string xml;
    const auto add_node = [&](Point node, const Segment* before, const Segment* after,
                              bool looks_smooth) {
        const auto* const in = std::get_if<Quadratic>(before);
        const auto* const out = std::get_if<Quadratic>(after);
        const std::optional<Labels::Node> known = labels.take(node);
        if (!known && in != nullptr && out != nullptr && 0.5 * ((*in)[1] + (*out)[1]) == node)
            return;
        const bool has_curve =
            std::get_if<Line>(before) == nullptr || std::get_if<Line>(after) == nullptr;
        const bool smooth = known ? known->smooth : looks_smooth && has_curve;
        add_point(xml, node, type_after(before),
                  concat(smooth ? " smooth=\"yes\"" : "", known ? known->attributes : ""));
        if (known && own_attributes.empty()) own_attributes = known->contour_attributes;
    };
    const Segment* before = contour.closed() && !segments.empty() ? &segments.back() : nullptr;
    for (std::size_t i = 0; i < segments.size(); before = &segments[i++]) {
        add_node(start_of(segments[i]), before, &segments[i], types[i] != NodeType::corner);
        if (const auto* const quadratic = std::get_if<Quadratic>(&segments[i]))
            add_point(xml, (*quadratic)[1]);
        if (const auto* const cubic = std::get_if<Cubic>(&segments[i]))
            for (const std::size_t k : {1U, 2U})
                add_point(xml, (*cubic)[k]);
    }
    if (!contour.closed() || segments.empty())
        add_node(contour.points().back(), before, nullptr, false);
    return concat("<contour", own_attributes, ">\n", xml, "    </contour>");
}

std::string contour_element(std::span<const Segment> ring) {
    // Unlike a closing line that is implied, this one stays even where it has no length.
    PathBuilder contour;
    contour.move_to(start_of(ring[0]));
    for (const Segment& segment : ring)
        contour.add(segment);
    contour.close();
    const Path path = contour.finish();
    Labels none;
    return contour_element(*path.contours().begin(), none);
}

}  // namespace cubist::convert
