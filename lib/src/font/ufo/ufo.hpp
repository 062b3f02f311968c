#pragma once

#include "cubist/font/convert.hpp"
#include "syntax/xml.hpp"

#include <functional>

// The font library links no XML parser, so whoever reads a UFO brings one.
CUBIST_EXPORT_BEGIN
namespace cubist {

using XmlUse = std::function<void(const XmlElement& root, Warnings& warnings)>;
/// Passes the tree to `use`. Positions count in `text`, which if not null gets the file in UTF-8.
using XmlParser = void (*)(std::string bytes, const Limits& limits, Warnings& warnings,
                           const XmlUse& use, DecodedText* text);

[[nodiscard]] Font read_ufo(const std::filesystem::path& folder, XmlParser parser,
                            const Limits& limits, Warnings& warnings);
[[nodiscard]] UfoFolder rewrite_ufo(const std::filesystem::path& folder, XmlParser parser,
                                    const ConvertOptions& options, Warnings& warnings);

}  // namespace cubist
CUBIST_EXPORT_END
