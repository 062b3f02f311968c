#include "font/face.hpp"

#include "base/places.hpp"
#include "font/read/borrowed.hpp"
#include "font/read/colour_glyph.hpp"
#include "font/read/freetype_face.hpp"
#include "font/read/standard_names.hpp"
#include "font/shaping_font.hpp"

#include <algorithm>

namespace cubist {

void FontFace::require_glyph(GlyphId id) const {
    if (id >= info_.glyph_count)
        throw Error(concat("there is no glyph ", id, "; the font has ", info_.glyph_count,
                           " glyphs, counted from 0"),
                    {file_});
}

auto FontFace::for_glyph(GlyphId id, auto work) const {
    require_glyph(id);
    const auto place = [&](Location& location) {
        location = {.file = file_, .glyph_id = id, .glyph_name = name(id)};
    };
    return with_place(place, [&] { return blaming("glyph", work); });
}

std::string FontFace::name(GlyphId id) const {
    require_glyph(id);
    if (source_) return drawn()[id].name;
    // FreeType 2.12 reads none of them if one is too long.
    std::call_once(listed_names_read_, [this] {
        if (sfnt_ && format() != OutlineFormat::cff)
            listed_names_ = names_in_post(sfnt_->table("post"));
    });
    const bool is_listed =
        id < listed_names_.size() && !is_one_of(listed_names_[id], "", ".notdef");
    return is_listed ? std::string(listed_names_[id]) : freetype_->glyph_name(id);
}

bool FontFace::has_tabled_advances() const {
    return advances_ && !advances_->follow_outlines();
}

Glyph FontFace::read(GlyphId id) const {
    return for_glyph(id, [&] {
        const Borrowed<Pen> pen;
        const GlyphTraits traits = outlines_.reader->read(id, *pen);
        const double width = has_tabled_advances() ? advance(id) : traits.advance;
        if (!synthesis_) return Glyph{id, name(id), {}, width, pen->path(), traits.rounding};
        return Glyph{id,
                     name(id),
                     {},
                     synthesis_->advance(width),
                     synthesis_->outline(pen->path()),
                     synthesis_->map.max_scale() * traits.rounding};
    });
}

Path FontFace::outline(GlyphId id) const {
    if (synthesis_) return read(id).outline;
    return for_glyph(id, [&] {
        const Borrowed<Pen> pen;
        outlines_.reader->read(id, *pen);
        return pen->path();
    });
}

std::shared_ptr<const picture::Item> FontFace::picture(GlyphId id) const {
    if (!sfnt_ || !has_colours()) return nullptr;
    return for_glyph(id, [&]() -> std::shared_ptr<const picture::Item> {
        const auto own_outline = [this](GlyphId part) {
            if (part >= info_.glyph_count)
                throw Damage(concat("its colours refer to glyph ", part, ", which the font lacks"));
            const Borrowed<Pen> pen;
            outlines_.reader->read(part, *pen);
            return pen->path();
        };
        std::optional<picture::Item> item =
            colour_glyph({*sfnt_, *harfbuzz_, info_.metrics.units_per_em, own_outline}, id);
        if (!item) return nullptr;
        if (synthesis_) item->transform = synthesis_->map * item->transform;
        return std::make_shared<const picture::Item>(std::move(*item));
    });
}

bool FontFace::has_colours() const {
    return sfnt_ &&
           (sfnt_->has("COLR") || sfnt_->has("CBDT") || sfnt_->has("sbix") || sfnt_->has("SVG "));
}

void FontFace::draw(GlyphId id, Sink& sink, const Affine& transform) const {
    if (synthesis_) return cubist::draw(transformed(outline(id), transform), sink);
    const Borrowed<Pen> pen;
    for_glyph(id, [&] { outlines_.reader->read(id, *pen); });
    pen->draw(sink, transform);
}

double FontFace::advance(GlyphId id) const {
    return for_glyph(id, [&] {
        if (advances_ && has_tabled_advances()) return advances_->advance(id);
        return outlines_.reader->read(id, *Borrowed<Pen>()).advance;
    });
}

bool FontFace::is_hinted(GlyphId id) const {
    return for_glyph(id, [&] { return outlines_.reader->read(id, *Borrowed<Pen>()).hinted; });
}

SourceHints FontFace::hints(GlyphId id) const {
    if (synthesis_) return {};
    return for_glyph(id, [&] { return outlines_.reader->hints(id); });
}

std::vector<FontHints> FontFace::font_hints() const {
    std::vector<FontHints> all;
    if (synthesis_) return all;
    if (source_) return {source_->description.font_hints};
    if (format() == OutlineFormat::type1) all.push_back(freetype_->font_hints());
    if (cff() != nullptr)
        for (const CffSubfont& subfont : cff()->subfonts())
            all.push_back(subfont.hints());
    return all;
}

std::vector<Component> FontFace::components(GlyphId id) const {
    if (synthesis_) return {};
    return for_glyph(id, [&] { return outlines_.reader->components(id); });
}

std::vector<Point> FontFace::numbered_points(GlyphId id) const {
    return for_glyph(id, [&] { return outlines_.reader->numbered_points(id); });
}

VaryingGlyph FontFace::varying(GlyphId id) const {
    return for_glyph(id, [&] {
        VaryingGlyph glyph = read_varying(*outlines_.reader, id, info_.axes.size());
        if (!sfnt_) return glyph;
        std::call_once(varying_metrics_read_, [&font = *sfnt_, this] {
            varying_metrics_ = std::make_unique<VaryingMetrics>(font);
        });
        varying_metrics_->apply(id, glyph);
        return glyph;
    });
}

hb_font_t* FontFace::shaping_font() const {
    std::call_once(shaping_font_made_, [this] { shaping_font_ = make_shaping_font(*this); });
    return shaping_font_.get();
}

double FontFace::shaping_em() const {
    int scale = 0;
    hb_font_get_scale(shaping_font(), &scale, nullptr);
    return scale;
}

const CharacterMap& FontFace::characters() const {
    std::call_once(characters_read_, [this] {
        characters_ = source_ ? std::make_unique<CharacterMap>(source_->description.characters,
                                                               CharacterSource::unicode)
                              : freetype_->character_map(info_.glyph_count);
    });
    return *characters_;
}

bool FontFace::has_sequence(char32_t character, char32_t selector) const {
    hb_codepoint_t id = 0;
    return sfnt_ && hb_font_get_variation_glyph(harfbuzz_->font(), character, selector, &id) != 0;
}

std::vector<GlyphId> FontFace::encoded_glyphs_without_character() const {
    if (sfnt_) return {};
    std::vector<GlyphId> glyphs = freetype_->encoded_glyphs();
    std::ranges::sort(glyphs);
    glyphs.erase(std::unique(glyphs.begin(), glyphs.end()), glyphs.end());
    std::erase_if(glyphs, [&](GlyphId id) { return !characters().codepoints_of(id).empty(); });
    return glyphs;
}

const std::vector<std::pair<std::string, GlyphId>>& FontFace::names() const {
    std::call_once(names_read_, [this] {
        for (GlyphId id = 0; id < info_.glyph_count; ++id)
            names_.emplace_back(name(id), id);
        std::ranges::sort(names_);
    });
    return names_;
}

}  // namespace cubist
