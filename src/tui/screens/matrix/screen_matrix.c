/* Screen 3: the matrix F, real beside simulated. The cursor's row is the session's t. */
#include "base/ascii.h"
#include "figures/picture.h"
#include "study/command_line.h"
#include "tui/dialogs/share.h"
#include "tui/state/labels.h"

#include <limits.h>
#include <stdio.h>
#include <string.h>

enum { MAX_ZOOM = 30, MAX_CELL_ROWS = 6, SIDES = 2 }; /* side 1 is the real one */

/* The part of one axis that is on show. */
typedef struct {
    int total, first, span; /* in cells, from 0 */
    int size, room;         /* in characters: taken, and on offer */
    int least;              /* the characters of a cell at the finest zoom */
} Span;

/* What a pair of pictures depends on. */
typedef struct {
    Run *run;
    int rows, width, height;
    PictureWindow window;
} Framing;

typedef struct {
    Framing framing;
    Grid grids[SIDES];
} Pictures;

typedef struct {
    int zoom; /* each level halves the cells on show */
    Span down, across;
    Area panes[SIDES];
    Pictures pictures; /* kept, since a large run takes long to draw */
} MatrixScreen;

static MatrixScreen *state(Explorer *explorer) {
    return explorer_state(explorer, &matrix_screen);
}

static int side_count(const Run *run) {
    return run->source ? SIDES : 1;
}

static Matrix first_rows(const Run *run, bool real, int rows) {
    Matrix head = *run_matrix(run, real);
    head.actions = rows;
    return head;
}

static void clear_pictures(Pictures *pictures) {
    run_release(pictures->framing.run);
    for (int side = 0; side < SIDES; side++)
        grid_free(&pictures->grids[side]);
    *pictures = (Pictures){0};
}

static bool paint(void *data, Task *task, Error *err) {
    Pictures *pictures = data;
    const Framing *framing = &pictures->framing;
    for (int real = 0; real < side_count(framing->run); real++) {
        Matrix head = first_rows(framing->run, real, framing->rows);
        picture_draw(&head, framing->window, real ? STYLE_REAL : STYLE_RUN,
                     grid_area(&pictures->grids[real]));
    }
    return task_advance(task, 0, err);
}

static void painted(Explorer *explorer, void *data, const Error *err) {
    if (err)
        return;
    clear_pictures(&state(explorer)->pictures);
    state(explorer)->pictures = *(Pictures *)data;
    *(Pictures *)data = (Pictures){0};
}

static void release_pictures(void *data) {
    clear_pictures(data);
    free(data);
}

static const JobKind painting = {"", paint, painted, release_pictures, true};

static void release(Explorer *explorer, void *data) {
    jobs_stop(&explorer->jobs, &painting);
    clear_pictures(&((MatrixScreen *)data)->pictures);
}

static bool same_framing(const Framing *a, const Framing *b) {
    return a->run == b->run && a->rows == b->rows && a->width == b->width &&
           a->height == b->height && memcmp(&a->window, &b->window, sizeof a->window) == 0;
}

static void want_pictures(Explorer *explorer, Framing framing, const Grid *like) {
    if (same_framing(&framing, &state(explorer)->pictures.framing) ||
        jobs_running(&explorer->jobs, &painting))
        return;
    Pictures *pictures = NEW(Pictures, 1);
    pictures->framing = framing;
    run_hold(framing.run);
    size_t edges = 0;
    int last = MIN(framing.window.action + framing.window.actions - 1, framing.rows);
    for (int real = 0; real < side_count(framing.run); real++) {
        const Matrix *matrix = run_matrix(framing.run, real);
        edges += matrix->edges[last] - matrix->edges[framing.window.action - 1];
        pictures->grids[real] = grid_new(framing.width, framing.height, like->ascii, like->colour);
    }
    if (edges <= QUICK_EDGES)
        jobs_run_now(&explorer->jobs, explorer, &painting, pictures);
    else
        jobs_start(&explorer->jobs, &painting, pictures);
}

