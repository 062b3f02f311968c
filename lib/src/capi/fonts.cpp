#include "capi/bridge.hpp"
#include "cubist/text/harfbuzz.hpp"

using namespace cubist;
using namespace cubist::capi;

struct cubist_cache {
    GlyphCache value;
};

namespace {

FontOptions font_options_of(const cubist_font_options* given) {
    const cubist_font_options c = complete(given);
    return {.face_index = c.face_index,
            .instance = text_or_empty(c.instance),
            .variations = read_variations(text_or_empty(c.variations)),
            .limits = limits_of(c.limits),
            .bold = c.bold,
            .slant = c.slant,
            .takes_bitmaps = c.takes_bitmaps != 0};
}

}  // namespace

cubist_status cubist_fonts_create(const char* const* folders, size_t count, cubist_fonts** fonts,
                                  cubist_log* log) {
    return produce(fonts, log, [&](Warnings&) {
        std::vector<std::filesystem::path> paths;
        for (size_t i = 0; i < count; ++i)
            paths.emplace_back(non_null(non_null(folders)[i]));
        return std::make_shared<InstalledFonts>(std::move(paths));
    });
}

void cubist_fonts_destroy(cubist_fonts* fonts) {
    delete fonts;
}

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

cubist_status cubist_font_find(const char* name, const cubist_font_options* options,
                               cubist_font** font, cubist_log* log) {
    return produce(font, log, [&](Warnings& warnings) {
        return find_font(&given(name), *fonts_or_usual(complete(options).fonts),
                         font_options_of(options), &warnings);
    });
}

cubist_status cubist_font_from_harfbuzz(hb_font_t* shaper, cubist_font** font, cubist_log* log) {
    return produce(font, log, [&](Warnings&) { return font_from(non_null(shaper)); });
}

cubist_status cubist_font_get_info(const cubist_font* font, cubist_font_info* info,
                                   cubist_log* log) {
    return guarded(log, [&](Warnings&) {
        const FontInfo& own = given(font).value.info();
        const Typography more = complete(info).size > offsetof(cubist_font_info, x_height)
                                    ? font->value.typography()
                                    : Typography{};
        fill_in(info, {0, own.name.c_str(), own.metrics.units_per_em, own.metrics.ascender,
                       own.metrics.descender, own.glyph_count, own.face_count, own.axes.size(),
                       own.instances.size(), more.x_height, more.cap_height,
                       more.underline_position, more.underline_thickness});
    });
}

cubist_status cubist_font_get_axis(const cubist_font* font, size_t index, cubist_axis* axis,
                                   cubist_log* log) {
    return guarded(log, [&](Warnings&) {
        const Axis& own = item_at(given(font).value.info().axes, index);
        fill_in(axis, {0, own.tag.c_str(), own.minimum, own.default_value, own.maximum});
    });
}

cubist_status cubist_font_get_instance(const cubist_font* font, size_t index, const char** name,
                                       double* location, cubist_log* log) {
    return guarded(log, [&](Warnings&) {
        const NamedInstance& instance = item_at(given(font).value.info().instances, index);
        given(name) = instance.name.c_str();
        if (location != nullptr)
            std::ranges::transform(instance.location, location, &Variation::value);
    });
}

cubist_status cubist_font_glyph_name(const cubist_font* font, uint32_t glyph, cubist_string** name,
                                     cubist_log* log) {
    return produce(name, log, [&](Warnings&) { return given(font).value.glyph_name(glyph); });
}

cubist_status cubist_font_glyph_named(const cubist_font* font, const char* name, uint32_t* glyph,
                                      cubist_log* log) {
    return guarded(log,
                   [&](Warnings&) { given(glyph) = given(font).value.glyph_named(&given(name)); });
}

size_t cubist_font_layer_count(const cubist_font* font, uint32_t glyph) {
    size_t count = 0;
    guarded(nullptr, [&](Warnings&) { count = given(font).value.layers(glyph).size(); });
    return count;
}

cubist_status cubist_font_get_layer(const cubist_font* font, uint32_t glyph, size_t index,
                                    cubist_layer* layer, cubist_log* log) {
    return guarded(log, [&](Warnings&) {
        const std::vector<Layer> layers = given(font).value.layers(glyph);
        const auto& [id, colour] = item_at(layers, index);
        const Tint tint = colour.value_or(Tint{});
        fill_in(layer, {0,
                        id,
                        {colour ? CUBIST_PAINT_COLOUR : CUBIST_PAINT_CURRENT, tint.red / 255.0,
                         tint.green / 255.0, tint.blue / 255.0, tint.alpha / 255.0}});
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

cubist_status cubist_cache_create(const cubist_font* font, const cubist_options* options,
                                  size_t capacity, cubist_cache** cache, cubist_log* log) {
    return produce(cache, log, [&](Warnings&) {
        if (capacity == 0) return GlyphCache(given(font).value, options_of(options));
        return GlyphCache(given(font).value, options_of(options), capacity);
    });
}

cubist_status cubist_cache_trace(const cubist_cache* cache, uint32_t glyph, const cubist_pen* pen,
                                 double* advance, cubist_log* log) {
    return guarded(log, [&](Warnings& warnings) {
        const std::shared_ptr<const Glyph> found = given(cache).value.glyph(glyph, &warnings);
        trace(found->outline, pen);
        if (advance != nullptr) *advance = found->advance;
    });
}

void cubist_cache_destroy(cubist_cache* cache) {
    delete cache;
}
