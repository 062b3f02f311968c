#include "font/read/facts.hpp"

#include "base/unicode.hpp"

#include <hb-ot.h>

#include <array>
#include <cmath>

namespace cubist {
namespace {

/// PostScript fonts predate UTF-8, and mostly use Latin-1.
std::string as_utf8(std::string_view text) {
    return is_utf8(text) ? std::string(text) : decode_windows_1252(text);
}

std::string letters_of(std::string_view text) {
    std::string letters = to_lower(text);
    std::erase_if(letters, [](char c) { return !is_letter(c); });
    return letters;
}

bool mentions(std::string_view text, std::string_view lower_case_word) {
    return letters_of(text).find(lower_case_word) != std::string::npos;
}

}  // namespace

std::optional<double> weight_named(std::string_view style) {
    struct Weight {
        std::string_view name;
        double value;
    };
    // A name comes before those that it contains.
    constexpr auto weights = std::to_array<Weight>({{"hairline", 100},
                                                    {"extralight", 200},
                                                    {"ultralight", 200},
                                                    {"semilight", 350},
                                                    {"light", 300},
                                                    {"thin", 100},
                                                    {"medium", 500},
                                                    {"semibold", 600},
                                                    {"demi", 600},
                                                    {"extrabold", 800},
                                                    {"ultrabold", 800},
                                                    {"bold", 700},
                                                    {"heavy", 800},
                                                    {"black", 900},
                                                    {"ultra", 900},
                                                    {"book", 400},
                                                    {"regular", 400},
                                                    {"roman", 400},
                                                    {"normal", 400}});
    for (const auto& [name, value] : weights)
        if (mentions(style, name)) return value;
    return std::nullopt;
}

FontFacts facts_of(const Sfnt& font) {
    using namespace name_id;
    const NameTable names(font.table("name"));
    FontFacts facts;
    facts.family = names.first_text({family, linked_family});
    facts.style = names.first_text({style, linked_style});
    facts.postscript = names.text(postscript);
    facts.full_name = names.text(full);
    for (const unsigned id : {copyright, version, trademark, manufacturer, designer, description,
                              manufacturer_url, designer_url, licence, licence_url})
        if (std::string text = names.text(id); !text.empty()) facts.texts[id] = std::move(text);

    facts.italic_angle = font.get(post::italic_angle);
    facts.underline_thickness = font.get(post::underline_thickness);
    facts.underline_position =
        font.get(post::underline_top) - std::floor(facts.underline_thickness / 2);
    facts.fixed_pitch = font.get(post::is_fixed_pitch) != 0;
    if (!font.has("OS/2")) {
        facts.bold = font.has_bits(head::style, head::style_bold);
        facts.italic = font.has_bits(head::style, head::style_italic);
        facts.weight = weight_named(facts.style).value_or(facts.bold ? 700 : 400);
        return facts;
    }
    facts.bold = font.has_bits(os2::selection, os2::selects_bold);
    facts.italic = font.has_bits(os2::selection, os2::selects_italic | os2::selects_oblique);
    facts.weight = font.get(os2::weight_class);
    facts.width_class = std::clamp(font.get(os2::width_class), 1.0, 9.0);
    facts.x_height = font.get(os2::x_height);
    facts.cap_height = font.get(os2::cap_height);
    facts.embedding = static_cast<unsigned>(font.get(os2::embedding));
    return facts;
}

FontFacts facts_of(const PostScriptFacts& font) {
    FontFacts facts;
    facts.family = as_utf8(font.family);
    facts.style = as_utf8(font.style);
    facts.postscript = as_utf8(font.font_name);
    facts.full_name = as_utf8(font.full_name);
    // As in Computer Modern, only the full name may tell the fonts of a family apart.
    const std::string family = letters_of(font.family);
    if (!font.full_name.empty() && !mentions(font.full_name, family) &&
        !mentions(font.font_name, family))
        facts.family = facts.full_name;
    if (!font.copyright.empty()) facts.texts[name_id::copyright] = as_utf8(font.copyright);
    if (!font.notice.empty() && font.notice != font.copyright)
        facts.texts[font.copyright.empty() ? name_id::copyright : name_id::trademark] =
            as_utf8(font.notice);
    if (!font.version.empty()) facts.texts[name_id::version] = "Version " + as_utf8(font.version);
    // Many regular fonts give their weight as "Medium", so the style's own word comes first.
    facts.weight = weight_named(font.style).value_or(weight_named(font.weight).value_or(400));
    if (facts.weight == 500 && !mentions(font.style, "medium")) facts.weight = 400;
    facts.bold = facts.weight == 700;
    facts.italic_angle = font.italic_angle;
    facts.italic = font.italic_angle != 0 || mentions(font.style, "italic");
    facts.underline_position = font.underline_position;
    facts.underline_thickness = font.underline_thickness;
    facts.fixed_pitch = font.fixed_pitch;
    facts.embedding = font.embedding;
    return facts;
}

std::string display_name(const Sfnt& font) {
    using namespace name_id;
    const NameTable names(font.table("name"));
    const std::string name = concat(names.first_text({wws_family, family, linked_family}), " ",
                                    names.first_text({wws_style, style, linked_style}));
    return std::string(trim(name));
}

FontMetrics metrics_of(const Sfnt& font, hb_font_t* shaper) {
    const auto varied = [&](const Field& field, hb_ot_metrics_tag_t tag) {
        return font.get(field) +
               std::round(static_cast<double>(hb_ot_metrics_get_variation(shaper, tag)));
    };
    const double em = font.get(head::units_per_em);
    const auto pair = [&](const Field& ascender, const Field& descender) {
        return FontMetrics{em, varied(ascender, HB_OT_METRICS_TAG_HORIZONTAL_ASCENDER),
                           varied(descender, HB_OT_METRICS_TAG_HORIZONTAL_DESCENDER)};
    };
    const auto is_stated = [](const FontMetrics& metrics) {
        return metrics.ascender != 0 || metrics.descender != 0;
    };
    const FontMetrics typographic = pair(os2::typo_ascender, os2::typo_descender);
    if (font.has_bits(os2::selection, os2::selects_typo_metrics)) return typographic;
    if (const FontMetrics mac = pair(hhea.ascender, hhea.descender); is_stated(mac)) return mac;
    if (is_stated(typographic)) return typographic;
    return {em, font.get(os2::win_ascent), 0 - font.get(os2::win_descent)};
}

}  // namespace cubist
