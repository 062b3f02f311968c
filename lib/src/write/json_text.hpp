#pragma once

#include "cubist/base/export.hpp"
#include "cubist/path/path.hpp"

#include <span>
#include <string>
#include <string_view>

// The pieces that every JSON writer shares.
CUBIST_EXPORT_BEGIN
namespace cubist {

/// How a whole file starts. The version changes only when a reader of the old one would go wrong.
inline constexpr std::string_view json_preamble = R"({"format":"cubist","version":1,)";

/// In quotes. Bytes that are not UTF-8 become U+FFFD.
void append_json_string(std::string& json, std::string_view text);

[[nodiscard]] std::string json_string(std::string_view text);

struct Glyph;
/// In glyphs.cpp.
void append_json_glyph(std::string& json, const Glyph& glyph);

/// `"path":[…],"error_bound":…`
void append_json_outline(std::string& json, const Path& path, double error_bound);

}  // namespace cubist
CUBIST_EXPORT_END
