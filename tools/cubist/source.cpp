#include "source.hpp"

#include "base/text.hpp"
#include "base/unicode.hpp"
#include "cubist/svg/path_data.hpp"
#include "cubist/text/installed.hpp"
#include "input.hpp"
#include "options.hpp"
#include "system.hpp"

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

/// Without a face or a location that the font has no use for.
FontOptions applicable(FontOptions options, std::span<const std::byte> bytes,
                       const std::string& name) {
    if (Font::from_memory(bytes, {}, nullptr, name).info().face_count == 1) options.face_index = 0;
    const bool varies =
        !Font::from_memory(bytes, {options.face_index}, nullptr, name).info().axes.empty();
    return varies ? options : FontOptions{options.face_index};
}

}  // namespace

Source open_source(const std::string& argument, const FontOptions& options, Console& console,
                   bool only_applicable) {
    std::error_code ignored;
    if (!std::filesystem::exists(argument, ignored) && looks_like_path_data(argument))
        return path_from(argument, "<argument>");

    if (std::filesystem::is_directory(argument, ignored))
        return open_font(argument, only_applicable ? FontOptions{} : options, console);

    std::string bytes = read_input(argument, std::numeric_limits<int>::max());
    if (bytes.empty()) throw Error("the file is empty", {input_name(argument)});
    const std::string start = decode_marked(bytes.substr(0, 4096));
    Warnings warnings;
    Source source = Path{};
    if (trim(start).starts_with('<') || bytes.starts_with("\x1F\x8B")) {
        const InstalledFonts fonts;
        source =
            svg::read_document(std::move(bytes), {.text = &fonts}, &warnings, input_name(argument));
    } else if (looks_like_path_data(start)) {
        source = path_from(decode_marked(std::move(bytes)), input_name(argument));
    } else {
        const SilencedErrors silence;
        const std::span font = std::as_bytes(std::span(bytes));
        const std::string name = input_name(argument);
        source = Font::from_memory(
            font, only_applicable ? applicable(options, font, name) : options, &warnings, name);
    }
    console.warn(warnings);
    return source;
}

}  // namespace cubist::tool
