#pragma once

#include <string_view>

// What a UFO holds only for the people who edit it. A compiled font drops these without a word, and
// anything else that is not read gets a warning.
namespace cubist::convert {

[[nodiscard]] inline bool is_editors_key(std::string_view key) {
    for (const std::string_view prefix :
         {"public.markColor", "public.objectLibs", "public.truetype.overlap",
          "com.schriftgestaltung.", "com.typemytype.", "com.fontlab.", "com.defcon.",
          "com.typesupply.", "org.robofab.", "org.fontforge.", "xyz.fontra.", "com.letterror.",
          "com.github.googlei18n.cu2qu.", "com.adobe.type.processedglyphs"})
        if (key.starts_with(prefix)) return true;
    return false;
}

[[nodiscard]] inline bool is_editors_element(std::string_view name) {
    return name == "guideline" || name == "note" || name == "image";
}

/// Other layers, pictures to trace, and what a file manager leaves.
[[nodiscard]] inline bool is_editors_file(std::string_view file) {
    return file.starts_with("glyphs.") || file.starts_with("images/") ||
           file == "glyphs/layerinfo.plist" || file.starts_with('.') ||
           file.find("/.") != std::string_view::npos ||
           (file.starts_with("data/") && is_editors_key(file.substr(5)));
}

}  // namespace cubist::convert
