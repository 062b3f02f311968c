/* Prints the letter A of a font as merged cubics, through the C interface.
 * Usage: outline FONT */
#include <cubist.h>

#include <stdio.h>

int main(int count, char** arguments) {
    cubist_log* log = cubist_log_create();
    cubist_options options = {sizeof options};
    cubist_font* font = NULL;
    cubist_path* path = NULL;
    cubist_string* data = NULL;
    uint32_t glyph = 0;
    int failed;

    options.simplify = CUBIST_SIMPLIFY_EXTREMA;
    options.round = 1;
    failed = cubist_font_open(count > 1 ? arguments[1] : NULL, NULL, &font, log) ||
             cubist_font_glyph_for(font, 'A', &glyph, log) ||
             cubist_font_outline(font, glyph, &options, &path, NULL, log) ||
             cubist_path_write(path, CUBIST_PATH_DATA, &data, log);
    if (failed) {
        fprintf(stderr, "%s\n", cubist_log_error(log));
    } else {
        printf("%s\nwithin %g\n", cubist_string_data(data), cubist_path_error_bound(path));
    }

    cubist_string_destroy(data);
    cubist_path_destroy(path);
    cubist_font_destroy(font);
    cubist_log_destroy(log);
    return failed;
}
