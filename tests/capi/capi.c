/* The C interface, from C99. Takes the path of fonts/Awkward.ttf, and a name for what it writes. */
#include <cubist.h>
#include <hb.h>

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
static void on_quadratic(void* data, double x1, double y1, double x, double y) {
    on_point(data, x1, y1);
    on_point(data, x, y);
}
static int count_bytes(void* data, const void* bytes, size_t size) {
    *(size_t*)data += bytes != NULL ? size : 0;
    return *(size_t*)data > 100000;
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
          cubist_document_outline_count(document) == 1 &&
          cubist_document_error_bound(document) < 1);
    CHECK(cubist_document_outline(document, 1, &path, log) == CUBIST_BAD_ARGUMENT);
    CHECK(cubist_document_outline(document, 0, &path, log) == CUBIST_OK);
    CHECK(cubist_path_error_bound(path) > 1.09e-3 && cubist_path_error_bound(path) < 1.091e-3);
    cubist_path_destroy(path);
    cubist_document_destroy(document);
}

#define OK(call) CHECK((call) == CUBIST_OK)

static void test_reading_options(cubist_log* log) {
    const char source[] = "<svg viewBox='0 0 9 9'><path class='a' d='M0 0H4.4V9Z'/></svg>";
    const double box[] = {0, 0, 18, 18};
    cubist_limits limits = {sizeof limits};
    cubist_options options = {sizeof options};
    cubist_font_options choice = {sizeof choice};
    cubist_fonts* fonts;
    cubist_font* font;
    cubist_document* document;
    cubist_string* svg;
    OK(cubist_fonts_create(NULL, 0, &fonts, log));
    options.fonts = choice.fonts = fonts;
    options.view_box = box;
    options.keep = CUBIST_KEEP_CLASSES;
    options.whole_numbers = 1;
    OK(cubist_document_read(source, strlen(source), &options, &document, log));
    OK(cubist_document_write(document, CUBIST_SVG, &svg, log));
    CHECK(strstr(cubist_string_data(svg), "class=\"a\" d=\"M0 0L9 0L9 18Z\"") != NULL);
    cubist_string_destroy(svg);
    cubist_document_destroy(document);
    limits.document_bytes = 9;
    options.limits = &limits;
    CHECK(cubist_document_read(source, strlen(source), &options, &document, log) ==
          CUBIST_BAD_INPUT);
    OK(cubist_font_find("DejaVu Sans", &choice, &font, log));
    cubist_fonts_destroy(fonts);
    CHECK(cubist_font_units_per_em(font) == 2048);
    cubist_font_destroy(font);
}

static void test_minifying(cubist_log* log) {
    const char source[] = "<svg viewBox='0 0 9 9'> <path d='M 0 0 H 4.004 V 9 Z'/> </svg>";
    cubist_minify_options options = {sizeof options};
    cubist_string* text;
    double bound = 0;
    options.relative_tolerance = 0.001;
    OK(cubist_minify_svg(source, strlen(source), &options, &text, &bound, log));
    CHECK(strstr(cubist_string_data(text), "\"m0 0h4v9Z\"") != NULL && bound >= 0.004 &&
          bound <= 0.009);
    cubist_string_destroy(text);
    OK(cubist_minify_path_data("M 0 0 L 5 0 L 9 0 L 9 9", NULL, &text, NULL, log));
    CHECK(strcmp(cubist_string_data(text), "m0 0h9v9") == 0);
    cubist_string_destroy(text);
    CHECK(cubist_minify_svg("<svg>", 5, NULL, &text, NULL, log) == CUBIST_BAD_INPUT &&
          text == NULL);
}

