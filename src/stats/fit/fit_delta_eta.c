#include "stats/fit/fit_delta_eta.h"

#include "stats/fit/search.h"

#include <math.h>
#include <string.h>

enum { MOST_GRID_POINTS = 48 };

/* The best delta at one eta. */
typedef struct {
    double eta, delta, loglik;
    bool valid; /* the weights lie in [0, 1] at this eta */
} Trial;

typedef struct {
    const Matrix *matrix;
    WeightDesign *design;
    const Params *given;
    int param;              /* of the scheme */
    LikelihoodStats *stats; /* [worker] */
    Trial grid[MOST_GRID_POINTS];
    int points;
    Trial best;
    Task *task;
    Error *err;
    bool failed;
} Search;

/* Weights out of range fill `err` and leave the trial invalid; only cancelling fails. */
static bool run_trial(const Search *search, LikelihoodStats *stats, Trial *trial, Task *task,
                      Error *err) {
    Spec spec = search->given->spec;
    spec.value[search->param] = trial->eta;
    Weights *weights = weights_new(&spec, search->design, NULL, err);
    trial->valid =
        weights && likelihood_stats_collect(stats, weights, search->matrix, 2, task, err);
    weights_free(weights);
    if (!trial->valid) {
        trial->loglik = -INFINITY;
        return err->kind != ERROR_CANCELLED;
    }
    double delta = search->given->delta;
    trial->delta = isnan(delta) ? likelihood_stats_best_delta(stats) : delta;
    trial->loglik = likelihood_stats_loglik(stats, trial->delta);
    return true;
}

/* The largest variable, and the smallest above 0, at which the factors are wanted. */
static void widen_to_levels(const Levels *levels, double *smallest, double *largest) {
    for (size_t i = 0; i < levels->values.count; i++) {
        double size = fabs(levels->values.items[i]);
        *largest = fmax(*largest, size);
        *smallest = size > 0 ? fmin(*smallest, size) : *smallest;
    }
}

/* About a point for each power of ten. Where eta multiplies a count, the range follows the counts;
 * a formula may divide by them as well. */
static void lay_out_grid(Search *search) {
    ParamInfo info = spec_param(&search->given->spec, search->param);
    const WeightDesign *design = search->design;
    double smallest = 1, largest = 1, low, high;
    widen_to_levels(&design->actor, &smallest, &largest);
    if (info.search_low > 0) {
        low = info.search_low / largest;
        high = info.search_high / smallest;
    } else {
        if (design->schedule)
            widen_to_levels(&design->schedule->levels, &smallest, &largest);
        low = pow(10, -3 - ceil(log10(largest)));
        high = pow(10, 2 + ceil(log10(fmax(largest / smallest, 10))));
    }
    int decades = (int)fmin(ceil(log10(high / low) - 1e-9), MOST_GRID_POINTS - 1);
    search->points = decades + 1;
    for (int i = 0; i <= decades; i++)
        search->grid[i].eta =
            i == decades ? high : pow(10, log10(low) + log10(high / low) * i / decades);
}

static bool try_grid_point(void *context, int index, int worker, Task *part, Error *err) {
    Search *search = context;
    return run_trial(search, &search->stats[worker], &search->grid[index], part, err);
}

static SearchPoint as_sample(Trial trial) {
    return (SearchPoint){log(trial.eta), fmin(-trial.loglik, 1e100)};
}

static Trial try_eta(Search *search, double log_eta) {
    Trial trial = {.eta = exp(log_eta)};
    Task part = {.threads = 1, .parent = search->task};
    search->failed = search->failed ||
                     !run_trial(search, search->stats, &trial, &part, search->err) ||
                     !task_advance(search->task, 1, search->err);
    if (trial.valid && trial.loglik > search->best.loglik)
        search->best = trial;
    return trial;
}

static double cost_at(double log_eta, void *context) {
    Search *search = context;
    Trial trial = try_eta(search, log_eta);
    return search->failed ? NAN : as_sample(trial).y;
}

static const double TOLERANCE = 1e-4; /* in ln eta */

/* The last eta with weights in range, on the way from a valid one to an invalid one. */
static double find_edge(Search *search, double inside, double outside) {
    Spec spec = search->given->spec;
    while (fabs(log(inside / outside)) > TOLERANCE / 100 &&
           task_advance(search->task, 0, search->err)) {
        double middle = spec.value[search->param] = sqrt(inside * outside);
        Weights *weights = weights_new(&spec, search->design, NULL, search->err);
        *(weights ? &inside : &outside) = middle;
        weights_free(weights);
    }
    return inside;
}

