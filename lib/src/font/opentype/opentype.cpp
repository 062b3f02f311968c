#include "base/places.hpp"
#include "base/text.hpp"
#include "cubist/path/measure.hpp"
#include "font/convert/losses.hpp"
#include "font/convert/names.hpp"
#include "font/convert/outlines.hpp"
#include "font/convert/pair_lists.hpp"
#include "font/convert/vertical_metrics.hpp"
#include "font/opentype/cff/table.hpp"
#include "font/opentype/cmap.hpp"
#include "font/opentype/instance.hpp"
#include "font/opentype/kerning/gpos_writer.hpp"
#include "font/opentype/marks/gpos_writer.hpp"
#include "font/opentype/metrics.hpp"
#include "font/opentype/minified_tables.hpp"
#include "font/opentype/outline_tables.hpp"
#include "font/opentype/point_references.hpp"
#include "font/opentype/required_tables.hpp"
#include "font/opentype/truetype/table.hpp"
#include "font/opentype/variable/outlines.hpp"
#include "font/read/big_endian.hpp"

#include <algorithm>
#include <utility>

namespace cubist {
namespace {

using namespace convert;

class OpenTypeWriter {
public:
    OpenTypeWriter(const Font& font, Flavour flavour, const ConvertOptions& options,
                   Warnings& warnings)
        : font_(font), face_(FontFace::of(font)), flavour_(flavour), options_(options),
          warnings_(warnings), source_(source_of(font, warnings)),
          stays_variable_(options.variable && face_.sfnt() != nullptr &&
                          !font.info().axes.empty()) {
        if (stays_variable_) require_variable_options(font, options);
        if (options.variable && !stays_variable_)
            warnings.push_back({"this is not a variable font, so the result is static too"});
        if (options.add_hints &&
            (flavour != Flavour::cff || stays_variable_ || options.minify || !options.hints))
            throw Error("`add_hints` is for a static CFF font that is to have hints");
        if (font.info().glyph_count > largest_u16)
            throw Error("OpenType holds at most 65,535 glyphs");
    }

    FontFile run() {
        tables_.drop({"DSIG"});
        const CharacterSource characters = face_.characters().source();
        if (characters != CharacterSource::unicode && characters != CharacterSource::symbol)
            tables_["cmap"] = cmap_table(description_, subtables_of_cmap(tables_.reader("cmap")));
        const ConversionReport report = keeps_outlines()  ? repack()
                                        : stays_variable_ ? convert_variable()
                                                          : convert();
        if (flavour_ == Flavour::cff && !stays_variable_)
            move_kerning_to_gpos(tables_, with_right_to_left_forms(description_.characters, face_),
                                 warnings_);
        if (options_.minify) keep_what_browsers_read(tables_, description_);
        give_account();
        return {tables_.assemble(), report};
    }

private:
    [[nodiscard]] bool keeps_outlines() const {
        if (options_.minify && (flavour_ == Flavour::cff || !(options_.exact || stays_variable_)))
            return false;
        if (stays_variable_)
            return (face_.format() == OutlineFormat::truetype) == (flavour_ == Flavour::truetype);
        const OutlineFormat wanted =
            flavour_ == Flavour::cff ? OutlineFormat::cff : OutlineFormat::truetype;
        return face_.sfnt() != nullptr && !source_.drawn && face_.format() == wanted &&
               face_.synthesis() == nullptr && font_.info().axes.empty() &&
               !asks_for_repairs(options_) && !(options_.add_hints && flavour_ == Flavour::cff);
    }