static void test_report(cubist_log* log) {
    const char source[] = "<svg width='40' height='20'><path d='M0 0H9V9Z'/></svg>";
    const double box[] = {10, 10, 90, 90};
    cubist_page_options page = {sizeof page};
    cubist_document* figure;
    cubist_path* clip;
    cubist_pdf* pdf;
    cubist_string* alone;
    double size[2];
    size_t bytes = 0;
    page.label = "iv";
    page.trim_box = box;
    OK(cubist_document_read(source, strlen(source), NULL, &figure, log));
    OK(cubist_document_page_size(figure, size, log));
    CHECK(size[0] == 30 && size[1] == 15);
    OK(cubist_document_write(figure, CUBIST_PDF, &alone, log));
    CHECK(strncmp(cubist_string_data(alone), "%PDF", 4) == 0);
    OK(cubist_path_read("M0 0H50V50Z", &clip, log));
    OK(cubist_pdf_create(count_bytes, &bytes, NULL, &pdf, log));
    OK(cubist_pdf_add_page_with(pdf, 100, 100, &page, log));
    OK(cubist_pdf_begin_clip(pdf, clip, 0, log));
    OK(cubist_pdf_draw_document(pdf, figure, NULL, log));
    OK(cubist_pdf_end_clip(pdf, log));
    CHECK(cubist_pdf_draw_image(pdf, "GIF89a", 6, NULL, log) == CUBIST_BAD_INPUT);
    OK(cubist_pdf_add_link(pdf, box, "#top", log));
    OK(cubist_pdf_add_bookmark(pdf, "Top", 0, 100, 0, log));
    CHECK(cubist_pdf_finish(pdf, log) == CUBIST_BAD_INPUT);
    OK(cubist_pdf_add_destination(pdf, "top", 0, 100, log));
    OK(cubist_pdf_finish(pdf, log));
    CHECK(bytes > 900);
    cubist_pdf_destroy(pdf);
    cubist_string_destroy(alone);
    cubist_path_destroy(clip);
    cubist_document_destroy(figure);
}

static void test_ufo_to_ufo(const cubist_font* font, cubist_log* log) {
    cubist_convert_options options = {sizeof options};
    cubist_font* quadratic;
    OK(cubist_font_save_ufo(font, &options, "c-cubic.ufo", log));
    options.quadratic_ufo = 1;
    OK(cubist_ufo_convert("c-cubic.ufo", &options, "c-quadratic.ufo", log));
    OK(cubist_font_find("c-quadratic.ufo", NULL, &quadratic, log));
    CHECK(cubist_font_glyph_count(quadratic) == cubist_font_glyph_count(font));
    cubist_font_destroy(quadratic);
}

static void test_building(cubist_log* log) {
    const uint8_t verbs[] = {CUBIST_MOVE, CUBIST_QUADRATIC, CUBIST_CLOSE};
    const double points[] = {0, 0, 3, 3, 6, 0};
    char drawn[200] = "";
    const cubist_pen pen = {
        sizeof pen, {drawn, on_point, on_point, on_cubic, on_close}, on_quadratic};
    cubist_place place = {sizeof place};
    cubist_path* path;
    CHECK(cubist_path_from_points(verbs, 3, points, 2, &path, log) == CUBIST_BAD_ARGUMENT);
    OK(cubist_path_from_points(verbs, 3, points, 3, &path, log));
    OK(cubist_path_trace(path, &pen, log));
    OK(cubist_path_draw(path, &pen.sink, log));
    CHECK(strcmp(drawn, "0,0 3,3 6,0 z0,0 2,2 4,2 6,0 z") == 0);
    cubist_path_destroy(path);

    CHECK(cubist_path_read("M0 0\nL1", &path, log) == CUBIST_BAD_INPUT);
    OK(cubist_log_error_place(log, &place));
    CHECK(place.line == 2 && place.column == 3 && place.glyph == -1);
    CHECK(cubist_log_warning_place(log, 0, &place) == CUBIST_BAD_ARGUMENT);
}

static void test_areas(cubist_log* log) {
    const cubist_stroke stroke = {sizeof stroke, 2};
    cubist_options options = {sizeof options};
    cubist_path *line, *bar, *grown, *frame;
    double box[4], point[2], tangent[2], lower, upper;
    OK(cubist_path_read("M0 0H10", &line, log));
    OK(cubist_path_point_at(line, 4, point, tangent, log));
    CHECK(cubist_path_length(line) == 10 && point[0] == 4 && tangent[0] == 1);
    options.stroke = &stroke;
    options.outline_strokes = 1;
    OK(cubist_path_normalise(line, &options, &bar, log));
    options.outline_strokes = 0;
    options.offset = 1;
    OK(cubist_path_normalise(bar, &options, &grown, log));
    OK(cubist_path_bounds(grown, box, log));
    CHECK(box[0] == -1 && box[1] == -2 && box[2] == 11 && box[3] == 2);
    OK(cubist_path_combine(grown, CUBIST_SUBTRACT, bar, 0.01, &frame, log));
    CHECK(cubist_path_area(frame) == 28);
    OK(cubist_path_distance(line, bar, &lower, &upper, log));
    CHECK(lower <= 1 && upper >= 1 && upper < 1.02);
    cubist_path_destroy(line);
    cubist_path_destroy(bar);
    cubist_path_destroy(grown);
    cubist_path_destroy(frame);
}

