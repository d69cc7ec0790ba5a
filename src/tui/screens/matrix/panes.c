#include "tui/screens/matrix/panes.h"

#include "tui/state/labels.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

enum { MAX_CELL_ROWS = 6, NUMBERS_WIDTH = 5, SHORTEST_BAR = 3, LONGEST_BAR = 20, SMALL_PAGES = 3 };

Matrix panes_matrix(const Framing *framing, bool real) {
    Matrix head = *run_matrix(framing->run, real);
    head.actions = framing->rows;
    return head;
}

static void clear_rasters(PaneRasters *cached) {
    run_release(cached->framing.run);
    run_release(cached->framing.before);
    for (PaneKind kind = 0; kind < PANE_KINDS; kind++)
        raster_free(&cached->rasters[kind]);
    *cached = (PaneRasters){0};
}

static bool rasterise(void *data, Task *task, Error *err) {
    PaneRasters *cached = data;
    const Framing *framing = &cached->framing;
    for (int real = 0; real <= (framing->run->source && !framing->before); real++) {
        Matrix head = panes_matrix(framing, real);
        cached->rasters[real] = raster_new(&head, framing->window, framing->width, framing->height);
    }
    if (framing->before) {
        Matrix head = panes_matrix(framing, false), before = framing->before->matrix;
        before.actions = MIN(before.actions, head.actions);
        cached->rasters[PANE_CHANGES] =
            raster_of_changes(&before, &head, framing->window, framing->width, framing->height);
    }
    return task_advance(task, 0, err);
}

static void rasterised(Explorer *explorer, void *data, const Error *err) {
    MatrixScreen *screen = explorer_state(explorer, &matrix_screen);
    if (err)
        return;
    clear_rasters(&screen->cached);
    screen->cached = *(PaneRasters *)data;
    *(PaneRasters *)data = (PaneRasters){0};
}

static void release_rasters(void *data) {
    clear_rasters(data);
    free(data);
}

static const JobKind rasterising = {"", rasterise, rasterised, release_rasters, true};

void panes_release(Explorer *explorer, MatrixScreen *screen) {
    jobs_stop(&explorer->jobs, &rasterising);
    clear_rasters(&screen->cached);
    run_release(screen->before);
}

static bool same_framing(const Framing *a, const Framing *b) {
    return a->run == b->run && a->before == b->before && a->rows == b->rows &&
           a->width == b->width && a->height == b->height &&
           memcmp(&a->window, &b->window, sizeof a->window) == 0;
}

