/* The command `whatif`: two runs on the same random numbers, and where they differ. */
#include "figures/whatif.h"
#include "cli/command.h"
#include "model/sim/arrivals.h"
#include "model/sim/cell_sampler.h"
#include "model/sim/direct.h"

static json_t *json_first(const FirstDifference *first) {
    if (!first->cell.action)
        return json_null();
    int feature = first->cell.feature[first->shown[AFTER] ? AFTER : BEFORE];
    return json_pack("{si so so s[oo] s[bb] sb sb}", "action", first->cell.action, "feature",
                     json_sprintf("#%d", feature + 1), "u", json_finite(first->u), "p",
                     json_finite(first->p[BEFORE]), json_finite(first->p[AFTER]), "shown",
                     first->shown[BEFORE], first->shown[AFTER], "new", first->birth, "forced",
                     first->forced[BEFORE] || first->forced[AFTER]);
}

static json_t *json_outcome(const Indicators *indicators) {
    return json_pack("{sI so sI}", "L_T", (json_int_t)indicators->L_T, "O_mean",
                     json_finite(indicators->O_mean), "edges", (json_int_t)indicators->edges);
}

static void show(Call *call, const Variant variants[2], const Difference *difference) {
    int t = difference->steps;
    bool log = call->args.text[OPT_LOG] != NULL;
    call->json =
        json_pack("{so sI sI sI so so}", "first", json_first(&difference->first), "cells",
                  (json_int_t)difference_cells(difference, t), "gained",
                  (json_int_t)difference->gained[t], "lost", (json_int_t)difference->lost[t],
                  "before", json_outcome(&difference->indicators[BEFORE]), "after",
                  json_outcome(&difference->indicators[AFTER]));
    ARRAY_PUSH(call->plots, figure_whatif_growth(variants, difference, QUANTITY_EDGES, t, log));
    ARRAY_PUSH(call->plots, figure_differing_cells(difference, t, log));
    call->plots_as_text = difference->first.cell.action != 0;
    ARRAY_PUSH(call->tables, figure_first_difference(variants, difference, false));
    ARRAY_PUSH(call->tables, figure_whatif_indicators(variants, difference, t));
    char *caption = params_caption(&variants[BEFORE].model->params);
    ARRAY_PUSH(call->remarks, format_string("Before: %s", caption));
    free(caption);
}

/* New weights get their own fit of what was left to be fitted. alpha and beta do not depend on
 * the weights. */
static bool set_weights(Call *call, const char *change, Params *params, Error *err) {
    Params *given = &call->args.given, typed = *given;
    *given = *params;
    given->delta = typed.delta;
    bool ok = whatif_set(given, change, err) && call_params(call, params, err);
    *given = typed;
    return ok;
}

static bool apply_change(Call *call, const char *change, Params *before, Params *after,
                         Error *err) {
    if (!starts_with(change, "force="))
        return starts_with(change, "weights=") ? set_weights(call, change, after, err)
                                               : whatif_set(after, change, err);
    const char *cells = change + sizeof "force=" - 1;
    before->flips = call->args.given.flips;
    after->flips.count = 0;
    return flips_parse(cells, &after->flips, err);
}

/* The weights come first, since the other changes may name their parameters. */
static bool apply_changes(Call *call, Params *before, Params *after, Error *err) {
    *after = *before;
    before->flips.count = 0;
    for (int weights = 1; weights >= 0; weights--) {
        for (size_t i = 0; i < call->args.changes.count; i++) {
            const char *change = call->args.changes.items[i];
            if (starts_with(change, "weights=") == weights &&
                !apply_change(call, change, before, after, err)) {
                error_prefix(err, "--set %s", change);
                return false;
            }
        }
    }
    return true;
}

/* Flips are numbered as in the run before. */
static bool place_flips(const Model *before, Params *after, Error *err) {
    Params numbered = before->params;
    numbered.flips = after->flips;
    return flips_check(&before->params, before->steps, err) &&
           flips_check(&numbered, before->steps, err) && flips_follow(&numbered, after, err);
}

typedef struct {
    const Model *models[2];
    Matrix runs[2];
} Pair;

static bool draw_one(void *context, int index, int worker, Task *part, Error *err) {
    (void)worker;
    Pair *pair = context;
    return direct_run(pair->models[index], &pair->runs[index], part, err);
}

/* A run whose features compete takes one thread, so two of them are drawn at once. */
static bool draw_pair(Pair *pair, Task *task, Error *err) {
    const Model *before = pair->models[BEFORE], *after = pair->models[AFTER];
    if (task_threads(task) > 1 && !columns_independent(before) && !columns_independent(after))
        return task_parallel_sized(task, "simulating", 2, after->run_bytes, draw_one, pair, err);
    return direct_run(before, &pair->runs[BEFORE], task, err) &&
           direct_rerun(after, &before->params, &pair->runs[BEFORE], &pair->runs[AFTER], task, err);
}

static bool compare_runs(Call *call, const Model *before, const Model *after, Error *err) {
    Pair pair = {.models = {before, after}};
    Matrix *runs = pair.runs;
    Variant variants[2] = {{before, &runs[BEFORE]}, {after, &runs[AFTER]}};
    Difference difference = {0};
    bool ok = draw_pair(&pair, call->task, err) &&
              difference_compute(variants, &difference, call->task, err);
    if (ok)
        show(call, variants, &difference);
    difference_free(&difference);
    matrix_free(&runs[BEFORE]);
    matrix_free(&runs[AFTER]);
    return ok;
}

static bool run(Call *call, Error *err) {
    const Arguments *args = &call->args;
    if (!args->changes.count && !args->given.flips.count)
        return FAIL_USAGE(err, "whatif needs a change: --set delta=0.1, or --force 120:#54=1");
    Params params[2];
    if (!arguments_check_one_run(args, err) || !call_open(call, err) ||
        !call_params(call, &params[BEFORE], err) ||
        !apply_changes(call, &params[BEFORE], &params[AFTER], err))
        return false;
    int steps = args->number[OPT_STEPS];
    Model *before = model_new(&params[BEFORE], call->data, steps, call->task, err);
    Model *after = before ? model_new(&params[AFTER], call->data, steps, call->task, err) : NULL;
    bool ok =
        after && place_flips(before, &after->params, err) && compare_runs(call, before, after, err);
    model_free(before);
    model_free(after);
    return ok;
}

const Command whatif_command = {
    .name = "whatif",
    .usage = "[SOURCE] --set NAME=VALUE | --force T:FEATURE=0|1 [OPTION]...",
    .summary = "change a parameter or one draw, and see what follows",
    .details = "Makes the run with this seed twice on the same random numbers, before and after "
               "the changes. It shows the first cell to differ, with its u and both values of P, "
               "and how many cells differ as time goes on. The other parameters stay as they "
               "were, except that with a SOURCE new weights get their own fit of delta, unless "
               "--delta is given.",
    .most_operands = 1,
    .options = TAKES_SOURCE | TAKES_MODEL | TAKES_TABLES | TAKES(STEPS) | TAKES(SET) |
               TAKES(FORCE) | TAKES(SAMPLER) | TAKES(PLOT) | TAKES(LOG),
    .run = run};
