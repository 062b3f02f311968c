/* Cubist's C interface: paths, fonts, shaping, documents and PDF.
 *
 * A function that can fail returns a status, and leaves its message in the log that it was given,
 * which may be NULL. On failure its results are NULL. No exception ever leaves the library.
 * Strings are UTF-8. Threads may share any handle but a log and a PDF. */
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
typedef struct cubist_cache cubist_cache;
typedef struct cubist_pdf cubist_pdf;
typedef struct cubist_fonts cubist_fonts;
typedef struct cubist_icon_font cubist_icon_font;
struct hb_font_t;
struct hb_buffer_t;

typedef enum {
    CUBIST_OK = 0,
    CUBIST_BAD_INPUT = 1,    /* A file, some data or an option cannot be used. */
    CUBIST_BAD_ARGUMENT = 2, /* A null pointer, an unknown constant, or an index out of range. */
    CUBIST_OUT_OF_MEMORY = 3,
    CUBIST_FAILED = 4
} cubist_status;

enum {
    CUBIST_TO_CUBIC,
    CUBIST_TO_CUBIC_ONLY,
    CUBIST_TO_QUADRATIC,
    CUBIST_TO_LINES,
    CUBIST_TO_ARCS
};
enum { CUBIST_SIMPLIFY_NONE, CUBIST_SIMPLIFY_EXTREMA, CUBIST_SIMPLIFY_FEWEST };
enum { CUBIST_SILHOUETTE_NONE, CUBIST_SILHOUETTE_ALL, CUBIST_SILHOUETTE_DARK };
enum { CUBIST_ARC_MIDPOINT, CUBIST_ARC_BALANCED, CUBIST_ARC_MINIMAX };
enum {
    CUBIST_AUTOMATIC,
    CUBIST_LEFT_TO_RIGHT,
    CUBIST_RIGHT_TO_LEFT,
    CUBIST_TOP_TO_BOTTOM,
    CUBIST_BOTTOM_TO_TOP
};
enum { CUBIST_MOVE, CUBIST_LINE, CUBIST_QUADRATIC, CUBIST_CUBIC, CUBIST_CLOSE };
enum { CUBIST_UNITE, CUBIST_INTERSECT, CUBIST_SUBTRACT, CUBIST_EXCLUSIVE_OR };
enum { CUBIST_CAP_BUTT, CUBIST_CAP_ROUND, CUBIST_CAP_SQUARE };
enum { CUBIST_JOIN_MITER, CUBIST_JOIN_ROUND, CUBIST_JOIN_BEVEL };
enum { CUBIST_GREY, CUBIST_RGB, CUBIST_CMYK };
enum {
    CUBIST_PAINT_NONE,
    CUBIST_PAINT_COLOUR,
    CUBIST_PAINT_CURRENT,
    CUBIST_PAINT_GRADIENT,
    CUBIST_PAINT_PATTERN
};
/* The third is the font's own, or for a minified WOFF2 the smaller. */
enum { CUBIST_CFF, CUBIST_TRUETYPE, CUBIST_ANY_FLAVOUR };
enum { CUBIST_REPORT_TEXT, CUBIST_REPORT_JSON, CUBIST_REPORT_PAGE };
enum { CUBIST_NOTE, CUBIST_WARNING, CUBIST_ERROR };
enum { CUBIST_ICONS_WOFF2, CUBIST_ICONS_OTF, CUBIST_ICONS_TTF, CUBIST_ICONS_UFO };
enum {
    CUBIST_KEEP_CLASSES = 1,
    CUBIST_KEEP_VARIABLES = 2,
    CUBIST_KEEP_LAYERS = 4,
    CUBIST_KEEP_SYMBOLS = 8,
    CUBIST_KEEP_TEXT = 16
};
typedef enum {
    CUBIST_PATH_DATA,
    CUBIST_SVG,
    CUBIST_JSON,
    CUBIST_PDF,
    CUBIST_EPS,
    CUBIST_DXF
} cubist_format;

/* In the structs of options, zero is always the default, and `size` is the struct's own, so that
 * later versions can add members: `cubist_options options = {sizeof options};`. NULL for such a
 * struct means all defaults. A struct that a function fills in needs its `size` set too. */
