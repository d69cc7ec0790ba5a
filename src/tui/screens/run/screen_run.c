/* The view of growth: the model growing beside the data. */
#include "figures/calendar.h"
#include "model/sim/direct.h"
#include "study/command_line.h"
#include "tui/dialogs/model_editor.h"
#include "tui/dialogs/share.h"
#include "tui/screens/run/curves.h"
#include "tui/screens/run/degrees.h"
#include "tui/screens/run/summary.h"

enum { THREE_PLOTS_FROM = 150 };

typedef struct {
    CurveOptions curves;
    bool only_plots, calendar;
} RunScreen;

static RunScreen *state(Explorer *explorer) {
    return explorer_state(explorer, &run_screen);
}

/* A large run's ensemble goes only about twice as far as it is needed. */
static void update(Explorer *explorer) {
    enum { LARGE_RUN_EDGES = 100000, LEAST_STEPS = 200 };
    const Session *session = &explorer->session;
    const Run *run = session->run;
    CurveOptions *curves = &state(explorer)->curves;
    curves->whole = *explorer_future(explorer);
    curves->averages = NULL;
    if (!run || !same_params(&run->given, &session->given) || (!curves->band && run->means.edges))
        return;
    bool large = MAX(session->steps, run->steps) >= TREE_FROM_STEPS ||
                 run->matrix.edges[run->steps] >= LARGE_RUN_EDGES;
    long long steps = large ? LEAST_STEPS : run->steps;
    while (steps < explorer_horizon(explorer))
        steps *= 2;
    DerivedKey key = {session->source, .steps = (int)MIN(steps, run->steps),
                      .analysis = {run->fit.params, .runs = BAND_RUNS}};
    key.analysis.given.flips.count = 0;
    const Derived *derived = derived_or_last(explorer, &averaging, &key);
    if (derived->key.analysis.runs == BAND_RUNS &&
        same_params(&derived->key.analysis.given, &key.analysis.given))
        curves->averages = derived->result;
}

static Plot plot_of(Explorer *explorer, Quantity quantity) {
    Plot plot = curves_plot(&explorer->session, state(explorer)->curves, quantity);
    const Network *data = session_data(&explorer->session);
    if (state(explorer)->calendar && !plot.x.log && data && calendar_suits(data))
        calendar_apply(&plot, data);
    return plot;
}

static void draw(Explorer *explorer, Area area) {
    const Session *session = &explorer->session;
    bool three = area.width >= THREE_PLOTS_FROM && !state(explorer)->only_plots;
    if (session_newest(session) && !state(explorer)->only_plots)
        summary_draw(explorer, state(explorer)->curves.averages, &area);
    else if (session->serial)
        model_editor_draw_line(explorer, area_cut_bottom(&area, 1));
    bool fitting = session->source && !session->opening && session->problem.kind == ERROR_NONE;
    if (!session_newest(session) && !fitting) {
        run_or_notice(explorer, area);
        return;
    }
    if (three && session_newest(session)) {
        Plot degrees = live_degrees_plot(live_degrees(explorer));
        plot_draw(&degrees, area_cut_right(&area, area.width / 3));
        area_cut_right(&area, 2);
        plot_free(&degrees);
    }
    plot_draw_pair(plot_of(explorer, QUANTITY_FEATURES), plot_of(explorer, QUANTITY_EDGES), area);
}

static void clear(Explorer *explorer, int unused) {
    (void)unused;
    session_forget(&explorer->session);
}

static void show_degrees(Explorer *explorer, int unused) {
    (void)unused;
    explorer_open(explorer, &degrees_screen, NO_LINK);
    if (session_target(&explorer->session) == 1)
        session_go(explorer, explorer->session.steps);
}

static void travel(Explorer *explorer, int which) {
    static const char *const names[] = {"leap", "leap-back", "first", "last"};
    explorer_act(explorer, names[which]);
}

static const BindingGroup actions = {
    "Run",
    (const Binding[]){
        {"degrees", "", NULL, "the degree distribution at t", show_degrees, 0},
        {"clear", "D Delete", NULL, "clear the pins and the run before", clear, 0},
        {"log", "a", "a log", "linear or log-log axes, with the line of slope beta",
         explorer_toggle, offsetof(RunScreen, curves.log)},
        {"band", "%", "% band", "the band that holds 5% to 95% of 100 runs", explorer_toggle,
         offsetof(RunScreen, curves.band)},
        {"calendar", "@", NULL, "dates on the axis, where the data has them; or actions",
         explorer_toggle_calendar, offsetof(RunScreen, calendar)},
        {"enlarge", "m", NULL, "larger plots, without the numbers below; or back", explorer_toggle,
         offsetof(RunScreen, only_plots)},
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
    if (state(explorer)->curves.band && !session->given.flips.count) /* a flip is of one run */
        command_add_number(&line, "--runs", BAND_RUNS);
    return line;
}

static ViewOptions view(Explorer *explorer) {
    CurveOptions *curves = &state(explorer)->curves;
    return (ViewOptions){{{"log", .flag = &curves->log},
                          {"band", .flag = &curves->band},
                          {"calendar", .flag = &state(explorer)->calendar}}};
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
    .title = "growth",
    .tab = TAB_RUN,
    .clock = CLOCK_FUTURE,
    .summary = "The model grows beside the data, action by action.",
    .actions = {&time_bindings, &tuning_bindings, &model_bindings, &future_bindings, &actions},
    .terms =
        (const GlossaryEntry[]){
            {"model", "one simulation with this seed, drawn up to t"},
            {"#17 shy yak", "a feature of the run: its order of appearance, and a nickname"},
            {"mean", "the average of all possible runs, worked out, not simulated"},
            {"~", "estimated from 100 runs, as these weights have no exact mean of it"},
            {"mean O, mean N", "old and new features per action, over actions up to t"},
            {"before", "the run as it was before your last change"},
            {"pin", "a run that p has kept, named by how its settings differ"},
            {"5-95%", "the band that nine runs in ten lie in"},
            {"slope beta", "on log-log axes, L_t ends up parallel to this line"},
            {"fit", "beside a value: estimated from the dataset, until you tune it"},
            {"n/a", "the data cannot tell this value, so a stand-in is used"},
            {"k, M", "on an axis: thousands and millions"},
            {"dotted line", "the present action, t"},
            {0},
        },
    .state_size = sizeof(RunScreen),
    .update = update,
    .draw = draw,
    .list = model_editor_list,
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
