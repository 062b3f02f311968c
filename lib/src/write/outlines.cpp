#include "base/number.hpp"
#include "cubist/write/document.hpp"
#include "write/json_text.hpp"

namespace cubist::svg {

std::string to_json(const Document& document) {
    std::string json(json_preamble);
    if (const Box& canvas = document.canvas; !canvas.empty()) {
        json += R"("view_box":[)";
        for (const double value : {canvas.min.x, canvas.min.y, canvas.width(), canvas.height()}) {
            if (json.back() != '[') json += ',';
            append_number(json, value);
        }
        json += "],";
    }
    json += R"("outlines":[)";
    for (const Outline& outline : outlines(document)) {
        json += json.back() == '[' ? "\n{\"id\":" : ",\n{\"id\":";
        append_json_string(json, outline.id);
        json += concat(R"(,"filled":)", outline.filled ? "true" : "false", R"(,"stroked":)",
                       outline.stroked ? "true" : "false", R"(,"fill_rule":")",
                       outline.fill_rule == FillRule::evenodd ? "evenodd" : "nonzero", "\",");
        append_json_outline(json, outline.path, outline.error_bound);
        json += '}';
    }
    return json + "\n]}\n";
}

}  // namespace cubist::svg
