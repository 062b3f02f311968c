#pragma once

#include "cubist/path/path.hpp"
#include "syntax/xml.hpp"

#include <span>
#include <string>
#include <vector>

namespace cubist::convert {

/// What a designer has put on a contour and its nodes, on its way to the converted contour.
class Labels {
public:
    struct Node {
        Point point;
        bool smooth = false;
        std::string attributes{};          ///< Its name and identifier, as XML.
        std::string contour_attributes{};  ///< On the contour's first node.
    };

    void add_those_of(const XmlElement& contour);
    void add(const Labels& more);
    /// Those of the node that was rounded to `point`, if there was one. Each is given out once.
    [[nodiscard]] std::optional<Node> take(Point point);
    /// Whether a name or an identifier was not given out.
    [[nodiscard]] bool loses_some() const;

private:
    std::vector<Node> nodes_;
    bool has_named_handle_ = false;
};

/// Its lines are indented as in a glyph's outline, and the last has no end.
[[nodiscard]] std::string contour_element(const Contour& contour, Labels& labels);
/// Of a master, with a node for each of the segments.
[[nodiscard]] std::string contour_element(std::span<const Segment> ring);

}  // namespace cubist::convert
