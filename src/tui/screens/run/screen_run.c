/* Screen 1: the model growing beside the data. */
#include "study/command_line.h"
#include "tui/dialogs/share.h"
#include "tui/screens/run/curves.h"
#include "tui/screens/run/knobs.h"
#include "tui/state/labels.h"

#include <math.h>
#include <string.h>

enum { MIN_PLOT_ROWS = 8, NUMBER_ROWS = 5, WIDE = 130, NUMBER_WIDTH = 11, NAMES_WIDTH = 26 };

typedef struct {
    List knobs;
    CurveOptions curves;
    bool pin_wanted; /* once the run has caught up with the settings */
    bool only_plots;
} RunScreen;

static RunScreen *state(Explorer *explorer) {
    return explorer_state(explorer, &run_screen);
}

static void pin_if_wanted(Explorer *explorer) {
    Session *session = &explorer->session;
    if (!state(explorer)->pin_wanted || !session->run ||
        !same_params(&session->run->given, &session->given))
        return;
    state(explorer)->pin_wanted = false;
    int vacant = -1;
    for (int i = MAX_PINS - 1; i >= 0; i--) {
        if (!session->pins[i]) {
            vacant = i;
        } else if (same_params(&session->pins[i]->fit.params, &session->run->fit.params)) {
            run_replace(&session->pins[i], NULL);
            explorer_say(explorer, "Pin %d is taken off.", i + 1);
            return;
        }
    }
    if (vacant >= 0) {
        run_replace(&session->pins[vacant], session->run);
        explorer_say(explorer, "Pin %d keeps this curve while you tune; x clears it.", vacant + 1);
    } else {
        explorer_say(explorer, "All three pins are in use; x clears them.");
    }
}

static void update(Explorer *explorer) {
    pin_if_wanted(explorer);
    const Run *run = explorer->session.run;
    if (run && (state(explorer)->curves.band || !run->means.edges))
        session_want_ensemble(explorer);
}

static Plot plot_of(Explorer *explorer, Quantity quantity) {
    return curves_plot(&explorer->session, state(explorer)->curves, quantity);
}

/* With a shorter title, where half of the area cannot hold its own. */
static Plot plot_in(Explorer *explorer, Quantity quantity, Area area) {
    Plot plot = plot_of(explorer, quantity);
    if ((int)strlen(plot.title) >= area.width / 2)
        plot_title(&plot, "%s  %s", plot.y.label,
                   plot.y.log                   ? "log-log"
                   : quantity == QUANTITY_EDGES ? "edges"
                                                : "features");
    return plot;
}

static void draw_column(Area *area, const char *head, Style style, Indicators values, bool whole) {
    Area column = area_cut_left(area, NUMBER_WIDTH);
    area_text_right(column, 0, style | STYLE_BOLD, head);
    area_text_right(column, 1, STYLE_PLAIN, format_fixed(values.L_T, !whole).text);
    area_text_right(column, 2, STYLE_PLAIN, format_fixed(values.edges, !whole).text);
    area_text_right(column, 3, STYLE_PLAIN, format_fixed(values.O_mean, 2).text);
    area_text_right(column, 4, STYLE_PLAIN, format_fixed(values.N_mean, 2).text);
}

static void draw_clock(const Session *session, Area area) {
    if (area.width < 14)
        return;
    int x = area_text(area, 0, 0, STYLE_ACCENT, session->playing ? "playing" : "paused");
    area_printf(area, x, 0, STYLE_DIM, "  %d/s  +/-", session->speed);
    if (session->source)
        area_bar(area_part(area, 0, 1, area.width, 1), STYLE_DIM,
                 (double)session->t / session->steps);
    area_cut_top(&area, 2);
    if (session->t == 1 && !session_at_end(session))
        area_wrap(area, STYLE_ACCENT, "Press n for the next action, or Space to play.");
}