static void want_rasters(Explorer *explorer, const MatrixScreen *screen, Framing framing) {
    if (same_framing(&framing, &screen->cached.framing) ||
        jobs_running(&explorer->jobs, &rasterising))
        return;
    PaneRasters *cached = NEW(PaneRasters, 1);
    cached->framing = framing;
    run_hold(framing.run);
    run_hold(framing.before);
    size_t edges = 0;
    int last = MIN(framing.window.action + framing.window.actions - 1, framing.rows);
    for (int real = 0; real <= (framing.run->source != NULL); real++) {
        const Matrix *matrix = run_matrix(framing.run, real);
        edges += matrix->edges[last] - matrix->edges[framing.window.action - 1];
    }
    if (edges <= QUICK_EDGES)
        jobs_run_now(&explorer->jobs, explorer, &rasterising, cached);
    else
        jobs_start(&explorer->jobs, &rasterising, cached);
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

static PictureWindow window_of(const MatrixScreen *screen) {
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

/* Those means, with bars that have one scale for the run and the dataset. */
static void draw_means(const MatrixScreen *screen, const Run *run, bool real, Area area) {
    Style style = real ? STYLE_REAL : STYLE_RUN;
    Area numbers = area_cut_left(&area, NUMBERS_WIDTH);
    area_text_right(numbers, 0, STYLE_DIM, "ones");
    double most = 1;
    for (int side = 0; side <= (run->source != NULL); side++)
        for (int y = 0; y < screen->down.size; y++)
            most = fmax(most, row_mean(screen, run_matrix(run, side), y));
    int room = MIN(area.width - 1, LONGEST_BAR);
    for (int y = 0; y < screen->down.size; y++) {
        if (!span_is_labelled(&screen->down, y, 1))
            continue;
        double mean = row_mean(screen, run_matrix(run, real), y);
        NumberText text =
            mean < 9999.5 ? format_fixed(mean, 0) : format_short(1000 * round(mean / 1000));
        area_text_right(numbers, y + 1, style, text.text);
        if (room >= SHORTEST_BAR)
            area_fill(area_part(area, 1, y + 1, (int)lround(room * mean / most), 1), style,
                      area_symbol(area, "▬", "="));
    }
}

static void draw_head(const Session *session, const MatrixScreen *screen, PaneKind kind,
                      Area head) {
    if (kind == PANE_CHANGES) {
        const Raster *raster = &screen->cached.rasters[kind];
        int x = area_printf(head, 0, 0, STYLE_GOOD | STYLE_BOLD, "%s gained",
                            format_count((double)raster->gained).text);
        x = area_printf(head, x + 2, 0, STYLE_ERROR | STYLE_BOLD, "%s lost",
                        format_count((double)raster->lost).text);
        if (screen->down.span < screen->down.total)
            area_text(head, x + 1, 0, STYLE_DIM, "in these rows");
        return;
    }
    bool real = kind == PANE_REAL;
    const Matrix *matrix = run_matrix(session->run, real);
    int rows = screen->down.total;
    int x = area_text(head, 0, 0,
                      (real ? STYLE_REAL : STYLE_RUN) | STYLE_BOLD |
                          (real == session->real && session->source ? STYLE_SELECTED : 0),
                      real ? side_name(session->run, true) : "this run");
    char *size = format_string("%d x %d, ", rows, matrix->features[rows]);
    char *ones = format_string("%s one%s", format_count((double)matrix->edges[rows]).text,
                               plural((double)matrix->edges[rows]));
    area_printf(head, x + 1, 0, STYLE_DIM, "%s%s",
                x + 1 + (int)(strlen(size) + strlen(ones)) <= head.width ? size : "", ones);
    free(size);
    free(ones);
}

static void draw_pane(const Session *session, MatrixScreen *screen, PaneKind kind,
                      const ShadeScale *scale, int gutter_width, Area area) {
    bool real = kind == PANE_REAL;
    Style style = real ? STYLE_REAL : STYLE_RUN;
    const Matrix *matrix = run_matrix(session->run, real);
    draw_head(session, screen, kind, area_cut_top(&area, 1));
    Area gutter = area_cut_left(&area, gutter_width);
    area_text(area_cut_top(&gutter, 1), 0, 0, STYLE_DIM, "t\\k");
    Area top = area_part(area, 0, 0, area.width, 1);
    if (kind != PANE_CHANGES && area.width >= screen->across.size + NUMBERS_WIDTH) {
        draw_means(screen, session->run, real,
                   area_part(area, screen->across.size, 0, area.width, area.height));
        top.width = screen->across.size;
    }
    Area pane = screen->panes[kind] = area_part(area, 0, 1, screen->across.size, screen->down.size);
    raster_draw(&screen->cached.rasters[kind], scale, style, pane);
    int reached = matrix->features[MIN(screen->down.first + screen->down.span, screen->down.total)];
    if (reached <= screen->across.first) {
        char *why = reached ? format_string("Only %d feature%s had appeared by then.", reached,
                                            plural(reached))
                            : xstrdup("No feature had appeared by then.");
        draw_notice(pane, why);
        free(why);
    }
    Area cursor = picture_locate(window_of(screen), pane, session->t, MAX(session->feature, 0));
    draw_labels(screen, session->t, gutter, top, cursor);
    if (real == session->real)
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
    span_fit(down, session->t - 1, zoom, CLAMP(room.width / columns / 2, 1, MAX_CELL_ROWS));
    /* Where a character is many actions, a column of their means tells what shades cannot. */
    if (span_stride(down) > 1 && !is_small(across))
        across->room -= NUMBERS_WIDTH + 1 + room.width / 10;
    span_fit(across, MAX(session->feature, 0), zoom, 2 * MAX_CELL_ROWS + 2);
    across->room = room.width;
}

static void draw_legend(const MatrixScreen *screen, PaneKind kind, const ShadeScale *scale,
                        Area line) {
    int zoom = panes_zoom(screen);
    char *text = screen->zoom ? format_string("zoom x%lld", 1LL << zoom)
                              : xstrdup(zoom ? "a part (z: the whole)" : "the whole");
    area_text_right(area_cut_right(&line, (int)strlen(text) + 1), 0, STYLE_DIM, text);
    free(text);
    raster_draw_legend(&screen->cached.rasters[kind], scale,
                       kind == PANE_REAL ? STYLE_REAL : STYLE_RUN, line);
}

void panes_draw(Explorer *explorer, MatrixScreen *screen, Area area) {
    Session *session = &explorer->session;
    Run *run = session->run;
    PaneKind kinds[] = {run->source && !screen->before ? PANE_REAL : PANE_RUN,
                        screen->before ? PANE_CHANGES : PANE_RUN};
    int count = 1 + (kinds[0] != kinds[1]), rows = MIN(MAX(session->steps, session->t), run->steps);
    int columns = MAX(run->matrix.features[rows], 1);
    if (kinds[0] == PANE_REAL)
        columns = MAX(columns, run_matrix(run, true)->features[rows]);
    session->feature = MIN(session->feature, columns - 1);
    Area legend = area_cut_bottom(&area, 1);
    /* A matrix of few rows has larger cells if the two lie one above the other. */
    bool stacked = count * (rows + 2) <= area.height;
    Area first = area_part(area, 0, 0, stacked ? area.width : (area.width + 1) / count - 1,
                           stacked ? area.height / count : area.height);
    int gutter = snprintf(NULL, 0, "%3d ", rows);
    fit_spans(screen, session, rows, columns,
              area_part(first, gutter, 2, first.width, first.height));
    want_rasters(explorer, screen,
                 (Framing){run, screen->before, rows, screen->across.size, screen->down.size,
                           window_of(screen)});
    ShadeScale scale = shade_scale(screen->cached.rasters, PANE_CHANGES);
    memset(screen->panes, 0, sizeof screen->panes);
    for (int i = 0; i < count; i++)
        draw_pane(session, screen, kinds[i], &scale, gutter,
                  area_part(area, stacked ? 0 : i * (first.width + 1),
                            stacked ? i * first.height : 0, first.width, first.height));
    draw_legend(screen,
                screen->before  ? PANE_CHANGES
                : session->real ? PANE_REAL
                                : PANE_RUN,
                &scale, legend);
}
