#include "cubist/text/layout.hpp"

#include "base/text.hpp"
#include "base/unicode.hpp"
#include "cubist/path/measure.hpp"
#include "path/line_setting.hpp"
#include "text/paragraph.hpp"

#include <algorithm>
#include <numbers>

namespace cubist {

Layout shape(std::span<const Font> fonts, std::string_view text, const TextOptions& options,
             Warnings* warnings) {
    const Paragraph paragraph(fonts, options, warnings);
    if (!is_utf8(text)) throw Error("the text is not UTF-8");
    Layout layout{{fonts.begin(), fonts.end()}, paragraph.font_size(), {}, std::string(text)};

    struct FlushRight {
        std::size_t first, last;
        double width;
    };
    std::vector<FlushRight> flush_right;
    double widest = 0;
    Warnings ignored;
    Point origin;
    for (const std::string_view line : lines_of(text)) {
        const std::size_t first = layout.placements.size();
        const auto first_byte = static_cast<std::size_t>(line.data() - text.data());
        const auto [width, right_to_left] = paragraph.add_line(
            line, first_byte, origin, layout, warnings != nullptr ? *warnings : ignored);
        widest = std::max(widest, width);
        if (right_to_left) flush_right.push_back({first, layout.placements.size(), width});
        origin = origin + paragraph.line_step();
    }
    for (const auto& [first, last, width] : flush_right)
        for (std::size_t i = first; i < last; ++i)
            layout.placements[i].position.x += widest - width;
    return layout;
}

Layout shape(const Font& font, std::string_view text, const TextOptions& options,
             Warnings* warnings) {
    return shape({&font, 1}, text, options, warnings);
}

Layout along(Layout layout, const Path& path, Warnings* warnings) {
    const PathRuler ruler(path);
    bool overflows = false;
    for_each_cluster(std::span(layout.placements), [&](std::span<Placement> cluster) {
        const Placement& base = *std::ranges::max_element(cluster, {}, &Placement::advance);
        const double middle = base.position.x + base.advance / 2;
        overflows |= middle > ruler.length();
        const Affine bend = bent_onto(ruler, middle);
        for (Placement& glyph : cluster) {
            glyph.position = bend(glyph.position);
            glyph.degrees += std::atan2(bend.b, bend.a) * 180 / std::numbers::pi;
        }
    });
    if (overflows && warnings != nullptr)
        warnings->push_back({concat("the text is longer than the path's ", ruler.length(),
                                    " units, and goes straight on beyond its end")});
    return layout;
}

}  // namespace cubist
