/* Collects the indicators, bands and matches of many runs. */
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
    IndicatorSet measured, cheap;
    int costly_runs;                    /* the later runs measure only the cheap ones */
    double *final[MAX_INDICATORS];      /* [run], for those measured */
    double *band_degrees;               /* [bin][run], or NULL */
    double *band_features, *band_edges; /* [point][run] */
    RunMatch *matches;                  /* [run][k*], or NULL */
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
    Indicators values = indicators_measure(run, collector->model->teams, run->actions,
                                           number < collector->costly_runs ? collector->measured
                                                                           : collector->cheap);
    FOR_INDICATORS(indicator, collector->measured) {
        collector->final[indicator][number] = values.value[indicator];
    }
    if (plan->degrees && number < collector->band_runs) {
        DegreeCounts counts = degree_counts(run, run->actions);
        for (int bin = 0; bin < DEGREE_BINS; bin++)
            collector->band_degrees[bin * collector->band_runs + number] = counts.features[bin];
    }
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

static void central_95(double *values, int count, double *low, double *high) {
    gsl_sort(values, 1, count);
    *low = gsl_stats_quantile_from_sorted_data(values, 1, count, 0.025);
    *high = gsl_stats_quantile_from_sorted_data(values, 1, count, 0.975);
}

static void fill_degrees(DegreeSpread *band, double *values, int runs) {
    *band = (DegreeSpread){0};
    for (int bin = 0; bin < DEGREE_BINS; bin++, values += runs) {
        band->mean.features[bin] = gsl_stats_mean(values, 1, runs);
        central_95(values, runs, &band->low.features[bin], &band->high.features[bin]);
        if (values[runs - 1] > 0)
            band->mean.bins = band->low.bins = band->high.bins = bin + 1;
    }
}

/* Over the runs in which the indicator is defined. */
static void summarise_indicator(Ensemble *ensemble, Indicator indicator, double *values) {
    int count = 0;
    for (int run = 0; run < ensemble->runs; run++)
        if (!isnan(values[run]))
            values[count++] = values[run];
    if (!count)
        return;
    ensemble->mean.value[indicator] = gsl_stats_mean(values, 1, count);
    ensemble->sd.value[indicator] = count > 1 ? gsl_stats_sd(values, 1, count) : NAN;
    central_95(values, count, &ensemble->low.value[indicator], &ensemble->high.value[indicator]);
}

static void summarise(const Collector *collector, Ensemble *ensemble) {
    int steps = collector->model->steps;
    ensemble->mean = ensemble->sd = ensemble->low = ensemble->high = indicators_unknown();
    FOR_INDICATORS(indicator, collector->measured) {
        summarise_indicator(ensemble, indicator, collector->final[indicator]);
    }
    /* The two ratios follow from the counts, with the rounding of their exact means. */
    Indicators ratios = indicators_from(steps, ensemble->mean.L_T, ensemble->mean.edges);
    ensemble->mean.O_mean = ratios.O_mean;
    ensemble->mean.N_mean = ratios.N_mean;
    ensemble->sd.N_mean = ensemble->sd.L_T / steps;
    if (collector->plan->degrees)
        fill_degrees(collector->plan->degrees, collector->band_degrees, collector->band_runs);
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
    if (plan->start && (plan->start < 0 || plan->start > model->steps || plan->by_cell))
        return FAIL_USAGE(err, "runs cannot start from action %d", plan->start);
    return runs_check_count(plan->runs, err);
}

/* A costly indicator varies little among the runs of a large dataset, so a few of them will do. */
static int costly_runs(const Model *model) {
    enum { FEWEST = 8, PAIRS_IN_ALL = 50000000 };
    if (!model->data)
        return MAX_RUNS;
    double edges = (double)model->data->matrix.edges[model->steps];
    return (int)fmax(fmin(PAIRS_IN_ALL / (edges * edges / (2 * model->steps)), MAX_RUNS), FEWEST);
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
    Collector collector = {
        .model = model,
        .plan = plan,
        .ensemble = ensemble,
        .band_runs = (int)band_runs,
        .measured = indicators_shown(SHOWN_FOR_RUNS) | plan->more,
        .costly_runs = costly_runs(model),
        .band_degrees = plan->degrees ? NEW(double, band_runs *DEGREE_BINS) : NULL,
        .band_features = NEW(double, band_runs *BAND_POINTS),
        .band_edges = NEW(double, band_runs *BAND_POINTS),
        .matches = match ? NEW(RunMatch, runs * (plan->kstars.count + 1)) : NULL};
    FOR_INDICATORS(indicator, collector.measured) {
        collector.final[indicator] = NEW(double, runs);
        collector.cheap |= indicator_table[indicator].costly ? 0 : indicator_bit(indicator);
    }
    bool ok = runs_for_each(model, &(RunPlan){plan->runs, plan->by_cell, plan->start}, "simulating",
                            collect, &collector, task, err);
    if (ok)
        summarise(&collector, ensemble);
    if (ok && match)
        *match =
            match_summarise(&model->data->matrix, &plan->kstars, collector.matches, plan->runs);
    if (!ok && plan->first_run)
        matrix_free(plan->first_run);
    for (Indicator indicator = 0; indicator < indicator_count; indicator++)
        free(collector.final[indicator]);
    free(collector.band_degrees);
    free(collector.band_features);
    free(collector.band_edges);
    free(collector.matches);
    return ok;
}
