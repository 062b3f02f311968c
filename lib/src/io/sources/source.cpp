#include "cubist/io/source.hpp"

#include "base/file.hpp"
#include "base/text.hpp"
#include "base/unicode.hpp"
#include "cubist/font/container.hpp"
#include "cubist/font/designspace.hpp"
#include "cubist/syntax/path_data.hpp"
#include "font/face.hpp"
#include "io/sources/source.hpp"

#include <algorithm>
#include <limits>

namespace cubist {
namespace {

namespace fs = std::filesystem;

bool has_extension(const fs::path& file, std::initializer_list<std::string_view> extensions) {
    const std::string own = file.extension().string();
    return std::ranges::any_of(
        extensions, [&](std::string_view each) { return equal_ignoring_case(own, each); });
}

/// A family's name may have a dot too, as in "Code 2.0".
bool may_name_a_family(const std::string& name) {
    std::error_code ignored;
    const bool is_taken =
        fs::is_directory(name, ignored) ? is_ufo(name) : fs::exists(name, ignored);
    return !name.empty() && name.find('/') == std::string::npos && !is_taken &&
           !has_font_extension(name) && !has_document_extension(name) &&
           !has_extension(name, {".txt"});
}

Font installed_font(const std::string& name, const InstalledFonts& installed,
                    const FontOptions& options, Warnings* warnings) {
    try {
        return installed.open(name, options, warnings);
    } catch (const Error&) {
        std::error_code ignored;
        if (!fs::is_directory(name, ignored)) throw;
        throw Error("the folder is not a UFO; name one of its files", {name});
    }
}

Path path_from(std::string_view data, std::string name) {
    PathPrefix prefix = read_path_data_prefix(data);
    if (!prefix.error) return std::move(prefix.path);
    prefix.error->location.file = std::move(name);
    throw Error(*prefix.error);
}

/// `cubist path` and `--format path` have a path on each line, so there a line's first `m` starts
/// from the origin. If a line starts otherwise, the file is one path that was wrapped.
Path paths_from(std::string_view text, const std::string& name, Warnings* warnings) {
    Path as_one = path_from(text, name);
    Path by_lines;
    while (!text.empty()) {
        const std::string_view line = text.substr(0, text.find_first_of("\r\n"));
        text.remove_prefix(std::min(line.size() + 1, text.size()));
        const PathPrefix own = read_path_data_prefix(line);
        if (own.error) return as_one;
        by_lines.append(own.path);
    }
    if (warnings != nullptr && by_lines != as_one)
        warnings->push_back({"each line is read as a path of its own, so its first 'm' starts from "
                             "the origin; join the lines if they are one path",
                             {name}});
    return by_lines;
}

/// Without a face or a location that the font has no use for.
FontOptions applicable(FontOptions options, std::span<const std::byte> bytes,
                       const std::string& name) {
    const auto info_of = [&](std::size_t face) {
        return Font::from_memory(bytes, {.face_index = face, .limits = options.limits}, nullptr,
                                 name)
            .info();
    };
    if (info_of(0).face_count == 1) options.face_index = 0;
    if (info_of(options.face_index).axes.empty()) {
        options.instance.clear();
        options.variations.clear();
    }
    return options;
}

void warn_of_unused(const SourceOptions& options, const std::string& name, Warnings* warnings) {
    const FontOptions& font = options.font;
    const bool chooses = font.face_index != 0 || !font.instance.empty() || !font.variations.empty();
    if (warnings != nullptr && chooses && !options.only_where_applicable)
        warnings->push_back({"it is not a font, so no face or location is chosen", {name}});
}

}  // namespace

bool looks_like_path_data(std::string_view text) {
    text = trim(text);
    if (text.empty() || to_lower(text[0]) != 'm') return text.empty();
    text = trim(text.substr(1));
    return !text.empty() &&
           (is_digit(text[0]) || text[0] == '-' || text[0] == '+' || text[0] == '.');
}

bool has_font_extension(const fs::path& file) {
    return has_extension(file, {".ttf", ".otf", ".ttc", ".otc", ".woff", ".woff2", ".pfb", ".pfa",
                                ".t1", ".cff", ".ufo"});
}

bool has_document_extension(const fs::path& file) {
    return has_extension(file, {".svg", ".svgz"});
}

Source read_source(std::string bytes, const std::string& name, const SourceOptions& options,
                   Warnings* warnings) {
    constexpr std::size_t enough_to_tell = 4096;
    constexpr std::string_view gzip_signature = "\x1F\x8B";
    if (bytes.empty()) throw Error("the file is empty", {name});
    const std::string start = decode_marked(bytes.substr(0, enough_to_tell));
    if (trim(start).starts_with('<') || bytes.starts_with(gzip_signature) ||
        has_utf32_mark(bytes) ||
        (has_document_extension(name) && !looks_like_path_data(start) &&
         start.find('\0') == std::string::npos)) {
        warn_of_unused(options, name, warnings);
        const InstalledFonts fonts;
        return svg::read_document(std::move(bytes), {options.font.limits, &fonts}, warnings, name);
    }
    if (looks_like_path_data(start)) {
        warn_of_unused(options, name, warnings);
        return paths_from(decode_marked(std::move(bytes)), name, warnings);
    }
    const std::span font = std::as_bytes(std::span(bytes));
    return Font::from_memory(
        font, options.only_where_applicable ? applicable(options.font, font, name) : options.font,
        warnings, name);
}

Source open_source(const std::string& file_or_path_data, const SourceOptions& options,
                   Warnings* warnings) {
    const fs::path file = file_or_path_data;
    std::error_code ignored;
    if (!exists(file, ignored) && looks_like_path_data(file_or_path_data)) {
        warn_of_unused(options, "<argument>", warnings);
        return path_from(file_or_path_data, "<argument>");
    }
    if (is_designspace(file))
        throw Error("a designspace can only be inspected; name one of its masters",
                    {file_or_path_data});
    if (may_name_a_family(file_or_path_data)) {
        const InstalledFonts installed;
        const bool is_static =
            options.only_where_applicable &&
            installed_font(file_or_path_data, installed, {}, nullptr).info().axes.empty();
        return installed_font(file_or_path_data, installed,
                              is_static ? FontOptions{.limits = options.font.limits} : options.font,
                              warnings);
    }
    if (is_directory(file, ignored))
        return open_font(file,
                         options.only_where_applicable ? FontOptions{.limits = options.font.limits}
                                                       : options.font,
                         warnings);
    return read_source(read_file(file, std::numeric_limits<int>::max()), file_or_path_data, options,
                       warnings);
}

Font open_font(const fs::path& file, const FontOptions& options, Warnings* warnings) {
    std::error_code ignored;
    if (!is_directory(file, ignored)) return Font::open(file, options, warnings);
    if (options.face_index != 0 || !options.instance.empty() || !options.variations.empty())
        throw Error("a UFO has one face, and no axes", {file.string()});
    return FontFace::restyled(open_ufo(file, options.limits, warnings), options);
}

Font find_font(const std::string& name, const InstalledFonts& installed, const FontOptions& options,
               Warnings* warnings) {
    return may_name_a_family(name) ? installed_font(name, installed, options, warnings)
                                   : open_font(name, options, warnings);
}

}  // namespace cubist
