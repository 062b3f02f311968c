#include "capi/bridge.hpp"

using namespace cubist;
using namespace cubist::capi;

namespace {

ConvertOptions convert_options_of(const cubist_convert_options& c) {
    return {.tolerance = unless_zero(c.tolerance),
            .exact = c.exact != 0,
            .remove_overlaps = c.remove_overlaps != 0,
            .jobs = std::max<size_t>(c.jobs, 1),
            .limits = limits_of(c.limits),
            .hints = c.no_hints == 0,
            .ufo_flavour = c.quadratic_ufo != 0 ? Flavour::truetype : Flavour::cff,
            .canonical = c.canonical != 0,
            .split_at_extrema = c.split_at_extrema != 0,
            .split_at_inflections = c.split_at_inflections != 0,
            .variable = c.variable != 0,
            .relative_tolerance = unless_zero(c.relative_tolerance),
            .minify = c.minify != 0,
            .keep_overlaps = c.keep_overlaps != 0,
            .add_hints = c.add_hints != 0};
}

}  // namespace

cubist_status cubist_font_convert(const cubist_font* font, const cubist_convert_options* options,
                                  cubist_string** result, double* error_bound, cubist_log* log) {
    return produce(result, log, [&](Warnings& warnings) {
        const cubist_convert_options c = complete(options);
        const Font& source = given(font).value;
        std::optional<Flavour> flavour;
        if (c.flavour != CUBIST_ANY_FLAVOUR) flavour = constant(c.flavour, Flavour::truetype);
        const bool is_cff =
            flavour.value_or(usual_flavour(source, Container::woff2)) == Flavour::cff;
        const Container container = c.woff2 != 0 ? Container::woff2
                                    : is_cff     ? Container::otf
                                                 : Container::ttf;
        PackedFont file = pack_font(source, container, flavour, convert_options_of(c), &warnings);
        if (error_bound != nullptr) *error_bound = file.report.error_bound;
        return std::move(file.bytes);
    });
}

cubist_status cubist_font_save_ufo(const cubist_font* font, const cubist_convert_options* options,
                                   const char* folder, cubist_log* log) {
    return guarded(log, [&](Warnings& warnings) {
        save_ufo(to_ufo(given(font).value, convert_options_of(complete(options)), &warnings),
                 &given(folder));
    });
}

cubist_status cubist_font_save_designspace(const cubist_font* font,
                                           const cubist_convert_options* options, const char* file,
                                           cubist_log* log) {
    return guarded(log, [&](Warnings& warnings) {
        const std::filesystem::path target = non_null(file);
        save_designspace(to_designspace(given(font).value, target.stem().string(),
                                        convert_options_of(complete(options)), &warnings),
                         target);
    });
}

cubist_status cubist_ufo_convert(const char* source, const cubist_convert_options* options,
                                 const char* folder, cubist_log* log) {
    return guarded(log, [&](Warnings& warnings) {
        save_ufo(convert_ufo(non_null(source), convert_options_of(complete(options)), &warnings),
                 non_null(folder));
    });
}
