#include "cubist/write/json_writer.hpp"

#include "base/number.hpp"
#include "base/unicode.hpp"
#include "write/commands.hpp"

namespace cubist {
namespace {

struct JsonSyntax {
    static char* start(char* out, char letter) {
        for (const char c : {'[', '"', letter, '"', ','})
            *out++ = c;
        return out;
    }
    static constexpr char separator = ',';
    static char* finish(char* out, bool /*has_numbers*/) {
        out[-1] = ']';
        *out = ',';
        return out + 1;
    }
};

}  // namespace

JsonWriter& JsonWriter::begin_file() {
    // The version changes only when a reader of the old one would go wrong.
    return begin_object().field("format", "cubist").field("version", 1);
}

JsonWriter& JsonWriter::value(std::string_view text) {
    separate().text_ += '"';
    while (!text.empty()) {
        const char32_t c = take_utf8(text).value_or(replacement_character);
        if (c == U'"' || c == U'\\') text_ += '\\';
        if (c < U' ') {
            text_ += "\\u" + codepoint_name(c).substr(2);
        } else {
            append_utf8(text_, c);
        }
    }
    return append("\"");
}

JsonWriter& JsonWriter::value(double number) {
    if (!std::isfinite(number)) return null();
    append_number(separate().text_, number);
    return *this;
}

JsonWriter& JsonWriter::value(const Path& path) {
    append_commands<JsonSyntax>(begin_array().text_, path);
    if (!path.empty()) text_.pop_back();
    return end_array();
}

JsonWriter& JsonWriter::separate() {
    constexpr std::string_view openers = "{[:\n";
    if (!text_.empty() && openers.find(text_.back()) == std::string_view::npos) text_ += ',';
    return *this;
}

}  // namespace cubist
