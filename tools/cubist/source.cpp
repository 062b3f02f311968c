#include "source.hpp"

#include "base/text.hpp"
#include "base/unicode.hpp"
#include "cubist/svg/path_data.hpp"
#include "input.hpp"
#include "options.hpp"

#include <limits>

namespace cubist::tool {
namespace {

bool looks_like_path_data(std::string_view text) {
    text = trim(text);
    if (text.empty() || to_lower(text[0]) != 'm') return text.empty();
    text = trim(text.substr(1));
    return !text.empty() &&
           (is_digit(text[0]) || text[0] == '-' || text[0] == '+' || text[0] == '.');
}

Path path_from(std::string_view data, std::string name) {
    PathPrefix prefix = read_path_data_prefix(data);
    if (!prefix.error) return std::move(prefix.path);
    prefix.error->location.file = std::move(name);
    throw Error(*prefix.error);
}

}  // namespace

Source open_source(const std::string& argument, const FontOptions& options, Console& console) {
    std::error_code ignored;
    if (!std::filesystem::exists(argument, ignored) && looks_like_path_data(argument))
        return path_from(argument, "<argument>");

    if (std::filesystem::is_directory(argument, ignored))
        return open_font(argument, options, console);

    std::string bytes = read_input(argument, std::numeric_limits<int>::max());
    if (bytes.empty()) throw Error("the file is empty", {input_name(argument)});
    const std::string start = decode_marked(bytes.substr(0, 4096));
    Warnings warnings;
    Source source = Path{};
    if (trim(start).starts_with('<') || bytes.starts_with("\x1F\x8B")) {
        source = svg::read_document(std::move(bytes), {}, &warnings, input_name(argument));
    } else if (looks_like_path_data(start)) {
        source = path_from(decode_marked(std::move(bytes)), input_name(argument));
    } else {
        source = Font::from_memory(std::as_bytes(std::span(bytes)), options, &warnings,
                                   input_name(argument));
    }
    console.warn(warnings);
    return source;
}

}  // namespace cubist::tool
