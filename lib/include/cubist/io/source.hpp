#pragma once

#include "cubist/base/export.hpp"
#include "cubist/font/convert.hpp"
#include "cubist/svg/document.hpp"
#include "cubist/text/installed.hpp"

#include <variant>

// Opening an input whose kind is not known beforehand.
CUBIST_EXPORT_BEGIN
namespace cubist {

/// Anything that holds outlines.
using Source = std::variant<Font, svg::Document, Path>;

struct SourceOptions {
    FontOptions font{};
    /// A font that is static, or alone in its file, then ignores the choice of a location or a
    /// face.
    bool only_where_applicable = false;
};

/// By the name alone, in any letter case.
[[nodiscard]] bool has_font_extension(const std::filesystem::path& file);
[[nodiscard]] bool has_document_extension(const std::filesystem::path& file);

/// A font, a document or path data, by what the bytes hold. A document's text is drawn with the
/// installed fonts. `name` stands for the file in messages.
[[nodiscard]] Source read_source(std::string bytes, const std::string& name,
                                 const SourceOptions& options = {}, Warnings* warnings = nullptr);

/// The same from a file or a UFO's folder. Where there is no such file, path data stands for
/// itself, and a name without a slash or an extension for an installed family.
[[nodiscard]] Source open_source(const std::string& file_or_path_data,
                                 const SourceOptions& options = {}, Warnings* warnings = nullptr);

/// The default layer of a UFO 2 or 3, with its components resolved and its curves as cubics.
/// Advances and kerning are rounded to whole units.
[[nodiscard]] Font open_ufo(const std::filesystem::path& folder, const Limits& limits = {},
                            Warnings* warnings = nullptr);

/// A UFO with the contours of all its layers converted, and nothing else changed. Contours
/// that have the flavour already stay as they are, unless a tolerance or a repair is asked for.
[[nodiscard]] UfoFolder convert_ufo(const std::filesystem::path& folder,
                                    const ConvertOptions& options = {},
                                    Warnings* warnings = nullptr);

/// From a font file or a UFO's folder.
[[nodiscard]] Font open_font(const std::filesystem::path& file, const FontOptions& options = {},
                             Warnings* warnings = nullptr);

/// The same if there is such a file, or if the name has a slash or an extension; otherwise an
/// installed family.
[[nodiscard]] Font find_font(const std::string& name, const InstalledFonts& installed,
                             const FontOptions& options = {}, Warnings* warnings = nullptr);

}  // namespace cubist
CUBIST_EXPORT_END