static void draw_numbers(const Session *session, Area area) {
    static const char *const rows[][2] = {{"features so far", "L_t"},
                                          {"edges so far", "e(t)"},
                                          {"old per action", "mean O"},
                                          {"new per action", "mean N"}};
    const Run *run = session_newest(session);
    int t = MIN(session->t, run->steps);
    Area names = area_cut_left(&area, NAMES_WIDTH - 3);
    int x = area_printf(names, 0, 0, STYLE_TITLE, "t = %d", t);
    if (session->source)
        area_printf(names, x, 0, STYLE_PLAIN, " / %d", session->steps);
    for (int i = 0; i < (int)COUNT(rows); i++) {
        area_text(names, 0, i + 1, STYLE_PLAIN, rows[i][0]);
        area_text(names, 17, i + 1, STYLE_DIM, rows[i][1]);
    }
    if (run->source)
        draw_column(&area, side_name(run, true), STYLE_REAL,
                    matrix_indicators(run_matrix(run, true), t), true);
    Indicators unknown = indicators_unknown();
    draw_column(&area, "this run", STYLE_RUN,
                session->next ? unknown : matrix_indicators(&run->matrix, t), true);
    draw_column(&area, run->means.edges ? "exact mean" : "~mean", STYLE_MEAN,
                indicators_from(t, run->means.features[t], run_mean_edges(run, t)), false);
    area_cut_left(&area, 3);
    draw_clock(session, area);
}

/* "3 old: a, b, c", with no more names than could show. */
static void list_features(Text *text, const Run *run, bool real, size_t first, int count,
                          const char *kind, int room) {
    text_printf(text, "%d %s", count, kind);
    for (int i = 0; i < MIN(count, room); i++) {
        text_add(text, !i ? ": " : real ? ", " : " ");
        label_feature(text, run, real, run_matrix(run, real)->column[first + i]);
    }
}

static void draw_row(const Run *run, bool real, int t, Area area) {
    const Matrix *matrix = run_matrix(run, real);
    int old_count = matrix_old_count(matrix, t), room = area.width * area.height;
    Text old = {0}, fresh = {0};
    list_features(&old, run, real, matrix->edges[t - 1], old_count, "old", room);
    list_features(&fresh, run, real, matrix->edges[t - 1] + old_count, matrix_new_count(matrix, t),
                  "new", room);
    int name_width = (int)strlen(side_name(run, run->source != NULL)) + 3;
    area_text(area_cut_left(&area, name_width), 1, 0, real ? STYLE_REAL : STYLE_RUN,
              side_name(run, real));
    bool ascii = area.grid->ascii;
    int old_width = glyphs_width(text_string(&old), ascii);
    int new_width = glyphs_width(text_string(&fresh), ascii);
    int width = MIN(old_width, area.width - 3 - MIN(new_width, area.width * 2 / 5));
    Area parts[] = {area_cut_left(&area, width), area_part(area, 3, 0, area.width, area.height)};
    area_wrap(parts[0], STYLE_PLAIN, text_string(&old));
    area_wrap(parts[1], STYLE_NEW, text_string(&fresh));
    text_free(&old);
    text_free(&fresh);
}

static void draw_action(const Session *session, Area area) {
    const Run *run = session->run;
    int sides = run->source ? 2 : 1;
    if (area.height > sides) {
        Text label = {0};
        label_action(&label, run, run->source != NULL, session->t);
        Area line = area_cut_top(&area, 1);
        int x = area_printf(line, 0, 0, STYLE_TITLE, "Action %d  ", session->t);
        area_text(line, x, 0, STYLE_PLAIN, text_string(&label));
        text_free(&label);
    }
    if (run->source)
        draw_row(run, true, session->t, area_cut_top(&area, MAX(area.height / 2, 1)));
    if (!session->next)
        draw_row(run, false, session->t, area);
}

/* What the fit could not do, or could do only badly. */
static const char *warning(const Run *run) {
    if (*run->fit.unknown)
        return run->fit.unknown;
    if (run->fit.status[PARAM_BETA] == ESTIMATE_BOUNDARY)
        return "beta is at an end of its range: the model fits these new features poorly";
    if (run->fit.status[PARAM_SCHEME] == ESTIMATE_BOUNDARY)
        return "the best eta is at an end of the range searched";
    return NULL;
}

static void draw_formula(const Run *run, Area line) {
    Text formula = {0};
    spec_add_formula(&run->fit.params.spec, &formula);
    int x = area_text(line, 0, 0, STYLE_PLAIN, text_string(&formula));
    const Preset *preset = spec_preset(&run->fit.params.spec);
    if (preset && x + 3 + (int)strlen(preset->sentence) <= line.width)
        area_text(line, x + 3, 0, STYLE_DIM, preset->sentence);
    text_free(&formula);
}