/* Leaves only valid points in the grid, with the edges of their range among them. */
static void trim_grid(Search *search) {
    Trial kept[MOST_GRID_POINTS];
    int count = 0;
    for (int i = 0; i < search->points; i++) {
        Trial trial = search->grid[i];
        for (int beside = i - 1; !trial.valid && beside <= i + 1; beside += 2) {
            if (beside < 0 || beside >= search->points || !search->grid[beside].valid)
                continue;
            double edge = find_edge(search, search->grid[beside].eta, search->grid[i].eta);
            if (edge != search->grid[beside].eta)
                trial = try_eta(search, log(edge));
        }
        if (trial.valid)
            kept[count++] = trial;
    }
    memcpy(search->grid, kept, count * sizeof *kept);
    search->points = count;
}

/* Returns whether the best value is inside the range. */
static bool refine(Search *search, int index) {
    Trial middle = search->best = search->grid[index];
    Trial low = search->grid[MAX(index - 1, 0)];
    Trial high = search->grid[MIN(index + 1, search->points - 1)];
    double negligible = 1e-11 * fabs(middle.loglik) + 1e-9;
    if (middle.eta == low.eta || middle.eta == high.eta) {
        /* At an end: a peak inside shows as a rise just off it. */
        double inward = middle.eta == low.eta ? 10 * TOLERANCE : -10 * TOLERANCE;
        Trial end = middle;
        middle = low.eta < high.eta ? try_eta(search, log(end.eta) + inward) : end;
        if (middle.loglik <= end.loglik + negligible) {
            search->best = end;
            return false;
        }
    }
    if (!(middle.loglik > fmax(low.loglik, high.loglik) + negligible))
        return false; /* a plateau, which reaches an end */
    search_minimum(cost_at, search, as_sample(low), as_sample(middle), as_sample(high), TOLERANCE,
                   1e-5);
    return true;
}

static bool search_eta(Search *search, EstimateStatus *status) {
    lay_out_grid(search);
    LikelihoodStats *scratch = search->stats;
    int workers = task_threads(search->task);
    search->stats = NEW(LikelihoodStats, workers);
    search->stats[0] = *scratch;
    bool ok = task_parallel(search->task, "searching for eta", search->points, try_grid_point,
                            search, search->err);
    *scratch = search->stats[0];
    for (int i = 1; i < workers; i++)
        likelihood_stats_free(&search->stats[i]);
    free(search->stats);
    search->stats = scratch;
    if (!ok)
        return false;

    double low = search->grid[0].eta, high = search->grid[search->points - 1].eta;
    Trial usual = search->best;
    trim_grid(search);
    if (search->failed)
        return false;
    int best = 0, worst = 0;
    for (int i = 1; i < search->points; i++) {
        best = search->grid[i].loglik > search->grid[best].loglik ? i : best;
        worst = search->grid[i].loglik < search->grid[worst].loglik ? i : worst;
    }
    if (best == worst) {
        *status = ESTIMATE_UNKNOWN;
        if (!run_trial(search, scratch, &usual, search->task, search->err))
            return false;
        search->best = usual.valid || !search->points ? usual : search->grid[0];
        if (!search->best.valid)
            error_prefix(search->err, "no eta from %g to %g will do", low, high);
        return search->best.valid;
    }
    task_stage(search->task, "refining eta", 12);
    *status = refine(search, best) ? ESTIMATE_INTERIOR : ESTIMATE_BOUNDARY;
    return !search->failed;
}

bool fit_delta_eta(const Matrix *matrix, WeightDesign *design, LikelihoodStats *stats, Fit *fit,
                   Task *task, Error *err) {
    Params *params = &fit->params;
    int param = 0;
    while (spec_free_count(&params->spec) && !params->spec.fit[param])
        param++;
    Search search = {.matrix = matrix,
                     .design = design,
                     .given = params,
                     .stats = stats,
                     .param = param,
                     .best = {.eta = params->spec.value[param]},
                     .task = task,
                     .err = err};
    for (Param own = PARAM_SCHEME; own < params_count(params); own++)
        fit->status[own] = ESTIMATE_HELD;
    task_stage(task, "fitting", matrix->actions);
    if (params->spec.fit[param]
            ? !search_eta(&search, &fit->status[PARAM_SCHEME + param])
            : !run_trial(&search, stats, &search.best, task, err) || !search.best.valid)
        return false;
    double delta = search.best.delta;
    fit->status[PARAM_DELTA] = !isnan(params->delta)                    ? ESTIMATE_HELD
                               : !matrix->features[matrix->actions - 1] ? ESTIMATE_UNKNOWN
                               : delta == 0 || delta == 1               ? ESTIMATE_BOUNDARY
                                                                        : ESTIMATE_INTERIOR;
    params->delta = delta;
    params->spec.value[param] = search.best.eta;
    spec_set_free(&params->spec, false);
    fit->loglik_old = search.best.loglik;
    return true;
}
