#include "base/text.hpp"
#include "cubist/write/glyphs.hpp"

#include <algorithm>
#include <array>

namespace cubist {
namespace {

bool is_device_name(std::string_view part) {
    constexpr std::array<std::string_view, 5> devices{"con", "prn", "aux", "nul", "clock$"};
    const bool port = part.size() == 4 && (part.starts_with("com") || part.starts_with("lpt")) &&
                      part[3] >= '1' && part[3] <= '9';
    return port || std::ranges::find(devices, part) != devices.end();
}

std::string safe_stem(std::string_view name) {
    // Beyond ASCII, file systems disagree on which names are the same.
    constexpr std::string_view forbidden = "\"*+/:<>?[\\]()|\x7F";
    std::string plain;
    for (const char c : name) {
        const bool bad = !is_ascii(c) || c < ' ' || forbidden.find(c) != std::string_view::npos ||
                         (plain.empty() && c == '.');
        plain += bad ? '_' : c;
        if (c != to_lower(c)) plain += '_';
    }
    std::string stem;
    for (std::size_t from = 0; from <= plain.size();) {
        const std::size_t dot = std::min(plain.find('.', from), plain.size());
        const std::string_view part = std::string_view(plain).substr(from, dot - from);
        stem += concat(from == 0 ? "" : ".", is_device_name(part) ? "_" : "", part);
        from = dot + 1;
    }
    return stem.empty() ? "_" : stem;
}

}  // namespace

std::string GlyphFileNames::next(std::string_view glyph_name, std::string_view extension) {
    constexpr std::size_t longest = 255;
    constexpr std::size_t counter_digits = 15;
    const std::size_t room = longest - std::min(extension.size(), longest - counter_digits);
    const std::string stem = safe_stem(glyph_name);
    std::string name = concat(stem.substr(0, room), extension);
    for (std::size_t clash = 1; !taken_.insert(to_lower(name)).second; ++clash) {
        const std::string counter = concat(clash);
        name = concat(stem.substr(0, room - counter_digits),
                      std::string(counter_digits - counter.size(), '0'), counter, extension);
    }
    return name;
}

}  // namespace cubist