typedef struct {
    size_t size;
    double width; /* 1 by default. */
    int cap;
    int join;
    double miter_limit; /* 4 by default. */
    const double* dashes;
    size_t dash_count;
    double dash_offset;
} cubist_stroke;

/* As in <cubist/base/limits.hpp>. */
typedef struct {
    size_t size;
    size_t segments, crossings, dashes, document_bytes, expansion_bytes, depth, elements;
    size_t selector_steps, unpacked_font_bytes, document_dashes, document_segments;
    double coordinate;
} cubist_limits;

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
    int outline_strokes;
    const cubist_stroke* stroke; /* Of a path or a glyph. Its join is also that of an offset. */
    double offset;
    int apply_clips;
    int decimals;     /* If positive, rounds to so many. */
    int silhouette;   /* A document becomes one path. */
    int centre_lines; /* A document's strokes are a tool's paths. */
    const cubist_limits* limits;
    const cubist_fonts* fonts; /* For a document's text. */
    const double* view_box;    /* x, y, width and height, into which a document is fitted. */
    int keep;                  /* In a document: a sum of CUBIST_KEEP_ constants. */
    int whole_numbers;         /* Rounds to no decimals. */
    double relative_tolerance; /* A share of the larger side or the em, without `tolerance`. */
    int thin;                  /* Drops the nodes between lines that the tolerance allows. */
    int join;                  /* A document's loose lines become a cutter's paths. */
    const char* cut; /* With `centre_lines`, the colours that take the offset: "red,#00f". */
} cubist_options;