static void test_glyphs(const cubist_font* font, cubist_log* log) {
    char drawn[200] = "";
    const cubist_pen pen = {
        sizeof pen, {drawn, on_point, on_point, on_cubic, on_close}, on_quadratic};
    cubist_layer layer = {sizeof layer};
    cubist_string* name;
    cubist_cache* cache;
    cubist_path* path;
    uint32_t glyph;
    double advance, cached_advance;
    OK(cubist_font_glyph_for(font, 'C', &glyph, log));
    OK(cubist_font_get_layer(font, glyph, 1, &layer, log));
    CHECK(cubist_font_layer_count(font, glyph) == 2 && layer.paint.kind == CUBIST_PAINT_CURRENT);
    OK(cubist_font_glyph_name(font, layer.glyph, &name, log));
    CHECK(strcmp(cubist_string_data(name), "allOff") == 0 && cubist_string_size(name) == 6);
    OK(cubist_font_glyph_named(font, "square", &glyph, log));
    OK(cubist_font_outline(font, glyph, NULL, &path, &advance, log));
    OK(cubist_cache_create(font, NULL, 0, &cache, log));
    OK(cubist_cache_trace(cache, glyph, &pen, &cached_advance, log));
    CHECK(strcmp(drawn, "100,0 100,400 500,400 500,0 z") == 0 && advance == cached_advance);
    cubist_cache_destroy(cache);
    cubist_path_destroy(path);
    cubist_string_destroy(name);
}

static void test_variable_font(cubist_log* log) {
    cubist_font_info info = {sizeof info};
    cubist_axis axis = {sizeof axis};
    cubist_font* font;
    const char* name = "";
    double location[8] = {0};
    OK(cubist_font_find(CUBIST_SOURCE_DIR "/fonts/Variable.ttf", NULL, &font, log));
    OK(cubist_font_get_info(font, &info, log));
    CHECK(info.ascender > 0 && info.descender < 0 &&
          info.glyph_count == cubist_font_glyph_count(font));
    OK(cubist_font_get_axis(font, 0, &axis, log));
    OK(cubist_font_get_instance(font, info.instance_count - 1, &name, location, log));
    CHECK(strcmp(axis.tag, "wght") == 0 && strcmp(name, "Bold") == 0 && location[0] == 700);
    CHECK(cubist_font_get_axis(font, info.axis_count, &axis, log) == CUBIST_BAD_ARGUMENT);
    cubist_font_destroy(font);
}

static void test_conversion(const cubist_font* font, const char* output, cubist_log* log) {
    char folder[1000];
    cubist_string* bytes;
    cubist_font* saved;
    double bound = 9;
    OK(cubist_font_convert(font, NULL, &bytes, &bound, log));
    CHECK(strncmp(cubist_string_data(bytes), "OTTO", 4) == 0 && bound <= 1);
    snprintf(folder, sizeof folder, "%s.ufo", output);
    OK(cubist_font_save_ufo(font, NULL, folder, log));
    OK(cubist_font_find(folder, NULL, &saved, log));
    CHECK(cubist_font_glyph_count(saved) == cubist_font_glyph_count(font));
    cubist_font_destroy(saved);
    cubist_string_destroy(bytes);
}

static void test_harfbuzz(const char* file, cubist_log* log) {
    hb_blob_t* blob = hb_blob_create_from_file(file);
    hb_face_t* face = hb_face_create(blob, 0);
    hb_font_t* shaper = hb_font_create(face);
    hb_buffer_t* buffer = hb_buffer_create();
    cubist_glyph glyph = {sizeof glyph};
    cubist_font* font;
    cubist_text* text;
    hb_buffer_add_utf8(buffer, "AO", -1, 0, -1);
    hb_buffer_guess_segment_properties(buffer);
    hb_shape(shaper, buffer, NULL, 0);
    OK(cubist_font_from_harfbuzz(shaper, &font, log));
    OK(cubist_text_from_harfbuzz(buffer, shaper, font, "AO", 2, 10, &text, log));
    OK(cubist_text_get_glyph(text, 0, &glyph, log));
    CHECK(glyph.advance == 5.25);
    cubist_text_destroy(text);
    cubist_font_destroy(font);
    hb_buffer_destroy(buffer);
    hb_font_destroy(shaper);
    hb_face_destroy(face);
    hb_blob_destroy(blob);
}

