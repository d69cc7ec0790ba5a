/* The matrix view's pictures; see panes.h. */
#include "tui/screens/matrix/panes.h"

#include "tui/state/labels.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

enum { MAX_CELL_ROWS = 6, NUMBERS_WIDTH = 5, SHORTEST_BAR = 3, LONGEST_BAR = 20, SMALL_PAGES = 3 };

enum { THREE_PANES_FROM = 110 };

/* The panes on show, from the left. */
typedef struct {
    int count, rows;
    PaneKind kinds[PANE_KINDS];
    Run *runs[PANE_KINDS]; /* by kind */
    Raster rasters[PANE_KINDS];
    ShadeScale scale;
    int pin;
} Panes;

static const Style styles[PANE_KINDS] = {STYLE_RUN, STYLE_REAL, STYLE_EXTRA_1, STYLE_RUN};

static const Matrix *matrix_of(const Panes *panes, PaneKind kind) {
    return run_matrix(panes->runs[kind], kind == PANE_REAL);
}

/* The key's numbers are the window, then the picture's width and height. */
static bool rasterise(const DerivedKey *key, void *result, Task *task, Error *err) {
    const double *n = key->numbers;
    PictureWindow window = {(int)n[0], (int)n[1], (int)n[2], (int)n[3]};
    Matrix head = derived_matrix(key), before = key->other ? key->other->matrix : head;
    before.actions = MIN(before.actions, head.actions);
    *(Raster *)result = key->other ? raster_of_changes(&before, &head, window, (int)n[4], (int)n[5])
                                   : raster_new(&head, window, (int)n[4], (int)n[5]);
    return task_advance(task, 0, err);
}

static void release_raster(void *result) {
    raster_free(result);
}

static bool is_quick(const DerivedKey *key) {
    const size_t *edges = run_matrix(key->run, key->real)->edges;
    int first = (int)key->numbers[0], last = MIN(first + (int)key->numbers[2] - 1, key->steps);
    return edges[last] - edges[first - 1] <= QUICK_EDGES / 2;
}

static Raster raster_of(Explorer *explorer, const MatrixScreen *screen, const Panes *panes,
                        PaneKind kind) {
#define RASTERISING                                                                                \
    { DERIVED_JOB(""), sizeof(Raster), rasterise, release_raster, is_quick, .patient = true }
    static const DerivedKind kinds[PANE_KINDS] = {RASTERISING, RASTERISING, RASTERISING,
                                                  RASTERISING};
    PictureWindow window = panes_window(screen);
    DerivedKey key = {.run = panes->runs[kind],
                      .other = kind == PANE_CHANGES ? screen->before : NULL,
                      .real = kind == PANE_REAL,
                      .steps = panes->rows,
                      .numbers = {window.action, window.feature, window.actions, window.features,
                                  screen->across.size, screen->down.size}};
    const Raster *raster = derived_or_last(explorer, &kinds[kind], &key)->result;
    return raster ? *raster : (Raster){0};
}

int panes_finest_zoom(const MatrixScreen *screen) {
    int zoom = 0;
    while (screen->down.room && zoom < MAX_ZOOM &&
           !(span_is_finest(&screen->down, zoom) && span_is_finest(&screen->across, zoom)))
        zoom++;
    return zoom;
}

static bool is_small(const AxisSpan *span) {
    return span->total <= SMALL_PAGES * span->room;
}

/* A matrix of a few pages would be specks as a whole, so it opens as single cells. */
int panes_zoom(const MatrixScreen *screen) {
    bool small = is_small(&screen->down) && is_small(&screen->across);
    return !screen->zoom && !screen->whole && small ? panes_finest_zoom(screen) : screen->zoom;
}

PictureWindow panes_window(const MatrixScreen *screen) {
    return (PictureWindow){screen->down.first + 1, screen->across.first, screen->down.span,
                           screen->across.span};
}

static void draw_labels(const MatrixScreen *screen, int t, Area gutter, Area top, Area cursor) {
    for (int y = 0; y < screen->down.size; y++) {
        Area line = area_part(gutter, 0, y, gutter.width - 1, 1);
        if (line.y == cursor.y) {
            area_text_right(line, 0, STYLE_ACCENT, format_fixed(t, 0).text);
            area_text(gutter, gutter.width - 1, y, STYLE_ACCENT, ">");
        } else if (span_is_labelled(&screen->down, y, 1)) {
            area_text_right(line, 0, STYLE_DIM,
                            format_fixed(span_cell_at(&screen->down, y) + 1, 0).text);
        }
    }
    int gap = snprintf(NULL, 0, "%d ", screen->across.total);
    for (int x = 0; x < screen->across.size; x++) {
        NumberText label = format_fixed(span_cell_at(&screen->across, x) + 1, 0);
        if (span_is_labelled(&screen->across, x, gap) && x + (int)strlen(label.text) <= top.width)
            area_text(top, x, 0, STYLE_DIM, label.text);
    }
}

