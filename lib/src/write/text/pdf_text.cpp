#include "write/text/pdf_text.hpp"

#include "base/number.hpp"
#include "base/text.hpp"
#include "cubist/text/typeset.hpp"
#include "font/face.hpp"
#include "picture/items.hpp"
#include "text/line.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace cubist {
namespace {

/// Without the noise of subtracting positions, so that equal clusters are one character.
Affine steadied(const Affine& map) {
    const auto to = [](double value, double steps) { return std::round(value * steps) / steps; };
    return {to(map.a, 1e8), to(map.b, 1e8), to(map.c, 1e8),
            to(map.d, 1e8), to(map.e, 1e3), to(map.f, 1e3)};
}

Affine frame_of(const Placement& glyph, double scale) {
    if (glyph.degrees == 0) return {scale, 0, 0, scale, glyph.position.x, glyph.position.y};
    return Affine::translate(glyph.position) * Affine::rotate_degrees(glyph.degrees) *
           Affine::scale(scale);
}

/// A word on a curve stands on its chord, so that its box stays near its ink.
double degrees_of_chord(const Placement& first, const Placement& last) {
    const Point chord = frame_of(last, 1)({last.advance, 0}) - first.position;
    return std::atan2(chord.y, chord.x) * 180 / std::numbers::pi;
}

/// A glyph's own advance, so that kerning makes no new characters. But where shaping has made it
/// much wider, readers would take the rest for a space.
double width_of(double own, double shaped, double em) {
    constexpr double gap_within_a_word = 0.1;  // Of the em.
    return shaped > own + gap_within_a_word * em ? std::round(shaped) : own;
}

double em_of(const Layout& layout, const Placement& glyph) {
    return layout.fonts[glyph.font].info().metrics.units_per_em;
}

std::string joined_outline(const Layout& layout, const NormaliseOptions& options,
                           const Affine& placement, const picture::Paint& paint,
                           pdf::Painter& painter, Warnings& warnings) {
    std::string operators;
    const Typeset set = typeset(layout, options, Sharing::none, &warnings);
    for (const Typeset::Placed& placed : set.placements) {
        picture::Painting painting;
        painting.fill = placed.colour ? picture::paint_of(*placed.colour) : paint;
        operators += pdf::saved(placement, painter.operators_of(picture::shape_of(
                                               set.glyphs[placed.glyph].outline, painting)));
    }
    return operators;
}

}  // namespace

Point start_in_column(const Layout& layout, const Placement& glyph) {
    if (glyph.degrees != 0) return glyph.position;
    const Font& font = layout.fonts[glyph.font];
    hb_position_t x = 0;
    hb_position_t y = 0;
    hb_font_get_glyph_origin_for_direction(FontFace::of(font).shaping_font(), glyph.glyph,
                                           HB_DIRECTION_TTB, &x, &y);
    const Point top =
        Point{static_cast<double>(x), static_cast<double>(y)} / FontFace::of(font).shaping_em();
    return glyph.position + layout.font_size * (top - Point{sideways_baseline(font), 0});
}

InFontUnits in_font_units(NormaliseOptions options, const Font& font, double font_size) {
    const double scale =
        options.transform.max_scale() * font_size / font.info().metrics.units_per_em;
    if (options.tolerance) *options.tolerance /= scale;
    if (options.max_length) *options.max_length /= scale;
    if (options.precision)
        options.precision = static_cast<int>(std::clamp<double>(
            std::ceil(*options.precision + std::log10(scale)), 0, powers_of_ten.size() - 1));
    options.transform = {};
    options.round = true;
    return {std::move(options), scale};
}

PdfText::PdfText(pdf::Writer& writer, NormaliseOptions options, Units units)
    : writer_(writer), options_(std::move(options)), units_(units),
      joins_glyphs_(units == Units::of_the_layout && joins_glyphs(options_)) {
    options_.round = true;
}

PdfText::KnownFont& PdfText::known(const Font& font) {
    if (last_font_ != nullptr && last_font_->source.font == font) return *last_font_;
    for (KnownFont& each : fonts_)
        if (each.source.font == font) return *(last_font_ = &each);
    Subsets::Source& source = subsets_.add_font(font);
    return fonts_.emplace_back(
        KnownFont{source, writer_.fonts().add_typeface(subsets_.typeface_of(source))});
}

