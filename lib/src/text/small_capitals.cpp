#include "text/small_capitals.hpp"

#include "font/face.hpp"

#include <hb-ot.h>

#include <algorithm>
#include <locale>

namespace cubist {
namespace {

bool has_feature(const Font& font, const char* tag) {
    hb_face_t* const face = hb_font_get_face(FontFace::of(font).shaping_font());
    unsigned count = hb_ot_layout_table_get_feature_tags(face, HB_OT_TAG_GSUB, 0, nullptr, nullptr);
    std::vector<hb_tag_t> tags(count);
    hb_ot_layout_table_get_feature_tags(face, HB_OT_TAG_GSUB, 0, &count, tags.data());
    return std::ranges::count(tags, hb_tag_from_string(tag, -1)) != 0;
}

/// Where the system has no such locale, only ASCII has capitals.
std::locale unicode_locale() {
    try {
        return std::locale("C.UTF-8");
    } catch (const std::runtime_error&) {
        return std::locale::classic();
    }
}

}  // namespace

MadeUpCapitals capitals_to_make_up(const Font& font, std::string_view features) {
    const auto lacks = [&](const char* tag) {
        return features.find(concat(tag, "=1")) != std::string_view::npos &&
               !has_feature(font, tag);
    };
    if (lacks("c2sc") || lacks("c2pc")) return MadeUpCapitals::of_all;
    return lacks("smcp") || lacks("pcap") ? MadeUpCapitals::of_lower_case : MadeUpCapitals::none;
}

std::u32string upper_case(char32_t character) {
    static const std::locale locale = unicode_locale();
    if (character == U'ß') return U"SS";
    return {static_cast<char32_t>(std::toupper(static_cast<wchar_t>(character), locale))};
}

}  // namespace cubist
