#include "stats/sweep.h"

#include "base/number.h"
#include "model/theory/means.h"
#include "stats/ensemble.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

bool sweep_parse(const char *text, SweepRange *range, Error *err) {
    char *copy = xstrdup(text), *rest = copy;
    const char *name = strsep(&rest, "="), *from = strsep(&rest, ":"), *to = strsep(&rest, ":");
    long long points = 0;
    bool formed = rest && parse_double(from, &range->from) && parse_double(to, &range->to) &&
                  parse_integer(rest, &points);
    formed = formed &&
             (size_t)snprintf(range->name, sizeof range->name, "%s", name) < sizeof range->name;
    bool ok = false;
    if (!formed)
        error_set(err, ERROR_USAGE, "'%s' is not PARAM=FROM:TO:POINTS, as in beta=0.2:0.8:7", text);
    else if (points < 1 || points > MAX_SWEEP_POINTS)
        error_set(err, ERROR_USAGE, "a sweep takes 1 to %d points, not %lld", MAX_SWEEP_POINTS,
                  points);
    else
        ok = true;
    range->more = 0;
    range->points = ok ? (int)points : 0;
    free(copy);
    return ok;
}

typedef struct {
    const Params *params;
    const Network *data;
    int steps;
    Param param;
    Sweep *sweep;
} Sweeper;

static bool sweep_point(void *context, int index, int worker, Task *part, Error *err) {
    (void)worker;
    const Sweeper *sweeper = context;
    const SweepRange *range = &sweeper->sweep->range;
    SweepPoint *point = &sweeper->sweep->point[index];
    double share = range->points > 1 ? (double)index / (range->points - 1) : 0;
    NumberText rounded; /* so that 0.3 is 0.3 */
    snprintf(rounded.text, sizeof rounded.text, "%.15g",
             range->from * (1 - share) + range->to * share);
    point->value = strtod(rounded.text, NULL);
    Params params = *sweeper->params;
    param_set(&params, sweeper->param, point->value);

    Model *model = model_new(&params, sweeper->data, sweeper->steps, part, err);
    bool ok = model != NULL;
    if (ok) {
        Means means = model_means(model);
        point->expected = means_indicators(&means, model->steps);
        point->mean = point->sd = indicators_unknown();
        means_free(&means);
    }
    if (ok && sweeper->sweep->runs) {
        Ensemble ensemble = {0};
        ok = ensemble_run(model, &(EnsemblePlan){.runs = sweeper->sweep->runs, .more = range->more},
                          &ensemble, NULL, part, err);
        point->mean = ensemble.mean;
        point->sd = ensemble.sd;
    }
    if (!ok)
        error_prefix(err, "at %s = %g", range->name, point->value);
    model_free(model);
    return ok;
}

bool sweep_run(const Params *params, const Network *data, int steps, const SweepRange *range,
               int runs, Sweep *out, Task *task, Error *err) {
    Param param;
    if (!strcmp(range->name, "eta") && !params->spec.param_count)
        return FAIL_USAGE(err, "these weights have no eta to vary: try const, pub or recency");
    if (!param_lookup(params, range->name, &param, err)) {
        error_prefix(err, "cannot vary '%s'", range->name);
        return false;
    }
    double bytes = 0;
    for (int end = 0; end < 2; end++) { /* a bad end fails before any work */
        Params at_end = *params;
        param_set(&at_end, param, end ? range->to : range->from);
        Model *model = model_new(&at_end, data, steps, task, err);
        if (!model)
            return false;
        bytes = fmax(bytes, model->run_bytes);
        model_free(model);
    }
    out->range = *range;
    out->runs = runs;
    Sweeper sweeper = {params, data, steps, param, out};
    return task_parallel_sized(task, "sweeping", range->points, bytes, sweep_point, &sweeper, err);
}
