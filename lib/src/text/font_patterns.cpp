#include "text/font_patterns.hpp"

#include "base/text.hpp"

#include <algorithm>

namespace cubist::fontconfig {

const FcChar8* bytes(const std::string& text) {
    return reinterpret_cast<const FcChar8*>(text.c_str());
}

std::vector<std::string> strings(const Pattern& pattern, const char* property) {
    std::vector<std::string> all;
    FcChar8* value = nullptr;
    for (int i = 0; FcPatternGetString(pattern.get(), property, i, &value) == FcResultMatch; ++i)
        all.emplace_back(reinterpret_cast<const char*>(value));
    return all;
}

int integer(const Pattern& pattern, const char* property) {
    int value = 0;
    FcPatternGetInteger(pattern.get(), property, 0, &value);
    return value;
}

bool has_name(const Pattern& font, const char* property, std::string_view name) {
    const auto plain = [](std::string_view text) {
        std::string letters = to_lower(text);
        std::erase_if(letters, [](char c) { return c == ' ' || c == '-'; });
        return letters;
    };
    return std::ranges::any_of(strings(font, property),
                               [&](const std::string& each) { return plain(each) == plain(name); });
}

bool is_generic(std::string_view family) {
    const std::string name = to_lower(family);
    return name == "serif" || name == "sans-serif" || name == "monospace";
}

bool lacks_style(const Pattern& found, bool bold, bool italic) {
    FcBool embolden = FcFalse;
    FcPatternGetBool(found.get(), FC_EMBOLDEN, 0, &embolden);
    FcMatrix* shear = nullptr;
    FcPatternGetMatrix(found.get(), FC_MATRIX, 0, &shear);
    return (bold && (embolden != FcFalse || integer(found, FC_WEIGHT) <= FC_WEIGHT_MEDIUM)) ||
           (italic &&
            ((shear != nullptr && shear->xy != 0) || integer(found, FC_SLANT) == FC_SLANT_ROMAN));
}

Font open_font(const Pattern& found, FontOptions options, Warnings* warnings) {
    const std::string file = strings(found, FC_FILE).at(0);
    const auto index = static_cast<std::size_t>(integer(found, FC_INDEX));
    if (warnings != nullptr && options.face_index != 0 && options.face_index != (index & 0xFFFF))
        warnings->push_back(
            {"the font's name has chosen its face, so the index is ignored", {file}});
    options.face_index = index & 0xFFFF;
    options.expects_one_face = false;  // The name has chosen one.
    if (const std::size_t instance = index >> 16; instance != 0 && options.instance.empty()) {
        const std::vector<NamedInstance> instances =
            Font::open(file, {.face_index = options.face_index}).info().instances;
        if (instance <= instances.size()) options.instance = instances[instance - 1].name;
    }
    return Font::open(file, options, warnings);
}

}  // namespace cubist::fontconfig