static void draw_below(const Session *session, Area *area) {
    const Run *run = session_newest(session);
    int warning_rows = MIN(wrapped_height(*area, area->width, warning(run)), 3);
    int spare = area->height - MIN_PLOT_ROWS - warning_rows;
    bool roomy = spare >= 22;
    if (area->width >= WIDE && spare >= NUMBER_ROWS) {
        Area both = area_cut_bottom(area, roomy ? NUMBER_ROWS + 2 : NUMBER_ROWS);
        draw_numbers(session, area_cut_left(&both, MAX(80, both.width * 2 / 5)));
        area_cut_left(&both, 3);
        if (session->run)
            draw_action(session, both);
    } else {
        int action_rows = roomy ? 7 : CLAMP(spare - NUMBER_ROWS, 0, run->source ? 3 : 2);
        Area action = area_cut_bottom(area, action_rows);
        if (session->run)
            draw_action(session, action);
        area_cut_bottom(area, roomy);
        draw_numbers(session, area_cut_bottom(area, CLAMP(spare, 2, NUMBER_ROWS)));
    }
    area_cut_bottom(area, roomy);
    if (warning_rows)
        area_wrap(area_cut_bottom(area, warning_rows), STYLE_WARNING, warning(run));
    if (area->height > MIN_PLOT_ROWS)
        draw_formula(run, area_cut_bottom(area, 1));
}

static void draw(Explorer *explorer, Area area) {
    const Session *session = &explorer->session;
    if (session_newest(session) && !state(explorer)->only_plots)
        draw_below(session, &area);
    if (session->serial)
        knobs_draw(session, &state(explorer)->knobs,
                   area_cut_left(&area, area.width >= WIDE ? 27 : 23));
    area_cut_left(&area, 1);
    if (session_newest(session))
        plot_draw_pair(plot_in(explorer, QUANTITY_FEATURES, area),
                       plot_in(explorer, QUANTITY_EDGES, area), area);
    else
        run_or_notice(explorer, area);
}

static List *list(Explorer *explorer) {
    return &state(explorer)->knobs;
}

static void pick(Explorer *explorer, int direction) {
    list(explorer)->selected = (list(explorer)->selected + direction + KNOB_COUNT) % KNOB_COUNT;
}

static void turn(Explorer *explorer, int notches) {
    knob_turn(explorer, list(explorer)->selected, notches);
}

static void type_value(Explorer *explorer, int unused) {
    (void)unused;
    knob_ask(explorer, list(explorer)->selected);
}

static void roll(Explorer *explorer, int notches) {
    knob_turn(explorer, KNOB_SEED, notches);
}

enum { LOG, BAND, WHOLE };

static void toggle(Explorer *explorer, int which) {
    CurveOptions *curves = &state(explorer)->curves;
    bool *flag = which == LOG ? &curves->log : which == BAND ? &curves->band : &curves->whole;
    *flag = !*flag;
    Run *run = explorer->session.run;
    if (which == BAND && run && !run->ensemble)
        run->ensemble_asked = false;
}

static void enlarge(Explorer *explorer, int unused) {
    (void)unused;
    state(explorer)->only_plots = !state(explorer)->only_plots;
}

static void pin(Explorer *explorer, int unused) {
    (void)unused;
    state(explorer)->pin_wanted = true;
    pin_if_wanted(explorer);
}

static void clear(Explorer *explorer, int unused) {
    (void)unused;
    session_forget(&explorer->session);
}

static void undo(Explorer *explorer, int unused) {
    (void)unused;
    const Run *ghost = explorer->session.ghost;
    if (ghost)
        session_set_params(explorer, &ghost->given);
    else
        explorer_say(explorer, "There are no earlier settings.");
}

static void travel(Explorer *explorer, int which) {
    static const char *const names[] = {"leap", "leap-back", "first", "last"};
    explorer_act(explorer, names[which]);
}

