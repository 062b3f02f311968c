#include "write/xml_text.hpp"

#include "base/number.hpp"
#include "base/unicode.hpp"
#include "cubist/write/path_data.hpp"

#include <algorithm>
#include <array>

namespace cubist {
namespace {

constexpr int digits_of_a_size = 10;

void append_escaped(std::string& xml, std::string_view text, bool in_attribute) {
    const auto is_plain = [](char c) {
        return c >= ' ' && c <= '~' && c != '&' && c != '<' && c != '>' && c != '"';
    };
    if (std::ranges::all_of(text, is_plain)) {
        xml += text;
        return;
    }
    while (!text.empty()) {
        const char32_t c = take_utf8(text).value_or(replacement_character);
        if (c == U'&') {
            xml += "&amp;";
        } else if (c == U'<') {
            xml += "&lt;";
        } else if (c == U'>') {
            xml += "&gt;";
        } else if (c == U'"' && in_attribute) {
            xml += "&quot;";
        } else if (c == U'\r' || (in_attribute && (c == U'\n' || c == U'\t'))) {
            xml += concat("&#", static_cast<int>(c), ";");  // A parser would turn these to spaces.
        } else {
            const bool allowed =
                c == U'\n' || c == U'\t' || (c >= U' ' && c != 0xFFFE && c != 0xFFFF);
            append_utf8(xml, allowed ? c : replacement_character);
        }
    }
}

void open_attribute(std::string& xml, std::string_view name) {
    xml += ' ';
    xml += name;
    xml += '=';
    xml += '"';
}

void append_numbers(std::string& xml, std::span<const double> values, int digits) {
    for (const double& value : values) {
        if (!std::isfinite(value)) throw Error("a number is too large for a double");
        if (&value != values.data()) xml += ' ';
        append_number(xml, round_significant(value, digits));
    }
}

}  // namespace

std::string size_text(double value) {
    std::string text;
    append_numbers(text, {&value, 1}, digits_of_a_size);
    return text;
}

std::string colour_text(const picture::Colour& colour) {
    if (colour.current) return "currentColor";
    const auto high = [](std::uint8_t channel) { return "0123456789abcdef"[channel / 16]; };
    const auto low = [](std::uint8_t channel) { return "0123456789abcdef"[channel % 16]; };
    return {'#',
            high(colour.red),
            low(colour.red),
            high(colour.green),
            low(colour.green),
            high(colour.blue),
            low(colour.blue)};
}

void append_xml_text(std::string& xml, std::string_view text) {
    append_escaped(xml, text, false);
}

void append_attribute(std::string& xml, std::string_view name, std::string_view value) {
    open_attribute(xml, name);
    append_escaped(xml, value, true);
    xml += '"';
}

void append_attribute(std::string& xml, std::string_view name, double value) {
    append_attribute(xml, name, std::span(&value, 1));
}

void append_attribute(std::string& xml, std::string_view name, std::span<const double> values) {
    open_attribute(xml, name);
    append_numbers(xml, values, digits_of_a_size);
    xml += '"';
}

void append_unless(double usual, std::string& xml, std::string_view name, double value) {
    if (value != usual &&
        round_significant(value, digits_of_a_size) != round_significant(usual, digits_of_a_size))
        append_attribute(xml, name, value);
}

void append_attribute(std::string& xml, std::string_view name, const Box& box) {
    append_attribute(xml, name, std::array{box.min.x, box.min.y, box.width(), box.height()});
}

void append_attribute(std::string& xml, std::string_view name, const Affine& map) {
    if (map == Affine{}) return;
    open_attribute(xml, name);
    xml += "matrix(";
    append_numbers(xml, std::array{map.a, map.b, map.c, map.d, map.e, map.f}, 17);
    xml += ")\"";
}

void append_attribute(std::string& xml, std::string_view name, const Path& path) {
    open_attribute(xml, name);
    append_path_data(xml, path);
    xml += '"';
}

}  // namespace cubist
