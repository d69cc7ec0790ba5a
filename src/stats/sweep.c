/* The indicators at every combination of some parameters' values. */
#include "stats/sweep.h"

#include "base/ascii.h"
#include "base/number.h"
#include "model/sim/arrivals.h"
#include "model/theory/means.h"
#include "stats/ensemble.h"
#include "stats/fit/fit_alpha_beta.h"

#include <gsl/gsl_statistics_double.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

static const IndicatorInfo own_indicators[] = {
    {"loglik", .name = "loglik", .meaning = "log-likelihood of the data", .decimals = 2},
    {"beta_error", .name = "beta_error", .meaning = "sd of the fitted beta", .decimals = 4}};

const IndicatorInfo *sweep_indicator_info(Indicator indicator) {
    return indicator < INDICATOR_LOGLIK ? &indicator_table[indicator]
                                        : &own_indicators[indicator - INDICATOR_LOGLIK];
}

const char *sweep_indicator_option(Indicator indicator) {
    return indicator < INDICATOR_LOGLIK ? indicator_option(indicator)
                                        : sweep_indicator_info(indicator)->key;
}

bool sweep_indicator_lookup(const char *name, Indicator *indicator, Error *err) {
    for (*indicator = INDICATOR_LOGLIK; *indicator <= INDICATOR_BETA_ERROR; ++*indicator)
        if (!ascii_casecmp(name, sweep_indicator_info(*indicator)->key))
            return true;
    if (indicator_lookup(name, indicator, err))
        return true;
    Text names = {0};
    for (Indicator other = 0; other < indicator_count; other++)
        text_printf(&names, "%s|", indicator_option(other));
    error_set(err, ERROR_USAGE, "--indicator takes %sloglik|beta_error, not '%s'",
              text_string(&names), name);
    text_free(&names);
    return false;
}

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
    range->points = ok ? (int)points : 0;
    free(copy);
    return ok;
}

double sweep_range_value(const SweepRange *range, int index) {
    double share = range->points > 1 ? (double)index / (range->points - 1) : 0;
    NumberText rounded; /* so that 0.3 is 0.3 */
    snprintf(rounded.text, sizeof rounded.text, "%.15g",
             range->from * (1 - share) + range->to * share);
    double value = strtod(rounded.text, NULL);
    return strcmp(range->name, SWEPT_STEPS) ? value : round(value);
}

bool sweep_add(Sweep *sweep, const SweepRange *range, Error *err) {
    for (int i = 0; i < sweep->range_count; i++)
        if (!strcmp(sweep->ranges[i].name, range->name))
            return FAIL_USAGE(err, "%s is varied twice; give it one range", range->name);
    if (sweep->range_count == MAX_SWEPT)
        return FAIL_USAGE(err, "a sweep varies at most %d parameters", MAX_SWEPT);
    int count = MAX(sweep->count, 1) * range->points;
    if (count > MAX_COMBINATIONS)
        return FAIL_USAGE(err, "a sweep takes at most %d combinations, not %d", MAX_COMBINATIONS,
                          count);
    sweep->ranges[sweep->range_count++] = *range;
    sweep->count = count;
    for (int point = 0; point < count; point++)
        for (int i = sweep->range_count - 1, rest = point; i >= 0;
             rest /= sweep->ranges[i--].points)
            sweep->point[point].values[i] =
                sweep_range_value(&sweep->ranges[i], rest % sweep->ranges[i].points);
    return true;
}

static bool set_value(const char *name, double value, Params *params, int *steps, Error *err) {
    Param param;
    if (!strcmp(name, SWEPT_STEPS) && param_find(params, name) == NO_PARAM) {
        *steps = (int)CLAMP(value, 1, MAX_STEPS);
        return *steps == value ||
               FAIL_USAGE(err, "the steps must number from 1 to %d, not %g", MAX_STEPS, value);
    }
    if (!strcmp(name, "eta") && !params->spec.param_count)
        return FAIL_USAGE(err, "these weights have no eta to vary: try const, pub or recency");
    if (!param_lookup(params, name, &param, err)) {
        error_prefix(err, "cannot vary '%s'", name);
        return false;
    }
    param_set(params, param, value);
    return true;
}

bool sweep_settings(const Sweep *sweep, int point, Params *params, int *steps, Error *err) {
    for (int i = 0; i < sweep->range_count; i++)
        if (!set_value(sweep->ranges[i].name, sweep->point[point].values[i], params, steps, err))
            return false;
    return true;
}

typedef struct {
    Sweep *sweep;
    int first;
    const Params *params;
    const Network *data;
    int steps;
} Sweeper;