PdfText::KnownGlyph& PdfText::known(const Setting& setting, const Placement& placement) {
    KnownFont& font = known(setting.layout.fonts[placement.font]);
    const GlyphId id = placement.glyph;
    if (id < font.glyphs.size() && font.glyphs[id]) return *font.glyphs[id];
    auto glyph = std::make_unique<KnownGlyph>(learn(setting, font, id));
    if (id >= font.glyphs.size()) font.glyphs.resize(id + 1);
    return *(font.glyphs[id] = std::move(glyph));
}

PdfText::KnownGlyph PdfText::learn(const Setting& setting, const KnownFont& font, GlyphId id) {
    const Font& own = font.source.font;
    KnownGlyph glyph{own.glyph(id).advance};
    if (joins_glyphs_) return glyph;
    static_cast<void>(
        layers_to_draw(own, id, setting.warnings));  // It warns of colours that are not read.
    glyph.drawing = own.picture(id);
    glyph.must_be_drawn = glyph.drawing != nullptr;
    if (glyph.must_be_drawn) return glyph;

    EmbeddedGlyph embedded =
        embedded_glyph(own, id,
                       units_ == Units::of_the_layout
                           ? in_font_units(options_, own, setting.layout.font_size).options
                           : options_,
                       &setting.warnings);
    picture::Painting painting;
    painting.fill = {picture::Colour{.current = true}};
    glyph.drawing =
        std::make_shared<picture::Item>(picture::shape_of(embedded.glyph.outline, painting));
    glyph.must_be_drawn = !may_be_embedded(font.source.description.facts);
    if (glyph.must_be_drawn)
        warn_once(setting.warnings,
                  {concat("the flags of ", quote(own.info().name),
                          " forbid embedding a subset, so its glyphs are drawn as shapes"),
                   {FontFace::of(own).file()}});
    else if (!embedded.glyph.outline.empty())
        glyph.outline = subsets_.add_glyph(font.source, std::move(embedded));
    return glyph;
}

PdfText::Shown PdfText::shown_as(const pdf::Character& character, const KnownFont& font,
                                 bool must_be_drawn) {
    const bool is_drawn = must_be_drawn || !subsets_.can_hold(character);
    if (!is_drawn && !joins_glyphs_)
        return {&writer_.fonts().spelling_of(font.typeface, character), false};
    return {&writer_.fonts().blank(character.text,
                                   character.width / font.source.font.info().metrics.units_per_em),
            is_drawn && !joins_glyphs_};
}

PdfText::Shown PdfText::shown_alone(const Setting& setting, const Placement& glyph,
                                    const std::string& text) {
    KnownGlyph& own = known(setting, glyph);
    const double em = em_of(setting.layout, glyph);
    const double width = width_of(own.advance, glyph.advance * em / setting.layout.font_size, em);
    for (const auto& [known_text, known_width, shown] : own.alone)
        if (known_width == width && known_text == text) return shown;
    pdf::Character character{text, std::max(0.0, width)};
    if (own.outline) character.parts.push_back({*own.outline});
    const Shown shown =
        shown_as(character, known(setting.layout.fonts[glyph.font]), own.must_be_drawn);
    constexpr std::size_t most_remembered = 8;
    if (own.alone.size() < most_remembered) own.alone.emplace_back(text, width, shown);
    return shown;
}