    void give_account() {
        for (const std::string& tag : tables_.tags())
            if (keeps_outlines() || !tag.starts_with("CFF")) losses_.carry(tag);
        if (face_.format() == OutlineFormat::truetype) {
            losses_.place({"glyf", "loca"});
        } else {
            losses_.place({"CFF ", "CFF2"});
        }
        if (!source_.drawn) losses_.place({"gasp"});  // It says when to use the old instructions.
        losses_.place({"kern", "VORG", "vhea"});
        losses_.place({"fvar", "avar", "gvar", "HVAR", "VVAR", "MVAR"});
        // The subsetter leaves out a table that does nothing at the location.
        if (!font_.info().axes.empty()) losses_.place({"GDEF", "GSUB", "GPOS"});
        if (flavour_ == Flavour::cff && !stays_variable_) losses_.place_collection();
        if (options_.minify)
            losses_.excuse([](std::string_view tag) { return !is_read_by_browsers(tag); });
        if (options_.for_woff2) losses_.place_woff_metadata();
        losses_.warn("the result", warnings_);
    }

    /// Every glyph is read, so that damage is not passed on.
    ConversionReport repack() {
        if ((options_.tolerance || options_.relative_tolerance) && !options_.minify)
            warnings_.push_back({"the font has this flavour already, so its outlines stay and the "
                                 "tolerance is not used"});
        if (!options_.hints && !options_.minify) warn_of_kept_hints();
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
            tables_.drop({"CFF ", "CFF2"});
            mend_last_offset(tables_);
            if (options_.minify) strip_instructions(tables_);
        } else {
            tables_.drop({"glyf", "loca", "gvar"});
        }
        return report;
    }

    ConversionReport convert() {
        const ExportedGlyphs exported = exported_glyphs(font_, true, flavour_ == Flavour::cff);
        if (!exported.altered.empty() && !options_.minify)
            losses_.add("the exact glyph names " + some_of(exported.altered, 3));
        drop_old_outlines();
        const OutlineJob job{font_, exported, options_, warnings_};
        PackedOutlines packed = flavour_ == Flavour::cff ? pack_as_cff(job) : pack_as_truetype(job);
        std::vector<PackedGlyph> glyphs = std::move(packed.glyphs);
        add_vertical_metrics(glyphs, exported.ids);
        if (exported.ids.size() != font_.info().glyph_count) renumber(exported.ids);

        warn_of_losses();
        add_required_tables(tables_, glyphs, description_);
        if (!font_.info().axes.empty()) {
            make_static(tables_, face_, description_, warnings_);
            tables_.set(os2::average_advance, average_advance(glyphs));
        }
        if (face_.format() == OutlineFormat::truetype)
            replace_point_references(tables_, face_, warnings_);
        if (flavour_ == Flavour::cff) {
            // Glyphs that are numbered need no names.
            if (options_.minify) description_.collection = CidCollection{};
            add_cff(tables_, glyphs, description_, packed.subfonts, options_.subroutines);
        } else {
            add_truetype(tables_, glyphs);
        }
        if (flavour_ == Flavour::truetype && tables_.get(post::version) == 3 && glyphs.size() > 1 &&
            !options_.minify && !glyphs.back().name.starts_with("gid") &&
            !glyphs.back().name.starts_with("cid"))
            losses_.add("the glyph names, of which there are too many");
        update_metrics(tables_, glyphs);
        add_positions(source_);
        return packed.report;
    }

    ConversionReport convert_variable() {
        const ExportedGlyphs exported = exported_glyphs(font_, false);
        drop_old_outlines();
        tables_.drop({"gvar", "cvar"});
        const OutlineJob job{font_, exported, options_, warnings_};
        VariableOutlines outlines(job, flavour_);
        add_vertical_metrics(outlines.glyphs(), exported.ids);

        warn_of_losses();
        add_required_tables(tables_, outlines.glyphs(), description_);
        if (face_.format() == OutlineFormat::truetype) {
            const std::size_t size_before = tables_.reader("GDEF").size();
            replace_point_references(tables_, face_, warnings_);
            if (tables_.reader("GDEF").size() != size_before)
                warnings_.push_back(
                    {"ligature carets that followed points of the outlines no longer vary"});
        }
        outlines.write(tables_);
        update_metrics(tables_, outlines.glyphs());
        return outlines.report();
    }

