#pragma once

#include "cubist/base/error.hpp"
#include "cubist/base/export.hpp"
#include "cubist/base/limits.hpp"
#include "cubist/base/tint.hpp"
#include "cubist/path/path.hpp"

#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

CUBIST_EXPORT_BEGIN
namespace cubist::picture {
struct Item;
}

namespace cubist::svg {

/// What the document reader needs to turn text into outlines. It is passed in, so that the reader
/// links without fonts; `InstalledFonts` is the library's own. Threads may call it at once.
class TextEngine {
public:
    /// A font that the document holds, from an `@font-face` rule.
    struct EmbeddedFont {
        std::string family;
        std::shared_ptr<const std::string> bytes;
        int least_weight = 400;
        int most_weight = 400;
        bool italic = false;
        Limits limits{};
        /// Its least and its most, in percent, if the rule gives them.
        std::optional<std::pair<double, double>> stretch{};
        /// The first and last characters of the ranges that it serves.
        std::vector<std::pair<char32_t, char32_t>> characters{{0, 0x10FFFF}};
        // Where the rule states none, a variable font has the whole range of its axis.
        bool states_weight = true;
        bool states_style = true;
    };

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
        std::span<const EmbeddedFont> embedded{};  ///< These come before installed ones.
        double slant = 14;  ///< In degrees, if it is italic and the font has an axis for that.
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
        bool joins = false;  ///< It is a letter of a cursive script, which spacing would break.
        std::shared_ptr<const picture::Item> picture{};  ///< Drawn in place of the outline.
    };

    /// Of a run's first font, at its size.
    struct Metrics {
        double ascender = 0;
        double descender = 0;
        double x_height = 0;
        // The units of CSS.
        double ex = 0;
        double ch = 0;
    };

    virtual ~TextEngine() = default;

    /// The glyphs of one line of UTF-8, from left to right.
    [[nodiscard]] virtual std::vector<Glyph> shape(std::string_view text, std::span<const Run> runs,
                                                   bool right_to_left,
                                                   Warnings& warnings) const = 0;

    /// By default, those of the glyph for "0".
    [[nodiscard]] virtual Metrics metrics(Run run) const {
        Warnings ignored;
        run.end = 1;
        const std::vector<Glyph> glyphs = shape("0", {&run, 1}, false, ignored);
        if (glyphs.empty()) return {};
        return {glyphs[0].ascender, glyphs[0].descender, glyphs[0].x_height, glyphs[0].x_height,
                glyphs.back().advance};
    }
};

}  // namespace cubist::svg
CUBIST_EXPORT_END
