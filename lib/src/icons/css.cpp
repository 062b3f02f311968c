#include "base/text.hpp"
#include "base/unicode.hpp"
#include "cubist/icons/icons.hpp"

#include <algorithm>

namespace cubist {
namespace {

/// The space ends the number.
std::string css_escape(char32_t c) {
    return concat("\\", to_lower(codepoint_name(c).substr(2)), " ");
}

/// For a name or a string, in ASCII, so that the page's encoding does not matter.
std::string css_text(std::string_view text, std::string_view more_as_they_are = {}) {
    std::string css;
    while (!text.empty()) {
        const char first = text.front();
        const char32_t c = take_utf8(text).value_or(replacement_character);
        const bool is_plain = is_letter(first) || first == '_' ||
                              (!css.empty() && (is_digit(first) || first == '-')) ||
                              more_as_they_are.find(first) != std::string_view::npos;
        css += is_plain ? std::string(1, first) : css_escape(c);
    }
    return css;
}

/// In HTML a space would end the class.
std::string class_name(std::string name) {
    std::ranges::replace_if(name, is_space, '-');
    return name;
}

std::string url_of(const std::filesystem::path& file) {
    std::string url;
    for (const char c : file.generic_string()) {
        const bool is_plain = is_letter(c) || is_digit(c) ||
                              std::string_view("-._/").find(c) != std::string_view::npos;
        url += is_plain ? std::string(1, c)
                        : "%" + codepoint_name(static_cast<unsigned char>(c)).substr(4);
    }
    return url;
}

}  // namespace

std::string to_css(const IconFont& font, const std::filesystem::path& font_file) {
    if (font.container == Container::ufo) throw Error("a style sheet cannot load a UFO");
    const char* const format = font.container == Container::woff2 ? "woff2"
                               : font.flavour == Flavour::cff     ? "opentype"
                                                                  : "truetype";
    const std::string family = concat("  font-family: \"", css_text(font.family, " "), "\";\n");
    const std::string prefix = css_text(class_name(to_lower(font.family)));
    std::string css = concat("@font-face {\n", family, "  src: url(\"", url_of(font_file),
                             "\") format(\"", format, "\");\n  font-display: block;\n}\n\n");
    css += concat(".", prefix, ",\n[class^=\"", prefix, "-\"]::before,\n[class*=\" ", prefix,
                  "-\"]::before {\n", family, R"(  font-style: normal;
  font-weight: normal;
  font-variant: normal;
  font-feature-settings: "liga";
  letter-spacing: normal;
  line-height: 1;
  text-transform: none;
  white-space: nowrap;
}

)");
    std::map<std::string, const std::string*> owners;
    for (const std::string& name : font.names) {
        const auto [owner, is_first] = owners.emplace(class_name(name), &name);
        if (!is_first)
            throw Error(concat(quote(*owner->second), " and ", quote(name),
                               " would have the same class in the style sheet"));
        css +=
            concat(".", prefix, "-", css_text(owner->first, "-0123456789"),
                   "::before { content: \"", trim(css_escape(font.codepoints.at(name))), "\"; }\n");
    }
    return css;
}

}  // namespace cubist
