/* Draws the hidden schemes and parameters of homework, and checks that they can be found. */
#include "stats/homework.h"

#include "model/sim/examples.h"
#include "model/sim/runs.h"
#include "stats/likelihood_curve.h"

#include <math.h>
#include <stdio.h>

enum { MOST_ATTEMPTS = 100 };

#define LEAST_LEAD 2.0 /* in AIC: a smaller one would leave the answer open to argument */

/* What a random number is for; the parameters take the numbers from 0. */
enum { FOR_ORDER = -1, FOR_SEED = -2, FOR_EDGE = -3 };

static double draw(uint64_t seed, int index, int attempt, int what) {
    return rng_uniform((Rng){seed, 1}, DRAW_POPULATION, index, attempt, what);
}

static double to_digits(double value, int digits) {
    char text[32];
    snprintf(text, sizeof text, "%.*g", digits, value);
    return strtod(text, NULL);
}

/* From the middle of a short range, or else within a factor of the value given, or of 0.3 if that
 * is 0. One of many factors stays nearer, since they multiply. */
static double draw_param(const ParamInfo *info, double given, double u) {
    if (info->high - info->low <= 1)
        return to_digits(info->low + (0.2 + 0.6 * u) * (info->high - info->low), 2);
    double centre = given ? given : info->usual ? info->usual : 0.3;
    double value = to_digits(centre * pow(info->minor ? 1.5 : 3, 2 * u - 1), 2);
    return param_in_range(info, value) ? value : given;
}

static Params draw_truth(const Homework *homework, int scheme, int index, int attempt) {
    uint64_t seed = homework->seed;
    Params truth = params_unset();
    truth.spec = homework->offered[scheme];
    truth.seed = (uint64_t)(draw(seed, index, attempt, FOR_SEED) * 0x1p40);
    truth.alpha = to_digits(5 + 15 * draw(seed, index, attempt, PARAM_ALPHA), 3);
    truth.beta = to_digits(0.35 + 0.45 * draw(seed, index, attempt, PARAM_BETA), 2);
    /* Coin flips give the last action at most some five features, however long the run. */
    double features = truth.alpha * pow(homework->steps, truth.beta) / truth.beta;
    truth.delta = to_digits(
        fmin(0.1, 10 / features) * (0.1 + 0.9 * draw(seed, index, attempt, PARAM_DELTA)), 2);
    if (spec_has_factors(&truth.spec)) /* it is fitted with none */
        truth.delta = 0;
    for (Param param = PARAM_SCHEME; param < params_count(&truth); param++) {
        ParamInfo info = param_info(&truth, param);
        if (param_is_free(&truth, param))
            param_set(
                &truth, param,
                draw_param(&info, param_get(&truth, param), draw(seed, index, attempt, param)));
    }
    return truth;
}

typedef struct {
    const Model *model;
    bool weighted; /* some scheme reads edge weights, so every dataset must have them */
    Network *network;
} Maker;

static bool keep_run(void *context, const Matrix *run, int number, int worker, Task *part,
                     Error *err) {
    (void)number, (void)worker, (void)part, (void)err;
    Maker *maker = context;
    Matrix shown = *run;
    size_t edges = run->edges[run->actions];
    double *weights = maker->weighted && !run->weight ? NEW(double, edges) : NULL;
    for (size_t edge = 0; weights && edge < edges; edge++)
        weights[edge] = draw(maker->model->params.seed, (int)edge, 0, FOR_EDGE);
    shown.weight = weights ? weights : run->weight;
    maker->network = network_from_run(maker->model, &shown);
    free(weights);
    return true;
}

Network *exercise_dataset(const Homework *homework, const Exercise *exercise, Task *task,
                          Error *err) {
    Model *model = model_new(&exercise->truth, NULL, homework->steps, task, err);
    Maker maker = {.model = model};
    for (int i = 0; i < homework->offered_count; i++)
        maker.weighted |= spec_has_edge_weights(&homework->offered[i]);
    if (model &&
        runs_for_each(model, &(RunPlan){.runs = 1}, "simulating", keep_run, &maker, task, err)) {
        free(maker.network->origin);
        maker.network->origin = xstrdup("simulated with a hidden scheme and hidden parameters");
    }
    model_free(model);
    return maker.network;
}

