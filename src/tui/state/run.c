/* Making and holding runs; see run.h. */
#include "tui/state/run.h"

#include "model/sim/arrivals.h"
#include "model/sim/direct.h"

#include <math.h>
#include <string.h>

typedef struct {
    const OpenDataset *source;
    int holders;
} Holding;

static ARRAY(Holding) holdings;

static Holding *holding_of(const OpenDataset *source) {
    for (size_t i = 0; i < holdings.count; i++)
        if (holdings.items[i].source == source)
            return &holdings.items[i];
    ARRAY_PUSH(holdings, (Holding){source, 0});
    return &holdings.items[holdings.count - 1];
}

const OpenDataset *dataset_hold(const OpenDataset *source) {
    if (source)
        holding_of(source)->holders++;
    return source;
}

void dataset_release(const OpenDataset *source) {
    Holding *holding = source ? holding_of(source) : NULL;
    if (!holding || --holding->holders > 0)
        return;
    *holding = holdings.items[--holdings.count];
    dataset_close((OpenDataset *)source);
}

bool same_number(double a, double b) {
    return a == b || (isnan(a) && isnan(b));
}

bool same_spec(const Spec *a, const Spec *b) {
    if (a->preset_count != b->preset_count || (a->preset_count && *a->presets != *b->presets))
        return false;
    if (!a->preset_count && !a->param_count && !b->param_count) /* as in a key that has none */
        return !memcmp(a->formula, b->formula, sizeof a->formula);
    char *first = spec_format(a), *second = spec_format(b);
    bool same = strcmp(first, second) == 0;
    free(first);
    free(second);
    return same;
}

static bool same_new_part(const Params *a, const Params *b) {
    return same_number(a->alpha, b->alpha) && same_number(a->beta, b->beta);
}

static bool same_old_part(const Params *a, const Params *b) {
    return same_number(a->delta, b->delta) && same_spec(&a->spec, &b->spec);
}

bool same_but_for_flips(const Params *a, const Params *b) {
    return a->seed == b->seed && a->sampler == b->sampler && same_new_part(a, b) &&
           same_old_part(a, b);
}

bool same_params(const Params *a, const Params *b) {
    return flips_equal(&a->flips, &b->flips) && same_but_for_flips(a, b);
}

static void inherit(Run *run, const Run *earlier, Param first, Param last) {
    for (Param param = first; param <= last; param++) {
        param_set(&run->fit.params, param, param_get(&earlier->fit.params, param));
        run->fit.status[param] = earlier->fit.status[param];
        if (run->fit.status[param] == ESTIMATE_UNKNOWN)
            memcpy(run->fit.unknown, earlier->fit.unknown, sizeof run->fit.unknown);
    }
}

/* The likelihood is a product of a part in (alpha, beta) and a part in (delta, eta), so a change
 * to one leaves the other's estimates standing. */
static bool estimate_without_fitting(Run *run, const Run *earlier) {
    Fit *fit = &run->fit;
    if (earlier && same_but_for_flips(&earlier->given, &run->given)) {
        *fit = earlier->fit;
        return true;
    }
    fit->params = run->source ? run->given : params_with_defaults(run->given);
    for (Param param = 0; param < params_count(&fit->params); param++)
        fit->status[param] = ESTIMATE_HELD;
    if (!run->source)
        return true;
    if (earlier && same_new_part(&earlier->given, &run->given))
        inherit(run, earlier, PARAM_ALPHA, PARAM_BETA);
    if (earlier && same_old_part(&earlier->given, &run->given)) {
        inherit(run, earlier, PARAM_DELTA, params_count(&fit->params) - 1);
    }
    return !isnan(fit->params.alpha + fit->params.beta + fit->params.delta) &&
           !spec_free_count(&fit->params.spec);
}

Run *run_new(const OpenDataset *source, const Params *given, int steps, Run *earlier) {
    Run *run = NEW(Run, 1);
    *run = (Run){.holders = 1,
                 .source = dataset_hold(source),
                 .given = *given,
                 .steps = steps,
                 .last_action = MAX_STEPS};
    run->estimated = estimate_without_fitting(run, earlier);
    if (!earlier)
        return run;
    run->numbered = earlier->fit.params;
    run->renumber = flips_equal(&given->flips, &earlier->given.flips);
    if (steps == earlier->steps && same_but_for_flips(given, &earlier->given))
        run->owner = run_hold(earlier->owner ? earlier->owner : earlier);
    return run;
}

Run *run_hold(Run *run) {
    if (run)
        run->holders++;
    return run;
}

void run_release(Run *run) {
    if (!run || --run->holders > 0)
        return;
    matrix_free(&run->matrix);
    if (run->owner) {
        free(run->model);
        run_release(run->owner);
    } else if (run->model) {
        means_free(&run->means);
        model_free(run->model);
    }
    dataset_release(run->source);
    free(run);
}

void run_replace(Run **place, Run *run) {
    run_hold(run);
    run_release(*place);
    *place = run;
}

const Matrix *run_matrix(const Run *run, bool real) {
    return real ? &run->source->network->matrix : &run->matrix;
}

/* Keeps the flips of cells that the run has, by the numbers that their features have in it. */
static void place_flips(Run *run) {
    Params *params = &run->fit.params;
    params->flips = run->given.flips;
    params->sampler = run->given.sampler;
    if (run->renumber)
        flips_follow(&run->numbered, params, &run->dropped);
    Params one = *params;
    for (int i = params->flips.count - 1; i >= 0; i--) {
        Flip flip = params->flips.items[i];
        one.flips = (Flips){1, {flip}};
        if (!flips_check(&one, run->last_action, &run->dropped))
            flips_remove(&params->flips, flip.action, flip.feature);
    }
}

bool check_nothing_to_fit(const Spec *spec, Error *err) {
    for (int i = 0; i < spec->param_count; i++)
        if (spec->fit[i])
            return FAIL_USAGE(err, "%s=fit needs a dataset to fit to", spec_param(spec, i).name);
    return true;
}

bool run_prepare(Run *run, CachePolicy cache, Task *task, Error *err) {
    if (!run->source && !check_nothing_to_fit(&run->fit.params.spec, err))
        return false;
    Analysis analysis = {.given = run->given, .cache = cache};
    if (!run->estimated && !study_explore(run->source, &analysis, &run->fit, task, err))
        return false;
    place_flips(run);
    run->given.flips = run->fit.params.flips;
    if (run->owner) {
        *(run->model = NEW(Model, 1)) = *run->owner->model;
        run->model->params = run->fit.params;
        run->means = run->owner->means;
        return true;
    }
    const Network *data = run->source ? run->source->network : NULL;
    run->model = model_new(&run->fit.params, data, run->steps, task, err);
    if (!run->model)
        return false;
    run->means = model_means(run->model);
    return true;
}

bool run_simulate(Run *run, Task *task, Error *err) {
    return direct_run(run->model, &run->matrix, task, err);
}

bool run_replay(Run *run, const Run *earlier, Task *task, Error *err) {
    if (!earlier)
        return run_simulate(run, task, err);
    return direct_rerun(run->model, &earlier->model->params, &earlier->matrix, &run->matrix, task,
                        err);
}
