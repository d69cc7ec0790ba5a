/* The view of the race: the top features through time, and who wins when the rest is rerun. */
#include "figures/race.h"
#include "study/command_line.h"
#include "tui/dialogs/analysis_options.h"
#include "tui/dialogs/share.h"

#include <math.h>

enum { STARTS = 9, LISTED = 200, TWO_PLOTS_WIDTH = 110, LEAST_LIST_ROWS = 3 };

typedef struct {
    AnalysisOptions options;
    bool simulated;
    bool by_start; /* where there is room for one plot, it is that of the starts */
    List list;
} RaceScreen;

/* The reruns after t, ready to draw. */
typedef struct {
    Race race;
    Ints top, listed; /* the features of the plots, and of the table */
    Plot degrees;
    Table table;
} Outcomes;

static RaceScreen *state(Explorer *explorer) {
    return explorer_state(explorer, &race_screen);
}

static const Network *names_of(const DerivedKey *key) {
    return key->real ? key->run->source->network : NULL;
}

/* A key's index is the action to start after. Its run may have been drawn past its steps. */
static bool rerun(const DerivedKey *key, void *result, Task *task, Error *err) {
    Model model = *key->run->model;
    model.steps = key->steps;
    return race_run(&model, run_matrix(key->run, key->real), key->index, key->analysis.runs, result,
                    task, err);
}

static void release_race(void *result) {
    race_free(result);
}

static bool find_outcomes(const DerivedKey *key, void *result, Task *task, Error *err) {
    Outcomes *outcomes = result;
    const Matrix *history = run_matrix(key->run, key->real);
    const Race *race = &outcomes->race;
    if (!rerun(key, &outcomes->race, task, err))
        return false;
    outcomes->top = top_features(history, race->steps, RACE_LINES);
    outcomes->listed = race_ranking(race);
    outcomes->degrees =
        figure_race_degrees(history, race->steps, &outcomes->top, names_of(key), race->action);
    outcomes->table = figure_race(race, history, names_of(key), LISTED);
    if (race->action == race->steps)
        text_add(&outcomes->table.sentence, " Nothing is left to rerun: b or g goes back.");
    return true;
}

static void release_outcomes(void *result) {
    Outcomes *outcomes = result;
    race_free(&outcomes->race);
    ARRAY_FREE(outcomes->top);
    ARRAY_FREE(outcomes->listed);
    plot_free(&outcomes->degrees);
    table_free(&outcomes->table);
}

static const DerivedKind racing = {DERIVED_JOB("rerunning"), sizeof(Outcomes), find_outcomes,
                                   release_outcomes, .patient = true};
static const DerivedKind starting = {DERIVED_JOB("rerunning from other starts"), sizeof(Race),
                                     rerun, release_race, .spare = STARTS};

static DerivedKey key_of(Explorer *explorer, int action) {
    const RaceScreen *screen = state(explorer);
    const Session *session = &explorer->session;
    Run *run = session->run;
    int steps = MIN(MAX(session->steps, session->t), run->steps);
    return (DerivedKey){.run = run,
                        .steps = steps,
                        .real = run->source && !screen->simulated,
                        .index = MIN(action, steps),
                        .analysis.runs =
                            screen->options.runs ? screen->options.runs : DEFAULT_RUNS};
}

/* NULL until the run is whole. */
static const Derived *wanted(Explorer *explorer) {
    if (!whole_run_ready(&explorer->session))
        return NULL;
    DerivedKey key = key_of(explorer, explorer->session.t);
    return derived_or_last(explorer, &racing, &key);
}

static const Outcomes *current(Explorer *explorer) {
    const Derived *work = wanted(explorer);
    return work ? work->result : NULL;
}

/* Asks for reruns from starts that are even on a logarithmic axis, and gives those that are done.
 */
static int want_starts(Explorer *explorer, Race done[STARTS]) {
    int count = 0;
    for (int i = 0, before = 0; i < STARTS; i++) {
        int action = (int)lround(pow(key_of(explorer, 1).steps, i / (STARTS - 1.0)));
        if (action == before)
            continue;
        DerivedKey key = key_of(explorer, before = action);
        const Race *race = derived_want(explorer, &starting, &key)->result;
        if (race)
            done[count++] = *race;
    }
    return count;
}

static Plot plot_starts(Explorer *explorer) {
    const Derived *work = wanted(explorer);
    DerivedKey now = key_of(explorer, 1);
    bool same_history = work->key.run == now.run && work->key.real == now.real;
    Race races[STARTS];
    int count = want_starts(explorer, races);
    Plot plot = figure_race_starts(races, same_history ? count : 0,
                                   &((const Outcomes *)work->result)->top, names_of(&work->key));
    plot.x.low = 1;
    plot.x.high = now.steps;
    plot_marker(&plot, NULL, work->key.index);
    return plot;
}

static void update(Explorer *explorer) {
    Race races[STARTS];
    if (current(explorer))
        want_starts(explorer, races);
}

static void draw_plots(Explorer *explorer, const Outcomes *outcomes, Area area) {
    bool both = area.width >= TWO_PLOTS_WIDTH, by_start = state(explorer)->by_start;
    Area degrees = area, starts = area;
    if (both) {
        degrees = area_cut_left(&starts, area.width * (by_start ? 9 : 11) / 20);
        area_cut_left(&starts, 2);
    }
    if (both || !by_start)
        plot_draw(&outcomes->degrees, degrees);
    if (both || by_start) {
        Plot plot = plot_starts(explorer);
        plot_draw(&plot, starts);
        plot_free(&plot);
    }
}

