#pragma once

#include "cubist/curve/affine.hpp"
#include "cubist/curve/box.hpp"
#include "cubist/path/path.hpp"
#include "cubist/picture/paint.hpp"

#include <initializer_list>
#include <span>
#include <string>
#include <string_view>

// The pieces that the writers of XML share.
namespace cubist {

/// As character data. What XML cannot hold becomes U+FFFD.
void append_xml_text(std::string& xml, std::string_view text);

/// "#rrggbb" or "currentColor".
[[nodiscard]] std::string colour_text(const picture::Colour& colour);
/// To ten significant digits.
[[nodiscard]] std::string size_text(double value);

// Each of these appends ` name="value"`.
void append_attribute(std::string& xml, std::string_view name, std::string_view value);
/// To ten significant digits: for sizes and ratios, never for a path's coordinates.
void append_attribute(std::string& xml, std::string_view name, double value);
void append_attribute(std::string& xml, std::string_view name, std::span<const double> values);
/// The same, unless it would read the same as `usual`.
void append_unless(double usual, std::string& xml, std::string_view name, double value);
/// As a `viewBox`.
void append_attribute(std::string& xml, std::string_view name, const Box& box);
/// With every digit, and not at all if it is the identity.
void append_attribute(std::string& xml, std::string_view name, const Affine& map);
void append_attribute(std::string& xml, std::string_view name, const Path& path);

}  // namespace cubist
