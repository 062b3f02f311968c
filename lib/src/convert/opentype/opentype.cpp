#include "base/places.hpp"
#include "base/text.hpp"
#include "convert/losses.hpp"
#include "convert/names.hpp"
#include "convert/opentype/bytes.hpp"
#include "convert/opentype/cff.hpp"
#include "convert/opentype/cmap.hpp"
#include "convert/opentype/instance.hpp"
#include "convert/opentype/kerning.hpp"
#include "convert/opentype/metrics.hpp"
#include "convert/opentype/point_references.hpp"
#include "convert/opentype/required_tables.hpp"
#include "convert/opentype/truetype.hpp"
#include "convert/outlines.hpp"
#include "cubist/path/measure.hpp"

#include <algorithm>

namespace cubist {
namespace {

using namespace convert;

class OpenTypeWriter {
public:
    OpenTypeWriter(const Font& font, Flavour flavour, const ConvertOptions& options,
                   Warnings& warnings)
        : font_(font), face_(FontFace::of(font)), flavour_(flavour), options_(options),
          warnings_(warnings), description_(describe(font)) {
        if (face_.sfnt() != nullptr) tables_ = Tables(*face_.sfnt());
        if (font.info().glyph_count > largest_u16)
            throw Error("OpenType holds at most 65,535 glyphs");
    }

    FontFile run() {
        drop_signature();
        const CharacterSource characters = face_.characters().source();
        if (characters != CharacterSource::unicode && characters != CharacterSource::symbol)
            tables_.drop({"cmap"});
        const ConversionReport report = keeps_outlines() ? repack() : convert();
        if (flavour_ == Flavour::cff)
            move_kerning_to_gpos(tables_, description_.characters, warnings_);
        return {tables_.assemble(), report};
    }

private:
    [[nodiscard]] bool keeps_outlines() const {
        const OutlineFormat wanted =
            flavour_ == Flavour::cff ? OutlineFormat::cff : OutlineFormat::truetype;
        return face_.sfnt() != nullptr && face_.source_notes() == nullptr &&
               face_.format() == wanted && face_.synthesis() == nullptr &&
               font_.info().axes.empty() && !options_.remove_overlaps;
    }

    void drop_signature() {
        constexpr Field signature_count{"DSIG", 4, Field::u16};
        if (tables_.get(signature_count) != 0)
            warnings_.push_back({"the digital signature does not carry over, and is dropped"});
        tables_.drop({"DSIG"});
    }

    /// Every glyph is read, so that damage is not passed on.
    ConversionReport repack() {
        if (options_.tolerance)
            warnings_.push_back({"the font has this flavour already, so its outlines stay and the "
                                 "tolerance is not used"});
        ConversionReport report;
        std::vector<PackedGlyph> glyphs;
        for (GlyphId id = 0; id < font_.info().glyph_count; ++id) {
            const Glyph glyph = face_.read(id);
            report.curves_before += curve_count(glyph.outline);
            glyphs.push_back({.advance = glyph.advance, .box = bounds(glyph.outline)});
        }
        report.curves_after = report.curves_before;
        add_required_tables(tables_, glyphs, description_);
        if (flavour_ == Flavour::truetype) {
            tables_.drop({"CFF "});
            mend_last_offset(tables_);
        } else {
            tables_.drop({"glyf", "loca"});
        }
        return report;
    }

    ConversionReport convert() {
        const ExportedGlyphs exported = exported_glyphs(font_, true);
        std::vector<PackedGlyph> glyphs(exported.ids.size());
        ConversionReport report = convert_outlines(font_, exported.ids, flavour_, options_,
                                                   warnings_, [&](const ConvertedGlyph& converted) {
                                                       glyphs[converted.position] = pack(converted);
                                                       glyphs[converted.position].name =
                                                           exported.names[converted.position];
                                                   });
        if (options_.exact) report.error_bound += cff_rounding;
        if (exported.ids.size() != font_.info().glyph_count) renumber_characters(exported.ids);

        warn_of_losses();
        drop_old_outlines();
        add_required_tables(tables_, glyphs, description_);
        if (!font_.info().axes.empty()) {
            make_static(tables_, face_, description_, warnings_);
            tables_.set(os2::average_advance, average_advance(glyphs));
        }
        if (face_.format() == OutlineFormat::truetype)
            replace_point_references(tables_, face_, warnings_);
        if (flavour_ == Flavour::cff) {
            add_cff(tables_, glyphs, description_);
        } else {
            add_truetype(tables_, glyphs);
        }
        update_metrics(tables_, glyphs);
        return report;
    }