static void test_pdf(const cubist_font* font, const char* output, cubist_log* log) {
    cubist_glyph glyph = {sizeof glyph, {2, 0, 0, 0, 0}, 6, 0};
    const cubist_ink too_dark = {sizeof too_dark, CUBIST_GREY, {-1}};
    size_t size = 0;
    cubist_text *text, *upright;
    cubist_path* path;
    cubist_pdf* pdf;
    OK(cubist_path_read("M0 0V50H9", &path, log));
    OK(cubist_text_from_glyphs(&font, 1, 10, &glyph, 1, "A", &text, log));
    OK(cubist_text_along(text, path, &upright, log));
    OK(cubist_text_get_glyph(upright, 0, &glyph, log));
    CHECK(glyph.degrees == 90);

    OK(cubist_pdf_create(count_bytes, &size, NULL, &pdf, log));
    OK(cubist_pdf_add_page(pdf, 100, 100, log));
    OK(cubist_pdf_draw_text(pdf, upright, NULL, NULL, log));
    OK(cubist_pdf_stroke(pdf, path, NULL, NULL, log));
    CHECK(cubist_pdf_fill(pdf, path, 0, &too_dark, log) == CUBIST_BAD_INPUT);
    CHECK(size < 20);
    size = 100000; /* As a full disk would. */
    CHECK(cubist_pdf_finish(pdf, log) == CUBIST_FAILED);
    cubist_pdf_destroy(pdf);

    remove(output);
    OK(cubist_pdf_create_file(output, NULL, &pdf, log));
    OK(cubist_pdf_add_page(pdf, 100, 100, log));
    CHECK(remove(output) != 0);
    OK(cubist_pdf_finish(pdf, log));
    CHECK(remove(output) == 0);
    cubist_pdf_destroy(pdf);
    cubist_text_destroy(upright);
    cubist_text_destroy(text);
    cubist_path_destroy(path);
}

static void test_paint(cubist_log* log) {
    const char source[] = "<svg viewBox='0 0 9 9'><g opacity='.5'><path id='a' d='M0 0H4V4' "
                          "fill='red' stroke='currentColor' stroke-width='2'/></g></svg>";
    cubist_outline_info info = {sizeof info};
    cubist_stroke stroke = {sizeof stroke};
    cubist_document* document;
    cubist_string* svg;
    OK(cubist_document_read(source, strlen(source), NULL, &document, log));
    OK(cubist_document_get_outline_info(document, 0, &info, &stroke, log));
    CHECK(strcmp(info.id, "a") == 0 && info.fill.red == 1 && info.opacity == 0.5);
    CHECK(info.stroke.kind == CUBIST_PAINT_CURRENT && stroke.width == 2);
    OK(cubist_document_write(document, CUBIST_SVG, &svg, log));
    CHECK(strstr(cubist_string_data(svg), "M0 0L4 0L4 4") != NULL);
    cubist_string_destroy(svg);
    cubist_document_destroy(document);
}

static void test_icons_and_cutters(cubist_log* log) {
    const char source[] =
        "<svg><path d='M0 0h4v4h-4z' fill='none' stroke='red' stroke-width='2'/></svg>";
    cubist_options options[2] = {{sizeof options[0]}, {sizeof options[1]}};
    const char* const corners[2] = {"5 -1", "6 -2"};
    options[0].silhouette = CUBIST_SILHOUETTE_ALL;
    options[1].centre_lines = 1;
    options[1].offset = 2;
    for (int i = 0; i < 2; ++i) {
        cubist_document* document;
        cubist_string* svg;
        options[i].round = 1;
        OK(cubist_document_read(source, strlen(source), &options[i], &document, log));
        OK(cubist_document_write(document, CUBIST_SVG, &svg, log));
        CHECK(strstr(cubist_string_data(svg), corners[i]) != NULL);
        CHECK((strstr(cubist_string_data(svg), "stroke") != NULL) == options[i].centre_lines);
        cubist_string_destroy(svg);
        cubist_document_destroy(document);
    }
}

static void test_icon_font(const char* output, cubist_log* log) {
    const char svg[] = "<svg viewBox='0 0 9 9'><circle cx='4' cy='4' r='3'/></svg>";
    const cubist_icon icon = {"dot", svg, sizeof svg - 1};
    const char* missing = "no such folder";
    cubist_icon_options options = {sizeof options};
    cubist_icon_font* icons;
    cubist_string *json, *css;
    cubist_font* font;
    uint32_t glyph = 0;
    size_t size = 0;
    options.format = CUBIST_ICONS_OTF;
    options.codepoints = "{\"old\": 57344}";
    CHECK(cubist_icon_font_from_files(&missing, 1, NULL, &icons, log) == CUBIST_BAD_INPUT);
    OK(cubist_icon_font_create(&icon, 1, &options, &icons, log));
    CHECK(memcmp(cubist_icon_font_data(icons, &size), "OTTO", 4) == 0 && size > 4);
    CHECK(cubist_icon_font_error_bound(icons) > 0 && cubist_icon_font_error_bound(icons) <= 1);
    OK(cubist_icon_font_codepoints(icons, &json, log));
    OK(cubist_icon_font_css(icons, "a.otf", &css, log));
    CHECK(strstr(cubist_string_data(json), "\"dot\": 57345") != NULL);
    CHECK(strstr(cubist_string_data(css), ".icons-dot::before") != NULL);
    OK(cubist_icon_font_save(icons, output, NULL, NULL, log));
    OK(cubist_font_open(output, NULL, &font, log));
    OK(cubist_font_glyph_for(font, 57345, &glyph, log));
    cubist_font_destroy(font);
    cubist_string_destroy(json);
    cubist_string_destroy(css);
    cubist_icon_font_destroy(icons);
}

