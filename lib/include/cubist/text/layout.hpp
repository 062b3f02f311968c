#pragma once

#include "cubist/base/export.hpp"
#include "cubist/font/font.hpp"

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

CUBIST_EXPORT_BEGIN
namespace cubist {

enum class Direction { automatic, left_to_right, right_to_left, top_to_bottom, bottom_to_top };

struct TextOptions {
    std::optional<double> font_size{};  ///< The em in the result; by default the first font's.
    std::string features{};             ///< As HarfBuzz spells them: "smcp,-liga,aalt=2".
    std::string language{};             ///< A BCP 47 tag.
    std::string script{};  ///< An ISO 15924 tag for all of it; by default each run's own.
    /// Of each line as a whole. Runs within it still follow the bidirectional algorithm.
    Direction direction = Direction::automatic;
    /// Added between clusters, except in scripts that join. Optional ligatures are then off.
    double letter_spacing = 0;
    std::optional<double> line_height{};  ///< By default the first font's.
    /// In vertical text, scripts that are written across, such as Latin, lie on their side.
    bool sideways = false;
};

struct Placement {
    GlyphId glyph = 0;
    Point position{};         ///< Of the glyph's origin, at the font size and with y up.
    std::size_t cluster = 0;  ///< The byte of the text at which its characters start.
    std::size_t font = 0;     ///< Which of the layout's fonts.
    double advance = 0;
    double degrees = 0;  ///< Turned about its origin.
};

/// Glyphs at their places. A host that shapes for itself fills one in. The placements may be
/// those of only one line of the text.
struct Layout {
    std::vector<Font> fonts;
    double font_size = 0;
    std::vector<Placement> placements{};
    std::string text{};
    bool is_vertical = false;  ///< Its advances run down, and a PDF lets it be read in columns.
};

/// Shapes UTF-8 text. Each character is set in the first font that has it, and one that none has is
/// named in a warning. The first line starts at the origin; lines that run right to left are flush
/// right. Throws if the text is not UTF-8 or an option is misspelled.
[[nodiscard]] Layout shape(std::span<const Font> fonts, std::string_view text,
                           const TextOptions& options = {}, Warnings* warnings = nullptr);
[[nodiscard]] Layout shape(const Font& font, std::string_view text, const TextOptions& options = {},
                           Warnings* warnings = nullptr);

/// Bends the baseline onto a path, with y up. Each cluster turns as a whole about its middle.
/// What does not fit goes straight on beyond the end, with a warning.
[[nodiscard]] Layout along(Layout layout, const Path& path, Warnings* warnings = nullptr);

}  // namespace cubist
CUBIST_EXPORT_END
