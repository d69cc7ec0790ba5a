/* The law of a feature's degree: exact where it is a Markov chain, and otherwise from runs. */
#include "stats/profile/cohort_band.h"

#include "model/sim/runs.h"

#include <math.h>
#include <string.h>

enum { FEW_SAMPLES = 1000, MANY_SAMPLES = 4000, FEW_RUNS = 20, FEWEST_SAMPLES = 40 };

static const double TAIL = 0.05;
static const double NEGLIGIBLE = 1e-16; /* a chance that the exact law drops from its ends */
static const double MOST_CELLS = 1e8;   /* of the exact law: about a tenth of a second */
static const double MOST_EDGES = 5e6;   /* of all runs together, unless they would be too few */

static void start_band(CohortBand *band, const Model *model, int born, int steps) {
    *band = (CohortBand){.scheme = spec_name(&model->params.spec),
                         .born = born,
                         .steps = steps,
                         .first_birth = born,
                         .last_birth = born};
    band->points = MIN(steps - born + 1, COHORT_BAND_POINTS);
    for (int i = 0; i < band->points; i++)
        band->t[i] = born + (i ? round((double)(steps - born) * i / (band->points - 1)) : 0);
    ARRAY_RESERVE(band->chance, steps + 2);
    band->chance.count = (size_t)steps + 2;
    memset(band->chance.items, 0, band->chance.count * sizeof(double));
}

/* Fills one point from band->chance, which is 0 outside first..last. */
static void summarise(CohortBand *band, int point, int first, int last) {
    const double rounding = 1e-12;
    double below = 0;
    for (int degree = first; degree <= last; degree++) {
        if (below < TAIL - rounding)
            band->low[point] = degree;
        if (below < 1 - TAIL - rounding)
            band->high[point] = degree;
        below += band->chance.items[degree];
        band->mean[point] += degree * band->chance.items[degree];
    }
}

static bool features_interact(const Model *model) {
    return spec_has_factors(&model->params.spec);
}

static bool degree_is_markov(const Model *model) {
    const Weights *weights = model->weights;
    return !features_interact(model) && !weights->schedule && !weights->edge &&
           !weights->feature_factor.drawn && !weights->design->drawn_actor &&
           !(weights->feature_factor.uses & ~USES(VAR_DEGREE));
}

/* [degree]: the degree times the feature factor. */
static double *degree_masses(const Model *model, int most) {
    FactorEvaluator evaluator;
    evaluator_init(&evaluator, &model->weights->feature_factor, &model->weights->spec);
    double *mass = NEW(double, most + 1);
    for (int d = 1; d <= most; d++)
        mass[d] = d * evaluator_value(&evaluator, (FeatureCounts){d + 1, d, d, 1, 0});
    evaluator_free(&evaluator);
    return mass;
}

/* p_t(d) = p_{t-1}(d) (1 - P_t(d)) + p_{t-1}(d-1) P_t(d-1), in O(T * the degrees that have a
 * chance). Gives up, with *done false, once that looks like more than MOST_CELLS. */
static bool solve_chain(const Model *model, CohortBand *band, bool *done, Task *task, Error *err) {
    double *chance = band->chance.items, delta = model->params.delta, cells = 0;
    double *mass = degree_masses(model, band->steps - band->born);
    int first = 1, last = 1, point = 0, t = band->born;
    chance[1] = 1;
    summarise(band, point++, first, last);
    task_stage(task, "working it out", band->steps - band->born);
    bool ok = true;
    while (ok && t < band->steps && cells + (last - first + 1.0) * (band->steps - t) < MOST_CELLS) {
        double gain = (1 - delta) * model->weights->scale[++t], rising = 0;
        for (int d = first; d <= last; d++) {
            double leaving = chance[d] * (delta / 2 + gain * mass[d]);
            chance[d] += rising - leaving;
            rising = leaving;
        }
        cells += last - first + 1;
        chance[++last] = rising;
        while (last > first && chance[last] < NEGLIGIBLE)
            chance[last--] = 0;
        while (first < last && chance[first] < NEGLIGIBLE)
            chance[first++] = 0;
        if (t == band->t[point])
            summarise(band, point++, first, last);
        ok = task_advance(task, 1, err);
    }
    free(mass);
    band->chance.count = (size_t)last + 1;
    *done = t == band->steps;
    return ok;
}

/* The degrees of one run's features that were born in time: [point][feature]. */
typedef struct {
    int count, *degree;
} RunDegrees;

typedef struct {
    const CohortBand *band;
    RunDegrees *runs;
} DegreeCollector;

