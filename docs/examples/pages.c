/* Typesets a heading, a rule and a long justified paragraph over several pages. The program shapes
 * with its own HarfBuzz, at a scale of 26.6, and Cubist writes the PDF.
 * Usage: pages FONT OUT.pdf */
#include <cubist.h>
#include <hb.h>

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const double page_width = 298, page_height = 420, margin = 36, leading = 14;
static const char sentences[] =
    "A Bézier curve lies in the convex hull of its control points. That one fact suffices to bound "
    "the difference between an outline and its stand-in, however fine the tolerance. ";

static cubist_log* messages;
static cubist_pdf* pdf;
static cubist_font* font;
static hb_font_t* shaper;

static void check(cubist_status status) {
    if (status == CUBIST_OK) return;
    fprintf(stderr, "%s\n", cubist_log_error(messages));
    cubist_pdf_destroy(pdf); /* It removes the unfinished file. */
    exit(1);
}

static hb_buffer_t* shape(const char* text, size_t length) {
    hb_buffer_t* buffer = hb_buffer_create();
    hb_buffer_add_utf8(buffer, text, (int)length, 0, -1);
    hb_buffer_guess_segment_properties(buffer);
    hb_shape(shaper, buffer, NULL, 0);
    return buffer;
}

/* In points. */
static double width_of(const char* text, size_t length) {
    hb_buffer_t* buffer = shape(text, length);
    unsigned count;
    const hb_glyph_position_t* positions = hb_buffer_get_glyph_positions(buffer, &count);
    double width = 0;
    while (count-- > 0)
        width += positions[count].x_advance / 64.0;
    hb_buffer_destroy(buffer);
    return width;
}

/* Shares `stretch` points among the spaces, and draws the line at the left margin. */
static void draw_line(const char* text, size_t length, double size, double stretch, double y,
                      const cubist_ink* ink) {
    const double placement[6] = {1, 0, 0, 1, margin, y};
    hb_buffer_t* buffer = shape(text, length);
    unsigned count, i, spaces = 0;
    const hb_glyph_info_t* glyphs = hb_buffer_get_glyph_infos(buffer, &count);
    hb_glyph_position_t* positions = hb_buffer_get_glyph_positions(buffer, NULL);
    cubist_text* line;
    for (i = 0; i < count; ++i)
        spaces += text[glyphs[i].cluster] == ' ';
    for (i = 0; i < count; ++i)
        if (text[glyphs[i].cluster] == ' ') positions[i].x_advance += (int)(64 * stretch / spaces);
    check(cubist_text_from_harfbuzz(buffer, shaper, font, text, length, size, &line, messages));
    check(cubist_pdf_draw_text(pdf, line, placement, ink, messages));
    cubist_text_destroy(line);
    hb_buffer_destroy(buffer);
}

static void draw_heading(double y) {
    const cubist_ink blue = {sizeof blue, CUBIST_CMYK, {1, 0.6, 0, 0.1}};
    const cubist_stroke pen = {sizeof pen, 0.8};
    const uint8_t verbs[] = {CUBIST_MOVE, CUBIST_LINE};
    const double ends[] = {margin, y - 8, page_width - margin, y - 8};
    cubist_path* rule;
    draw_line("On curves", 9, 22, 0, y, &blue);
    check(cubist_path_from_points(verbs, 2, ends, 2, &rule, messages));
    check(cubist_pdf_stroke(pdf, rule, &pen, &blue, messages));
    cubist_path_destroy(rule);
}

static void draw_paragraph(const char* text, double y) {
    const double measure = page_width - 2 * margin;
    while (*text != 0) {
        size_t length = strcspn(text, " "), longer;
        for (; text[length] != 0; length = longer) {
            longer = length + 1 + strcspn(text + length + 1, " ");
            if (width_of(text, longer) > measure) break;
        }
        if (y < margin) {
            check(cubist_pdf_add_page(pdf, page_width, page_height, messages));
            y = page_height - margin - 10;
        }
        draw_line(text, length, 10, text[length] != 0 ? measure - width_of(text, length) : 0, y,
                  NULL);
        text += length + (text[length] != 0);
        y -= leading;
    }
}

int main(int count, char** arguments) {
    const cubist_pdf_options options = {sizeof options, "On curves", "en"};
    char text[16 * sizeof sentences];
    hb_blob_t* blob;
    hb_face_t* face;
    size_t i;
    if (count != 3) return 2;
    for (i = 0; i < 16; ++i)
        memcpy(text + i * strlen(sentences), sentences, sizeof sentences);
    blob = hb_blob_create_from_file(arguments[1]);
    face = hb_face_create(blob, 0);
    shaper = hb_font_create(face);
    hb_font_set_scale(shaper, 10 * 64, 10 * 64);

    messages = cubist_log_create();
    check(cubist_font_from_harfbuzz(shaper, &font, messages));
    check(cubist_pdf_create_file(arguments[2], &options, &pdf, messages));
    check(cubist_pdf_add_page(pdf, page_width, page_height, messages));
    draw_heading(page_height - margin - 20);
    draw_paragraph(text, page_height - margin - 50);
    check(cubist_pdf_finish(pdf, messages));

    cubist_pdf_destroy(pdf);
    cubist_font_destroy(font);
    cubist_log_destroy(messages);
    hb_font_destroy(shaper);
    hb_face_destroy(face);
    hb_blob_destroy(blob);
    return 0;
}
