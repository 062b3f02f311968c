#include "capi/bridge.hpp"
#include "cubist/text/harfbuzz.hpp"

using namespace cubist;
using namespace cubist::capi;

namespace {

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
                                 unless_zero(c.line_height),
                                 c.sideways != 0};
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

cubist_status cubist_text_from_glyphs(const cubist_font* const* fonts, size_t font_count,
                                      double font_size, const cubist_glyph* glyphs, size_t count,
                                      const char* text, cubist_text** result, cubist_log* log) {
    return produce(result, log, [&](Warnings&) {
        Layout layout{fonts_of(fonts, font_count), font_size, {}, text_or_empty(text)};
        for (size_t i = 0; i < count; ++i) {
            // The caller's version of the struct decides how far apart they lie.
            const void* const at = reinterpret_cast<const char*>(glyphs) + i * given(glyphs).size;
            const auto [size, p, advance, degrees] = complete(static_cast<const cubist_glyph*>(at));
            layout.placements.push_back({p.glyph, {p.x, p.y}, p.cluster, p.font, advance, degrees});
        }
        return text_of(std::move(layout));
    });
}

cubist_status cubist_text_from_harfbuzz(hb_buffer_t* buffer, hb_font_t* shaper,
                                        const cubist_font* font, const char* text, size_t length,
                                        double font_size, cubist_text** result, cubist_log* log) {
    return produce(result, log, [&](Warnings&) {
        const std::string_view bytes = length != 0 ? std::string_view(&given(text), length) : "";
        return text_of(
            layout_from(non_null(buffer), non_null(shaper), given(font).value, bytes, font_size));
    });
}

cubist_status cubist_text_along(const cubist_text* text, const cubist_path* path,
                                cubist_text** result, cubist_log* log) {
    return produce(result, log, [&](Warnings& warnings) {
        return text_of(along(given(text).layout, given(path).value.path, &warnings));
    });
}

cubist_status cubist_text_get_glyph(const cubist_text* text, size_t index, cubist_glyph* glyph,
                                    cubist_log* log) {
    return guarded(log, [&](Warnings&) {
        const Placement& placed = item_at(given(text).layout.placements, index);
        fill_in(glyph, {0, text->placements[index], placed.advance, placed.degrees});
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
        const Typeset set =
            typeset(given(text).layout, options_of(options), Sharing::none, &warnings);
        if (std::ranges::any_of(set.placements,
                                [](const auto& each) { return each.colour.has_value(); }))
            warnings.push_back(
                {"a sink takes no colours, so colour glyphs arrive as plain layers"});
        for (const Glyph& glyph : set.glyphs)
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
