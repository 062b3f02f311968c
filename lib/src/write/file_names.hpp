#pragma once

#include "cubist/base/export.hpp"

#include <string>
#include <string_view>
#include <unordered_set>

CUBIST_EXPORT_BEGIN
namespace cubist {

/// Gives glyphs file names that are safe on every system and differ in more than letter case,
/// by the rules of the UFO format: "A" becomes "A_.svg".
class GlyphFileNames {
public:
    [[nodiscard]] std::string next(std::string_view glyph_name, std::string_view extension);

private:
    std::unordered_set<std::string> taken_;
};

}  // namespace cubist
CUBIST_EXPORT_END
