#include "font/convert/style.hpp"

#include "base/fingerprint.hpp"
#include "base/text.hpp"
#include "font/convert/names.hpp"

#include <algorithm>
#include <array>
#include <cmath>

namespace cubist::convert {
namespace {

using Words = std::vector<std::string>;

Words style_words(std::string_view text) {
    Words words;
    for (text = trim(text); !text.empty(); text = trim(text.substr(words.back().size())))
        words.emplace_back(text.substr(0, text.find(' ')));
    return words;
}

std::string joined(const Words& words) {
    std::string text;
    for (const std::string& word : words)
        text += concat(text.empty() ? "" : " ", word);
    return text;
}

bool is_one_of(std::string_view word, std::initializer_list<std::string_view> choices) {
    return std::ranges::any_of(
        choices, [&](std::string_view each) { return equal_ignoring_case(word, each); });
}

/// Without "Italic" and its kin, also where they end a word, as in "BoldItalic".
Words upright_words(std::string_view style) {
    Words words = style_words(style);
    for (std::string& word : words)
        for (const std::string_view slope : {"italic", "oblique", "slanted"})
            if (to_lower(word).ends_with(slope)) word.resize(word.size() - slope.size());
    std::erase(words, "");
    return words;
}

/// Returns whether there was one.
bool remove_plain_bold(Words& words) {
    for (std::size_t i = 0; i < words.size(); ++i) {
        const bool qualified = i > 0 && is_one_of(words[i - 1], {"semi", "demi", "extra", "ultra"});
        if (qualified || !equal_ignoring_case(words[i], "bold")) continue;
        words.erase(words.begin() + static_cast<std::ptrdiff_t>(i));
        return true;
    }
    return false;
}

/// "wght650 wdth80": the axes that are not at their default. Empty if all are.
std::string location_name(std::span<const Axis> axes, std::span<const Variation> location) {
    constexpr std::size_t longest = 31;
    Words words;
    for (std::size_t i = 0; i < axes.size(); ++i) {
        const auto& [tag, value] = location[i];
        const bool said_by_italic = tag == "ital" && (value == 0 || value == 1);
        if (value != axes[i].default_value && !said_by_italic) words.push_back(concat(tag, value));
    }
    const std::string name = joined(words);
    return name.size() <= longest ? name : concat(words[0], " ", fingerprint(name));
}

double width_class_of(double percent) {
    constexpr std::array between_classes{56.25, 68.75, 81.25, 93.75, 106.25, 118.75, 137.5, 175.0};
    return static_cast<double>(1 + std::ranges::upper_bound(between_classes, percent) -
                               between_classes.begin());
}

void apply_registered_axes(std::span<const Variation> location, FontFacts& facts) {
    std::optional<bool> leans;
    for (const auto& [axis, value] : location) {
        if (axis == "wght") facts.weight = std::round(std::clamp(value, 1.0, 1000.0));
        if (axis == "wdth") facts.width_class = width_class_of(value);
        if (axis == "ital") leans = leans.value_or(false) || value >= 0.5;
        if (axis == "slnt") {
            facts.italic_angle = std::clamp(value, -89.0, 89.0);
            leans = leans.value_or(false) || value < 0;
        }
    }
    facts.italic = leans.value_or(facts.italic);
}

}  // namespace

bool is_named_bold(std::string_view style) {
    Words words = upright_words(style);
    return remove_plain_bold(words);
}

bool is_named_italic(std::string_view style) {
    return upright_words(style) != style_words(style);
}

LinkedStyle linked_style(const FontFacts& facts) {
    Words words = facts.italic ? upright_words(facts.style) : style_words(facts.style);
    if (facts.bold) remove_plain_bold(words);
    std::erase_if(words, [](const std::string& word) {
        return is_one_of(word, {"regular", "roman"});
    });
    words.insert(words.begin(), facts.family);
    if (facts.bold) return {joined(words), facts.italic ? "Bold Italic" : "Bold"};
    return {joined(words), facts.italic ? "Italic" : "Regular"};
}

void describe_location(const FontFace& face, FontFacts& facts) {
    const FontInfo& font = face.info();
    const NameTable names(face.sfnt()->table("name"));
    const auto instance = std::ranges::find_if(font.instances, [&](const NamedInstance& each) {
        return !each.name.empty() && std::ranges::equal(each.location, face.location(), {},
                                                        &Variation::value, &Variation::value);
    });
    facts.postscript.clear();
    if (instance != font.instances.end()) {
        facts.style = instance->name;
        facts.postscript = face.harfbuzz().postscript_name(
            static_cast<std::size_t>(instance - font.instances.begin()), names);
    } else {
        const std::string name = location_name(font.axes, face.location());
        facts.style = name.empty() ? joined(upright_words(facts.style)) : name;
    }

    apply_registered_axes(face.location(), facts);
    if (is_named_italic(facts.style)) {
        facts.italic = true;
    } else if (facts.italic) {
        facts.style = facts.style == "Regular" ? "Italic" : trim(concat(facts.style, " Italic"));
    }
    if (facts.style.empty()) facts.style = "Regular";
    facts.bold = is_named_bold(facts.style);

    const std::string prefix = names.text(name_id::instance_prefix);
    if (facts.postscript.empty() && !prefix.empty())
        facts.postscript = concat(prefix, "-", facts.style);
}

}  // namespace cubist::convert
