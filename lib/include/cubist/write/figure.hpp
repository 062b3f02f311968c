#pragma once

#include "cubist/base/export.hpp"
#include "cubist/picture/picture.hpp"

#include <span>
#include <string>
#include <string_view>
#include <vector>

CUBIST_EXPORT_BEGIN
namespace cubist {

/// A drawing of geometry for people, as SVG. It frames what it is given, and keeps lines, marks and
/// labels at a readable size whatever the scale. Later things are drawn over earlier ones.
class Figure {
public:
    struct Ink {
        std::string_view colour = "#1f2328";  ///< Any SVG colour.
        double width = 1;                     ///< Of a line, in pixels; 0 for none.
        bool dashed = false;
        double fill_opacity = 0;
    };
    enum class Mark { disc, ring, square, diamond, arrow, halo };

    explicit Figure(bool y_up = true) : y_up_(y_up) {}

    void draw(const Path& path, const Ink& ink);
    void draw(std::span<const Point> polyline, const Ink& ink);
    /// An arrow points along `direction`. The title shows on hover.
    void mark(Point point, Mark mark, std::string_view colour, Point direction = {},
              std::string_view title = {});
    /// Above and to the right of the point.
    void label(Point point, std::string_view text, std::string_view colour);
    /// A line of text under the drawing.
    void caption(std::string_view text, std::string_view colour = "#1f2328");

    /// `size` is the larger side of the drawing in pixels, without margins.
    [[nodiscard]] std::string to_svg(double size = 480) const;

private:
    /// A path in the drawing's own units, or else a mark or a label at a point.
    struct Layer {
        picture::Item item;
        std::optional<Point> point{};
        Point direction{};
    };

    bool y_up_;
    Box box_;
    std::vector<Layer> layers_;
    std::vector<picture::Item> captions_;
};

}  // namespace cubist
CUBIST_EXPORT_END
