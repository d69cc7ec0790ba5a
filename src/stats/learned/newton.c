#include "stats/learned/newton.h"

#include "model/learned/learned_weights.h"

#include <gsl/gsl_linalg.h>

enum { MOST_PASSES = 200 };

/* Adds the penalty's part to the derivatives, and returns it. */
static double penalise(const BinSums *sums, const double *log_factor, Derivatives *at) {
    Slots slots = slots_of(sums);
    double penalty = 0;
    for (Term term = 0; term < TERM_COUNT; term++) {
        for (int i = slots.first[term] + 1; i < slots.first[term] + sums->bins[term]; i++) {
            double gap = log_factor[i] - log_factor[i - 1];
            penalty += gap * gap / 2;
            at->score[i] -= gap;
            at->score[i - 1] += gap;
            for (int which = 0; which < 2; which++) {
                double(*matrix)[MAX_SLOTS] = which ? at->spread : at->information;
                matrix[i][i]++;
                matrix[i - 1][i - 1]++;
                matrix[i][i - 1]--;
            }
        }
    }
    return penalty;
}

static bool evaluate(const BinSums *sums, FactorSearch *search, bool with_spread, Derivatives *at,
                     Task *task, Error *err) {
    if (!derivatives_at(sums, search->log_factor, with_spread, at, task, err))
        return false;
    search->loglik = at->loglik;
    search->penalty = penalise(sums, search->log_factor, at);
    return true;
}

/* The information among the slots that can move, factorised. Where it is not positive definite,
 * the modified Cholesky method adds to its diagonal. */
typedef struct {
    int slot[MAX_SLOTS], count;
    gsl_matrix *matrix;
    gsl_permutation *order;
} System;

static System system_new(const BinSums *sums, const FactorSearch *search, const Derivatives *at) {
    System system = {0};
    for (int i = 0, count = slots_of(sums).count; i < count; i++) {
        double x = search->log_factor[i];
        bool stuck = at->score[i] < 0 ? x <= log(LEAST_FACTOR) : x >= log(MOST_FACTOR);
        if (search->free[i] && !stuck)
            system.slot[system.count++] = i;
    }
    if (!system.count)
        return system;
    system.matrix = gsl_matrix_calloc(system.count, system.count);
    system.order = gsl_permutation_alloc(system.count);
    for (int i = 0; i < system.count; i++)
        for (int j = 0; j <= i; j++)
            gsl_matrix_set(system.matrix, i, j, at->information[system.slot[i]][system.slot[j]]);
    gsl_linalg_mcholesky_decomp(system.matrix, system.order, NULL);
    return system;
}

static void system_solve(const System *system, double *vector) {
    if (!system->count)
        return;
    gsl_vector_view view = gsl_vector_view_array(vector, system->count);
    gsl_linalg_mcholesky_svx(system->matrix, system->order, &view.vector);
}

static void system_free(System *system) {
    gsl_matrix_free(system->matrix);
    gsl_permutation_free(system->order);
}

/* Fills `step` by slot, and returns what the full step promises to gain. */
static double newton_step(const BinSums *sums, const FactorSearch *search, const Derivatives *at,
                          double *step) {
    System system = system_new(sums, search, at);
    double solved[MAX_SLOTS], gain = 0, longest = 1;
    for (int i = 0; i < system.count; i++)
        solved[i] = at->score[system.slot[i]];
    system_solve(&system, solved);
    for (int i = 0; i < system.count; i++) {
        gain += solved[i] * at->score[system.slot[i]] / 2;
        longest = fmax(longest, fabs(solved[i]));
    }
    for (int i = 0; i < MAX_SLOTS; i++)
        step[i] = 0;
    for (int i = 0; i < system.count; i++)
        step[system.slot[i]] = solved[i] / longest;
    system_free(&system);
    return gain;
}

bool newton_maximise(const BinSums *sums, FactorSearch *search, double tolerance, Task *task,
                     Error *err) {
    Derivatives *at = NEW(Derivatives, 1);
    bool ok = evaluate(sums, search, false, at, task, err);
    double step[MAX_SLOTS], gain = ok ? newton_step(sums, search, at, step) : 0, length = 1;
    int work_left = NEWTON_WORK;
    for (int pass = 1; ok && gain * length > tolerance && pass < MOST_PASSES; pass++) {
        FactorSearch trial = *search;
        for (int i = 0; i < MAX_SLOTS; i++)
            trial.log_factor[i] = fmin(
                fmax(trial.log_factor[i] + length * step[i], log(LEAST_FACTOR)), log(MOST_FACTOR));
        ok = evaluate(sums, &trial, false, at, task, err) && task_advance(task, work_left / 5, err);
        work_left -= work_left / 5;
        double before = search->loglik - search->penalty, rounding = 1e-12 * fabs(before);
        if (ok && trial.loglik - trial.penalty >= before - rounding) {
            *search = trial;
            gain = newton_step(sums, search, at, step);
            length = 1;
        } else {
            length /= 4;
        }
    }
    free(at);
    return ok;
}

bool newton_errors(const BinSums *sums, FactorSearch *search, Task *task, Error *err) {
    Derivatives *at = NEW(Derivatives, 1);
    if (!evaluate(sums, search, true, at, task, err)) {
        free(at);
        return false;
    }
    System system = system_new(sums, search, at);
    for (int i = 0; i < system.count; i++) {
        double column[MAX_SLOTS] = {0}, sandwich = 0;
        column[i] = 1;
        system_solve(&system, column);
        for (int a = 0; a < system.count; a++)
            for (int b = 0; b <= a; b++)
                sandwich += (a == b ? 1 : 2) * column[a] * column[b] *
                            at->spread[system.slot[a]][system.slot[b]];
        search->error[system.slot[i]] =
            fmin(sqrt(fmax(column[i], sandwich)), log(MOST_FACTOR / LEAST_FACTOR));
    }
    system_free(&system);
    free(at);
    return true;
}