/* The mean number of ones of the actions in a row of characters. */
static double row_mean(const MatrixScreen *screen, const Matrix *matrix, int y) {
    int first = span_cell_at(&screen->down, y);
    int last = MIN(first + span_stride(&screen->down), screen->down.total);
    return (double)(matrix->edges[last] - matrix->edges[first]) / (last - first);
}

/* Those means, with bars that have one scale for all the panes. */
static void draw_means(const MatrixScreen *screen, const Panes *panes, PaneKind kind, Area area) {
    Style style = styles[kind];
    Area numbers = area_cut_left(&area, NUMBERS_WIDTH);
    area_text_right(numbers, 0, STYLE_DIM, "ones");
    double most = 1;
    for (int i = 0; i < panes->count; i++)
        for (int y = 0; y < screen->down.size; y++)
            most = fmax(most, row_mean(screen, matrix_of(panes, panes->kinds[i]), y));
    int room = MIN(area.width - 1, LONGEST_BAR);
    for (int y = 0; y < screen->down.size; y++) {
        if (!span_is_labelled(&screen->down, y, 1))
            continue;
        double mean = row_mean(screen, matrix_of(panes, kind), y);
        NumberText text =
            mean < 9999.5 ? format_fixed(mean, 0) : format_short(1000 * round(mean / 1000));
        area_text_right(numbers, y + 1, style, text.text);
        if (room >= SHORTEST_BAR)
            area_fill(area_part(area, 1, y + 1, (int)lround(room * mean / most), 1), style,
                      area_symbol(area, "▬", "="));
    }
}

static void draw_head(const Session *session, const MatrixScreen *screen, const Panes *panes,
                      PaneKind kind, Area head) {
    if (kind == PANE_CHANGES) {
        const Raster *raster = &panes->rasters[kind];
        int x = area_printf(head, 0, 0, STYLE_GOOD | STYLE_BOLD, "%s gained",
                            format_count((double)raster->gained).text);
        x = area_printf(head, x + 2, 0, STYLE_ERROR | STYLE_BOLD, "%s lost",
                        format_count((double)raster->lost).text);
        if (screen->down.span < screen->down.total)
            area_text(head, x + 1, 0, STYLE_DIM, "in these rows");
        return;
    }
    bool real = kind == PANE_REAL, chosen = kind != PANE_PIN && real == session->real;
    const Matrix *matrix = matrix_of(panes, kind);
    int rows = screen->down.total;
    Text name = {0};
    if (kind == PANE_PIN)
        label_pin(&name, session, panes->pin);
    else
        text_add(&name, side_name(real));
    int x = area_text(head, 0, 0,
                      styles[kind] | STYLE_BOLD | (chosen && panes->count > 1 ? STYLE_SELECTED : 0),
                      text_string(&name));
    text_free(&name);
    char *size = format_string("%d x %d, ", rows, matrix->features[rows]);
    char *ones = format_string("%s one%s", format_count((double)matrix->edges[rows]).text,
                               plural((double)matrix->edges[rows]));
    area_printf(head, x + 1, 0, STYLE_DIM, "%s%s",
                x + 1 + (int)(strlen(size) + strlen(ones)) <= head.width ? size : "", ones);
    free(size);
    free(ones);
}

static void draw_pane(const Session *session, MatrixScreen *screen, const Panes *panes,
                      PaneKind kind, int gutter_width, Area area) {
    const Matrix *matrix = matrix_of(panes, kind);
    draw_head(session, screen, panes, kind, area_cut_top(&area, 1));
    Area gutter = area_cut_left(&area, gutter_width);
    area_text(area_cut_top(&gutter, 1), 0, 0, STYLE_DIM, "t\\k");
    Area top = area_part(area, 0, 0, area.width, 1);
    if (kind != PANE_CHANGES && area.width >= screen->across.size + NUMBERS_WIDTH) {
        draw_means(screen, panes, kind,
                   area_part(area, screen->across.size, 0, area.width, area.height));
        top.width = screen->across.size;
    }
    Area pane = screen->panes[kind] = area_part(area, 0, 1, screen->across.size, screen->down.size);
    raster_draw(&panes->rasters[kind], &panes->scale, styles[kind], pane);
    int reached = matrix->features[MIN(screen->down.first + screen->down.span, screen->down.total)];
    if (reached <= screen->across.first) {
        char *why = reached ? format_string("Only %d feature%s had appeared by then.", reached,
                                            plural(reached))
                            : xstrdup("No feature had appeared by then.");
        draw_notice(pane, why);
        free(why);
    }
    Area cursor = picture_locate(panes_window(screen), pane, session->t, MAX(session->feature, 0));
    draw_labels(screen, session->t, gutter, top, cursor);
    if (kind != PANE_PIN && (kind == PANE_REAL) == session->real)
        area_highlight(cursor, STYLE_SELECTED);
}

