/* A Drawing as PDF, through Cairo. */
#include "render/drawing.h"

#include "render/glyph.h"

#include <cairo-pdf.h>
#include <math.h>

#define POINTS_PER_INCH 72.0

/* Cairo takes one font at a time, so each character goes to the first of these that has it. */
static const char *const families[] = {"Helvetica", "DejaVu Sans", "Noto Sans CJK SC",
                                       "Droid Sans Fallback", "Noto Sans Symbols2"};

typedef struct {
    cairo_t *cairo;
    double narrowing; /* of a font that is wider than Helvetica, for which the room was made */
} Page;

#ifdef __SANITIZE_ADDRESS__
/* Fontconfig keeps its settings behind offsets, which LeakSanitizer cannot follow. */
/* NOLINTBEGIN(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp) */
const char *__lsan_default_suppressions(void);
const char *__lsan_default_suppressions(void) {
    return "leak:libfontconfig\n";
}

const char *__lsan_default_options(void);
const char *__lsan_default_options(void) {
    return "print_suppressions=0";
}
/* NOLINTEND(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp) */
#endif

static cairo_status_t append(void *out, const unsigned char *bytes, unsigned length) {
    text_add_bytes(out, (const char *)bytes, length);
    return CAIRO_STATUS_SUCCESS;
}

static void set_colour(cairo_t *cairo, const Shape *shape) {
    cairo_set_source_rgba(cairo, (shape->colour >> 16) / 255.0, (shape->colour >> 8 & 255) / 255.0,
                          (shape->colour & 255) / 255.0, 1 - shape->transparency);
}

static void draw_path(cairo_t *cairo, const Shape *shape) {
    for (size_t i = 0; i < shape->path.count; i++) {
        PathStep step = shape->path.items[i];
        if (step.verb == 'M') {
            cairo_move_to(cairo, step.x, step.y);
        } else if (step.verb == 'L') {
            cairo_line_to(cairo, step.x, step.y);
        } else if (step.verb == 'Z') {
            cairo_close_path(cairo);
        } else {
            cairo_new_sub_path(cairo);
            cairo_arc(cairo, step.x, step.y, DOT_RADIUS, 0, 2 * M_PI);
        }
    }
    cairo_set_line_width(cairo, shape->size);
    cairo_set_dash(cairo, shape->dashes.lengths, dashes_count(&shape->dashes), 0);
    (shape->kind == SHAPE_FILL ? cairo_fill : cairo_stroke)(cairo);
}

static void set_font(const Page *page, size_t family, bool italic, bool bold, double size) {
    cairo_select_font_face(page->cairo, families[family],
                           italic ? CAIRO_FONT_SLANT_ITALIC : CAIRO_FONT_SLANT_NORMAL,
                           bold ? CAIRO_FONT_WEIGHT_BOLD : CAIRO_FONT_WEIGHT_NORMAL);
    cairo_set_font_matrix(page->cairo, &(cairo_matrix_t){.xx = size * page->narrowing, .yy = size});
}

static bool font_has(cairo_t *cairo, const char *character) {
    cairo_glyph_t *glyphs = NULL;
    int count = 0;
    cairo_scaled_font_text_to_glyphs(cairo_get_scaled_font(cairo), 0, 0, character, -1, &glyphs,
                                     &count, NULL, NULL, NULL);
    bool has = count && glyphs[0].index;
    cairo_glyph_free(glyphs);
    return has;
}

static double advance_of(cairo_t *cairo, const char *text) {
    cairo_text_extents_t extents;
    cairo_text_extents(cairo, text, &extents);
    return extents.x_advance;
}

/* The family for the glyph. One that no font has becomes the nearest ASCII. */
static size_t choose_family(const Page *page, const Shape *shape, const TextSpan *span,
                            Glyph *glyph) {
    if (!(glyph->text[0] & 0x80))
        return 0;
    for (size_t family = 0; family < COUNT(families); family++) {
        set_font(page, family, span->italic, shape->bold, shape->size);
        if (font_has(page->cairo, glyph->text))
            return family;
    }
    Glyph missing = *glyph;
    const char *text = missing.text;
    if (!glyph_next(&text, true, glyph))
        *glyph = (Glyph){"?", 1};
    return 0;
}