    [[nodiscard]] PackedGlyph pack(const ConvertedGlyph& converted) const {
        const Glyph& glyph = converted.glyph;
        PackedGlyph packed = flavour_ == Flavour::cff
                                 ? pack_cff(glyph.outline)
                                 : pack_truetype(glyph.outline, converted.has_overlaps);
        packed.advance = glyph.advance;
        if (!tables_.has(vhea.table)) return packed;
        hb_font_t* const source = face_.harfbuzz().font();
        hb_position_t x = 0;
        hb_position_t y = 0;
        hb_font_get_glyph_v_origin(source, glyph.id, &x, &y);
        packed.vertical_origin = y;
        packed.vertical_advance = -hb_font_get_glyph_v_advance(source, glyph.id);
        return packed;
    }

    /// `kept` is ascending.
    void renumber_characters(const std::vector<GlyphId>& kept) {
        CharacterList characters;
        for (const auto& [c, id] : description_.characters)
            if (const auto at = std::ranges::lower_bound(kept, id); at != kept.end() && *at == id)
                characters.emplace_back(c, static_cast<GlyphId>(at - kept.begin()));
        description_.characters = std::move(characters);
        tables_.drop({"cmap"});
    }

    void warn_of_losses() {
        if (has_hints(face_))
            warnings_.push_back({"the glyphs' hints do not carry over to the new outlines"});
        if (face_.synthesis() != nullptr)
            warnings_.push_back({"the synthetic style reaches the outlines and advances, but not "
                                 "the other tables"});
        if (tables_.has("Silf"))
            warnings_.push_back(
                {"the Graphite tables stay, but they may name points of the old outlines, and "
                 "Graphite does not read them beside CFF"});
        warn_of_glyphs_without_character(face_, warnings_);
        const SourceNotes* const notes = face_.source_notes();
        if (notes == nullptr) return;
        std::vector<std::string> keys = notes->unplaced_info;
        if (flavour_ == Flavour::truetype) {
            keys.insert(keys.end(), notes->postscript_info.begin(), notes->postscript_info.end());
        } else if (tables_.has("gasp")) {
            keys.emplace_back("openTypeGaspRangeRecords");
        }
        if (!keys.empty())
            warnings_.push_back(
                {"this font info has no place in the result: " + list_of(keys, std::identity{})});
    }

    /// With all that served their hints.
    void drop_old_outlines() {
        constexpr unsigned depends_on_hints = 0x14;
        tables_.drop({"glyf", "loca", "CFF ", "CFF2", "cvt ", "fpgm", "prep", "hdmx", "LTSH",
                      "VDMX", "TTFA"});
        if (flavour_ == Flavour::cff || face_.source_notes() == nullptr) tables_.drop({"gasp"});
        if (flavour_ == Flavour::truetype) tables_.drop({"VORG"});
        if (!tables_.has(vhea.metrics_table)) tables_.drop({vhea.table});
        if (tables_.holds(head::flags)) tables_.set_bits(head::flags, depends_on_hints, false);
    }

    const Font& font_;
    const FontFace& face_;
    Flavour flavour_;
    const ConvertOptions& options_;
    Warnings& warnings_;
    Description description_;
    Tables tables_;
};

}  // namespace

FontFile to_opentype(const Font& font, Flavour flavour, const ConvertOptions& options,
                     Warnings* warnings) {
    FontFile file;
    with_place(in_file(FontFace::of(font).file()), warnings, [&](Warnings& raised) {
        file =
            blaming("font", [&] { return OpenTypeWriter(font, flavour, options, raised).run(); });
    });
    return file;
}

}  // namespace cubist