static int finest_span(const Span *span) {
    return MIN(span->total, MAX(span->room / span->least, 1));
}

static int span_at(const Span *span, int zoom) {
    int cells = (int)((span->total + (1LL << zoom) - 1) >> zoom);
    return zoom && cells <= span->room ? finest_span(span) : cells;
}

/* A cell gets `least` characters at the finest zoom, and up to `most` in a small matrix. */
static void fit_span(Span *span, int total, int cursor, int room, int zoom, int least, int most) {
    int before = span->span;
    *span = (Span){.total = total, .first = span->first, .room = room, .least = least};
    span->span = span_at(span, zoom);
    span->size = span->span <= room ? span->span * MIN(room / span->span, most) : room;
    if (span->span != before || cursor < span->first || cursor >= span->first + span->span)
        span->first = cursor - span->span / 2;
    span->first = CLAMP(span->first, 0, total - span->span);
}

static PictureWindow window_of(const MatrixScreen *screen) {
    return (PictureWindow){screen->down.first + 1, screen->across.first, screen->down.span,
                           screen->across.span};
}

/* The first cell of a character, as the pictures bin them. */
static int cell_at(const Span *span, int place) {
    long long rounding = span->span > span->size ? span->size - 1 : 0;
    return span->first + (int)(((long long)place * span->span + rounding) / span->size);
}

static void draw_axes(const MatrixScreen *screen, const Session *session, Area gutter, Area top,
                      Area cursor) {
    for (int y = 0; y < screen->down.size; y++) {
        int t = cell_at(&screen->down, y) + 1;
        Area line = area_part(gutter, 0, y, gutter.width - 1, 1);
        if (line.y == cursor.y) {
            area_text_right(line, 0, STYLE_ACCENT, format_fixed(session->t, 0).text);
            area_text(gutter, gutter.width - 1, y, STYLE_ACCENT, ">");
        } else if (!y || t != cell_at(&screen->down, y - 1) + 1) {
            area_text_right(line, 0, STYLE_DIM, format_fixed(t, 0).text);
        }
    }
    int gap = snprintf(NULL, 0, "%d ", screen->across.total);
    gap += screen->across.span > screen->across.size ? 3 : 0;
    for (int x = 0, next = 0; x < screen->across.size; x++) {
        int k = cell_at(&screen->across, x) + 1;
        NumberText label = format_fixed(k, 0);
        if (x >= next && (!x || k != cell_at(&screen->across, x - 1) + 1) &&
            x + (int)strlen(label.text) <= top.width) {
            area_text(top, x, 0, STYLE_DIM, label.text);
            next = x + gap;
        }
    }
}

static void draw_pane(Explorer *explorer, bool real, int gutter_width, Area area) {
    MatrixScreen *screen = state(explorer);
    const Session *session = &explorer->session;
    const Matrix *matrix = run_matrix(session->run, real);
    int rows = screen->down.total;
    Area head = area_cut_top(&area, 1), top = area_cut_top(&area, 1);
    int x = area_printf(head, gutter_width, 0,
                        (real ? STYLE_REAL : STYLE_RUN) | STYLE_BOLD |
                            (real == session->real && session->source ? STYLE_SELECTED : 0),
                        "%s", real ? side_name(session->run, true) : "this run");
    x = area_printf(head, x + 1, 0, STYLE_DIM, "%d x %d", rows, matrix->features[rows]);
    char *ones =
        format_string(", %zu one%s", matrix->edges[rows], plural((double)matrix->edges[rows]));
    if (x + (int)strlen(ones) <= head.width)
        area_text(head, x, 0, STYLE_DIM, ones);
    free(ones);
    area_text(area_cut_left(&top, gutter_width), 0, 0, STYLE_DIM, "t\\k");
    Area gutter = area_cut_left(&area, gutter_width);
    Area pane = screen->panes[real] = area_part(area, 0, 0, screen->across.size, screen->down.size);
    const Grid *picture = &screen->pictures.grids[real];
    for (int y = 0; y < MIN(pane.height, picture->height); y++)
        memcpy(grid_cell(pane.grid, pane.x, pane.y + y), grid_cell(picture, 0, y),
               (size_t)MIN(pane.width, picture->width) * sizeof(GridCell));
    int reached = matrix->features[screen->down.first + screen->down.span];
    if (reached <= screen->across.first) {
        char *why = reached ? format_string("Only %d feature%s had appeared by then.", reached,
                                            plural(reached))
                            : xstrdup("No feature had appeared by then.");
        draw_notice(pane, why);
        free(why);
    }
    Area cursor = picture_locate(window_of(screen), pane, session->t, MAX(session->feature, 0));
    draw_axes(screen, session, gutter, top, cursor);
    if (real == session->real)
        area_highlight(cursor, STYLE_SELECTED);
}

