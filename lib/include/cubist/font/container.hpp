#pragma once

#include "cubist/base/export.hpp"
#include "cubist/font/convert.hpp"

#include <filesystem>
#include <optional>

// The kinds of file that a converted font goes into.
CUBIST_EXPORT_BEGIN
namespace cubist {

enum class Container { otf, ttf, woff2, ufo };

/// By the extension, in any letter case.
[[nodiscard]] std::optional<Container> container_of(const std::filesystem::path& file);

/// The flavour that an OTF or a TTF must have. Nothing for the others, which hold either.
[[nodiscard]] std::optional<Flavour> required_flavour(Container container);

/// That, or else the font's own flavour in WOFF2, and cubics in a UFO.
[[nodiscard]] Flavour usual_flavour(const Font& font, Container container);

struct PackedFont {
    std::string bytes;
    ConversionReport report;
    Flavour flavour = Flavour::cff;
};

/// An OTF, a TTF or a WOFF2 file. Without a flavour it takes the usual one, or with `minify` the
/// smaller. A minified font is never larger than with its own outlines. Some builds of libwoff2,
/// Debian's among them, print lines on standard error.
[[nodiscard]] PackedFont pack_font(const Font& font, Container container,
                                   std::optional<Flavour> flavour = {}, ConvertOptions options = {},
                                   Warnings* warnings = nullptr);

/// Whether it is a folder with the name or the contents of a UFO.
[[nodiscard]] bool is_ufo(const std::filesystem::path& folder);

}  // namespace cubist
CUBIST_EXPORT_END
