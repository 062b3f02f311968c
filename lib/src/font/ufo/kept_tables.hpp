#pragma once

#include "font/face.hpp"
#include "font/ufo/folder.hpp"

// The tables that a UFO cannot express lie in its `data` folder, beside an index that tells whether
// they still fit it.
namespace cubist::convert {

inline constexpr std::string_view kept_folder = "data/cubist.tables/";

/// `source` has the tables of one location, and the kerning, anchors and categories as the UFO has
/// them. Its `kept_tables` say which to keep.
[[nodiscard]] std::vector<UfoFolder::File> kept_files(const FontSource& source,
                                                      std::span<const std::string> names);
/// Those that are worth keeping. Plain kerning needs no table.
[[nodiscard]] std::set<std::string> tables_to_keep(const Tables& tables, bool positions_more);

class KeptTables {
public:
    KeptTables() = default;
    explicit KeptTables(const UfoFiles& ufo);

    /// That of the font which the tables came from. It holds whatever an editor has made of it.
    [[nodiscard]] const std::vector<std::string>& glyph_order() const { return glyph_order_; }

    /// Adds those that still hold to a source that is complete but for its positions.
    void restore(FontSource& source, std::span<const DrawnGlyph> glyphs, Warnings& warnings) const;

private:
    /// Empty if the tables fit.
    [[nodiscard]] std::string obstacle(const FontSource& source,
                                       std::span<const DrawnGlyph> glyphs) const;

    std::string place_;
    std::vector<std::string> glyph_order_;
    std::map<std::string, std::string> index_;
    std::map<std::string, std::string> tables_;
};

}  // namespace cubist::convert