static void draw(Explorer *explorer, Area area) {
    const Outcomes *outcomes =
        whole_run_or_notice(explorer, area) ? derived_or_notice(wanted(explorer), area) : NULL;
    if (!outcomes)
        return;
    const Table *table = &outcomes->table;
    const char *sentence = text_string(&table->sentence);
    area_wrap(area_cut_bottom(&area, MAX(wrapped_height(area, area.width, sentence),
                                         area.width < TWO_PLOTS_WIDTH ? 2 : 1)),
              STYLE_ACCENT, sentence);
    Area below = area_cut_bottom(&area, 2 + MAX(area.height / 4, LEAST_LIST_ROWS));
    int width = table_width(table, area.grid->ascii) + 3;
    if (below.width > width + 50)
        pane_fill_with_terms(race_screen.terms, area_cut_right(&below, below.width - width - 3));
    list_draw_table(&state(explorer)->list, table, below);
    area_cut_bottom(&area, area.height > 20);
    draw_plots(explorer, outcomes, area);
}

static List *list(Explorer *explorer) {
    return &state(explorer)->list;
}

static Link selected_name(Explorer *explorer) {
    const Outcomes *outcomes = current(explorer);
    int row = list(explorer)->selected;
    return outcomes && row < table_rows(&outcomes->table)
               ? (Link){LINK_FEATURE, outcomes->listed.items[row], wanted(explorer)->key.real}
               : NO_LINK;
}

static void ask_runs(Explorer *explorer, int unused) {
    (void)unused;
    analysis_options_ask_runs(explorer, &state(explorer)->options);
}

static const BindingGroup actions = {
    "Race",
    (const Binding[]){
        {"starts", "d", "d wins by start", "the uses through time, or the wins by start",
         explorer_toggle, offsetof(RaceScreen, by_start)},
        {"real", "r", "r data/model", "rerun the data, or the model's run", explorer_toggle_side,
         offsetof(RaceScreen, simulated)},
        {"runs", "#", NULL, "the number of reruns", ask_runs, 0},
        {0},
    },
};

static Text command(Explorer *explorer) {
    if (!whole_run_ready(&explorer->session))
        return (Text){0};
    DerivedKey key = key_of(explorer, explorer->session.t);
    const Network *data = session_data(&explorer->session);
    Text line = share_model_command(explorer, "race");
    if (key.real)
        command_add_word(&line, "--real");
    else
        command_add_draws(&line, &explorer->session.given, SAMPLER_DIRECT);
    if (!data || key.steps < data->matrix.actions)
        command_add_number(&line, "--steps", key.steps);
    command_add_number(&line, "--action", key.index);
    command_add_number(&line, "--runs", key.analysis.runs);
    return line;
}

static ViewOptions view(Explorer *explorer) {
    RaceScreen *screen = state(explorer);
    return (ViewOptions){{{"run", .flag = &screen->simulated},
                          {"starts", .flag = &screen->by_start},
                          analysis_options_runs_option(&screen->options)}};
}

static bool save_plots(Explorer *explorer, Plots *out) {
    const Outcomes *outcomes = current(explorer);
    if (!outcomes)
        return false;
    const DerivedKey *key = &wanted(explorer)->key;
    Plot plots[] = {figure_race_degrees(run_matrix(key->run, key->real), key->steps, &outcomes->top,
                                        names_of(key), key->index),
                    plot_starts(explorer)};
    ARRAY_PUSH(*out, plots[state(explorer)->by_start]);
    ARRAY_PUSH(*out, plots[!state(explorer)->by_start]);
    return true;
}

static bool save_table(Explorer *explorer, Tables *out) {
    const Outcomes *outcomes = current(explorer);
    if (!outcomes)
        return false;
    const DerivedKey *key = &wanted(explorer)->key;
    ARRAY_PUSH(*out, figure_race(&outcomes->race, run_matrix(key->run, key->real), names_of(key),
                                 outcomes->race.count));
    return true;
}

const Screen race_screen = {
    .name = "race",
    .title = "race",
    .tab = TAB_RUN,
    .clock = CLOCK_NOW,
    .summary = "Keep the actions up to t and draw the rest again: who ends first? Step t on.",
    .question = "Would the same feature win if history were rerun?",
    .actions = {&time_bindings, &actions, &link_bindings, &list_bindings, &model_bindings},
    .terms =
        (const GlossaryEntry[]){
            {"rerun", "the actions up to t as they were, and the rest drawn anew"},
            {"wins", "the share of reruns that it ends with most uses; ties are split"},
            {"mean at end", "its uses after the last action, averaged over the reruns"},
            {"start", "the last action that the reruns keep"},
            {0},
        },
    .state_size = sizeof(RaceScreen),
    .update = update,
    .draw = draw,
    .list = list,
    .link = selected_name,
    .command = command,
    .view = view,
    .saveables =
        (const Saveable[]){
            {"race", "the two plots", save_plots, NULL},
            {"race", "every feature's wins", NULL, save_table},
            {0},
        },
};
