#pragma once

#include "cubist/base/export.hpp"
#include "font/read/bytes.hpp"
#include "font/read/fields.hpp"

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

CUBIST_EXPORT_BEGIN
namespace cubist {

/// Nothing if the table ends before the field does.
[[nodiscard]] std::optional<double> read_field(std::string_view table, const Field& field);

/// The table directory of one face of an OpenType font or collection.
class Sfnt {
public:
    struct Table {
        std::string_view tag;
        std::string_view bytes;
        std::uint32_t checksum = 0;
    };

    /// Nothing for another format, or for a face that the file lacks. Throws if the font is cut
    /// short, which FreeType and HarfBuzz do not notice. `bytes` must outlive the result.
    [[nodiscard]] static std::optional<Sfnt> read(std::string_view bytes, std::size_t face_index);

    [[nodiscard]] std::span<const Table> tables() const { return tables_; }
    [[nodiscard]] bool has(const char* tag) const { return !table(tag).empty(); }
    /// Empty if the font has none.
    [[nodiscard]] ByteReader table(const char* tag) const;
    /// 0 if the font lacks it.
    [[nodiscard]] double get(const Field& field) const;
    [[nodiscard]] bool has_bits(const Field& field, unsigned bits) const;

    /// Whether the font's first bytes announce PostScript outlines.
    [[nodiscard]] bool prefers_cff() const { return prefers_cff_; }

    /// Those tables that shape or map the glyphs and do not add up to their checksum. Damage that
    /// leaves a valid glyph, an empty one perhaps, shows in no other way.
    [[nodiscard]] std::vector<std::string_view> tables_with_wrong_sums() const;

private:
    std::vector<Table> tables_;
    bool prefers_cff_ = false;
};

}  // namespace cubist
CUBIST_EXPORT_END
