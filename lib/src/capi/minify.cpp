#include "capi/bridge.hpp"

using namespace cubist;
using namespace cubist::capi;

namespace {

MinifyOptions minify_options_of(const cubist_minify_options* given) {
    const cubist_minify_options c = complete(given);
    return {.tolerance = unless_zero(c.tolerance),
            .relative_tolerance = unless_zero(c.relative_tolerance),
            .stroke = c.stroke != nullptr ? std::optional(style_of(c.stroke)) : std::nullopt,
            .limits = limits_of(c.limits)};
}

std::string text_of_minified(Minified minified, double* error_bound) {
    if (error_bound != nullptr) *error_bound = minified.error_bound;
    return std::move(minified.text);
}

}  // namespace

cubist_status cubist_minify_svg(const void* bytes, size_t size,
                                const cubist_minify_options* options, cubist_string** result,
                                double* error_bound, cubist_log* log) {
    return produce(result, log, [&](Warnings& warnings) {
        return text_of_minified(svg::minify({&given(static_cast<const char*>(bytes)), size},
                                            minify_options_of(options), &warnings),
                                error_bound);
    });
}

cubist_status cubist_minify_path_data(const char* data, const cubist_minify_options* options,
                                      cubist_string** result, double* error_bound,
                                      cubist_log* log) {
    return produce(result, log, [&](Warnings&) {
        return text_of_minified(minify_path_data(non_null(data), minify_options_of(options)),
                                error_bound);
    });
}