static bool collect(void *context, const Matrix *run, int number, int worker, Task *part,
                    Error *err) {
    (void)worker, (void)part, (void)err;
    const DegreeCollector *collector = context;
    const CohortBand *band = collector->band;
    int first = run->features[band->first_birth - 1];
    int count = run->features[band->last_birth] - first;
    int *degree = NEW(int, (size_t)count * band->points);
    collector->runs[number] = (RunDegrees){count, degree};
    size_t edge = run->edges[band->first_birth - 1];
    for (int point = 0; count && point < band->points; point++, degree += count) {
        if (point)
            memcpy(degree, degree - count, count * sizeof(int));
        for (; edge < run->edges[(int)band->t[point]]; edge++)
            if (run->column[edge] >= first && run->column[edge] < first + count)
                degree[run->column[edge] - first]++;
    }
    return true;
}

static void summarise_runs(CohortBand *band, const RunDegrees *runs, int count) {
    for (int run = 0; run < count; run++)
        band->samples += runs[run].count;
    double *chance = band->chance.items;
    int last = 0;
    for (int point = 0; point < band->points; point++) {
        memset(chance, 0, (last + 1) * sizeof(double));
        for (const RunDegrees *run = runs; run < runs + count; run++) {
            for (int i = 0; i < run->count; i++) {
                /* One that is born a little late counts as born. */
                int degree = MAX(run->degree[(size_t)point * run->count + i], 1);
                chance[degree]++;
                last = MAX(last, degree);
            }
        }
        for (int degree = 1; degree <= last; degree++)
            chance[degree] /= band->samples;
        summarise(band, point, 1, last);
    }
    band->chance.count = (size_t)last + 1;
}

/* Both return the number of runs. */
static int plan_cohorts(const Model *model, Cohort *cohort) {
    double degree =
        (model->steps + 1.0) / (cohort->born + 1) + model->params.delta * model->steps / 2;
    double samples = CLAMP(MOST_EDGES / degree, FEW_SAMPLES, MANY_SAMPLES);
    /* A run's features share any W_t that it draws. */
    int runs = model->weights->design->drawn_actor ? 5 * FEW_RUNS : FEW_RUNS;
    cohort->size = (int)(samples / runs);
    return runs;
}

/* Births within a twentieth of `born` are near enough to stand in for it. */
static int plan_whole_runs(const Model *model, CohortBand *band) {
    double features = 0, births = params_lambda(&model->params, band->born);
    for (int t = 1; t <= model->steps; t++)
        features += params_lambda(&model->params, t);
    double edges = model->data ? (double)model->data->matrix.edges[model->steps] : 10 * features;
    int runs = (int)CLAMP(fmin(MOST_EDGES / edges, MANY_SAMPLES / births), FEW_RUNS, MANY_SAMPLES);
    for (int reach = 1; reach < band->steps; reach++) {
        if (runs * births >= (reach <= band->born / 20 ? FEW_SAMPLES : FEWEST_SAMPLES))
            break;
        if (band->first_birth > 1)
            births += params_lambda(&model->params, --band->first_birth);
        if (band->last_birth < band->steps)
            births += params_lambda(&model->params, ++band->last_birth);
    }
    return runs;
}

bool cohort_band_simulate(const Model *model, int born, int steps, CohortBand *band, Task *task,
                          Error *err) {
    start_band(band, model, born, steps);
    static const char stage[] = "simulating";
    Cohort cohort = {.born = born};
    RunPlan plan = {.runs = features_interact(model) ? plan_whole_runs(model, band)
                                                     : plan_cohorts(model, &cohort)};
    DegreeCollector collector = {band, NEW(RunDegrees, plan.runs)};
    bool ok = cohort.size
                  ? runs_of_cohort(model, cohort, plan.runs, stage, collect, &collector, task, err)
                  : runs_for_each(model, &plan, stage, collect, &collector, task, err);
    if (ok)
        summarise_runs(band, collector.runs, plan.runs);
    for (int run = 0; run < plan.runs; run++)
        free(collector.runs[run].degree);
    free(collector.runs);
    return ok && (band->samples ||
                  FAIL(err, "no run had a feature born near action %d to compare with", born));
}

bool cohort_band(const Model *model, int born, int steps, CohortBand *band, Task *task,
                 Error *err) {
    if (degree_is_markov(model)) {
        bool done;
        start_band(band, model, born, steps);
        bool ok = solve_chain(model, band, &done, task, err);
        if (!ok || done)
            return ok;
        cohort_band_free(band);
    }
    return cohort_band_simulate(model, born, steps, band, task, err);
}

void cohort_band_free(CohortBand *band) {
    ARRAY_FREE(band->chance);
    band->points = 0;
}

double cohort_band_below(const CohortBand *band, int degree) {
    double sum = 0;
    for (size_t d = 0; d < MIN((size_t)degree, band->chance.count); d++)
        sum += band->chance.items[d];
    return fmin(sum, 1);
}

double cohort_band_above(const CohortBand *band, int degree) {
    double sum = 0;
    for (size_t d = (size_t)degree + 1; d < band->chance.count; d++)
        sum += band->chance.items[d];
    return fmin(sum, 1);
}

double cohort_band_percentile(const CohortBand *band, int degree) {
    return 50 * (1 + cohort_band_below(band, degree) - cohort_band_above(band, degree));
}
