#pragma once

#include "cubist/base/error.hpp"
#include "cubist/base/export.hpp"
#include "cubist/base/tint.hpp"
#include "cubist/path/path.hpp"

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

CUBIST_EXPORT_BEGIN
namespace cubist::svg {

/// What the document reader needs to turn text into outlines. It is passed in, so that the reader
/// links without fonts; `InstalledFonts` is the library's own. Threads may call it at once.
class TextEngine {
public:
    /// A stretch of text in one style.
    struct Run {
        std::size_t end = 0;  ///< The byte of the text after it.
        std::vector<std::string> families;
        double size = 16;
        int weight = 400;
        bool italic = false;
        double stretch = 100;    ///< In percent.
        std::string features;    ///< As in "smcp=1,liga=0".
        std::string variations;  ///< As in "wght=650".
        std::string language;
    };

    /// All at the run's size, with y up.
    struct Glyph {
        std::size_t cluster = 0;  ///< The byte of the text at which its characters start.
        Path outline;             ///< From the pen's position.
        double advance = 0;
        double ascender = 0;
        double descender = 0;
        double x_height = 0;
        std::optional<Tint> colour;
    };

    virtual ~TextEngine() = default;

    /// The glyphs of one line of UTF-8, from left to right.
    [[nodiscard]] virtual std::vector<Glyph> shape(std::string_view text, std::span<const Run> runs,
                                                   bool right_to_left,
                                                   Warnings& warnings) const = 0;
};

}  // namespace cubist::svg
CUBIST_EXPORT_END
