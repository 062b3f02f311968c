#pragma once

#include "cubist/font/glyph.hpp"
#include "font/read/names.hpp"
#include "font/read/sfnt.hpp"

#include <hb.h>

#include <map>
#include <string>

namespace cubist {

/// What a font says of itself, for writing it in another format. Lengths are 0 where it is silent.
struct FontFacts {
    std::string family;
    std::string style;
    std::string postscript;
    std::string full_name;
    /// The copyright, the version, the credits and the licence, by `name_id`.
    std::map<unsigned, std::string> texts;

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

/// The same as a font without OpenType tables has it, with texts in an unknown encoding.
struct PostScriptFacts {
    std::string family{};
    std::string style{};
    std::string font_name{};
    std::string weight{};
    std::string notice{};
    std::string version{};
    double italic_angle = 0;
    double underline_position = 0;
    double underline_thickness = 0;
    bool fixed_pitch = false;
    unsigned embedding = 0;
    std::string full_name{};
    std::string copyright{};
};

[[nodiscard]] FontFacts facts_of(const Sfnt& font);
[[nodiscard]] FontFacts facts_of(const PostScriptFacts& font);

/// Family and style, as a list of fonts shows them.
[[nodiscard]] std::string display_name(const Sfnt& font);
/// At the location of `shaper`.
[[nodiscard]] FontMetrics metrics_of(const Sfnt& font, hb_font_t* shaper);

/// OpenType's number for a weight that `style` names, such as "Semibold Italic".
[[nodiscard]] std::optional<double> weight_named(std::string_view style);

}  // namespace cubist