static void test_masters_and_web_fonts(const char* output, cubist_log* log) {
    char file[1000];
    cubist_convert_options options = {sizeof options};
    cubist_string *plain, *small;
    cubist_font* font;
    OK(cubist_font_open(CUBIST_SOURCE_DIR "/fonts/Variable.ttf", NULL, &font, log));
    snprintf(file, sizeof file, "%s.designspace", output);
    OK(cubist_font_save_designspace(font, NULL, file, log));
    CHECK(remove(file) == 0);
    options.woff2 = options.variable = 1;
    options.flavour = CUBIST_ANY_FLAVOUR;
    OK(cubist_font_convert(font, &options, &plain, NULL, log));
    options.minify = 1;
    OK(cubist_font_convert(font, &options, &small, NULL, log));
    CHECK(cubist_string_size(small) < cubist_string_size(plain));
    cubist_string_destroy(plain);
    cubist_string_destroy(small);
    cubist_font_destroy(font);
}

static void test_dxf(cubist_log* log) {
    const char svg[] =
        "<svg viewBox='0 0 9 9' fill='none' stroke='red'><path d='M2 4a2 2 0 0 1 4 0'/>"
        "<path d='M2 4a2 2 0 0 0 4 0'/><path d='M6 4a2 2 0 0 1-4 0'/></svg>";
    cubist_options options = {sizeof options};
    cubist_document* document;
    cubist_string* dxf;
    options.to = CUBIST_TO_ARCS;
    options.centre_lines = options.join = 1;
    options.cut = "red";
    options.offset = 1;
    OK(cubist_document_read(svg, sizeof svg - 1, &options, &document, log));
    CHECK(cubist_document_joined_count(document) == 2 &&
          cubist_document_dropped_count(document) == 1);
    OK(cubist_document_write(document, CUBIST_DXF, &dxf, log));
    CHECK(strstr(cubist_string_data(dxf), "\nCIRCLE\n") != NULL);
    cubist_string_destroy(dxf);
    cubist_document_destroy(document);
}

static void test_inspecting(cubist_log* log) {
    cubist_report_options options = {sizeof options};
    cubist_string* report;
    int passed = 1;
    options.format = CUBIST_REPORT_JSON;
    OK(cubist_inspect("M0 0H500V500", &options, &report, &passed, log));
    CHECK(!passed && strstr(cubist_string_data(report), "open-contour") != NULL);
    cubist_string_destroy(report);
    options.format = CUBIST_REPORT_PAGE;
    options.tolerance = 3;
    OK(cubist_compare("M0 0H9", "M0 0H9V2", &options, &report, &passed, log));
    CHECK(passed && strstr(cubist_string_data(report), "<!DOCTYPE html>") != NULL);
    cubist_string_destroy(report);
}

int main(int count, char** arguments) {
    cubist_log* log;
    cubist_font* font;
    if (count != 3) return 2;
    log = cubist_log_create();
    CHECK(strchr(cubist_version(), '.') != NULL);
    test_paths(log);
    test_building(log);
    test_areas(log);
    test_icons_and_cutters(log);
    test_fonts(arguments[1], log);
    test_variable_font(log);
    test_harfbuzz(arguments[1], log);
    OK(cubist_font_open(arguments[1], NULL, &font, log));
    test_glyphs(font, log);
    test_conversion(font, arguments[2], log);
    test_pdf(font, arguments[2], log);
    test_ufo_to_ufo(font, log);
    cubist_font_destroy(font);
    test_documents(log);
    test_reading_options(log);
    test_paint(log);
    test_minifying(log);
    test_report(log);
    test_icon_font(arguments[2], log);
    test_masters_and_web_fonts(arguments[2], log);
    test_dxf(log);
    test_inspecting(log);
    cubist_log_destroy(log);
    return failures != 0;
}
