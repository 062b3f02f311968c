#pragma once

#include "cubist/curve/affine.hpp"
#include "cubist/font/glyph.hpp"
#include "font/read/postscript/hints.hpp"
#include "font/read/variations.hpp"

#include <map>
#include <optional>
#include <vector>

namespace cubist {

/// A list of byte strings.
class CffIndex {
public:
    CffIndex() = default;
    /// Takes the whole list from `in`.
    CffIndex(ByteReader& in, bool is_cff2);

    [[nodiscard]] std::size_t size() const { return size_; }
    [[nodiscard]] ByteReader operator[](std::size_t i) const;

private:
    std::size_t size_ = 0;
    std::size_t offset_size_ = 0;
    ByteReader offsets_;
    ByteReader data_;
};

class CffDict {
public:
    CffDict() = default;
    /// Values that CFF2 blends are those at the location of `variations`.
    explicit CffDict(ByteReader in, const VariationStore& variations = {});

    [[nodiscard]] const std::map<CffKey, std::vector<double>>& entries() const { return entries_; }
    [[nodiscard]] bool has(CffKey key) const { return entries_.contains(key); }
    /// None if the key is missing.
    [[nodiscard]] std::span<const double> operands(CffKey key) const;
    [[nodiscard]] double number(CffKey key, double fallback = 0) const;
    /// An offset, a size or a count: the `position`th operand, or 0.
    [[nodiscard]] std::size_t natural(CffKey key, std::size_t position = 0) const;

private:
    std::map<CffKey, std::vector<double>> entries_;
};

/// What some of a font's glyphs share. A font that is not keyed by CID has only one.
struct CffSubfont {
    CffDict private_dict;
    CffIndex subroutines;
    Affine matrix;  ///< To font units.

    /// None unless they are in font units.
    [[nodiscard]] FontHints hints() const;
};

/// The structure of a `CFF ` or `CFF2` table, or of a bare CFF font.
class CffTable {
public:
    /// `em` is that of the OpenType font around it, if there is one.
    CffTable(ByteReader table, std::optional<double> em, Coordinates location);

    [[nodiscard]] bool is_cff2() const { return is_cff2_; }
    [[nodiscard]] bool is_keyed_by_cid() const { return top_dict_.has(CffKey::registry); }
    [[nodiscard]] double units_per_em() const { return units_per_em_; }
    [[nodiscard]] const CffDict& top_dict() const { return top_dict_; }
    /// The text that an operand of the top DICT numbers. Empty if the key is missing.
    [[nodiscard]] std::string string_of(CffKey key, std::size_t position = 0) const;
    [[nodiscard]] const CffIndex& charstrings() const { return charstrings_; }
    [[nodiscard]] const CffIndex& global_subroutines() const { return global_subroutines_; }
    [[nodiscard]] const VariationStore& variations() const { return variations_; }
    [[nodiscard]] std::span<const CffSubfont> subfonts() const { return subfonts_; }
    [[nodiscard]] std::size_t subfont_number(GlyphId id) const;
    [[nodiscard]] const CffSubfont& subfont_of(GlyphId id) const {
        return subfonts_[subfont_number(id)];
    }

    /// The CID, or else the number of the glyph's name.
    [[nodiscard]] unsigned key_of(GlyphId id) const { return id < keys_.size() ? keys_[id] : id; }
    /// The glyph for a code of Adobe's standard encoding, by which accented glyphs name their
    /// parts.
    [[nodiscard]] GlyphId standard_glyph(unsigned code) const;

private:
    void read_subfonts(ByteReader table, std::optional<double> em);
    void read_subfont_choices(ByteReader in);
    void read_charset(ByteReader in);

    bool is_cff2_ = false;
    double units_per_em_ = 0;
    CffDict top_dict_;
    CffIndex strings_;
    CffIndex charstrings_;
    CffIndex global_subroutines_;
    VariationStore variations_;
    std::vector<CffSubfont> subfonts_;
    std::vector<std::uint16_t> subfont_choices_;
    std::vector<std::uint16_t> keys_;
};

}  // namespace cubist