PdfText::Shown PdfText::shown_together(const Setting& setting, const Cluster& cluster,
                                       Affine& frame) {
    const Layout& layout = setting.layout;
    const std::span<const Placement> glyphs = cluster.glyphs;
    // A mark may come before its letter, which is what stands on the baseline.
    const auto takes_room = [&](const Placement& glyph) {
        return glyph.advance != 0 && known(setting, glyph).advance != 0;
    };
    const auto first_letter = std::ranges::find_if(glyphs, takes_room);
    const Placement& letter = first_letter != glyphs.end() ? *first_letter : glyphs.front();
    Placement base = letter;
    if (layout.is_vertical) {
        base.position = start_in_column(layout, letter);
        base.degrees = -90;
    } else if (glyphs.back().degrees != letter.degrees) {
        base.degrees = degrees_of_chord(letter, glyphs.back());
    }
    frame = frame_of(base, layout.font_size);

    const double unit = layout.font_size / em_of(layout, base);
    const Affine to_base = frame_of(base, unit).inverse().value_or(Affine{});
    pdf::Character character{cluster.text};
    bool must_be_drawn = false;
    for (const Placement& glyph : glyphs) {
        const KnownGlyph& own = known(setting, glyph);
        const double em = em_of(layout, glyph);
        const Affine within = steadied(to_base * frame_of(glyph, layout.font_size / em));
        if (layout.is_vertical && glyph.degrees == 0)
            character.width += std::round(glyph.advance / unit);
        else if (&glyph == &letter || takes_room(glyph))
            character.width = std::max(
                character.width,
                within({width_of(own.advance, glyph.advance * em / layout.font_size, em), 0}).x);
        if (own.outline) character.parts.push_back({*own.outline, within});
        must_be_drawn |= own.must_be_drawn;
    }
    return shown_as(character, known(layout.fonts[base.font]), must_be_drawn);
}

const pdf::Spelling* PdfText::space_before(const Setting& setting, const Placement& glyph) {
    const Font& own = setting.layout.fonts[glyph.font];
    KnownFont& font = known(own);
    if (!font.space) {
        const std::optional<GlyphId> id = own.find_glyph(U' ');
        const bool is_blank = id && own.outline(*id).empty() && !FontFace::of(own).has_colours() &&
                              may_be_embedded(font.source.description.facts);
        font.space = is_blank
                         ? shown_alone(setting, {.glyph = *id, .font = glyph.font}, " ").spelling
                         : nullptr;
    }
    return *font.space;
}

std::string PdfText::drawing_of(const Setting& setting, const Placement& glyph,
                                const Affine& to_page, const picture::Paint& paint,
                                pdf::Painter& painter) {
    constexpr double finest_size = 100;  // Its numbers are fine enough for an em of so many points.
    const double em = em_of(setting.layout, glyph);
    picture::Item use = picture::use_of(known(setting, glyph).drawing, {});
    use.opacity = paint.opacity;
    return pdf::saved(
        to_page * frame_of(glyph, setting.layout.font_size / em),
        painter.operators_of(use, std::get<picture::Colour>(paint.source), finest_size / em));
}

void PdfText::draw(const Layout& layout, const Affine& placement, const picture::Paint& paint,
                   Warnings& warnings) {
    if (!(layout.font_size > 0)) throw Error("the font size must be positive");
    const Affine to_page =
        units_ == Units::of_the_layout ? placement * options_.transform : placement;
    const Setting setting{layout, warnings};
    pdf::Painter painter(writer_, warnings, !joins_glyphs_);
    std::string drawings;
    std::vector<pdf::PlacedCharacter> characters;
    characters.reserve(layout.placements.size());
    for (const Cluster& cluster : clusters_.clusters_of(layout, warnings)) {
        const Placement& first = cluster.glyphs.front();
        Affine frame = frame_of(first, layout.font_size);
        const Shown shown = cluster.glyphs.size() == 1 && !layout.is_vertical
                                ? shown_alone(setting, first, cluster.text)
                                : shown_together(setting, cluster, frame);
        // A host that sets word by word leaves its spaces out.
        characters.push_back({shown.spelling, to_page * frame,
                              characters.empty() ? space_before(setting, first) : nullptr});
        if (!shown.is_drawn) continue;
        for (const Placement& glyph : cluster.glyphs)
            drawings += drawing_of(setting, glyph, to_page, paint, painter);
    }
    if (joins_glyphs_)
        drawings = joined_outline(layout, options_, placement, paint, painter, warnings);
    if (to_page.determinant() == 0) return;
    writer_.show(characters, paint);
    if (!drawings.empty()) writer_.append(drawings);
}

}  // namespace cubist
