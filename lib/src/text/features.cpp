#include "text/features.hpp"

#include "base/text.hpp"
#include "font/face.hpp"

#include <hb-ot.h>

#include <algorithm>
#include <array>

namespace cubist {
namespace {

/// HarfBuzz passes over a word after a feature, unless that is its value.
bool has_stray_word(std::string_view feature) {
    const std::size_t space = feature.find_last_of(" \t");
    if (space == std::string_view::npos) return false;
    const std::string word = to_lower(feature.substr(space + 1));
    return std::ranges::any_of(feature.substr(0, space), is_letter) &&
           std::ranges::any_of(word, is_letter) && !is_one_of(word, "on", "off", "=on", "=off");
}

bool may_have(const Font& font, hb_tag_t feature) {
    const FontFace& face = FontFace::of(font);
    if (face.sfnt() == nullptr) return false;
    // Apple's and Graphite's tables name their features in other ways.
    if (face.sfnt()->has("morx") || face.sfnt()->has("Silf")) return true;
    hb_face_t* const tables = hb_font_get_face(face.shaping_font());
    for (const hb_tag_t table : {HB_OT_TAG_GSUB, HB_OT_TAG_GPOS}) {
        unsigned count = hb_ot_layout_table_get_feature_tags(tables, table, 0, nullptr, nullptr);
        std::vector<hb_tag_t> tags(count);
        hb_ot_layout_table_get_feature_tags(tables, table, 0, &count, tags.data());
        if (std::ranges::count(tags, feature) != 0) return true;
    }
    return false;
}

}  // namespace

std::vector<hb_feature_t> read_features(std::string_view list) {
    std::vector<hb_feature_t> features;
    while (!list.empty()) {
        const std::size_t end = std::min(list.find(','), list.size());
        const std::string_view text = trim(list.substr(0, end));
        list.remove_prefix(std::min(end + 1, list.size()));
        if (text.empty()) continue;
        if (has_stray_word(text))
            throw Error(concat(quote(text), " is not one feature; put commas between features"));
        if (hb_feature_from_string(text.data(), static_cast<int>(text.size()),
                                   &features.emplace_back()) == 0)
            throw Error(concat(quote(text), " is not a feature such as smcp, -liga or aalt=2"));
    }
    return features;
}

void warn_of_missing_features(std::span<const hb_feature_t> features, std::span<const Font> fonts,
                              Warnings& warnings) {
    for (const hb_feature_t& feature : features) {
        std::array<char, 4> letters{};
        hb_tag_to_string(feature.tag, letters.data());
        const std::string_view name(letters.data(), letters.size());
        const bool is_usual = is_one_of(name, "kern", "liga", "clig", "calt", "rlig", "rclt",
                                        "ccmp", "locl", "mark", "mkmk");
        if (feature.value != 0 && !is_usual && std::ranges::none_of(fonts, [&](const Font& font) {
                return may_have(font, feature.tag);
            }))
            warnings.push_back({concat("the font has no feature ", quote(trim(name)))});
    }
}

}  // namespace cubist
