#include "font/opentype/outline_tables.hpp"

#include "font/convert/outlines.hpp"
#include "font/hints/hinter.hpp"
#include "font/opentype/cff/charstring.hpp"
#include "font/opentype/truetype/components.hpp"
#include "font/opentype/truetype/copies.hpp"

namespace cubist::convert {
namespace {

/// `pack(converted)` gives each glyph its data.
PackedOutlines pack_each(const OutlineJob& job, const GlyphConverter& converter, auto pack) {
    PackedOutlines packed{std::vector<PackedGlyph>(job.exported.ids.size())};
    packed.report = convert_outlines(job.font, job.exported.ids, converter, job.warnings,
                                     [&](const ConvertedGlyph& converted) {
                                         PackedGlyph& glyph = packed.glyphs[converted.position];
                                         glyph = pack(converted);
                                         glyph.name = job.exported.names[converted.position];
                                         glyph.advance = converted.glyph.advance;
                                     });
    return packed;
}

PackedOutlines pack_without_hints(const OutlineJob& job, const GlyphConverter& converter) {
    PackedOutlines packed = pack_each(job, converter, [](const ConvertedGlyph& converted) {
        PackedGlyph glyph = pack_cff(converted.glyph.outline, {});
        glyph.cid = converted.position;
        return glyph;
    });
    packed.subfonts.emplace_back();
    if (job.options.exact) packed.report.error_bound += cff_rounding;
    return packed;
}

}  // namespace

PackedOutlines pack_as_cff(const OutlineJob& job) {
    const GlyphConverter converter(job.font, Flavour::cff, job.options, job.warnings);
    if (job.options.minify) return pack_without_hints(job, converter);
    const Hinter hinter(job.font, job.options.hints);
    const CffTable* const source = FontFace::of(job.font).cff();
    PackedOutlines packed = pack_each(job, converter, [&](const ConvertedGlyph& converted) {
        const Glyph& glyph = converted.glyph;
        const Changes changes{!job.options.exact, converter.removes_overlaps()};
        PackedGlyph result =
            pack_cff(glyph.outline,
                     hinter.hints_for(glyph.id, glyph.outline, converted.has_overlaps, changes));
        result.subfont = hinter.subfont_of(glyph.id);
        result.cid = source != nullptr && source->is_keyed_by_cid() ? source->key_of(glyph.id)
                                                                    : converted.position;
        return result;
    });
    packed.subfonts.assign(hinter.subfonts().begin(), hinter.subfonts().end());
    if (job.options.exact) packed.report.error_bound += cff_rounding;
    return packed;
}

PackedOutlines pack_as_truetype(const OutlineJob& job) {
    const GlyphConverter converter(job.font, Flavour::truetype, job.options, job.warnings);
    std::vector<StoredOutline> outlines(job.exported.ids.size());
    PackedOutlines packed = pack_each(job, converter, [&](const ConvertedGlyph& converted) {
        StoredOutline& outline = outlines[converted.position];
        outline = stored(converted.glyph.outline, converted.has_overlaps);
        PackedGlyph glyph;
        pack_simple(glyph, outline);
        return glyph;
    });

    if (FontFace::of(job.font).format() != OutlineFormat::truetype) {
        use_copies(packed.glyphs, outlines);
        return packed;
    }
    const std::vector<KeptComponents> kept = keep_components(job.font, outlines, converter);
    for (GlyphId id = 0; id < kept.size(); ++id) {
        if (kept[id].parts.empty()) continue;
        pack_composite(packed.glyphs[id], kept[id].parts, outlines, outlines[id].has_overlaps);
        add(packed.report, {.error_bound = kept[id].error_bound, .worst_glyph = id});
    }
    return packed;
}

}  // namespace cubist::convert
