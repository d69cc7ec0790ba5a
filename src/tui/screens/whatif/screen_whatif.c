/* The what-if view: how the run differs from the one before the last change. */
#include "model/sim/arrivals.h"
#include "study/command_line.h"
#include "tui/dialogs/menus.h"
#include "tui/dialogs/model_editor.h"
#include "tui/screens/whatif/whatif_layout.h"

#include <string.h>

typedef struct {
    bool log, visited;
} WhatIfScreen;

static WhatIfScreen *state(Explorer *explorer) {
    return explorer_state(explorer, &whatif_screen);
}

static bool compare(const DerivedKey *key, void *result, Task *task, Error *err) {
    RunPair *pair = result;
    *pair = (RunPair){{key->other, key->run}, .steps = key->steps};
    Matrix heads[2];
    Variant variants[2];
    for (int side = BEFORE; side <= AFTER; side++) {
        heads[side] = pair->runs[side]->matrix;
        heads[side].actions = pair->steps;
        variants[side] = (Variant){pair->runs[side]->model, &heads[side]};
    }
    for (int side = BEFORE; side <= AFTER; side++)
        pair->matched[side] = features_matched(&heads[side], &heads[!side]);
    return difference_compute(variants, &pair->difference, task, err);
}

static void release_pair(void *result) {
    RunPair *pair = result;
    difference_free(&pair->difference);
    free(pair->matched[BEFORE]);
    free(pair->matched[AFTER]);
}

static bool is_quick(const DerivedKey *key) {
    return key->run->matrix.edges[key->steps] + key->other->matrix.edges[key->steps] <=
           QUICK_EDGES / 8;
}

/* Up to an action; or NULL. */
static const RunPair *pair_to(Explorer *explorer, int steps) {
    static const DerivedKind comparing = {
        DERIVED_JOB("comparing"), sizeof(RunPair), compare, release_pair, is_quick,
        .patient = true};
    Run *before = session_baseline(explorer), *after = explorer->session.run;
    if (!before)
        return NULL;
    DerivedKey key = {.run = after, .other = before, .steps = MIN(steps, after->steps)};
    return derived_or_last(explorer, &comparing, &key)->result;
}

/* n looks ahead of the clock. */
static const RunPair *whole_pair(Explorer *explorer) {
    return pair_to(explorer, MAX(explorer->session.steps, explorer->session.t));
}

static const RunPair *result(Explorer *explorer) {
    return pair_to(explorer, explorer_horizon(explorer));
}

static void update(Explorer *explorer) {
    if (!explorer->session.has_baseline && !state(explorer)->visited &&
        !model_editor_list(explorer)->selected)
        model_editor_select(explorer, PARAM_DELTA);
    state(explorer)->visited = true;
    result(explorer);
    whole_pair(explorer);
}

static void draw(Explorer *explorer, Area area) {
    whatif_draw(explorer, result(explorer), state(explorer)->log, area);
}

static void inspect_first(Explorer *explorer, int unused) {
    (void)unused;
    const RunPair *pair = whole_pair(explorer);
    const ChangedCell *cell = pair ? &pair->difference.first.cell : NULL;
    bool differs = cell && cell->action;
    int t = differs ? cell->action : MAX(explorer->session.t, 2);
    explorer_follow(explorer, (Link){LINK_ACTION, t, false});
    if (differs)
        explorer->session.feature = cell->feature[AFTER];
}

static void step_to_difference(Explorer *explorer, int direction) {
    const RunPair *pair = whole_pair(explorer);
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
    bool future = *explorer_future(explorer);
    explorer_open(explorer, &matrix_screen, NO_LINK);
    *explorer_future(explorer) = future;
    explorer->session.real = false;
    if (!view_set_options(explorer, "changes", &err))
        explorer_fail(explorer, &err);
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
    explorer_say(explorer, "There is no pin to compare with; p makes one.");
}

static const BindingGroup actions = {
    "What-if",
    (const Binding[]){
        {"inspect", "J", "J inspect", "the first cell to differ, in Inspect", inspect_first, 0},
        {"step", "n .", "n/b next change", "the next action that differs", step_to_difference, 1},
        {"step-back", "b ,", NULL, "the one before", step_to_difference, -1},
        {"matrix", "C", NULL, "the gained and lost cells, in the matrix", show_in_matrix, 0},
        {"flips", "D Delete", NULL, "list the flips, to undo one", flip_list_open, 0},
        {"plot", "d", "d plot", "the other plot, where only one fits", explorer_next_plot, 0},
        {"log", "a", NULL, "linear or log-log axes", explorer_toggle, offsetof(WhatIfScreen, log)},
        {"against-pin", "v", NULL, "compare with the next pin", compare_with_pin, 0},
        {0},
    },
};

