#include "cubist/write/json.hpp"

#include "base/unicode.hpp"
#include "write/commands.hpp"
#include "write/json_text.hpp"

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

void append_json_string(std::string& json, std::string_view text) {
    json += '"';
    while (!text.empty()) {
        const char32_t c = take_utf8(text).value_or(replacement_character);
        if (c == U'"' || c == U'\\') json += '\\';
        if (c < U' ') {
            json += "\\u" + codepoint_name(c).substr(2);
        } else {
            append_utf8(json, c);
        }
    }
    json += '"';
}

std::string json_string(std::string_view text) {
    std::string json;
    append_json_string(json, text);
    return json;
}

void append_json_outline(std::string& json, const Path& path, double error_bound) {
    json += R"("path":[)";
    append_commands<JsonSyntax>(json, path);
    if (!path.empty()) json.pop_back();
    json += R"(],"error_bound":)";
    append_number(json, error_bound);
}

std::string to_json(const Approximation& result) {
    std::string json = "{";
    append_json_outline(json, result.path, result.error_bound);
    return json + '}';
}

}  // namespace cubist
