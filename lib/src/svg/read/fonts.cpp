#include "svg/read/fonts.hpp"

#include "base/number.hpp"
#include "svg/style/text_values.hpp"
#include "syntax/css/url.hpp"

#include <algorithm>

namespace cubist::svg {
namespace {

/// From CSS's `"smcp" on, "aalt" 2` to `smcp=1,aalt=2,`.
std::string settings_of(std::string_view list) {
    std::string settings;
    for (const std::string_view item : css::split_outside(list, ",")) {
        const std::vector<std::string_view> parts = css::split_outside(item, css::spaces);
        const std::string_view tag = css::unquoted(parts[0]);
        if (tag.size() != 4 ||
            !std::ranges::all_of(tag, [](char c) { return is_letter(c) || is_digit(c); }))
            continue;
        settings += concat(
            tag, "=",
            parts.size() == 1 || parts[1] == "on" ? 1.0 : parse_ratio(parts[1]).value_or(0), ",");
    }
    return settings;
}

bool has_font_units(std::string_view text) {
    for (std::size_t i = 1; i + 1 < text.size(); ++i) {
        const char second = to_lower(text[i + 1]);
        if ((second != 'x' && second != 'h') || !is_digit(text[i - 1])) continue;
        const bool ends =
            i + 2 == text.size() || !(is_letter(text[i + 2]) || is_digit(text[i + 2]));
        if (ends && keyword(text.substr(i, 2), "ex ch")) return true;
    }
    return false;
}

/// On the root they stay as they are written, for the font of the page around it.
bool uses_font_units(const XmlElement& element) {
    if (element.parent == nullptr || element.foreign || element.name.empty()) return false;
    if (element.name == "style") return has_font_units(element.all_text());
    return std::ranges::any_of(element.attributes, [](const XmlAttribute& each) {
        return each.name() != "d" && each.name() != "points" && !each.name().ends_with("href") &&
               has_font_units(each.value());
    });
}

/// The first of a list of sources that is a data URL.
std::optional<std::string_view> embedded_source(std::string_view list) {
    for (const std::string_view source : css::split_outside(list, ",")) {
        const std::string_view first = source.substr(0, css::find_outside(source, ")", 4) + 1);
        const std::optional<std::string_view> url = values::reference(first, {});
        if (url && starts_ignoring_case(*url, "data:")) return url;
    }
    return std::nullopt;
}

using CharacterRange = std::pair<char32_t, char32_t>;

/// With each question mark as the digit `wild`.
std::optional<char32_t> hexadecimal(std::string_view text, char wild) {
    constexpr std::size_t most_digits = 6;
    std::string digits(text);
    std::ranges::replace(digits, '?', wild);
    return digits.size() <= most_digits ? parse_hexadecimal(digits) : std::nullopt;
}

/// From "U+26, U+41-5A, U+4??".
std::optional<std::vector<CharacterRange>> character_ranges(std::string_view list) {
    std::vector<CharacterRange> ranges;
    for (std::string_view item : css::split_outside(list, ",")) {
        if (!starts_ignoring_case(item, "u+")) return std::nullopt;
        item.remove_prefix(2);
        const std::size_t dash = item.find('-');
        const std::optional<char32_t> first = hexadecimal(item.substr(0, dash), '0');
        const std::optional<char32_t> last =
            hexadecimal(dash == std::string_view::npos ? item : item.substr(dash + 1), 'F');
        if (!first || !last || *first > *last) return std::nullopt;
        ranges.emplace_back(*first, *last);
    }
    return ranges;
}

}  // namespace

Fonts::Fonts(const XmlDocument& xml, const ReadOptions& options, Cascade& cascade,
             Reporter& reporter)
    : engine_(options.text) {
    for (const css::StyleSheet::FontFace& face : cascade.sheet().font_faces())
        add(face, options, reporter);
    const auto user = std::ranges::find_if(xml.elements(), uses_font_units);
    if (user == xml.elements().end()) return;
    if (engine_ == nullptr) {
        reporter.warn(*user, "without fonts, ex and ch are taken to be half an em");
        return;
    }
    cascade.measure_fonts_with([this](Style& style) {
        const TextEngine::Metrics metrics = metrics_of(style);
        if (metrics.ex > 0) style.sizes.ex = metrics.ex / style.sizes.em;
        if (metrics.ch > 0) style.sizes.ch = metrics.ch / style.sizes.em;
    });
}

void Fonts::add(const css::StyleSheet::FontFace& face, const ReadOptions& options,
                Reporter& reporter) {
    TextEngine::EmbeddedFont font{.family = {},
                                  .bytes = {},
                                  .limits = options.limits,
                                  .states_weight = false,
                                  .states_style = false};
    std::string rule;
    for (const auto& [name, value, important] : face.descriptors) {
        const std::vector<std::string_view> parts = css::split_outside(value, css::spaces);
        if (name.empty() || parts.empty()) continue;
        if (name == "src") {
            const std::optional<std::string_view> url = embedded_source(value);
            std::optional<std::string> bytes = url ? css::data_of(*url) : std::nullopt;
            if (!url || !bytes) continue;
            font.bytes = std::make_shared<const std::string>(std::move(*bytes));
            rule += concat("src:url(\"", *url, "\");");
            continue;
        }
        rule += concat(name, ":", value, ";");
        if (name == "font-family") font.family = css::unquoted(value);
        font.states_style |= name == "font-style" && !keyword(value, "auto");
        font.states_weight |= name == "font-weight" && !keyword(value, "auto");
        if (name == "font-style")
            font.italic = values::font_style(value, {}).value_or("normal") != "normal";
        if (name == "font-weight") {
            font.least_weight = values::font_weight(parts.front(), {}).value_or(font.least_weight);
            font.most_weight = values::font_weight(parts.back(), {}).value_or(font.most_weight);
        }
        if (name == "font-stretch" && !keyword(value, "auto"))
            font.stretch =
                std::minmax({values::stretch_of(parts.front()), values::stretch_of(parts.back())});
        const auto ranges = name == "unicode-range" ? character_ranges(value) : std::nullopt;
        if (ranges) font.characters = *ranges;
        if (!ranges &&
            !keyword(name, "font-family font-style font-weight font-stretch font-display"))
            reporter.warn(*face.style,
                          concat("the descriptor ", quote(name), " of a font is not applied"));
    }
    if (!font.bytes) {
        reporter.warn(*face.style,
                      concat("the font ", quote(font.family),
                             " is not embedded as a data URL, and other files are never read"));
        return;
    }
    embedded_.push_back(std::move(font));
    rules_ += concat("@font-face{", rule, "}");
}

TextEngine::Run Fonts::run_for(const Style& style, bool apart) const {
    TextEngine::Run run;
    for (const std::string_view family : css::split_outside(style.font_family, ","))
        run.families.emplace_back(css::unquoted(family));
    run.size = style.sizes.em;
    run.weight = style.font_weight;
    Scanner slope(style.font_style);
    run.italic = keyword(slope.identifier(), "italic oblique").has_value();
    slope.skip_space();
    if (const std::optional<Dimension> angle = slope.dimension();
        angle && keyword(angle->unit, "deg"))
        run.slant = angle->value;
    run.stretch = values::stretch_of(style.font_stretch);
    run.features = values::variant_features(style);
    if (apart || style.letter_spacing != 0) run.features += "liga=0,clig=0,";
    if (style.letter_spacing != 0) run.features += "calt=0,";
    if (style.font_kerning == "none") run.features += "kern=0,";
    run.features += settings_of(style.font_feature_settings);
    run.variations = settings_of(style.font_variation_settings);
    run.embedded = embedded_;
    return run;
}

TextEngine::Metrics Fonts::metrics_of(const Style& style) {
    const auto [entry, is_new] = metrics_.try_emplace(
        concat(style.sizes.em, " ", style.font_family, "\n", style.font_weight, style.font_style,
               style.font_stretch, style.font_variation_settings));
    if (is_new) entry->second = engine_->metrics(run_for(style));
    return entry->second;
}

}  // namespace cubist::svg
