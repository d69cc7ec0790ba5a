#include "stats/ensemble.h"

#include <gsl/gsl_sort_double.h>
#include <gsl/gsl_statistics_double.h>
#include <math.h>

enum { BAND_RUNS = 2000 }; /* the bands come from no more runs than this */

typedef struct {
    const Model *model;
    const EnsemblePlan *plan;
    const Ensemble *ensemble;
    int band_runs;
    double *final_features, *final_edges; /* [run] */
    double *band_features, *band_edges;   /* [point][run] */
    RunMatch *matches;                    /* [run][k*], or NULL */
} Collector;

/* Each step is the smaller of an even share of what is left and a fixed ratio. */
static void choose_times(Ensemble *ensemble, int first, int last) {
    double ratio = pow((double)last / first, 2.0 / BAND_POINTS);
    for (double t = first;;) {
        ensemble->t[ensemble->points++] = t;
        if (t >= last)
            return;
        double even = ceil((last - t) / (BAND_POINTS - ensemble->points));
        t += ensemble->points < BAND_POINTS / 2 ? fmin(even, ceil(t * (ratio - 1))) : even;
    }
}

static void copy_sorted(const Matrix *run, Matrix *copy) {
    matrix_init(copy, run->weight != NULL);
    while (copy->actions < run->actions)
        matrix_copy_row(copy, run);
    matrix_sort_rows(copy);
}

static bool collect(void *context, const Matrix *run, int number, int worker, Task *part,
                    Error *err) {
    (void)worker, (void)part, (void)err;
    const Collector *collector = context;
    const EnsemblePlan *plan = collector->plan;
    collector->final_features[number] = run->features[run->actions];
    collector->final_edges[number] = (double)run->edges[run->actions];
    for (int i = 0; number < collector->band_runs && i < collector->ensemble->points; i++) {
        int t = (int)collector->ensemble->t[i];
        collector->band_features[i * collector->band_runs + number] = run->features[t];
        collector->band_edges[i * collector->band_runs + number] = (double)run->edges[t];
    }
    if (collector->matches)
        match_run(&collector->model->data->matrix, run, plan->start, &plan->kstars,
                  collector->matches + (size_t)number * (plan->kstars.count + 1));
    if (number == 0 && plan->first_run)
        copy_sorted(run, plan->first_run);
    return true;
}

static void fill_band(Band *band, double *values, int points, int runs) {
    for (int i = 0; i < points; i++, values += runs) {
        gsl_sort(values, 1, runs);
        band->mean[i] = gsl_stats_mean(values, 1, runs);
        band->low[i] = gsl_stats_quantile_from_sorted_data(values, 1, runs, 0.05);
        band->high[i] = gsl_stats_quantile_from_sorted_data(values, 1, runs, 0.95);
    }
}

static void summarise(const Collector *collector, Ensemble *ensemble) {
    int runs = ensemble->runs, steps = collector->model->steps;
    double *features = collector->final_features, *edges = collector->final_edges;
    ensemble->mean =
        indicators_from(steps, gsl_stats_mean(features, 1, runs), gsl_stats_mean(edges, 1, runs));
    ensemble->sd = indicators_from(steps, NAN, NAN);
    if (runs > 1) {
        ensemble->sd =
            indicators_from(steps, gsl_stats_sd(features, 1, runs), gsl_stats_sd(edges, 1, runs));
        for (int run = 0; run < runs; run++)
            edges[run] = indicators_from(steps, features[run], edges[run]).O_mean;
        ensemble->sd.O_mean = gsl_stats_sd(edges, 1, runs);
    }
    fill_band(&ensemble->features, collector->band_features, ensemble->points,
              collector->band_runs);
    fill_band(&ensemble->edges, collector->band_edges, ensemble->points, collector->band_runs);
}

static bool check_plan(const Model *model, const EnsemblePlan *plan, bool matching, Error *err) {
    for (int i = 0; i < plan->kstars.count; i++)
        if (plan->kstars.value[i] < 1)
            return FAIL_USAGE(err, "k* must be at least 1, not %d", plan->kstars.value[i]);
    if ((matching || plan->start) && !model->data)
        return FAIL_USAGE(err, "there is no dataset to compare the runs with");
    if (plan->start &&
        (plan->start < 0 || plan->start > model->steps || plan->sampler != SAMPLER_SPARSE))
        return FAIL_USAGE(err, "runs cannot start from action %d", plan->start);
    return runs_check_count(plan->runs, err);
}

bool ensemble_run(const Model *model, const EnsemblePlan *plan, Ensemble *ensemble, Match *match,
                  Task *task, Error *err) {
    if (plan->first_run)
        *plan->first_run = (Matrix){0};
    if (!check_plan(model, plan, match != NULL, err))
        return false;
    *ensemble = (Ensemble){.runs = plan->runs};
    choose_times(ensemble, MAX(plan->start, 1), model->steps);
    size_t runs = plan->runs, band_runs = MIN(runs, BAND_RUNS);
    Collector collector = {.model = model,
                           .plan = plan,
                           .ensemble = ensemble,
                           .band_runs = (int)band_runs,
                           .final_features = NEW(double, runs),
                           .final_edges = NEW(double, runs),
                           .band_features = NEW(double, band_runs *BAND_POINTS),
                           .band_edges = NEW(double, band_runs *BAND_POINTS),
                           .matches =
                               match ? NEW(RunMatch, runs * (plan->kstars.count + 1)) : NULL};
    bool ok = runs_for_each(model, &(RunPlan){plan->runs, plan->sampler, plan->start}, "simulating",
                            collect, &collector, task, err);
    if (ok)
        summarise(&collector, ensemble);
    if (ok && match)
        *match =
            match_summarise(&model->data->matrix, &plan->kstars, collector.matches, plan->runs);
    if (!ok && plan->first_run)
        matrix_free(plan->first_run);
    free(collector.final_features);
    free(collector.final_edges);
    free(collector.band_features);
    free(collector.band_edges);
    free(collector.matches);
    return ok;
}