static void draw_cursor_line(const Session *session, Area area) {
    const Run *run = session->run;
    const Matrix *matrix = run_matrix(run, session->real);
    int t = session->t, k = MAX(session->feature, 0);
    Text text = {0};
    if (k < matrix->features[matrix->actions])
        label_feature(&text, run, session->real, k);
    const char *verdict = k >= matrix->features[t]       ? "has not appeared yet"
                          : k >= matrix->features[t - 1] ? "is new here"
                          : matrix_has(matrix, t, k)     ? "is old, and shown"
                                                         : "is old, and not shown";
    int x = area_printf(area, 0, 0, STYLE_TITLE, "Action %d, feature %d: ", t, k + 1);
    x = area_printf(area, x, 0, STYLE_ACCENT, "%s%s%s", text_string(&text), text.count ? " " : "",
                    verdict);
    text_truncate(&text, 0);
    label_action(&text, run, session->real, t);
    area_text(area, x + 2, 0, STYLE_DIM, text_string(&text));
    text_free(&text);
}

static void draw(Explorer *explorer, Area area) {
    MatrixScreen *screen = state(explorer);
    Session *session = &explorer->session;
    if (!run_or_notice(explorer, area))
        return;
    Run *run = session->run;
    int rows = MIN(MAX(session->steps, session->t), run->steps), columns = 1;
    int sides = side_count(run);
    for (int real = 0; real < sides; real++)
        columns = MAX(columns, run_matrix(run, real)->features[rows]);
    session->feature = MIN(session->feature, columns - 1);
    draw_cursor_line(session, area_cut_bottom(&area, 1));
    Area legend = area_cut_bottom(&area, 1);
    /* A matrix of few rows has larger cells if the two lie one above the other. */
    bool stacked = sides * (rows + 2) <= area.height;
    int width = stacked ? area.width : (area.width + 1) / sides - 1;
    int height = stacked ? area.height / sides : area.height;
    int gutter = snprintf(NULL, 0, "%3d ", rows);
    fit_span(&screen->down, rows, session->t - 1, height - 2, screen->zoom, 1,
             CLAMP((width - gutter) / columns / 2, 1, MAX_CELL_ROWS));
    fit_span(&screen->across, columns, MAX(session->feature, 0), width - gutter, screen->zoom, 2,
             2 * MAX_CELL_ROWS + 2);
    want_pictures(explorer,
                  (Framing){run, rows, screen->across.size, screen->down.size, window_of(screen)},
                  area.grid);
    for (int real = sides - 1; real >= 0; real--) {
        draw_pane(explorer, real, gutter, area_part(area, 0, 0, width, height));
        if (stacked)
            area_cut_top(&area, height);
        else
            area_cut_left(&area, width + 1);
    }
    picture_draw_legend(window_of(screen), session->real ? STYLE_REAL : STYLE_RUN, screen->panes[0],
                        legend);
    char *zoom =
        screen->zoom ? format_string("zoom x%lld", 1LL << screen->zoom) : xstrdup("the whole");
    area_text_right(legend, 0, STYLE_DIM, zoom);
    free(zoom);
}

