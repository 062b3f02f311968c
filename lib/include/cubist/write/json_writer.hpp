#pragma once

#include "cubist/base/export.hpp"
#include "cubist/path/path.hpp"

#include <concepts>
#include <string>
#include <string_view>

CUBIST_EXPORT_BEGIN
namespace cubist {

/// Writes JSON from front to back, and places the commas.
class JsonWriter {
public:
    /// An object that starts with the format and its version.
    JsonWriter& begin_file();
    JsonWriter& end_file() { return append("}\n"); }
    JsonWriter& begin_object() { return separate().append("{"); }
    JsonWriter& end_object() { return append("}"); }
    JsonWriter& begin_array() { return separate().append("["); }
    JsonWriter& end_array() { return append("]"); }
    /// The next value starts a line.
    JsonWriter& new_line() { return separate().append("\n"); }

    JsonWriter& key(std::string_view name) { return value(name).append(":"); }
    JsonWriter& field(std::string_view name, const auto& content) {
        return key(name).value(content);
    }

    /// Bytes that are not UTF-8 become U+FFFD.
    JsonWriter& value(std::string_view text);
    /// With every digit. What is not finite becomes null.
    JsonWriter& value(double number);
    template <std::integral Number>
    JsonWriter& value(Number number) {
        if constexpr (std::same_as<Number, bool>) {
            return separate().append(number ? "true" : "false");
        } else {
            return separate().append(std::to_string(number));
        }
    }
    JsonWriter& value(Point point) {
        return begin_array().value(point.x).value(point.y).end_array();
    }

    /// As its commands: [["M", 0, 0], …]. It must have no arcs.
    JsonWriter& value(const Path& path);
    JsonWriter& null() { return separate().append("null"); }

    JsonWriter& array(const auto& values) {
        begin_array();
        for (const auto& each : values)
            value(each);
        return end_array();
    }
    /// An array with an object for each item, whose fields `add_fields(item)` adds.
    JsonWriter& objects(const auto& items, const auto& add_fields) {
        begin_array();
        for (const auto& item : items) {
            begin_object();
            add_fields(item);
            end_object();
        }
        return end_array();
    }
    /// The same with each object on a line of its own.
    JsonWriter& lines(const auto& items, const auto& add_fields) {
        begin_array();
        for (const auto& item : items) {
            new_line().begin_object();
            add_fields(item);
            end_object();
        }
        return append("\n]");
    }

    [[nodiscard]] std::string take() { return std::move(text_); }

private:
    JsonWriter& separate();
    JsonWriter& append(std::string_view text) {
        text_ += text;
        return *this;
    }

    std::string text_;
};

}  // namespace cubist
CUBIST_EXPORT_END
