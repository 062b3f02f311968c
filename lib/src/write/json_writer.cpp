#include "write/json_writer.hpp"

#include "base/number.hpp"
#include "write/json_text.hpp"

namespace cubist {

JsonWriter& JsonWriter::begin_file() {
    // The version changes only when a reader of the old one would go wrong.
    return begin_object().field("format", "cubist").field("version", 1);
}

JsonWriter& JsonWriter::value(std::string_view text) {
    append_json_string(separate().text_, text);
    return *this;
}

JsonWriter& JsonWriter::value(double number) {
    if (!std::isfinite(number)) return separate().append("null");
    append_number(separate().text_, number);
    return *this;
}

JsonWriter& JsonWriter::separate() {
    constexpr std::string_view openers = "{[:\n";
    if (!text_.empty() && openers.find(text_.back()) == std::string_view::npos) text_ += ',';
    return *this;
}

}  // namespace cubist