/* The cells in one character. */
static int stride(const Span *span) {
    return span->size ? (span->span + span->size - 1) / span->size : 1;
}

static void move_down(Explorer *explorer, int characters) {
    Session *session = &explorer->session;
    session->playing = false;
    session_go(explorer, session->t + (long long)characters * stride(&state(explorer)->down));
}

static void page(Explorer *explorer, int direction) {
    move_down(explorer, direction * state(explorer)->down.size);
}

static void move_across(Explorer *explorer, int characters) {
    const Span *across = &state(explorer)->across;
    long long k = MAX(explorer->session.feature, 0) + (long long)characters * stride(across);
    explorer->session.feature = (int)CLAMP(k, 0, across->total - 1);
}

static void go_to_corner(Explorer *explorer, int last) {
    const MatrixScreen *screen = state(explorer);
    session_go(explorer, last ? screen->down.total : 1);
    explorer->session.feature = last ? screen->across.total - 1 : 0;
}

static void go_to_new(Explorer *explorer, int unused) {
    (void)unused;
    Session *session = &explorer->session;
    if (session->run)
        session->feature = run_matrix(session->run, session->real)->features[session->t - 1];
}

static int finest_zoom(const MatrixScreen *screen) {
    int zoom = 0;
    while (screen->down.room && zoom < MAX_ZOOM &&
           (span_at(&screen->down, zoom) > finest_span(&screen->down) ||
            span_at(&screen->across, zoom) > finest_span(&screen->across)))
        zoom++;
    return zoom;
}

static void zoom(Explorer *explorer, int levels) {
    MatrixScreen *screen = state(explorer);
    int finest = finest_zoom(screen);
    if (!finest && !screen->zoom)
        explorer_say(explorer, "Every cell is on show already.");
    if (levels)
        screen->zoom = CLAMP(screen->zoom + levels, 0, finest);
    else
        screen->zoom = screen->zoom < finest ? finest : 0;
}

static void switch_side(Explorer *explorer, int unused) {
    (void)unused;
    explorer->session.real = explorer->session.source && !explorer->session.real;
}

static void inspect(Explorer *explorer, int unused) {
    (void)unused;
    Session *session = &explorer->session;
    if (!session->run)
        return;
    session->feature = MAX(session->feature, 0);
    explorer_show(explorer, &inspect_screen);
    explorer_act(explorer, "leave");
    if (session->feature >= run_matrix(session->run, session->real)->features[session->t - 1])
        explorer_say(explorer, "Feature %d is not old at this action, so it has no P of its own.",
                     session->feature + 1);
}

static bool accept_search(Explorer *explorer, const char *text, void *context, Error *err) {
    (void)context;
    Session *session = &explorer->session;
    const Network *data = session_data(session);
    long long number;
    int feature = data ? names_find(&data->feature_names, text) : -1;
    if (feature < 0 && parse_integer(text + (*text == '#'), &number) && number >= 1 &&
        number <= state(explorer)->across.total) {
        session->feature = (int)number - 1;
        return true;
    }
    for (int k = 0; data && feature < 0 && k < data->feature_names.count; k++)
        if (ascii_casestr(names_get(&data->feature_names, k), text))
            feature = k;
    if (feature < 0)
        return FAIL(err, "no feature has that name or number");
    session->real = true;
    session->feature = feature;
    return true;
}

static void search(Explorer *explorer, int unused) {
    (void)unused;
    prompt_open(explorer, &(Prompt){.title = "Go to a feature",
                                    .help = "Its name, part of it, or its number.",
                                    .accept = accept_search});
}

static void click(Explorer *explorer, int x, int y) {
    const MatrixScreen *screen = state(explorer);
    Session *session = &explorer->session;
    for (int real = 0; session->run && real < side_count(session->run); real++) {
        Area pane = screen->panes[real];
        if (!area_holds(pane, x, y))
            continue;
        session->real = real;
        session->feature = cell_at(&screen->across, x - pane.x);
        session_go(explorer, cell_at(&screen->down, y - pane.y) + 1);
    }
}

