#pragma once

#include "svg/style/values.hpp"

// Readers for the properties of text. A keyword comes back in the spelling of the standard.
namespace cubist::svg::values {

std::optional<Text> baseline(Text value, const Style& style);
std::optional<Text> baseline_shift(Text value, const Style& style);
std::optional<Text> direction(Text value, const Style& style);
std::optional<Text> font_stretch(Text value, const Style& style);
std::optional<Text> font_style(Text value, const Style& style);
std::optional<Text> font_variant(Text value, const Style& style);
std::optional<Text> text_anchor(Text value, const Style& style);
std::optional<Text> unicode_bidi(Text value, const Style& style);
/// Only solid lines.
std::optional<unsigned> decorations(Text value, const Style& style);
bool set_font_variant(Style& style, Text value, const Style& parent);
std::optional<double> font_size(Text value, const Style& parent);
std::optional<int> font_weight(Text value, const Style& parent);
/// The shorthand, which sets several properties.
bool set_font(Style& style, Text value, const Style& parent);

/// In per cent.
[[nodiscard]] double stretch_of(Text value);
/// What the style's `font-variant` turns on and off, as in "smcp=1,liga=0,".
[[nodiscard]] std::string variant_features(const Style& style);

}  // namespace cubist::svg::values
