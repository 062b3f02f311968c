#pragma once

#include "svg/style/style.hpp"

// Readers for the values of properties. Each gives nothing for an invalid value.
namespace cubist::svg::values {

using Text = std::string_view;

std::optional<Text> text(Text value, const Style& style);
std::optional<double> opacity(Text value, const Style& style);
std::optional<css::Rgba> colour(Text value, const Style& style);
/// The colour of the shorthand, unless that has an image too.
std::optional<css::Rgba> background(Text value, const Style& style);
std::optional<PaintStyle> paint(Text value, const Style& style);
/// What `url()` holds; empty for `none`.
std::optional<Text> reference(Text value, const Style& style);
std::optional<Length> length(Text value, const Style& style);
std::optional<Length> size(Text value, const Style& style);
std::optional<std::optional<Length>> size_or_auto(Text value, const Style& style);
std::optional<double> spacing(Text value, const Style& style);
std::optional<double> miter_limit(Text value, const Style& style);
std::optional<std::shared_ptr<const std::vector<Length>>> dashes(Text value, const Style& style);
std::optional<std::array<Layer, 3>> paint_order(Text value, const Style& style);
std::optional<std::optional<Text>> transform(Text value, const Style& style);
std::optional<std::array<Length, 2>> origin(Text value, const Style& style);
std::optional<std::optional<Text>> path(Text value, const Style& style);

}  // namespace cubist::svg::values