static const BindingGroup actions = {
    "Matrix",
    (const Binding[]){
        {"up", "Up k", "arrows move", "move up, to earlier actions", move_down, -1},
        {"down", "Down j", NULL, "move down", move_down, 1},
        {"left", "Left h", NULL, "move left, to older features", move_across, -1},
        {"right", "Right l", NULL, "move right", move_across, 1},
        {"far-left", "Shift-Left <", NULL, "ten places left", move_across, -10},
        {"far-right", "Shift-Right >", NULL, "ten places right", move_across, 10},
        {"page-up", "PgUp", NULL, "a page up", page, -1},
        {"page-down", "PgDn", NULL, "a page down", page, 1},
        {"top", "Home", NULL, "the first action and feature", go_to_corner, 0},
        {"bottom", "End", NULL, "the last action and feature", go_to_corner, 1},
        {"new", "d", NULL, "where this action's new features start", go_to_new, 0},
        {"zoom-in", "+ =", "+/- zoom", "zoom in", zoom, 1},
        {"zoom-out", "-", NULL, "zoom out", zoom, -1},
        {"zoom", "z", "z cells", "single cells, or the whole", zoom, 0},
        {"inspect", "Enter", "Enter inspect", "inspect this cell", inspect, 0},
        {"real", "r", "r real/run", "move to the other matrix", switch_side, 0},
        {"search", "/", "/ search", "go to a feature by name or number", search, 0},
        {0},
    },
};

static Text command(Explorer *explorer) {
    const Session *session = &explorer->session;
    Text line = session->real ? command_line("export", session->source)
                              : share_model_command(explorer, "simulate");
    if (!session->real)
        command_add_number(&line, "--steps", MAX(session->steps, session->t));
    command_add_option(&line, "-o", "matrix.mtx");
    return line;
}

static ViewOptions view(Explorer *explorer) {
    return (ViewOptions){{
        {"real", .flag = &explorer->session.real},
        {"feature", .number = &explorer->session.feature, .start = -1, .most = INT_MAX - 1},
        {"zoom", .number = &state(explorer)->zoom, .most = MAX_ZOOM},
    }};
}

static bool save_pictures(Explorer *explorer, Plots *out) {
    const Framing *framing = &state(explorer)->pictures.framing;
    if (!framing->run)
        return false;
    for (int real = side_count(framing->run) - 1; real >= 0; real--) {
        Matrix head = first_rows(framing->run, real, framing->rows);
        Picture picture = {side_name(framing->run, real), &head, real ? STYLE_REAL : STYLE_RUN};
        ARRAY_PUSH(*out, picture_plot(&picture, framing->window));
    }
    return true;
}

const Screen matrix_screen = {
    .name = "matrix",
    .title = "Matrix",
    .summary = "The matrix F: a row for each action, a column for each feature.",
    .number = 3,
    .actions = {&actions, &time_bindings, &model_bindings},
    .terms =
        (const GlossaryEntry[]){
            {"F", "the matrix with a one where action t shows feature k"},
            {"k", "a feature's number, in order of first appearance"},
            {"t\\k", "the numbers of the rows (actions) and columns (features)"},
            {"ones", "the cells of F that are 1: the edges"},
            {"the staircase", "new features, each to the right of all earlier ones"},
            {"shades", "where a character covers many cells, how many are ones"},
            {"zoom x4", "a quarter of the rows and of the columns are on show"},
            {"blank cells", "features that have not appeared yet"},
            {0},
        },
    .state_size = sizeof(MatrixScreen),
    .release = release,
    .draw = draw,
    .click = click,
    .command = command,
    .view = view,
    .saveables = (const Saveable[]){{"matrix", "the picture", save_pictures, NULL}, {0}},
};
