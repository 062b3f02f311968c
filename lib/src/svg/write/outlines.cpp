#include "base/number.hpp"
#include "cubist/write/document.hpp"
#include "cubist/write/json_writer.hpp"
#include "cubist/write/path_data.hpp"
#include "svg/bake/page.hpp"

namespace cubist::svg {

std::string to_json(const Document& document) {
    JsonWriter json;
    json.begin_file();
    if (const Box& canvas = document.canvas; !canvas.empty())
        json.key("view_box")
            .array(std::array{canvas.min.x, canvas.min.y, canvas.width(), canvas.height()});
    if (const std::optional<Point> size = physical_size(document)) {
        json.key("physical_size")
            .begin_object()
            .field("width_mm", round_significant(size->x, 12))
            .field("height_mm", round_significant(size->y, 12));
        json.field("unit_mm", round_significant(millimetres_a_pixel / pixel_of(document), 12))
            .end_object();
    }
    json.key("outlines").lines(outlines(document), [&](const Outline& outline) {
        json.field("id", outline.id)
            .field("filled", outline.filled)
            .field("stroked", outline.stroked);
        json.field("fill_rule", outline.fill_rule == FillRule::evenodd ? "evenodd" : "nonzero");
        if (outline.clipped) json.field("clipped", true);
        if (outline.masked) json.field("masked", true);
        json.field("path", outline.path).field("error_bound", outline.error_bound);
    });
    return json.end_file().take();
}

std::string to_path_lines(const Document& document) {
    std::string lines;
    for (const Outline& outline : outlines(document)) {
        append_path_data(lines, outline.path);
        lines += '\n';
    }
    return lines;
}

}  // namespace cubist::svg