typedef struct {
    size_t size;
    size_t face_index;
    const char* instance;
    const char* variations; /* "wght=700,wdth=80" */
    const cubist_limits* limits;
    const cubist_fonts* fonts; /* Where cubist_font_find looks. */
    double bold;               /* Widens strokes by this share of the em, such as 0.03. */
    double slant;              /* Moves x by so much for each unit of y, such as 0.2. */
    int takes_bitmaps;         /* Opens a font that has only colour bitmaps. */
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
    int sideways; /* In vertical text, Latin and the like lie on their side. */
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

/* The same, where quadratics stay quadratics. */
typedef struct {
    size_t size;
    cubist_sink sink;
    void (*quadratic_to)(void* data, double x1, double y1, double x, double y);
} cubist_pen;

/* All that a placement has, and more. */
typedef struct {
    size_t size;
    cubist_placement placement;
    double advance;
    double degrees; /* Turned about its origin. */
} cubist_glyph;

/* What is unknown is "", 0, or for the glyph -1. */
typedef struct {
    size_t size;
    const char* file;
    size_t line, column; /* From 1. */
    int64_t glyph;
} cubist_place;

typedef struct {
    size_t size;
    const char* name; /* Family and style. */
    double units_per_em, ascender, descender;
    size_t glyph_count, face_count, axis_count, instance_count;
    double x_height, cap_height;
    double underline_position, underline_thickness; /* The position is that of its middle. */
} cubist_font_info;

typedef struct {
    size_t size;
    const char* tag;
    double minimum, default_value, maximum;
} cubist_axis;

/* Only CUBIST_PAINT_COLOUR has red, green and blue. Each value lies from 0 to 1. */
typedef struct {
    int kind;
    double red, green, blue, opacity;
} cubist_paint;

typedef struct {
    size_t size;
    uint32_t glyph;
    cubist_paint paint; /* CUBIST_PAINT_CURRENT for the colour of the text. */
} cubist_layer;

typedef struct {
    size_t size;
    const char* id;
    int even_odd;
    cubist_paint fill, stroke;
    double opacity;      /* The shape's, times that of the groups around it. */
    double transform[6]; /* From the space in which it is stroked to that of its outline. */
} cubist_outline_info;

/* By default opaque black. Each value lies from 0 to 1. */
typedef struct {
    size_t size;
    int space;
    double values[4];
    double transparency;
} cubist_ink;

typedef struct {
    size_t size;
    const char* title;
    const char* language;
    const cubist_options* glyphs; /* In font units. */
    const char* author;
    const char* subject;
} cubist_pdf_options;

/* A box is the least x and y, and then the greatest. */
typedef struct {
    size_t size;
    const char* label; /* What a reader shows in place of the page's number. */
    const double* trim_box;
    const double* bleed_box;
} cubist_page_options;

typedef struct {
    size_t size;
    int flavour;
    int woff2;
    double tolerance;
    int exact;
    int remove_overlaps;
    size_t jobs;
    int no_hints;
    int quadratic_ufo;
    int canonical;
    int split_at_extrema;
    int split_at_inflections;
    int variable;
    const cubist_limits* limits;
    double relative_tolerance; /* A share of the em, without `tolerance`. */
    int minify;
    int keep_overlaps;
    int add_hints;
} cubist_convert_options;

typedef struct {
    const char* name;
    const void* svg;
    size_t size;
} cubist_icon;

typedef struct {
    size_t size;
    int format;             /* A CUBIST_ICONS_ constant. */
    const char* family;     /* "Icons" by default. */
    const char* codepoints; /* The JSON of an earlier font. */
    int dark;               /* In a silhouette, light paint erases. */
    int ligatures;
    int colour;
    double tolerance;
    double relative_tolerance; /* A share of the em, without `tolerance`. */
    size_t jobs;
    const cubist_fonts* fonts; /* For the drawings' text. */
    const cubist_limits* limits;
} cubist_icon_options;

typedef struct {
    size_t size;
    double tolerance;
    double relative_tolerance;   /* A share of the larger side, without `tolerance`. */
    const cubist_stroke* stroke; /* That bare path data is drawn with. */
    const cubist_limits* limits;
} cubist_minify_options;

typedef struct {
    size_t size;
    int format;         /* A CUBIST_REPORT_ constant. */
    int least_severity; /* Of the findings that are reported. */
    double tolerance;   /* Of a comparison. */
    int variable;       /* Two fonts are compared across their design space. */
    size_t jobs;
} cubist_report_options;

/* Returns 0 if it took all the bytes. */
typedef int (*cubist_write)(void* data, const void* bytes, size_t size);

/* Strings and arrays that a function returns or fills in live as long as the handle that they are
 * about; those of a log, until it is given to another call. */

const char* cubist_version(void);

/* A log holds what the last call that it was given to had to say. */
cubist_log* cubist_log_create(void);
const char* cubist_log_error(const cubist_log* log); /* "" after a success. */
size_t cubist_log_warning_count(const cubist_log* log);
const char* cubist_log_warning(const cubist_log* log, size_t index); /* NULL beyond the count. */
cubist_status cubist_log_error_place(const cubist_log* log, cubist_place* place);
cubist_status cubist_log_warning_place(const cubist_log* log, size_t index, cubist_place* place);
void cubist_log_destroy(cubist_log* log);

const char* cubist_string_data(const cubist_string* string); /* Ends in a zero byte. */
size_t cubist_string_size(const cubist_string* string);
void cubist_string_destroy(cubist_string* string);

cubist_status cubist_path_read(const char* data, cubist_path** path, cubist_log* log);
/* `points` has x and y of each: one point for a move or a line, two for a quadratic, three for a
 * cubic. */
cubist_status cubist_path_from_points(const uint8_t* verbs, size_t verb_count, const double* points,
                                      size_t point_count, cubist_path** path, cubist_log* log);
cubist_status cubist_path_normalise(const cubist_path* path, const cubist_options* options,
                                    cubist_path** result, cubist_log* log);
double cubist_path_error_bound(const cubist_path* path);
/* Fails for a path with arcs: normalise it first. */
cubist_status cubist_path_draw(const cubist_path* path, const cubist_sink* sink, cubist_log* log);
cubist_status cubist_path_write(const cubist_path* path, cubist_format format,
                                cubist_string** result, cubist_log* log);
cubist_status cubist_path_trace(const cubist_path* path, const cubist_pen* pen, cubist_log* log);
/* A document's outline fills by its own rule, and any other path by the non-zero rule;
 * `remove_overlaps` makes an even-odd one so. */
cubist_status cubist_path_combine(const cubist_path* first, int operation,
                                  const cubist_path* second, double tolerance, cubist_path** result,
                                  cubist_log* log);
/* The least x and y, and then the greatest. Fails for an empty path. */
cubist_status cubist_path_bounds(const cubist_path* path, double box[4], cubist_log* log);
double cubist_path_length(const cubist_path* path);
double cubist_path_area(const cubist_path* path); /* Positive counter-clockwise, with y up. */
/* So far along the path. `tangent` may be NULL. */
cubist_status cubist_path_point_at(const cubist_path* path, double distance, double point[2],
                                   double tangent[2], cubist_log* log);
/* The Hausdorff distance lies between these two. */
cubist_status cubist_path_distance(const cubist_path* first, const cubist_path* second,
                                   double* lower, double* upper, cubist_log* log);
void cubist_path_destroy(cubist_path* path);

/* The installed fonts, and those in some more folders. Without this handle in its options, each
 * call that needs them lists them anew. */
cubist_status cubist_fonts_create(const char* const* folders, size_t count, cubist_fonts** fonts,
                                  cubist_log* log);
void cubist_fonts_destroy(cubist_fonts* fonts);

cubist_status cubist_font_open(const char* file, const cubist_font_options* options,
                               cubist_font** font, cubist_log* log);
cubist_status cubist_font_from_memory(const void* bytes, size_t size,
                                      const cubist_font_options* options, cubist_font** font,
                                      cubist_log* log);
/* A file, a UFO, or an installed family such as "DejaVu Serif:bold". */
cubist_status cubist_font_find(const char* name, const cubist_font_options* options,
                               cubist_font** font, cubist_log* log);
/* With its location, synthetic slant and bold, and the ratio of its scales. */
cubist_status cubist_font_from_harfbuzz(struct hb_font_t* shaper, cubist_font** font,
                                        cubist_log* log);
cubist_status cubist_font_get_info(const cubist_font* font, cubist_font_info* info,
                                   cubist_log* log);
cubist_status cubist_font_get_axis(const cubist_font* font, size_t index, cubist_axis* axis,
                                   cubist_log* log);
/* `location` has room for a value on each axis, or is NULL. */
cubist_status cubist_font_get_instance(const cubist_font* font, size_t index, const char** name,
                                       double* location, cubist_log* log);
cubist_status cubist_font_glyph_name(const cubist_font* font, uint32_t glyph, cubist_string** name,
                                     cubist_log* log);
cubist_status cubist_font_glyph_named(const cubist_font* font, const char* name, uint32_t* glyph,
                                      cubist_log* log);
/* Of a COLRv0 glyph, from the bottom up. Any other glyph has none. */
size_t cubist_font_layer_count(const cubist_font* font, uint32_t glyph);
cubist_status cubist_font_get_layer(const cubist_font* font, uint32_t glyph, size_t index,
                                    cubist_layer* layer, cubist_log* log);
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
/* To a whole OpenType font. `error_bound` may be NULL. */
cubist_status cubist_font_convert(const cubist_font* font, const cubist_convert_options* options,
                                  cubist_string** result, double* error_bound, cubist_log* log);
cubist_status cubist_font_save_ufo(const cubist_font* font, const cubist_convert_options* options,
                                   const char* folder, cubist_log* log);
/* A variable font's masters go into UFOs beside the `.designspace` file. */
cubist_status cubist_font_save_designspace(const cubist_font* font,
                                           const cubist_convert_options* options, const char* file,
                                           cubist_log* log);
void cubist_font_destroy(cubist_font* font);
/* Converts the contours of all layers of a UFO, and changes nothing else. */
cubist_status cubist_ufo_convert(const char* source, const cubist_convert_options* options,
                                 const char* folder, cubist_log* log);

/* Keeps converted glyphs, in up to `capacity` bytes; 8 MiB if that is 0. */
cubist_status cubist_cache_create(const cubist_font* font, const cubist_options* options,
                                  size_t capacity, cubist_cache** cache, cubist_log* log);
/* `advance` may be NULL. */
cubist_status cubist_cache_trace(const cubist_cache* cache, uint32_t glyph, const cubist_pen* pen,
                                 double* advance, cubist_log* log);
void cubist_cache_destroy(cubist_cache* cache);

/* Fonts after the first are fallbacks. */
cubist_status cubist_text_shape(const cubist_font* const* fonts, size_t font_count,
                                const char* text, const cubist_text_options* options,
                                cubist_text** result, cubist_log* log);
/* For a host that shapes for itself. */
cubist_status cubist_text_place(const cubist_font* const* fonts, size_t font_count,
                                double font_size, const cubist_placement* placements, size_t count,
                                cubist_text** result, cubist_log* log);
/* The same with advances, and with the text whose bytes the clusters count, which may be NULL. */
cubist_status cubist_text_from_glyphs(const cubist_font* const* fonts, size_t font_count,
                                      double font_size, const cubist_glyph* glyphs, size_t count,
                                      const char* text, cubist_text** result, cubist_log* log);
/* A buffer that was shaped with `shaper`, at any scale. `font` must be the shaper's. */
cubist_status cubist_text_from_harfbuzz(struct hb_buffer_t* buffer, struct hb_font_t* shaper,
                                        const cubist_font* font, const char* text, size_t length,
                                        double font_size, cubist_text** result, cubist_log* log);
/* Bends the baseline onto a path, with y up. */
cubist_status cubist_text_along(const cubist_text* text, const cubist_path* path,
                                cubist_text** result, cubist_log* log);
cubist_status cubist_text_get_glyph(const cubist_text* text, size_t index, cubist_glyph* glyph,
                                    cubist_log* log);
const cubist_placement* cubist_text_placements(const cubist_text* text, size_t* count);
/* A sink takes no colours, so the layers of a colour glyph get a warning. */
cubist_status cubist_text_draw(const cubist_text* text, const cubist_options* options,
                               const cubist_sink* sink, cubist_log* log);
cubist_status cubist_text_write(const cubist_text* text, const cubist_options* options,
                                cubist_format format, cubist_string** result, cubist_log* log);
void cubist_text_destroy(cubist_text* text);

/* Reads and normalises. Text becomes outlines, in the installed fonts. */
cubist_status cubist_document_read(const void* bytes, size_t size, const cubist_options* options,
                                   cubist_document** document, cubist_log* log);
size_t cubist_document_outline_count(const cubist_document* document);
/* Of all that shows, clip paths, masks and patterns too. */
double cubist_document_error_bound(const cubist_document* document);
/* The path keeps its shape's fill rule. A clip or a mask that it does not show gets a warning. */
cubist_status cubist_document_outline(const cubist_document* document, size_t index,
                                      cubist_path** path, cubist_log* log);
/* `stroke` may be NULL. */
cubist_status cubist_document_get_outline_info(const cubist_document* document, size_t index,
                                               cubist_outline_info* info, cubist_stroke* stroke,
                                               cubist_log* log);
/* Of its page in points, where 96 pixels are an inch. */
cubist_status cubist_document_page_size(const cubist_document* document, double size[2],
                                        cubist_log* log);
/* What `join` did: how often two ends became one, and how many lines repeated others. */
size_t cubist_document_joined_count(const cubist_document* document);
size_t cubist_document_dropped_count(const cubist_document* document);
/* As SVG, JSON, PDF or DXF. */
cubist_status cubist_document_write(const cubist_document* document, cubist_format format,
                                    cubist_string** result, cubist_log* log);
void cubist_document_destroy(cubist_document* document);

/* The shortest text found within the tolerance. `error_bound` may be NULL. */
cubist_status cubist_minify_svg(const void* bytes, size_t size,
                                const cubist_minify_options* options, cubist_string** result,
                                double* error_bound, cubist_log* log);
cubist_status cubist_minify_path_data(const char* data, const cubist_minify_options* options,
                                      cubist_string** result, double* error_bound, cubist_log* log);

/* As the tool's `inspect` and `diff`, and with the same inputs. `passed` may be NULL; it becomes 1
 * if nothing was found, or nothing differs. */
cubist_status cubist_inspect(const char* input, const cubist_report_options* options,
                             cubist_string** report, int* passed, cubist_log* log);
cubist_status cubist_compare(const char* first, const char* second,
                             const cubist_report_options* options, cubist_string** report,
                             int* passed, cubist_log* log);

/* A font of SVG drawings, from memory or from files and folders. */
cubist_status cubist_icon_font_create(const cubist_icon* icons, size_t count,
                                      const cubist_icon_options* options, cubist_icon_font** font,
                                      cubist_log* log);
cubist_status cubist_icon_font_from_files(const char* const* inputs, size_t count,
                                          const cubist_icon_options* options,
                                          cubist_icon_font** font, cubist_log* log);
const void* cubist_icon_font_data(const cubist_icon_font* font, size_t* size); /* None of a UFO. */
double cubist_icon_font_error_bound(const cubist_icon_font* font);
cubist_status cubist_icon_font_codepoints(const cubist_icon_font* font, cubist_string** json,
                                          cubist_log* log);
/* `font_file` is relative to the style sheet. */
cubist_status cubist_icon_font_css(const cubist_icon_font* font, const char* font_file,
                                   cubist_string** css, cubist_log* log);
/* The last two files may be NULL. None is replaced before all are written. */
cubist_status cubist_icon_font_save(const cubist_icon_font* font, const char* font_file,
                                    const char* css_file, const char* codepoints_file,
                                    cubist_log* log);
void cubist_icon_font_destroy(cubist_icon_font* font);

/* A PDF whose pages stream out. Lengths are in points, from the lower left corner, with y up. */
cubist_status cubist_pdf_create(cubist_write write, void* data, const cubist_pdf_options* options,
                                cubist_pdf** pdf, cubist_log* log);
/* The file appears only once the PDF is finished. */
cubist_status cubist_pdf_create_file(const char* file, const cubist_pdf_options* options,
                                     cubist_pdf** pdf, cubist_log* log);
cubist_status cubist_pdf_add_page(cubist_pdf* pdf, double width, double height, cubist_log* log);
/* `placement` is six numbers, or NULL. */
cubist_status cubist_pdf_draw_text(cubist_pdf* pdf, const cubist_text* text,
                                   const double* placement, const cubist_ink* ink, cubist_log* log);
cubist_status cubist_pdf_fill(cubist_pdf* pdf, const cubist_path* path, int even_odd,
                              const cubist_ink* ink, cubist_log* log);
cubist_status cubist_pdf_stroke(cubist_pdf* pdf, const cubist_path* path,
                                const cubist_stroke* stroke, const cubist_ink* ink,
                                cubist_log* log);
cubist_status cubist_pdf_add_page_with(cubist_pdf* pdf, double width, double height,
                                       const cubist_page_options* options, cubist_log* log);
/* `placement` applies to the document's own page, which starts at the origin. */
cubist_status cubist_pdf_draw_document(cubist_pdf* pdf, const cubist_document* document,
                                       const double* placement, cubist_log* log);
/* A PNG or JPEG file, which fills the unit square before `placement`. */
cubist_status cubist_pdf_draw_image(cubist_pdf* pdf, const void* bytes, size_t size,
                                    const double* placement, cubist_log* log);
/* A clip holds until it is ended, or its page is. */
cubist_status cubist_pdf_begin_clip(cubist_pdf* pdf, const cubist_path* path, int even_odd,
                                    cubist_log* log);
cubist_status cubist_pdf_end_clip(cubist_pdf* pdf, cubist_log* log);
/* `target` is an address, or "#" and the name of a destination. */
cubist_status cubist_pdf_add_link(cubist_pdf* pdf, const double box[4], const char* target,
                                  cubist_log* log);
cubist_status cubist_pdf_add_destination(cubist_pdf* pdf, const char* name, double x, double y,
                                         cubist_log* log);
/* With a `depth` of 1, it belongs to the last one of depth 0, and so on. */
cubist_status cubist_pdf_add_bookmark(cubist_pdf* pdf, const char* title, double x, double y,
                                      size_t depth, cubist_log* log);
cubist_status cubist_pdf_finish(cubist_pdf* pdf, cubist_log* log);
void cubist_pdf_destroy(cubist_pdf* pdf);

#ifdef __GNUC__
#pragma GCC visibility pop
#endif
#ifdef __cplusplus
}
#endif
#endif
