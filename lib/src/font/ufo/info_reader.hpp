#pragma once

#include "font/convert/description.hpp"
#include "font/source/tables.hpp"
#include "font/ufo/plist.hpp"

#include <map>
#include <string>

namespace cubist::convert {

/// A UFO's fontinfo.plist on its way into OpenType's tables. Each key is used up as it is placed.
class FontInfoReader {
public:
    /// `plist` must outlive this. It is null for a UFO without font info.
    explicit FontInfoReader(const XmlElement* plist);

    /// What the required tables are made from. This comes first.
    void describe(Description& font);
    /// Overrides what those tables have by default, and adds `vhea` and `gasp`.
    void apply(Tables& tables);
    /// Those that neither step had a place for.
    [[nodiscard]] std::vector<Unplaced> unplaced() const;

private:
    /// Calls `use(value)` if the key is there, and says which key an error is about.
    void take(std::string_view key, const auto& use);
    void take_text(std::string_view key, std::string& text);
    void take_number(std::string_view key, double& number);

    void read_style(FontFacts& facts);
    void read_hints(Description& font);
    void apply_to_fields(Tables& tables);
    void apply_to_names(Tables& tables);

    std::map<std::string, const XmlElement*, std::less<>> values_;
    std::optional<double> version_;
    std::vector<Unplaced> unplaced_;
};

}  // namespace cubist::convert
