/* The parametric bootstrap: simulate from the estimates, and fit each run again. */
#include "model/sim/runs.h"
#include "stats/fit/fit.h"
#include "stats/fit/fit_alpha_beta.h"

#include <gsl/gsl_sort_double.h>
#include <gsl/gsl_statistics_double.h>
#include <math.h>

typedef struct {
    const Model *model;
    Params given; /* what the fit held is held again */
    int runs;
    double *estimates; /* [param][run]; NaN where a run cannot tell */
} Bootstrap;

static bool refit(void *context, const Matrix *run, int number, int worker, Task *part,
                  Error *err) {
    (void)worker;
    Bootstrap *bootstrap = context;
    Fit fit = {.params = bootstrap->given};
    refit_alpha_beta(run, &fit);
    const Weights *weights = bootstrap->model->weights;
    if (!weights->family->fit(run, weights->design, &fit, part, err))
        return false;
    for (Param param = 0; param < params_count(&fit.params); param++)
        bootstrap->estimates[(size_t)param * bootstrap->runs + number] = fit_value(&fit, param);
    return true;
}

static Refits summarise(double *estimates, int runs, double truth) {
    size_t count = 0;
    for (int run = 0; run < runs; run++)
        if (!isnan(estimates[run]))
            estimates[count++] = estimates[run];
    if (!count)
        return (Refits){NAN, NAN, NAN, NAN};
    gsl_sort(estimates, 1, count);
    return (Refits){gsl_stats_mean(estimates, 1, count),
                    gsl_stats_variance_with_fixed_mean(estimates, 1, count, truth),
                    gsl_stats_quantile_from_sorted_data(estimates, 1, count, 0.025),
                    gsl_stats_quantile_from_sorted_data(estimates, 1, count, 0.975)};
}

bool fit_bootstrap(const Network *data, Fit *fit, int runs, Task *task, Error *err) {
    if (!runs_check_count(runs, err))
        return false;
    if (spec_is_drawn(&fit->params.spec))
        return FAIL(err, "weights that are drawn at random cannot be refitted");
    Model *model = model_new(&fit->params, data, 0, task, err);
    if (!model)
        return false;
    Bootstrap bootstrap = {model, fit->params, runs,
                           NEW(double, (size_t)runs *params_count(&fit->params))};
    for (Param param = 0; param < params_count(&fit->params); param++)
        if (fit_is_estimated(fit, param))
            param_set_free(&bootstrap.given, param);

    bool ok = runs_for_each(model, &(RunPlan){.runs = runs}, "refitting runs", refit, &bootstrap,
                            task, err);
    for (Param param = 0; ok && param < params_count(&fit->params); param++)
        if (fit_is_estimated(fit, param))
            fit->refits[param] =
                summarise(bootstrap.estimates + (size_t)param * runs, runs, fit_value(fit, param));
    if (ok)
        fit->runs = runs;
    free(bootstrap.estimates);
    model_free(model);
    return ok;
}
