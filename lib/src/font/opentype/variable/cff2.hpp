#pragma once

#include "font/convert/packed_glyph.hpp"
#include "font/opentype/variable/store.hpp"
#include "font/source/tables.hpp"

namespace cubist::convert {

/// The `CFF2` table, and `maxp`.
class Cff2Writer {
public:
    Cff2Writer(std::size_t axis_count, double em, bool has_subroutines)
        : axis_count_(axis_count), em_(em), has_subroutines_(has_subroutines) {}

    /// In the order of the glyphs. It sets the glyph's data and its box.
    void add(const VaryingPath& cubics, PackedGlyph& glyph);
    void write(Tables& tables, std::span<PackedGlyph> glyphs, Warnings& warnings) const;

private:
    std::size_t axis_count_;
    double em_;
    bool has_subroutines_;
    Numbering<std::vector<Region>> sets_;
    std::vector<std::size_t> set_of_glyph_;
};

}  // namespace cubist::convert