/* `room` is that of one pane's picture. */
static void fit_spans(MatrixScreen *screen, const Session *session, int rows, int columns,
                      Area room) {
    AxisSpan *down = &screen->down, *across = &screen->across;
    *down = (AxisSpan){rows, down->first, down->span, .room = room.height, .least = 1};
    *across = (AxisSpan){columns, across->first, across->span, .room = room.width, .least = 2};
    if (is_small(across))
        across->least = 1;
    int zoom = panes_zoom(screen);
    span_fit(down, session->t - 1, zoom, CLAMP((room.width / columns + 1) / 2, 1, MAX_CELL_ROWS));
    /* Where a character is many actions, a column of their means tells what shades cannot. */
    if (span_stride(down) > 1 && !is_small(across))
        across->room -= NUMBERS_WIDTH + 1 + room.width / 10;
    span_fit(across, MAX(session->feature, 0), zoom, 2 * MAX_CELL_ROWS + 2);
    across->room = room.width;
}

static void draw_legend(const MatrixScreen *screen, const Panes *panes, PaneKind kind, Area line) {
    int zoom = panes_zoom(screen);
    char *text = screen->zoom ? format_string("zoom x%lld", 1LL << zoom)
                              : xstrdup(zoom ? "a part (Z: the whole)" : "the whole");
    area_text_right(area_cut_right(&line, (int)strlen(text) + 1), 0, STYLE_DIM, text);
    free(text);
    raster_draw_legend(&panes->rasters[kind], &panes->scale, styles[kind], line);
}

/* The newest pin that is not the present run stands beside it. Where three panes have no room it
 * takes the data's place, until the cursor moves there. */
static Panes choose_panes(Explorer *explorer, const MatrixScreen *screen, int width) {
    const Session *session = &explorer->session;
    Run *run = session->run;
    Panes panes = {.rows = explorer_horizon(explorer), .runs = {run, run, NULL, run}};
    for (int i = 0; i < MAX_PINS && !screen->before; i++) {
        Run *pin = session->pins[i];
        if (pin && pin->steps >= panes.rows && !same_params(&pin->fit.params, &run->fit.params)) {
            panes.runs[PANE_PIN] = pin;
            panes.pin = i;
        }
    }
    bool three = width >= THREE_PANES_FROM,
         pinned = panes.runs[PANE_PIN] && (three || !session->real);
    if (run->source && !screen->before && (three || !pinned))
        panes.kinds[panes.count++] = PANE_REAL;
    panes.kinds[panes.count++] = PANE_RUN;
    if (screen->before || pinned)
        panes.kinds[panes.count++] = pinned ? PANE_PIN : PANE_CHANGES;
    return panes;
}

void panes_draw(Explorer *explorer, MatrixScreen *screen, Area area) {
    Session *session = &explorer->session;
    Panes panes = choose_panes(explorer, screen, area.width);
    int count = panes.count, rows = panes.rows, columns = 1;
    for (int i = 0; i < count; i++)
        columns = MAX(columns, matrix_of(&panes, panes.kinds[i])->features[rows]);
    session->feature = MIN(session->feature, columns - 1);
    Area legend = area_cut_bottom(&area, 1);
    /* A matrix of few rows has larger cells if the panes lie one above another. */
    bool stacked = count * (rows + 2) <= area.height;
    Area first = area_part(area, 0, 0, stacked ? area.width : (area.width + 1) / count - 1,
                           stacked ? area.height / count : area.height);
    int gutter = snprintf(NULL, 0, "%3d ", rows);
    fit_spans(screen, session, rows, columns,
              area_part(first, gutter, 2, first.width, first.height));
    for (int i = 0; i < count; i++)
        panes.rasters[panes.kinds[i]] = raster_of(explorer, screen, &panes, panes.kinds[i]);
    panes.scale = shade_scale(panes.rasters, PANE_CHANGES);
    memset(screen->panes, 0, sizeof screen->panes);
    for (int i = 0; i < count; i++)
        draw_pane(session, screen, &panes, panes.kinds[i], gutter,
                  area_part(area, stacked ? 0 : i * (first.width + 1),
                            stacked ? i * first.height : 0, first.width, first.height));
    area_cut_top(&area, (stacked ? (count - 1) * first.height : 0) + screen->down.size + 3);
    pane_fill_with_terms(matrix_screen.terms, area);
    draw_legend(screen, &panes,
                screen->before  ? PANE_CHANGES
                : session->real ? PANE_REAL
                                : PANE_RUN,
                legend);
}
