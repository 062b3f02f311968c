#include "convert/ufo_info.hpp"

#include "base/text.hpp"

#include <algorithm>
#include <cmath>

namespace cubist::convert {
namespace {

/// These two pair each key with its place in a description, which may be const.
auto texts_of(auto& font) {
    auto& facts = font.facts;
    return std::array{std::pair{"familyName", &facts.family},
                      std::pair{"styleName", &facts.style},
                      std::pair{"postscriptFontName", &facts.postscript},
                      std::pair{"copyright", &facts.texts[FontFacts::copyright]},
                      std::pair{"openTypeNameVersion", &facts.texts[FontFacts::version]},
                      std::pair{"trademark", &facts.texts[7]},
                      std::pair{"openTypeNameManufacturer", &facts.texts[8]},
                      std::pair{"openTypeNameDesigner", &facts.texts[9]},
                      std::pair{"openTypeNameDescription", &facts.texts[10]},
                      std::pair{"openTypeNameManufacturerURL", &facts.texts[11]},
                      std::pair{"openTypeNameDesignerURL", &facts.texts[12]},
                      std::pair{"openTypeNameLicense", &facts.texts[13]},
                      std::pair{"openTypeNameLicenseURL", &facts.texts[14]}};
}

auto numbers_of(auto& font) {
    auto& facts = font.facts;
    return std::array{std::pair{"unitsPerEm", &font.metrics.units_per_em},
                      std::pair{"ascender", &font.metrics.ascender},
                      std::pair{"descender", &font.metrics.descender},
                      std::pair{"xHeight", &facts.x_height},
                      std::pair{"capHeight", &facts.cap_height},
                      std::pair{"italicAngle", &facts.italic_angle},
                      std::pair{"openTypeOS2WeightClass", &facts.weight},
                      std::pair{"openTypeOS2WidthClass", &facts.width_class},
                      std::pair{"postscriptUnderlinePosition", &facts.underline_position},
                      std::pair{"postscriptUnderlineThickness", &facts.underline_thickness}};
}

/// By twice bold, plus italic.
constexpr std::array<std::string_view, 4> style_map_names{"regular", "italic", "bold",
                                                          "bold italic"};
constexpr std::array embedding_bits{1, 2, 3, 8, 9};

}  // namespace

void read_font_info(const svg::XmlElement& plist, Description& font) {
    FontFacts& facts = font.facts;
    const auto text = [&](std::string_view key, const std::string& fallback) {
        return value_of(plist, key) != nullptr ? value_of(plist, key)->all_text() : fallback;
    };
    const auto number = [&](std::string_view key, double fallback) {
        return std::clamp(number_in(plist, text(key, ""), fallback), -32'767.0, 32'767.0);
    };
    for (const auto& [key, value] : texts_of(font))
        *value = text(key, *value);
    const std::string style = to_lower(text("styleMapStyleName", facts.style));
    facts.bold = style.starts_with("bold");
    facts.italic = style.ends_with("italic");
    if (facts.bold) facts.weight = 700;
    for (const auto& [key, value] : numbers_of(font))
        *value = number(key, *value);

    if (facts.texts[FontFacts::version].empty() && value_of(plist, "versionMajor") != nullptr)
        facts.texts[FontFacts::version] =
            concat("Version ", number("versionMajor", 0), ".",
                   concat(1000 + std::clamp(number("versionMinor", 0), 0.0, 999.0)).substr(1));
    if (const svg::XmlElement* const fixed = value_of(plist, "postscriptIsFixedPitch"))
        facts.fixed_pitch = fixed->name == "true";
    if (const svg::XmlElement* const bits = value_of(plist, "openTypeOS2Type"))
        for (const svg::XmlElement* listed : bits->children)
            for (const int bit : embedding_bits)
                if (number_in(*listed, listed->all_text(), 0) == bit) facts.embedding |= 1U << bit;
}

std::string write_font_info(const Description& font) {
    const FontFacts& facts = font.facts;
    std::string entries;
    for (const auto& [key, value] : texts_of(font))
        entries += entry(key, *value);
    for (const auto& [key, value] : numbers_of(font))
        entries += entry(key, *value);
    entries += entry("styleMapStyleName",
                     style_map_names[(facts.bold ? 2U : 0U) + (facts.italic ? 1U : 0U)]);
    entries +=
        element("key", "postscriptIsFixedPitch") + (facts.fixed_pitch ? "<true/>\n" : "<false/>\n");
    entries += element("key", "openTypeOS2Type") + "<array>\n";
    for (const int bit : embedding_bits)
        if ((facts.embedding >> bit & 1) != 0) entries += element("integer", concat(bit));
    return plist("dict", entries + "</array>\n");
}

}  // namespace cubist::convert
