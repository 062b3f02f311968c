#pragma once

#include "font/convert/description.hpp"
#include "font/read/names.hpp"

#include <map>
#include <string>

namespace cubist::convert {

/// A `name` table that can be changed.
class NameRecords {
public:
    explicit NameRecords(ByteReader table);

    /// From UTF-8. Returns false, and sets nothing, if the record's encoding cannot hold it.
    bool set(const NameKey& key, std::string_view text);
    /// In English, in place of all other languages and platforms.
    void replace(unsigned id, std::string_view text);
    void erase(unsigned id);
    /// Erases the records of other platforms where Windows has one.
    void keep_one_platform();
    /// Replaces the names that say which style a font is.
    void name_style(const Description& font);

    [[nodiscard]] std::string table() const;

private:
    std::map<NameKey, std::string> records_;
};

}  // namespace cubist::convert
