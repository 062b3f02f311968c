#pragma once

#include "font/read/bytes.hpp"
#include "font/read/fields.hpp"
#include "font/read/sfnt.hpp"

#include <initializer_list>
#include <map>
#include <string>
#include <vector>

namespace cubist {

/// The tables of a font that is being written.
class Tables {
public:
    Tables() = default;
    explicit Tables(const Sfnt& source);

    [[nodiscard]] bool has(const char* tag) const { return !reader(tag).empty(); }
    /// Adds the table if it is missing.
    std::string& operator[](const char* tag) { return tables_[tag]; }
    /// Empty if the table is missing. It lasts until the table changes.
    [[nodiscard]] ByteReader reader(const char* tag) const;
    [[nodiscard]] std::vector<std::string> tags() const;
    void drop(std::initializer_list<const char*> tags);

    /// Whether the field's table is there, and long enough.
    [[nodiscard]] bool holds(const Field& field) const;
    /// 0 if it is not held.
    [[nodiscard]] double get(const Field& field) const;
    /// Throws if the field is not held, or the value does not fit.
    void set(const Field& field, double value);
    void set_bits(const Field& field, unsigned bits, bool on);

    /// The font file, with its directory and checksums.
    [[nodiscard]] std::string assemble() const;

private:
    std::map<std::string, std::string, std::less<>> tables_;
};

}  // namespace cubist
