/* The C interface, from C99. Takes the path of fonts/Awkward.ttf. */
#include <cubist.h>

#include <stdio.h>
#include <string.h>

static int failures = 0;
#define CHECK(condition)                                                                           \
    ((condition) ? (void)0                                                                         \
                 : (void)(++failures, fprintf(stderr, "line %d: %s\n", __LINE__, #condition)))

static void on_point(void* data, double x, double y) {
    sprintf((char*)data + strlen((char*)data), "%g,%g ", x, y);
}
static void on_cubic(void* data, double x1, double y1, double x2, double y2, double x, double y) {
    on_point(data, x1, y1);
    on_point(data, x2, y2);
    on_point(data, x, y);
}
static void on_close(void* data) {
    strcat((char*)data, "z");
}

static void test_paths(cubist_log* log) {
    const double twice[6] = {2, 0, 0, 2, 0, 0};
    cubist_options options = {sizeof options};
    cubist_path *path, *cubic;
    cubist_string* text;
    CHECK(cubist_path_read("M0 0L1", &path, log) == CUBIST_BAD_INPUT && path == NULL);
    CHECK(strstr(cubist_log_error(log), "1:7") != NULL);
    CHECK(cubist_path_read(NULL, &path, NULL) == CUBIST_BAD_ARGUMENT);
    CHECK(cubist_path_read("M0 0q3 3 6 0", &path, log) == CUBIST_OK && *cubist_log_error(log) == 0);
    options.to = 99;
    CHECK(cubist_path_normalise(path, &options, &cubic, log) == CUBIST_BAD_ARGUMENT);

    /* A program built when the struct was shorter: what lies beyond its size is not read. */
    options.transform = twice;
    options.size = offsetof(cubist_options, to);
    CHECK(cubist_path_normalise(path, &options, &cubic, log) == CUBIST_OK);
    CHECK(cubist_path_write(cubic, CUBIST_PATH_DATA, &text, log) == CUBIST_OK);
    CHECK(strcmp(cubist_string_data(text), "M0 0C4 4 8 4 12 0") == 0);
    cubist_string_destroy(text);
    cubist_path_destroy(cubic);
    cubist_path_destroy(path);
}

static void test_fonts(const char* file, cubist_log* log) {
    char drawn[1000] = "";
    const cubist_sink sink = {drawn, on_point, on_point, on_cubic, on_close};
    const cubist_placement own = {2, 0, 0, 1000, 0};
    cubist_font* font;
    cubist_text* text;
    cubist_string* pdf;
    size_t count;
    CHECK(cubist_font_from_memory("junk", 4, NULL, &font, log) == CUBIST_BAD_INPUT);
    CHECK(cubist_font_open(file, NULL, &font, log) == CUBIST_OK &&
          cubist_font_units_per_em(font) == 1000);
    CHECK(cubist_font_draw(font, 2, NULL, &sink, log) == CUBIST_OK &&
          strcmp(drawn, "100,0 100,400 500,400 500,0 z") == 0);

    CHECK(cubist_text_shape((const cubist_font* const*)&font, 1, "AOx", NULL, &text, log) ==
          CUBIST_OK);
    CHECK(cubist_log_warning_count(log) == 1 &&
          strstr(cubist_log_warning(log, 0), "U+0078") != NULL);
    CHECK(cubist_text_placements(text, &count)[1].x == 525 && count == 3);
    CHECK(cubist_text_write(text, NULL, CUBIST_PDF, &pdf, log) == CUBIST_OK &&
          strncmp(cubist_string_data(pdf), "%PDF", 4) == 0);
    cubist_string_destroy(pdf);
    cubist_text_destroy(text);

    drawn[0] = 0;
    CHECK(cubist_text_place((const cubist_font* const*)&font, 1, 10, &own, 1, &text, log) ==
          CUBIST_OK);
    cubist_font_destroy(font);
    CHECK(cubist_text_draw(text, NULL, &sink, log) == CUBIST_OK &&
          strcmp(drawn, "1001,0 1001,4 1005,4 1005,0 z") == 0);
    cubist_text_destroy(text);
}

static void test_documents(cubist_log* log) {
    const char source[] = "<svg viewBox='0 0 9 9'><circle r='4'/></svg>";
    cubist_document* document;
    cubist_path* path;
    CHECK(cubist_document_read(source, strlen(source), NULL, &document, log) == CUBIST_OK &&
          cubist_document_outline_count(document) == 1);
    CHECK(cubist_document_outline(document, 1, &path, log) == CUBIST_BAD_ARGUMENT);
    CHECK(cubist_document_outline(document, 0, &path, log) == CUBIST_OK);
    CHECK(cubist_path_error_bound(path) > 1.09e-3 && cubist_path_error_bound(path) < 1.091e-3);
    cubist_path_destroy(path);
    cubist_document_destroy(document);
}

int main(int count, char** arguments) {
    cubist_log* log = cubist_log_create();
    test_paths(log);
    test_fonts(count > 1 ? arguments[1] : "", log);
    test_documents(log);
    cubist_log_destroy(log);
    return failures != 0;
}
