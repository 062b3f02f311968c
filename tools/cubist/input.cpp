#include "input.hpp"

#include "cubist/io/input.hpp"
#include "system.hpp"

#include <limits>

namespace cubist::tool {
namespace {

constexpr std::size_t largest_font = std::numeric_limits<int>::max();

}  // namespace

std::string input_name(const std::filesystem::path& file) {
    return file.native() == "-" ? std::string(stdin_name) : file.string();
}

std::string read_input(const std::filesystem::path& file, std::size_t limit) {
    if (file.native() != "-") return read_bytes(file, limit);
    std::string bytes;
    while (read_some_input(bytes))
        if (bytes.size() > limit)
            throw Error("it is larger than the limit of " + std::to_string(limit) + " bytes",
                        {input_name(file)});
    return bytes;
}

Font font_argument(const std::string& argument, const FontOptions& options, Warnings& warnings,
                   const InstalledFonts* installed) {
    const SilencedErrors silence;
    if (argument != "-")
        return installed != nullptr ? find_font(argument, *installed, options, &warnings)
                                    : find_font(argument, InstalledFonts(), options, &warnings);
    const std::string bytes = read_input(argument, largest_font);
    return Font::from_memory(std::as_bytes(std::span(bytes)), options, &warnings,
                             input_name(argument));
}

Font font_argument(const std::string& argument, const FontOptions& options, Console& console,
                   const InstalledFonts* installed) {
    Warnings warnings;
    Font font = font_argument(argument, options, warnings, installed);
    console.warn(warnings);
    return font;
}

Source source_argument(const std::string& argument, const SourceOptions& options,
                       Console& console) {
    Warnings warnings;
    Source source = [&] {
        const SilencedErrors silence;  // Those of libwoff2.
        if (argument != "-") return open_source(argument, options, &warnings);
        return read_source(read_input(argument, largest_font), input_name(argument), options,
                           &warnings);
    }();
    console.warn(warnings);
    return source;
}

}  // namespace cubist::tool
