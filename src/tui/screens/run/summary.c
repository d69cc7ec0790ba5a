/* What lies below the plots of growth; see summary.h. */
#include "tui/screens/run/summary.h"

#include "tui/dialogs/model_editor.h"
#include "tui/names/flow.h"
#include "tui/state/labels.h"

#include <math.h>
#include <string.h>

enum { MIN_PLOT_ROWS = 8, NUMBER_ROWS = 5, WIDE = 150, NUMBERS_WIDTH = 60, NUMBER_WIDTH = 11 };

/* `estimate` goes before the numbers that follow from the edges. */
static void draw_column(Area *area, int width, const char *head, Style style, Indicators values,
                        int decimals, const char *estimate) {
    Area column = area_cut_left(area, width);
    const double numbers[] = {values.L_T, values.edges, values.O_mean, values.N_mean};
    area_text_right(column, 0, style | STYLE_BOLD, head);
    for (int i = 0; i < (int)COUNT(numbers); i++) {
        char *text = format_string("%s%s", (i == 1 || i == 2) && !isnan(numbers[i]) ? estimate : "",
                                   format_fixed(numbers[i], i < 2 ? decimals : 2).text);
        area_text_right(column, i + 1, STYLE_PLAIN, text);
        free(text);
    }
}

static void draw_numbers(const Session *session, const Averages *averages, Area area) {
    static const char *const rows[][2] = {{"features so far", "L_t"},
                                          {"edges so far", "e(t)"},
                                          {"old per action", "mean O"},
                                          {"new per action", "mean N"}};
    const Run *run = session_newest(session);
    int t = MIN(session->t, run->steps);
    int columns = run->source ? 3 : 2, width = CLAMP((area.width - 16) / columns, 7, NUMBER_WIDTH);
    Area names = area_cut_left(&area, MIN(area.width - columns * width, 23));
    area_printf(names, 0, 0, STYLE_TITLE, "after action %d", t);
    for (int i = 0; i < (int)COUNT(rows); i++) {
        area_text(names, 0, i + 1, STYLE_PLAIN, rows[i][0]);
        if (names.width == 23)
            area_text(names, 17, i + 1, STYLE_DIM, rows[i][1]);
    }
    if (run->source)
        draw_column(&area, width, side_name(true), STYLE_REAL,
                    matrix_indicators(run_matrix(run, true), t), 0, "");
    draw_column(&area, width, "model", STYLE_RUN,
                session->next ? indicators_unknown() : matrix_indicators(&run->matrix, t), 0, "");
    bool exact = run->means.edges || t == 1; /* the first action's edges are its features */
    double edges = exact      ? (run->means.edges ? run->means.edges : run->means.features)[t]
                   : averages ? averages_edges(averages, t)
                              : NAN;
    draw_column(&area, width, "mean", STYLE_MEAN, indicators_from(t, run->means.features[t], edges),
                1, exact ? "" : "~");
}

/* "3 old: a, b, c". Returns the width that it takes, up to the area's. */
static int draw_features(Explorer *explorer, bool real, bool old, Area area) {
    const Run *run = explorer->session.run;
    const Matrix *matrix = run_matrix(run, real);
    int t = explorer->session.t, olds = matrix_old_count(matrix, t);
    int count = old ? olds : matrix_new_count(matrix, t);
    const int *features = matrix->column + matrix->edges[t - 1] + (old ? 0 : olds);
    Style style = old ? STYLE_PLAIN : STYLE_NEW;
    Flow flow = {explorer, area, .run = run, .real = real};
    flow_printf(&flow, style, "%d %s%s", count, old ? "old" : "new", count ? ": " : "");
    flow_names(&flow, style, LINK_FEATURE, features, 0, count);
    return flow.y ? area.width : MIN(flow.x, area.width);
}

/* The width that they would take on one line, up to `most`. */
static int features_width(Explorer *explorer, bool real, bool old, int most, Area area) {
    return draw_features(explorer, real, old, (Area){area.grid, .width = most});
}

static void draw_row(Explorer *explorer, bool real, Area area) {
    int name_width = (int)strlen(side_name(false)) + 3;
    area_text(area_cut_left(&area, name_width), 1, 0, real ? STYLE_REAL : STYLE_RUN,
              side_name(real));
    int new_width = features_width(explorer, real, false, area.width * 2 / 5, area);
    int old_width = features_width(explorer, real, true, area.width - 3 - new_width, area);
    draw_features(explorer, real, true,
                  area_part(area, 0, 0, area.width - 3 - new_width, area.height));
    area_cut_left(&area, old_width + 3);
    draw_features(explorer, real, false, area);
}

static void draw_action_heading(Explorer *explorer, Area line) {
    const Run *run = explorer->session.run;
    int t = explorer->session.t;
    bool real = run->source != NULL;
    char *action = format_string("Action %d", t);
    int x = area_link(explorer, line, 0, 0, STYLE_TITLE, action, (Link){LINK_ACTION, t, real}) + 2;
    free(action);
    flow_action(&(Flow){explorer, line, run, real, .x = x - 1}, t);
}

static void draw_action(Explorer *explorer, Area area) {
    const Session *session = &explorer->session;
    if (!session->run)
        return;
    if (area.height > (session->source ? 2 : 1))
        draw_action_heading(explorer, area_cut_top(&area, 1));
    if (session->source)
        draw_row(explorer, true, area_cut_top(&area, MAX(area.height / 2, 1)));
    if (!session->next)
        draw_row(explorer, false, area);
}

/* What the fit could not do, or could do only badly. */
static const char *warning(const Run *run) {
    if (*run->fit.unknown)
        return run->fit.unknown;
    if (run->fit.status[PARAM_BETA] == ESTIMATE_BOUNDARY)
        return "beta is at an end of its range: the model fits these new features poorly";
    if (run->fit.status[PARAM_SCHEME] == ESTIMATE_BOUNDARY && !spec_has_factors(&run->given.spec))
        return "the best eta is at an end of the range searched";
    return NULL;
}

void summary_draw(Explorer *explorer, const Averages *averages, Area *area) {
    const Session *session = &explorer->session;
    const char *problem = warning(session_newest(session));
    int lines = MIN(wrapped_height(*area, area->width, problem), 3);
    if (lines)
        area_wrap(area_cut_bottom(area, lines), STYLE_WARNING, problem);
    bool wide = area->width >= WIDE;
    int rows = MAX(model_editor_rows(explorer), NUMBER_ROWS + 2),
        spare = area->height - MIN_PLOT_ROWS;
    Area action = area_cut_bottom(
        area, wide ? 0 : CLAMP(spare - rows, 0, (session->source ? 3 : 2) + (spare > 22) * 2));
    Area below = area_cut_bottom(area, CLAMP(spare, 4, rows));
    model_editor_draw(explorer, false, &below);
    if (wide)
        action = area_cut_right(&below, below.width - NUMBERS_WIDTH);
    draw_numbers(session, averages, area_cut_top(&below, NUMBER_ROWS));
    model_editor_explain(explorer, below);
    draw_action(explorer, action);
}