/* Returns the width of the span, which it only measures unless `show` is set. */
static double run_span(const Page *page, const Shape *shape, const TextSpan *span, double x,
                       bool show) {
    double width = 0, size = shape->size * (span->rise != 0 ? SCRIPT_SIZE : 1);
    Text run = {0};
    size_t family = 0;
    const char *rest = span->text;
    for (bool more = true; more;) {
        Glyph glyph;
        more = glyph_next(&rest, false, &glyph);
        size_t next = more ? choose_family(page, shape, span, &glyph) : 0;
        if (run.count && (!more || next != family)) {
            set_font(page, family, span->italic, shape->bold, size);
            cairo_move_to(page->cairo, x + width, -span->rise * shape->size);
            if (show)
                cairo_show_text(page->cairo, run.items);
            width += advance_of(page->cairo, run.items);
            text_truncate(&run, 0);
        }
        family = next;
        text_add(&run, more ? glyph.text : "");
    }
    text_free(&run);
    return width;
}

static void draw_text(const Page *page, const Shape *shape) {
    cairo_save(page->cairo);
    cairo_translate(page->cairo, shape->box.x, shape->box.y);
    if (shape->upward)
        cairo_rotate(page->cairo, -M_PI / 2);
    double x = 0;
    for (size_t i = 0; i < shape->spans.count; i++)
        x -= run_span(page, shape, &shape->spans.items[i], 0, false) * shape->anchor / ANCHOR_END;
    for (size_t i = 0; i < shape->spans.count; i++)
        x += run_span(page, shape, &shape->spans.items[i], x, true);
    cairo_restore(page->cairo);
    cairo_new_path(page->cairo);
}

static void draw_shape(const Page *page, const Shape *shape) {
    cairo_t *cairo = page->cairo;
    set_colour(cairo, shape);
    if (shape->kind == SHAPE_TEXT) {
        draw_text(page, shape);
    } else if (shape->kind == SHAPE_CLIP) {
        cairo_rectangle(cairo, shape->box.x, shape->box.y, shape->box.width, shape->box.height);
        cairo_clip(cairo);
    } else if (shape->kind == SHAPE_UNCLIP) {
        cairo_reset_clip(cairo);
    } else {
        draw_path(cairo, shape);
    }
}

bool drawing_to_pdf(const Drawing *drawing, Text *out, Error *err) {
    static const char sample[] = "the mean of 100 runs, with features so far";
    double scale = drawing->scale * POINTS_PER_INCH / PIXELS_PER_INCH;
    cairo_surface_t *surface = cairo_pdf_surface_create_for_stream(
        append, out, drawing->width * scale, drawing->height * scale);
    Text title = {0};
    glyphs_add(&title, drawing->title, false);
    cairo_pdf_surface_set_metadata(surface, CAIRO_PDF_METADATA_TITLE, text_string(&title));
    cairo_pdf_surface_set_metadata(surface, CAIRO_PDF_METADATA_CREATOR, PACKAGE_STRING);
    /* With no date, the same figure is the same file. */
    cairo_pdf_surface_set_metadata(surface, CAIRO_PDF_METADATA_CREATE_DATE, "");
    text_free(&title);

    Page page = {cairo_create(surface), 1};
    cairo_scale(page.cairo, scale, scale);
    cairo_set_line_join(page.cairo, CAIRO_LINE_JOIN_ROUND);
    set_font(&page, 0, false, false, 100);
    double narrowing =
        100 * typeset_width(sample, TYPESET_VERBATIM) / advance_of(page.cairo, sample);
    page.narrowing = narrowing < 0.97 ? fmax(narrowing, 0.7) : 1;
    for (size_t i = 0; i < drawing->shapes.count; i++)
        draw_shape(&page, &drawing->shapes.items[i]);

    cairo_status_t status = cairo_status(page.cairo);
    cairo_destroy(page.cairo);
    cairo_surface_finish(surface);
    status = status ? status : cairo_surface_status(surface);
    cairo_surface_destroy(surface);
    return !status || FAIL(err, "cannot draw the PDF: %s", cairo_status_to_string(status));
}
