#pragma once

#include <array>
#include <string>

namespace cubist {

/// What a font says of itself, for writing it in another format. Lengths are 0 where it is silent.
struct FontFacts {
    /// The OpenType name ids of the copyright, the version, the credits and the licence.
    static constexpr std::array<unsigned, 10> text_ids{0, 5, 7, 8, 9, 10, 11, 12, 13, 14};
    static constexpr unsigned copyright = 0;
    static constexpr unsigned version = 5;

    std::string family;
    std::string style;
    std::string postscript;
    std::array<std::string, 15> texts;  ///< By name id.

    double weight = 400;
    double width_class = 5;
    double italic_angle = 0;
    double x_height = 0;
    double cap_height = 0;
    double underline_position = 0;  ///< Of its middle.
    double underline_thickness = 0;
    bool bold = false;
    bool italic = false;
    bool fixed_pitch = false;
    unsigned embedding = 0;  ///< OpenType's fsType.
};

}  // namespace cubist
