#include "font/read/outline_source.hpp"

#include "font/read/freetype_face.hpp"
#include "font/read/postscript/type1.hpp"
#include "font/read/postscript/type2_charstring.hpp"
#include "font/read/truetype/glyf.hpp"

#include <numbers>

namespace cubist {
namespace {

/// FreeType cuts PostScript coordinates down to whole units.
constexpr double postscript_rounding = std::numbers::sqrt2;
/// It draws TrueType to 1/64 of a unit or finer, and rounds once more for a component.
constexpr double truetype_rounding = 2 * std::numbers::sqrt2 / 64;

/// For the rare formats that only FreeType reads: Type 42, CID-keyed Type 1 and PFR.
class FreeTypeReader final : public GlyphReader {
public:
    FreeTypeReader(const FreeTypeFace& font, double rounding) : font_(font), rounding_(rounding) {}

    GlyphTraits read(GlyphId id, Pen& pen) const override {
        return {.advance = font_.draw(id, pen), .rounding = rounding_, .hinted = true};
    }

private:
    const FreeTypeFace& font_;
    double rounding_;
};

class BlankReader final : public GlyphReader {
public:
    GlyphTraits read(GlyphId /*id*/, Pen& /*pen*/) const override { return {}; }
};

class Type1Reader final : public GlyphReader {
public:
    Type1Reader(std::string_view bytes, const FreeTypeFace& font) : font_(font) {
        // The scale in y only states the em, which FreeType has taken from it.
        const std::vector<double> m = type1_numbers(bytes, "/FontMatrix");
        if (m.size() != 6 || m[3] == 0) return;
        const double unit = std::abs(m[3]);
        matrix_ = {m[0] / unit, m[1] / unit, m[2] / unit, m[3] / unit, m[4] / unit, m[5] / unit};
    }

    GlyphTraits read(GlyphId id, Pen& pen) const override {
        if (matrix_) {
            try {
                Type1Program program = font_.type1_program(id);
                program.matrix = *matrix_;
                return run(program, pen);
            } catch (const Damage&) {
                pen.clear();  // FreeType knows some PostScript that we do not, or names the damage.
            }
        }
        return FreeTypeReader(font_, postscript_rounding).read(id, pen);
    }

    [[nodiscard]] SourceHints hints(GlyphId id) const override {
        if (matrix_ != Affine{}) return {};
        try {
            SourceHints hints;
            Pen pen;
            run(font_.type1_program(id), pen, &hints);
            return hints;
        } catch (const Damage&) {
            return {};  // FreeType reads this glyph.
        }
    }

private:
    const FreeTypeFace& font_;
    std::optional<Affine> matrix_;
};

OutlineSource from_cff(ByteReader data, std::optional<double> em, Coordinates location) {
    auto table = std::make_unique<const CffTable>(data, em, location);
    OutlineSource source{table->is_cff2() ? OutlineFormat::cff2 : OutlineFormat::cff,
                         table->is_cff2() ? "CFF2" : "CFF", table->charstrings().size()};
    source.reader = std::make_unique<CffReader>(*table);
    source.cff = std::move(table);
    return source;
}

OutlineSource from_glyf(const Sfnt& font, Coordinates location) {
    auto reader = std::make_unique<TrueTypeReader>(font, location);
    OutlineSource source{OutlineFormat::truetype, "TrueType", reader->glyph_count()};
    source.reader = std::move(reader);
    return source;
}

/// Whether all glyphs but `.notdef` are without data in `glyf`.
bool draws_only_notdef(const Sfnt& font) {
    const std::size_t entry = font.get(head::has_long_offsets) != 0 ? 4 : 2;
    const std::string_view offsets = font.table("loca").rest();
    if (offsets.size() < 3 * entry) return false;
    // Each offset after the first equals the next.
    return offsets.substr(entry, offsets.size() - 2 * entry) == offsets.substr(2 * entry);
}

Error without_outlines(bool has_bitmaps) {
    return Error(has_bitmaps ? "the font has only bitmaps, and no outlines to read"
                             : "the font has no outlines");
}

}  // namespace

OutlineSource outlines_of(const Sfnt& font, Coordinates location, bool takes_bitmaps,
                          Warnings& warnings) {
    if (font.has("VARC"))
        throw Error("variable composite glyphs (the 'VARC' table) are not supported");
    const char* const cff_tag = font.has("CFF2") ? "CFF2" : "CFF ";
    const bool has_cff = font.has(cff_tag);
    const bool has_bitmaps = std::ranges::any_of(std::array{"CBDT", "EBDT", "bdat", "sbix"},
                                                 [&](const char* tag) { return font.has(tag); });
    // A font of empty glyphs may have an empty `glyf` table.
    const bool all_are_empty = font.has("loca") && font.table("loca").rest().find_first_not_of(
                                                       '\0') == std::string_view::npos;
    const bool has_glyf = font.has("glyf") || (all_are_empty && !has_cff && !has_bitmaps);
    if (!has_cff && (!has_glyf || (has_bitmaps && draws_only_notdef(font)))) {
        if (!takes_bitmaps || !(font.has("CBDT") || font.has("sbix")))
            throw without_outlines(has_bitmaps);
        OutlineSource source{OutlineFormat::other, std::string(bitmap_format),
                             static_cast<std::size_t>(font.get(maxp::glyph_count))};
        source.reader = std::make_unique<BlankReader>();
        return source;
    }
    const bool reads_cff = has_cff && (!has_glyf || font.prefers_cff());
    if (has_cff && has_glyf)
        warnings.push_back({concat("the font has both TrueType and CFF outlines; reading the ",
                                   reads_cff ? "CFF" : "TrueType", " ones, which it announces")});

    OutlineSource source =
        reads_cff ? from_cff(font.table(cff_tag), font.get(head::units_per_em), location)
                  : from_glyf(font, location);
    if (const double declared = font.get(maxp::glyph_count);
        static_cast<double>(source.glyph_count) != declared)
        warnings.push_back({concat("the font is damaged: it declares ", declared, " glyphs, but ",
                                   source.glyph_count, " can be found")});
    return source;
}

OutlineSource outlines_of(std::string_view bytes, const FreeTypeFace& font) {
    if (!font.has_outlines()) throw without_outlines(font.has_bitmaps());
    const std::string format = font.format();
    if (format == "CFF") return from_cff({bytes, "CFF "}, std::nullopt, {});
    OutlineSource source{OutlineFormat::other, format, font.glyph_count()};
    if (format == "Type 1") {
        require_whole_type1(bytes);
        source.format = OutlineFormat::type1;
        source.reader = std::make_unique<Type1Reader>(bytes, font);
    } else {
        source.reader = std::make_unique<FreeTypeReader>(
            font, format == "Type 42" ? truetype_rounding : postscript_rounding);
    }
    return source;
}

}  // namespace cubist