/* Fits every offered scheme, as the student will. */
static bool solve(const Homework *homework, const Network *data, Exercise *exercise, Task *task,
                  Error *err) {
    Params given = params_unset();
    given.spec = homework->offered[exercise->scheme];
    bool ok = fit_network(data, &given, &exercise->fit, task, err);
    exercise->features = data->matrix.features[data->matrix.actions];
    exercise->second = -1;
    exercise->lead = isfinite(exercise->fit.aic) && !*exercise->fit.unknown ? INFINITY : NAN;
    Fit *rival = NEW(Fit, 1);
    for (int i = 0; ok && exercise->lead >= LEAST_LEAD && i < homework->offered_count; i++) {
        if (i == exercise->scheme)
            continue;
        given.spec = homework->offered[i];
        ok = fit_network(data, &given, rival, task, err);
        if (ok && rival->aic - exercise->fit.aic < exercise->lead) {
            exercise->lead = rival->aic - exercise->fit.aic;
            exercise->second = i;
        }
    }
    free(rival);
    if (!ok || isnan(exercise->lead))
        return ok;
    LikelihoodCurve curve = {0};
    ok = curve_begin(data, &exercise->fit, PARAM_BETA, &curve, task, err);
    exercise->beta = curve.interval;
    return ok;
}

static bool fail_unclear(const Homework *homework, const Exercise *exercise, Error *err) {
    char *own = spec_label(&homework->offered[exercise->scheme]);
    char *rival = exercise->second < 0 ? NULL : spec_label(&homework->offered[exercise->second]);
    if (rival)
        error_set(err, ERROR_FAILED,
                  "in %d datasets of %d actions drawn under %s, AIC never put it clearly before "
                  "the others, such as %s: give more --steps, or schemes that differ more",
                  MOST_ATTEMPTS, homework->steps, own, rival);
    else
        error_set(err, ERROR_FAILED, "datasets of %d action%s are too short to fit %s to",
                  homework->steps, plural(homework->steps), own);
    free(own);
    free(rival);
    return false;
}

typedef struct {
    const Homework *homework;
    Exercise *exercises;
} Class;

static bool draw_exercise(void *context, int index, int worker, Task *part, Error *err) {
    (void)worker;
    const Homework *homework = ((const Class *)context)->homework;
    Exercise *exercise = &((const Class *)context)->exercises[index];
    bool has_delta = true, solved = false;
    for (int attempt = 0; attempt < MOST_ATTEMPTS; attempt++) {
        exercise->truth = draw_truth(homework, exercise->scheme, index, attempt);
        exercise->truth.delta *= has_delta;
        /* A formula may be out of range at some of the values drawn. */
        Network *data = exercise_dataset(homework, exercise, part, err);
        if (!data && !task_advance(part, 0, err))
            return false;
        if (!data)
            continue;
        solved = solve(homework, data, exercise, part, err);
        network_free(data);
        if (!solved)
            return false;
        if (has_delta && exercise->fit.status[PARAM_DELTA] == ESTIMATE_NONE)
            has_delta = false; /* no fit of this scheme would find one */
        else if (exercise->lead >= LEAST_LEAD)
            return true;
    }
    return solved && fail_unclear(homework, exercise, err);
}

static bool check_offered(const Homework *homework, Error *err) {
    for (int i = 0; i < homework->offered_count; i++) {
        const Spec *spec = &homework->offered[i];
        if (spec_is_drawn(spec))
            return FAIL_USAGE(err,
                              "%s cannot be set as homework: its weights are drawn at random, "
                              "so no fit could find them",
                              spec_name(spec).text);
        if (!spec_supported(spec, NULL, err))
            return false;
    }
    return true;
}

bool homework_draw(const Homework *homework, Exercise *exercises, int count, Task *task,
                   Error *err) {
    if (!check_offered(homework, err))
        return false;
    int first = (int)(draw(homework->seed, 0, 1, FOR_ORDER) * homework->offered_count);
    for (int i = 0; i < count; i++) {
        int place = (int)(draw(homework->seed, i, 0, FOR_ORDER) * (i + 1));
        exercises[i].scheme = place < i ? exercises[place].scheme : 0;
        exercises[place].scheme = (first + i) % homework->offered_count;
    }
    return task_parallel(task, "drawing datasets", count, draw_exercise,
                         &(Class){homework, exercises}, err);
}