    void add_vertical_metrics(std::span<PackedGlyph> glyphs, std::span<const GlyphId> ids) const {
        if (!tables_.has(vhea.table)) return;
        for (std::size_t i = 0; i < glyphs.size(); ++i) {
            const auto [advance, origin] = vertical_metrics(face_, ids[i]);
            glyphs[i].vertical_origin = origin;
            glyphs[i].vertical_advance = advance;
        }
    }

    /// For a UFO that leaves glyphs out. `kept` is ascending.
    void renumber(const std::vector<GlyphId>& kept) {
        const auto number_of = [&](GlyphId id) -> std::optional<GlyphId> {
            const auto at = std::ranges::lower_bound(kept, id);
            if (at == kept.end() || *at != id) return std::nullopt;
            return static_cast<GlyphId>(at - kept.begin());
        };
        for (const auto& [c, id] : std::exchange(description_.characters, {}))
            if (const std::optional<GlyphId> number = number_of(id))
                description_.characters.emplace_back(c, *number);
        for (const auto& [sequence, id] : std::exchange(description_.sequences, {}))
            if (const std::optional<GlyphId> number = number_of(id))
                description_.sequences[sequence] = *number;
        tables_.drop({"cmap"});
        source_.kerning = renumbered(std::move(source_.kerning), number_of);
        for (auto& [id, anchors] : std::exchange(source_.anchors, {}))
            if (const std::optional<GlyphId> number = number_of(id))
                source_.anchors[*number] = std::move(anchors);
        for (const auto& [id, category] : std::exchange(source_.categories, {}))
            if (const std::optional<GlyphId> number = number_of(id))
                source_.categories[*number] = category;
    }

    void warn_of_kept_hints() {
        if (has_hints(face_))
            warnings_.push_back({"no new hints are made, but the font's own stay"});
    }

    void warn_of_lost_hints() {
        const bool is_postscript =
            face_.format() != OutlineFormat::truetype && face_.format() != OutlineFormat::other;
        if (flavour_ == Flavour::cff && !stays_variable_) {
            if (!options_.hints && is_postscript) warn_of_kept_hints();
            if (options_.hints || is_postscript) return;
        }
        if (has_hints(face_))
            warnings_.push_back(
                {concat("the glyphs' hints do not carry over to the new outlines",
                        flavour_ == Flavour::truetype ? "; ttfautohint can make new ones" : "")});
    }

    void warn_of_losses() {
        if (!options_.minify) warn_of_lost_hints();
        if (face_.synthesis() != nullptr)
            warnings_.push_back({"the synthetic style reaches the outlines and advances, but not "
                                 "the other tables"});
        if (tables_.has("Silf"))
            warnings_.push_back(
                {"the Graphite tables stay, but they may name points of the old outlines, and "
                 "Graphite does not read them beside CFF"});
        warn_of_glyphs_without_character(face_, warnings_);
        if (source_.drawn && flavour_ == Flavour::truetype && !description_.font_hints.empty() &&
            !options_.minify)
            losses_.add("alignment zones and stem widths");
    }

    /// With all that served their hints.
    void drop_old_outlines() {
        constexpr unsigned depends_on_hints = 0x14;
        tables_.drop({"glyf", "loca", "CFF ", "CFF2", "cvt ", "fpgm", "prep", "hdmx", "LTSH",
                      "VDMX", "TTFA"});
        if (flavour_ == Flavour::cff || !source_.drawn) tables_.drop({"gasp"});
        if (flavour_ == Flavour::truetype) tables_.drop({"VORG"});
        if (!tables_.has(vhea.metrics_table)) tables_.drop({vhea.table});
        if (tables_.holds(head::flags)) tables_.set_bits(head::flags, depends_on_hints, false);
    }

    const Font& font_;
    const FontFace& face_;
    Flavour flavour_;
    const ConvertOptions& options_;
    Warnings& warnings_;
    FontSource source_;
    Losses losses_{source_};
    Description& description_ = source_.description;
    Tables& tables_ = source_.tables;
    bool stays_variable_;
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