/* before=alpha=30;beta=0.6;delta=0;force=12:#3=1;weights=pub */
static bool write_baseline(const void *context, Text *out) {
    const Session *session = context;
    const Params *given = &session->baseline_given;
    if (!session->has_baseline)
        return false;
    for (Param param = 0; param < PARAM_SCHEME; param++)
        if (!param_is_free(given, param))
            text_printf(out, "%s=%s;", model_params[param].name,
                        number_exact(param_get(given, param)).text);
    char *flips = flips_format(&given->flips), *weights = spec_format(&given->spec);
    if (*flips)
        text_printf(out, "force=%s;", flips);
    text_printf(out, "weights=%s", weights);
    free(flips);
    free(weights);
    return true;
}

static bool read_baseline(Explorer *explorer, const char *text, void *context, Error *err) {
    (void)context;
    Params given = params_unset();
    char *copy = xstrdup(text), *rest = copy;
    bool ok = true;
    while (ok && rest) {
        const char *item = strsep(&rest, starts_with(rest, "weights=") ? "" : ";");
        ok = starts_with(item, "force=") ? flips_parse(item + strlen("force="), &given.flips, err)
                                         : whatif_set(&given, item, err);
    }
    free(copy);
    if (ok) {
        explorer->session.baseline_given = given;
        explorer->session.has_baseline = true;
        explorer_show_all(explorer);
    }
    return ok;
}

static void add_change(Text *line, const char *name, const char *value) {
    char *change = format_string("%s=%s", name, value);
    command_add_option(line, "--set", change);
    free(change);
}

static Text command(Explorer *explorer) {
    const RunPair *pair = result(explorer);
    if (!pair)
        return (Text){0};
    const Run *before = pair->runs[BEFORE], *after = pair->runs[AFTER];
    const Params *then = &before->fit.params, *now = &after->fit.params;
    Text line = command_line("whatif", explorer->session.source);
    command_add_params(&line, &before->given);
    command_add_number(&line, "--steps", pair->steps);
    bool same_weights = same_spec(&then->spec, &now->spec);
    if (!same_weights) {
        char *weights = spec_format(&now->spec);
        add_change(&line, "weights", weights);
        free(weights);
    }
    for (Param param = 0; param < PARAM_SCHEME; param++)
        if (param_get(then, param) != param_get(now, param) ||
            (param == PARAM_DELTA && !same_weights))
            add_change(&line, model_params[param].name, number_exact(param_get(now, param)).text);
    Params flipped = *then; /* the command numbers every flip as in the run before */
    Error ignored;
    flipped.flips = now->flips;
    flips_follow(now, &flipped, &ignored);
    command_add_draws(&line, then->flips.count ? then : &flipped, SAMPLER_DIRECT);
    if (then->flips.count) {
        char *flips = flips_format(&flipped.flips);
        add_change(&line, "force", flips);
        free(flips);
    }
    return line;
}

static ViewOptions view(Explorer *explorer) {
    return (ViewOptions){{{"log", .flag = &state(explorer)->log},
                          {"before", .write = write_baseline, .read = read_baseline,
                           .context = &explorer->session, .last = true}}};
}

static bool save_plots(Explorer *explorer, Plots *out) {
    if (result(explorer))
        *out = whatif_plots(result(explorer), state(explorer)->log, false);
    else if (explorer->session.run && !explorer->session.has_baseline)
        ARRAY_PUSH(*out, whatif_unchanged_plot(explorer, state(explorer)->log));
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
    .title = "what-if",
    .tab = TAB_RUN,
    .clock = CLOCK_FUTURE,
    .summary = "Two runs on the same random numbers. The arrows tune the second.",
    .question = "I changed something. What was the first thing to differ?",
    .actions = {&tuning_bindings, &actions, &future_bindings, &time_bindings, &model_bindings},
    .terms =
        (const GlossaryEntry[]){
            {"before", "the run before your last change; steps of one parameter count as one"},
            {"after", "the run as it is now"},
            {"cell", "one action and one feature: 1 if the action shows it"},
            {"u", "a cell's random number, the same in both runs: it is 1 if u < P"},
            {"gained, lost", "cells that are 1 only after the change, or only before"},
            {"flip", "a cell that you have set the other way; every other keeps its u"},
            {0},
        },
    .state_size = sizeof(WhatIfScreen),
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
