#pragma once

#include "text/line.hpp"

namespace cubist {

/// The lines of a text, without their endings.
[[nodiscard]] std::vector<std::string_view> lines_of(std::string_view text);

/// Shapes and places lines in one style. The fonts must outlive it.
class Paragraph {
public:
    /// Throws if there is no font, or an option is misspelled or out of range.
    Paragraph(std::span<const Font> fonts, const TextOptions& options, Warnings* warnings);

    [[nodiscard]] double font_size() const { return style_.size; }
    [[nodiscard]] bool is_vertical() const {
        return direction_ == Direction::top_to_bottom || direction_ == Direction::bottom_to_top;
    }
    /// From one line's origin to the next's.
    [[nodiscard]] Point line_step() const {
        return is_vertical() ? Point{-line_height_, 0} : Point{0, -line_height_};
    }

    struct Extent {
        double length;
        bool right_to_left;
    };
    /// `first_byte` is where the line starts in the layout's text.
    Extent add_line(std::string_view line, std::size_t first_byte, Point origin, Layout& layout,
                    Warnings& warnings) const;

private:
    LineStyle style_;
    Direction direction_;
    hb_script_t script_;
    double letter_spacing_;
    double line_height_ = 0;
};

}  // namespace cubist
