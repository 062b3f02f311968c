/* Cubist's C interface: fonts, shaping, path data and documents as normalised cubic outlines.
 *
 * A function that can fail returns a status, and leaves its message in the log that it was given,
 * which may be NULL. On failure its results are NULL. No exception ever leaves the library.
 * Strings are UTF-8. Every handle but a log never changes, so threads may share it. */
#ifndef CUBIST_H
#define CUBIST_H

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif
#ifdef __GNUC__
#pragma GCC visibility push(default)
#endif

typedef struct cubist_log cubist_log;
typedef struct cubist_string cubist_string;
typedef struct cubist_path cubist_path;
typedef struct cubist_font cubist_font;
typedef struct cubist_text cubist_text;
typedef struct cubist_document cubist_document;

typedef enum {
    CUBIST_OK = 0,
    CUBIST_BAD_INPUT = 1,    /* A file, some data or an option cannot be used. */
    CUBIST_BAD_ARGUMENT = 2, /* A null pointer, an unknown constant, or an index out of range. */
    CUBIST_OUT_OF_MEMORY = 3,
    CUBIST_FAILED = 4
} cubist_status;

enum { CUBIST_TO_CUBIC, CUBIST_TO_CUBIC_ONLY, CUBIST_TO_QUADRATIC, CUBIST_TO_LINES };
enum { CUBIST_SIMPLIFY_NONE, CUBIST_SIMPLIFY_EXTREMA, CUBIST_SIMPLIFY_FEWEST };
enum { CUBIST_ARC_MIDPOINT, CUBIST_ARC_BALANCED, CUBIST_ARC_MINIMAX };
enum {
    CUBIST_AUTOMATIC,
    CUBIST_LEFT_TO_RIGHT,
    CUBIST_RIGHT_TO_LEFT,
    CUBIST_TOP_TO_BOTTOM,
    CUBIST_BOTTOM_TO_TOP
};
typedef enum { CUBIST_PATH_DATA, CUBIST_SVG, CUBIST_JSON, CUBIST_PDF, CUBIST_EPS } cubist_format;

/* In the structs of options, zero is always the default, and `size` is the struct's own, so that
 * later versions can add members: `cubist_options options = {sizeof options};`. NULL for such a
 * struct means all defaults. */
typedef struct {
    size_t size;
    double tolerance;
    const double* transform; /* a, b, c, d, e, f, as in SVG. */
    double max_length;
    int to;
    int simplify;
    int arc_fit;
    int split_at_extrema;
    int split_at_inflections;
    int canonical;
    int even_odd;
    int round; /* To the fewest decimals that the tolerance allows. */
    int remove_overlaps;
    int outline_strokes; /* In documents. */
} cubist_options;

typedef struct {
    size_t size;
    size_t face_index;
    const char* instance;
    const char* variations; /* "wght=700,wdth=80" */
} cubist_font_options;

typedef struct {
    size_t size;
    double font_size;
    double letter_spacing;
    double line_height;
    const char* features; /* "smcp,-liga" */
    const char* language;
    const char* script;
    int direction;
} cubist_text_options;

/* Quadratics arrive as cubics. All four functions must be set. */
typedef struct {
    void* data;
    void (*move_to)(void* data, double x, double y);
    void (*line_to)(void* data, double x, double y);
    void (*cubic_to)(void* data, double x1, double y1, double x2, double y2, double x, double y);
    void (*close)(void* data);
} cubist_sink;

typedef struct {
    uint32_t glyph;
    uint32_t font; /* Which of the fonts that the text was shaped with. */
    size_t cluster;
    double x, y;
} cubist_placement;

const char* cubist_version(void);

/* A log holds what the last call that it was given to had to say. */
cubist_log* cubist_log_create(void);
const char* cubist_log_error(const cubist_log* log); /* "" after a success. */
size_t cubist_log_warning_count(const cubist_log* log);
const char* cubist_log_warning(const cubist_log* log, size_t index); /* NULL beyond the count. */
void cubist_log_destroy(cubist_log* log);

const char* cubist_string_data(const cubist_string* string); /* Ends in a zero byte. */
size_t cubist_string_size(const cubist_string* string);
void cubist_string_destroy(cubist_string* string);

cubist_status cubist_path_read(const char* data, cubist_path** path, cubist_log* log);
cubist_status cubist_path_normalise(const cubist_path* path, const cubist_options* options,
                                    cubist_path** result, cubist_log* log);
double cubist_path_error_bound(const cubist_path* path);
/* Fails for a path with arcs: normalise it first. */
cubist_status cubist_path_draw(const cubist_path* path, const cubist_sink* sink, cubist_log* log);
cubist_status cubist_path_write(const cubist_path* path, cubist_format format,
                                cubist_string** result, cubist_log* log);
void cubist_path_destroy(cubist_path* path);

cubist_status cubist_font_open(const char* file, const cubist_font_options* options,
                               cubist_font** font, cubist_log* log);
cubist_status cubist_font_from_memory(const void* bytes, size_t size,
                                      const cubist_font_options* options, cubist_font** font,
                                      cubist_log* log);
double cubist_font_units_per_em(const cubist_font* font);
size_t cubist_font_glyph_count(const cubist_font* font);
cubist_status cubist_font_glyph_for(const cubist_font* font, uint32_t codepoint, uint32_t* glyph,
                                    cubist_log* log);
/* With y up. `advance` may be NULL. */
cubist_status cubist_font_outline(const cubist_font* font, uint32_t glyph,
                                  const cubist_options* options, cubist_path** path,
                                  double* advance, cubist_log* log);
/* `transform` is six numbers, or NULL. */
cubist_status cubist_font_draw(const cubist_font* font, uint32_t glyph, const double* transform,
                               const cubist_sink* sink, cubist_log* log);
void cubist_font_destroy(cubist_font* font);

/* Fonts after the first are fallbacks. */
cubist_status cubist_text_shape(const cubist_font* const* fonts, size_t font_count,
                                const char* text, const cubist_text_options* options,
                                cubist_text** result, cubist_log* log);
/* For a host that shapes for itself. */
cubist_status cubist_text_place(const cubist_font* const* fonts, size_t font_count,
                                double font_size, const cubist_placement* placements, size_t count,
                                cubist_text** result, cubist_log* log);
const cubist_placement* cubist_text_placements(const cubist_text* text, size_t* count);
cubist_status cubist_text_draw(const cubist_text* text, const cubist_options* options,
                               const cubist_sink* sink, cubist_log* log);
cubist_status cubist_text_write(const cubist_text* text, const cubist_options* options,
                                cubist_format format, cubist_string** result, cubist_log* log);
void cubist_text_destroy(cubist_text* text);

/* Reads and normalises. Text becomes outlines, in the installed fonts. */
cubist_status cubist_document_read(const void* bytes, size_t size, const cubist_options* options,
                                   cubist_document** document, cubist_log* log);
size_t cubist_document_outline_count(const cubist_document* document);
cubist_status cubist_document_outline(const cubist_document* document, size_t index,
                                      cubist_path** path, cubist_log* log);
/* As SVG or JSON. */
cubist_status cubist_document_write(const cubist_document* document, cubist_format format,
                                    cubist_string** result, cubist_log* log);
void cubist_document_destroy(cubist_document* document);

#ifdef __GNUC__
#pragma GCC visibility pop
#endif
#ifdef __cplusplus
}
#endif
#endif