static Model *model_at(const Sweeper *sweeper, int point, Task *task, Error *err) {
    Params params = *sweeper->params;
    int steps = sweeper->steps;
    return sweep_settings(sweeper->sweep, point, &params, &steps, err)
               ? model_new(&params, sweeper->data, steps, task, err)
               : NULL;
}

static bool measure_loglik(const Model *model, double *loglik, Task *task, Error *err) {
    Network head = network_head(model->data, model->steps);
    Params held = model->params;
    spec_set_free(&held.spec, false);
    Fit *fit = NEW(Fit, 1);
    bool ok = fit_network(&head, &held, fit, task, err);
    *loglik = fit->loglik_new + fit->loglik_old;
    free(fit);
    return ok;
}

/* Beta is fitted to the counts of new features alone, so only those are drawn. */
static bool measure_beta_error(const Model *model, int runs, double *error, Task *task,
                               Error *err) {
    double *betas = NEW(double, runs);
    Fit *fit = NEW(Fit, 1);
    size_t count = 0;
    bool ok = true;
    for (int run = 0; ok && run < runs; run++) {
        Matrix arrivals = {model->steps,
                           .features = arrivals_draw(&model->params, run, model->steps)};
        fit->params.alpha = fit->params.beta = NAN;
        refit_alpha_beta(&arrivals, fit);
        if (fit_is_estimated(fit, PARAM_BETA))
            betas[count++] = fit->params.beta;
        free(arrivals.features);
        ok = task_advance(task, 0, err);
    }
    *error = count > 1 ? gsl_stats_sd(betas, 1, count) : NAN;
    free(fit);
    free(betas);
    return ok;
}

static bool measure(const Sweep *sweep, const Model *model, SweepPoint *point, Task *task,
                    Error *err) {
    Means means = model_means(model);
    point->expected = means_indicators(&means, model->steps);
    means_free(&means);
    point->mean = point->sd = indicators_unknown();
    point->loglik = point->beta_error = NAN;
    if (sweep->runs) {
        Ensemble ensemble = {0};
        if (!ensemble_run(model, &(EnsemblePlan){.runs = sweep->runs, .more = sweep->more},
                          &ensemble, NULL, task, err))
            return false;
        point->mean = ensemble.mean;
        point->sd = ensemble.sd;
    }
    return (!(sweep->more & indicator_bit(INDICATOR_LOGLIK)) ||
            measure_loglik(model, &point->loglik, task, err)) &&
           (!(sweep->more & indicator_bit(INDICATOR_BETA_ERROR)) ||
            measure_beta_error(model, sweep->runs, &point->beta_error, task, err));
}

static bool fill_point(void *context, int index, int worker, Task *part, Error *err) {
    (void)worker;
    const Sweeper *sweeper = context;
    const Sweep *sweep = sweeper->sweep;
    SweepPoint *point = &sweeper->sweep->point[sweeper->first + index];
    Model *model = model_at(sweeper, sweeper->first + index, part, err);
    point->done = model && measure(sweep, model, point, part, err);
    model_free(model);
    if (point->done)
        return true;
    Text place = {0};
    for (int i = 0; i < sweep->range_count; i++)
        text_printf(&place, "%s%s = %g", i ? ", " : "", sweep->ranges[i].name, point->values[i]);
    error_prefix(err, "at %s", text_string(&place));
    text_free(&place);
    return false;
}

bool sweep_fill(Sweep *sweep, int first, int count, const Params *params, const Network *data,
                int steps, Task *task, Error *err) {
    if (sweep->more & indicator_bit(INDICATOR_LOGLIK) && !data)
        return FAIL_USAGE(err, "loglik is the log-likelihood of a dataset, so it needs a SOURCE");
    if (sweep->more & indicator_bit(INDICATOR_BETA_ERROR) && sweep->runs < 2)
        return FAIL_USAGE(err, "beta_error is a spread over runs, so it needs 2 runs or more");
    Sweeper sweeper = {sweep, first, params, data, steps};
    double bytes = 0;
    for (int end = 0; end < 2; end++) { /* a bad end fails before any work */
        Model *model = model_at(&sweeper, first + end * (count - 1), task, err);
        if (!model)
            return false;
        bytes = fmax(bytes, model->run_bytes);
        model_free(model);
    }
    return task_parallel_sized(task, "sweeping", count, bytes, fill_point, &sweeper, err);
}

double sweep_value(const Sweep *sweep, int point, Indicator indicator) {
    const SweepPoint *at = &sweep->point[point];
    if (!at->done)
        return NAN;
    if (indicator >= INDICATOR_LOGLIK)
        return indicator == INDICATOR_LOGLIK ? at->loglik : at->beta_error;
    double exact = at->expected.value[indicator];
    return isnan(exact) ? at->mean.value[indicator] : exact;
}
