/* The What-if page: how the run differs from the one before the last change, on the same dice. */
#include "tui/dialogs/flip_list.h"
#include "tui/dialogs/model_editor.h"
#include "tui/screens/whatif/baseline_text.h"
#include "tui/screens/whatif/whatif_layout.h"

typedef struct {
    RunPair shown;
    bool stopped; /* by Esc, until the next key */
    bool log;
} WhatIfScreen;

static WhatIfScreen *state(Explorer *explorer) {
    return explorer_state(explorer, &whatif_screen);
}

static void compared(Explorer *explorer, void *data, const Error *err) {
    WhatIfScreen *screen = state(explorer);
    screen->stopped = err != NULL;
    if (err) {
        explorer_fail(explorer, err);
        return;
    }
    run_pair_free(&screen->shown);
    screen->shown = *(RunPair *)data;
    *(RunPair *)data = (RunPair){0};
}

static void release_pair(void *data) {
    run_pair_free(data);
    free(data);
}

static const JobKind comparing = {"comparing", run_pair_compare, compared, release_pair, false};

static void release(Explorer *explorer, void *data) {
    jobs_stop(&explorer->jobs, &comparing);
    run_pair_free(&((WhatIfScreen *)data)->shown);
}

static void update(Explorer *explorer) {
    const Session *session = &explorer->session;
    WhatIfScreen *screen = state(explorer);
    Run *before = session_baseline(explorer), *after = session->run;
    if (!session->has_baseline)
        release(explorer, screen);
    if (!session->has_baseline && explorer->arrived && !model_editor_list(explorer)->selected)
        model_editor_select(explorer, PARAM_DELTA);
    screen->stopped &= explorer->message != NULL;
    if (!before || screen->stopped || jobs_running(&explorer->jobs, &comparing))
        return;
    int steps = MIN(MAX(session->steps, session->t), after->steps);
    const RunPair *shown = &screen->shown;
    if (shown->runs[BEFORE] == before && shown->runs[AFTER] == after && shown->steps == steps)
        return;
    RunPair *pair = NEW(RunPair, 1);
    *pair = (RunPair){{run_hold(before), run_hold(after)}, .steps = steps};
    if (before->matrix.edges[steps] + after->matrix.edges[steps] <= QUICK_EDGES / 8)
        jobs_run_now(&explorer->jobs, explorer, &comparing, pair);
    else
        jobs_start(&explorer->jobs, &comparing, pair);
}

/* Or NULL. */
static const RunPair *result(Explorer *explorer) {
    const RunPair *pair = &state(explorer)->shown;
    return pair->runs[AFTER] ? pair : NULL;
}

static void draw(Explorer *explorer, Area area) {
    whatif_draw(explorer, result(explorer), state(explorer)->log, area);
}

static void inspect_first(Explorer *explorer, int unused) {
    (void)unused;
    const RunPair *pair = result(explorer);
    const ChangedCell *cell = pair ? &pair->difference.first.cell : NULL;
    bool differs = cell && cell->action;
    int t = differs ? cell->action : MAX(explorer->session.t, 2);
    explorer_follow(explorer, (Link){LINK_ACTION, t, false});
    if (differs)
        explorer->session.feature = cell->feature[AFTER];
}

static void step_to_difference(Explorer *explorer, int direction) {
    const RunPair *pair = result(explorer);
    if (!pair) {
        explorer_say(explorer, "There are not two runs to compare yet.");
        return;
    }
    for (int t = MIN(explorer->session.t, pair->steps + 1) + direction; t >= 1 && t <= pair->steps;
         t += direction) {
        if (difference_cells(&pair->difference, t) > difference_cells(&pair->difference, t - 1)) {
            session_go(explorer, t);
            return;
        }
    }
    explorer_say(explorer, "No %s action differs.", direction > 0 ? "later" : "earlier");
}

static void show_in_matrix(Explorer *explorer, int unused) {
    (void)unused;
    Error err;
    explorer_open(explorer, &matrix_screen, NO_LINK);
    explorer->session.real = false;
    if (!view_set_options(explorer, "changes", &err))
        explorer_fail(explorer, &err);
}

static void toggle_axes(Explorer *explorer, int unused) {
    (void)unused;
    state(explorer)->log = !state(explorer)->log;
}

/* The next pin that is not the baseline already. */
static void compare_with_pin(Explorer *explorer, int unused) {
    (void)unused;
    Session *session = &explorer->session;
    int start = 0;
    for (int i = 0; i < MAX_PINS; i++)
        start = session->pins[i] && session->pins[i] == session->baseline ? i + 1 : start;
    for (int i = start; i < start + MAX_PINS; i++) {
        if (session->pins[i % MAX_PINS]) {
            session_set_baseline(explorer, session->pins[i % MAX_PINS]);
            explorer_say(explorer, "The run before is now pin %d.", i % MAX_PINS + 1);
            return;
        }
    }
    explorer_say(explorer, "There is no pin to compare with; on Run, p makes one.");
}

static const BindingGroup actions = {
    "What-if",
    (const Binding[]){
        {"inspect", "i", "i inspect first", "the first cell to differ, in Inspect", inspect_first,
         0},
        {"step", "n .", "n next", "the next action that differs", step_to_difference, 1},
        {"step-back", "b ,", "b back", "the one before", step_to_difference, -1},
        {"matrix", "m", "m matrix", "the gained and lost cells, in the Matrix", show_in_matrix, 0},
        {"flips", "x", "x flips", "list the flips, to undo one", flip_list_open, 0},
        {"log", "a", "a log-log", "linear or log-log axes", toggle_axes, 0},
        {"against-pin", "v", NULL, "compare with a pin of the Run screen", compare_with_pin, 0},
        {0},
    },
};

static Text command(Explorer *explorer) {
    const RunPair *pair = result(explorer);
    return pair ? whatif_command_line(&explorer->session, pair->runs[BEFORE], pair->runs[AFTER])
                : (Text){0};
}

static ViewOptions view(Explorer *explorer) {
    return (ViewOptions){{{"log", .flag = &state(explorer)->log}, baseline_option(explorer)}};
}

static bool save_plots(Explorer *explorer, Plots *out) {
    if (result(explorer))
        *out = whatif_plots(result(explorer), state(explorer)->log, false);
    return out->count > 0;
}

static bool save_tables(Explorer *explorer, Tables *out) {
    if (!result(explorer))
        return false;
    ARRAY_PUSH(*out, whatif_first_table(result(explorer)));
    ARRAY_PUSH(*out, whatif_outcome_table(result(explorer)));
    return true;
}

const Screen whatif_screen = {
    .name = "whatif",
    .title = "What-if",
    .summary = "Two runs on the same dice. The arrows tune the second.",
    .question = "I changed something. What was the first thing to differ?",
    .actions = {&actions, &model_bindings, &tuning_bindings},
    .terms =
        (const GlossaryEntry[]){
            {"before", "the run before your last change; steps of one parameter count as one"},
            {"after", "the run as it is now"},
            {"cell", "one action and one feature: 1 if the action shows it"},
            {"u", "a cell's die, the same in both runs: it shows the feature if u < P"},
            {"gained, lost", "cells that are 1 only after the change, or only before"},
            {"flip", "a cell that you have forced; every other keeps its u"},
            {0},
        },
    .state_size = sizeof(WhatIfScreen),
    .release = release,
    .update = update,
    .draw = draw,
    .list = model_editor_list,
    .command = command,
    .view = view,
    .saveables =
        (const Saveable[]){
            {"whatif", "the plots", save_plots, NULL},
            {"whatif", "the numbers", NULL, save_tables},
            {0},
        },
};
