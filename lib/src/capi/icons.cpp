#include "capi/bridge.hpp"

using namespace cubist;
using namespace cubist::capi;

struct cubist_icon_font {
    IconFont value;
};

namespace {

IconFont icon_font_of(std::span<const Icon> icons, const cubist_icon_options& c,
                      Warnings& warnings) {
    constexpr std::array containers{Container::woff2, Container::otf, Container::ttf,
                                    Container::ufo};
    const std::shared_ptr<const InstalledFonts> fonts = fonts_or_usual(c.fonts);
    IconOptions options{
        .container = containers[static_cast<std::size_t>(constant(c.format, CUBIST_ICONS_UFO))],
        .silhouette = c.dark != 0 ? Silhouette::dark : Silhouette::all,
        .ligatures = c.ligatures != 0,
        .colour = c.colour != 0,
        .tolerance = unless_zero(c.tolerance),
        .relative_tolerance = unless_zero(c.relative_tolerance),
        .text = fonts.get(),
        .jobs = std::max<size_t>(c.jobs, 1),
        .limits = limits_of(c.limits)};
    if (c.family != nullptr) options.family = c.family;
    if (c.codepoints != nullptr) options.codepoints = read_codepoints(c.codepoints);
    return make_icon_font(icons, options, &warnings);
}

}  // namespace

cubist_status cubist_icon_font_create(const cubist_icon* icons, size_t count,
                                      const cubist_icon_options* options, cubist_icon_font** font,
                                      cubist_log* log) {
    return produce(font, log, [&](Warnings& warnings) {
        std::vector<Icon> all;
        for (const cubist_icon& icon : std::span(non_null(icons), count))
            all.push_back(
                {non_null(icon.name), {static_cast<const char*>(non_null(icon.svg)), icon.size}});
        return icon_font_of(all, complete(options), warnings);
    });
}

cubist_status cubist_icon_font_from_files(const char* const* inputs, size_t count,
                                          const cubist_icon_options* options,
                                          cubist_icon_font** font, cubist_log* log) {
    return produce(font, log, [&](Warnings& warnings) {
        const cubist_icon_options c = complete(options);
        std::vector<std::filesystem::path> files;
        for (const char* const input : std::span(non_null(inputs), count))
            files.emplace_back(non_null(input));
        return icon_font_of(read_icons(files, limits_of(c.limits)), c, warnings);
    });
}

const void* cubist_icon_font_data(const cubist_icon_font* font, size_t* size) {
    if (size != nullptr) *size = font != nullptr ? font->value.bytes.size() : 0;
    return font != nullptr ? font->value.bytes.data() : nullptr;
}

double cubist_icon_font_error_bound(const cubist_icon_font* font) {
    return font != nullptr ? font->value.error_bound : 0;
}

cubist_status cubist_icon_font_codepoints(const cubist_icon_font* font, cubist_string** json,
                                          cubist_log* log) {
    return produce(json, log, [&](Warnings&) { return to_json(given(font).value.codepoints); });
}

cubist_status cubist_icon_font_css(const cubist_icon_font* font, const char* font_file,
                                   cubist_string** css, cubist_log* log) {
    return produce(css, log,
                   [&](Warnings&) { return to_css(given(font).value, non_null(font_file)); });
}

cubist_status cubist_icon_font_save(const cubist_icon_font* font, const char* font_file,
                                    const char* css_file, const char* codepoints_file,
                                    cubist_log* log) {
    return guarded(log, [&](Warnings&) {
        save_icon_font(given(font).value, {non_null(font_file), text_or_empty(css_file),
                                           text_or_empty(codepoints_file)});
    });
}

void cubist_icon_font_destroy(cubist_icon_font* font) {
    delete font;
}