static const BindingGroup actions = {
    "Run",
    (const Binding[]){
        {"knob-up", "Up k", NULL, "the parameter above", pick, -1},
        {"knob-down", "Down j", NULL, "the parameter below", pick, 1},
        {"lower", "Left h", NULL, "lower the selected parameter", turn, -1},
        {"raise", "Right l", NULL, "raise it; the run replays on the same dice", turn, 1},
        {"lower-much", "Shift-Left <", NULL, "lower it by ten notches", turn, -10},
        {"raise-much", "Shift-Right >", NULL, "raise it by ten notches", turn, 10},
        {"type-value", "Enter", NULL, "type its value", type_value, 0},
        {"pin", "p", "p pin", "pin these settings to compare (up to three), or unpin", pin, 0},
        {"clear", "x", NULL, "clear the pins and the ghost", clear, 0},
        {"log", "a", "a log-log", "linear or log-log axes, with the line of slope beta", toggle,
         LOG},
        {"band", "v", "v band", "the band that holds 5% to 95% of 100 runs", toggle, BAND},
        {"whole", "z", "z all t", "plot every action, or only those near t", toggle, WHOLE},
        {"next-seed", "r", "r new dice", "roll other dice: the next seed", roll, 1},
        {"undo", "u", "u undo", "back to the settings before", undo, 0},
        {"enlarge", "m", NULL, "larger plots, without the numbers below; or back", enlarge, 0},
        {"page-down", "PgDn", NULL, "leap on, as N does", travel, 0},
        {"page-up", "PgUp", NULL, "leap back, as B does", travel, 1},
        {"top", "Home", NULL, "the first action", travel, 2},
        {"bottom", "End", NULL, "the last action", travel, 3},
        {0},
    },
};

static Text command(Explorer *explorer) {
    const Session *session = &explorer->session;
    Text line = share_model_command(explorer, "simulate");
    command_add_number(&line, "--steps", session->t);
    if (state(explorer)->curves.band)
        command_add_number(&line, "--runs", BAND_RUNS);
    return line;
}

static ViewOptions view(Explorer *explorer) {
    CurveOptions *curves = &state(explorer)->curves;
    return (ViewOptions){{{"log", .flag = &curves->log},
                          {"band", .flag = &curves->band},
                          {"all", .flag = &curves->whole}}};
}

static bool save_plots(Explorer *explorer, Plots *out) {
    if (!explorer->session.run)
        return false;
    ARRAY_PUSH(*out, plot_of(explorer, QUANTITY_FEATURES));
    ARRAY_PUSH(*out, plot_of(explorer, QUANTITY_EDGES));
    return true;
}

static bool save_indicators(Explorer *explorer, Tables *out) {
    const Session *session = &explorer->session;
    const Run *run = session->run;
    if (!run)
        return false;
    Growth growth = {.data = session_data(session),
                     .run = &run->matrix,
                     .means = &run->means,
                     .steps = session->t};
    ARRAY_PUSH(*out, figure_indicators_at(&growth, &run->fit.params));
    return true;
}

static bool save_series(Explorer *explorer, Tables *out) {
    if (explorer->session.run)
        ARRAY_PUSH(*out, curves_table(&explorer->session));
    return out->count > 0;
}

const Screen run_screen = {
    .name = "run",
    .title = "Run",
    .summary = "The model grows, action by action. e explains each symbol.",
    .number = 1,
    .actions = {&time_bindings, &model_bindings, &actions},
    .terms =
        (const GlossaryEntry[]){
            {"this run", "the model's one simulation with this seed, drawn up to t"},
            {"exact mean", "the average of all possible runs, worked out, not simulated"},
            {"~mean", "the mean of 100 runs, for weights that have no exact one"},
            {"mean O, mean N", "old and new features per action, over actions up to t"},
            {"before", "the ghost: the run as it was before your last change"},
            {"pin", "a run that p has kept, named by how its settings differ"},
            {"5-95%", "the band that nine runs in ten lie in"},
            {"slope beta", "on log-log axes, L_t ends up parallel to this line"},
            {"fit", "beside a value: estimated from the dataset, until you tune it"},
            {"n/a", "the data cannot tell this value, so a stand-in is used"},
            {"#17", "a feature of the run, numbered in order of appearance"},
            {"k, M", "on an axis: thousands and millions"},
            {"2/s  +/-", "how many actions a second Space plays; + and - change it"},
            {"dotted line", "the present action, t"},
            {0},
        },
    .state_size = sizeof(RunScreen),
    .update = update,
    .draw = draw,
    .list = list,
    .command = command,
    .view = view,
    .saveables =
        (const Saveable[]){
            {"curves", "the two plots", save_plots, NULL},
            {"indicators", "the numbers at t", NULL, save_indicators},
            {"curves", "the curves up to t", NULL, save_series},
            {0},
        },
};
