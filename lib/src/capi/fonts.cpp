#include "capi/bridge.hpp"

using namespace cubist;
using namespace cubist::capi;

namespace {

FontOptions font_options_of(const cubist_font_options* given) {
    const cubist_font_options c = complete(given);
    return {c.face_index, text_or_empty(c.instance), read_variations(text_or_empty(c.variations))};
}

std::vector<Font> fonts_of(const cubist_font* const* fonts, size_t count) {
    std::vector<Font> all;
    for (const cubist_font* font : std::span(&given(fonts), count))
        all.push_back(given(font).value);
    return all;
}

cubist_text text_of(Layout layout) {
    cubist_text text{std::move(layout), {}};
    for (const Placement& p : text.layout.placements)
        text.placements.push_back(
            {p.glyph, static_cast<uint32_t>(p.font), p.cluster, p.position.x, p.position.y});
    return text;
}

}  // namespace

cubist_status cubist_font_open(const char* file, const cubist_font_options* options,
                               cubist_font** font, cubist_log* log) {
    return produce(font, log, [&](Warnings& warnings) {
        return Font::open(&given(file), font_options_of(options), &warnings);
    });
}

cubist_status cubist_font_from_memory(const void* bytes, size_t size,
                                      const cubist_font_options* options, cubist_font** font,
                                      cubist_log* log) {
    return produce(font, log, [&](Warnings& warnings) {
        return Font::from_memory({&given(static_cast<const std::byte*>(bytes)), size},
                                 font_options_of(options), &warnings);
    });
}

double cubist_font_units_per_em(const cubist_font* font) {
    return font != nullptr ? font->value.info().metrics.units_per_em : 0;
}

size_t cubist_font_glyph_count(const cubist_font* font) {
    return font != nullptr ? font->value.info().glyph_count : 0;
}

cubist_status cubist_font_glyph_for(const cubist_font* font, uint32_t codepoint, uint32_t* glyph,
                                    cubist_log* log) {
    return guarded(log, [&](Warnings&) { given(glyph) = given(font).value.glyph_for(codepoint); });
}

cubist_status cubist_font_outline(const cubist_font* font, uint32_t glyph,
                                  const cubist_options* options, cubist_path** path,
                                  double* advance, cubist_log* log) {
    return produce(path, log, [&](Warnings& warnings) {
        Glyph converted = given(font).value.glyph(glyph, options_of(options), &warnings);
        if (advance != nullptr) *advance = converted.advance;
        return Approximation{std::move(converted.outline), converted.error_bound};
    });
}

cubist_status cubist_font_draw(const cubist_font* font, uint32_t glyph, const double* transform,
                               const cubist_sink* sink, cubist_log* log) {
    return guarded(log, [&](Warnings&) {
        CallbackSink callbacks(sink);
        given(font).value.draw(glyph, callbacks, affine_of(transform));
    });
}

void cubist_font_destroy(cubist_font* font) {
    delete font;
}

cubist_status cubist_text_shape(const cubist_font* const* fonts, size_t font_count,
                                const char* text, const cubist_text_options* options,
                                cubist_text** result, cubist_log* log) {
    return produce(result, log, [&](Warnings& warnings) {
        const cubist_text_options c = complete(options);
        const TextOptions wanted{unless_zero(c.font_size),
                                 text_or_empty(c.features),
                                 text_or_empty(c.language),
                                 text_or_empty(c.script),
                                 constant(c.direction, Direction::bottom_to_top),
                                 c.letter_spacing,
                                 unless_zero(c.line_height)};
        return text_of(shape(fonts_of(fonts, font_count), &given(text), wanted, &warnings));
    });
}

cubist_status cubist_text_place(const cubist_font* const* fonts, size_t font_count,
                                double font_size, const cubist_placement* placements, size_t count,
                                cubist_text** result, cubist_log* log) {
    return produce(result, log, [&](Warnings&) {
        Layout layout{fonts_of(fonts, font_count), font_size};
        for (size_t i = 0; i < count; ++i) {
            const cubist_placement& p = (&given(placements))[i];
            layout.placements.push_back({p.glyph, {p.x, p.y}, p.cluster, p.font});
        }
        return text_of(std::move(layout));
    });
}

const cubist_placement* cubist_text_placements(const cubist_text* text, size_t* count) {
    if (count != nullptr) *count = text != nullptr ? text->placements.size() : 0;
    return text != nullptr ? text->placements.data() : nullptr;
}

cubist_status cubist_text_draw(const cubist_text* text, const cubist_options* options,
                               const cubist_sink* sink, cubist_log* log) {
    return guarded(log, [&](Warnings& warnings) {
        CallbackSink callbacks(sink);
        for (const Glyph& glyph :
             typeset(given(text).layout, options_of(options), Sharing::none, &warnings).glyphs)
            draw(glyph.outline, callbacks);
    });
}

cubist_status cubist_text_write(const cubist_text* text, const cubist_options* options,
                                cubist_format format, cubist_string** result, cubist_log* log) {
    return produce(result, log, [&](Warnings& warnings) {
        return write_text(given(text).layout, format_of(format), options_of(options), &warnings);
    });
}

void cubist_text_destroy(cubist_text* text) {
    delete text;
}
