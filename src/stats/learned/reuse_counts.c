#include "stats/learned/reuse_counts.h"

#include "model/learned/action_bins.h"
#include "model/learned/cell_bins.h"
#include "model/weights/covariates.h"

#include <math.h>

static void count_degrees(const Matrix *matrix, ReuseCounts *out) {
    int features = matrix->features[matrix->actions], once = 0;
    int *degree = matrix_degrees(matrix, matrix->actions);
    for (int k = 0; k < features; k++) {
        once += degree[k] == 1;
        out->top_degree = MAX(out->top_degree, degree[k]);
    }
    out->used_once = features ? (double)once / features : NAN;
    free(degree);
}

bool reuse_counts(const Matrix *matrix, const Teams *teams, ReuseCounts *out, Task *task,
                  Error *err) {
    int steps = matrix->actions;
    *out = (ReuseCounts){.O_mean = matrix_indicators(matrix, steps).O_mean};
    count_degrees(matrix, out);
    Error unusable; /* follower counts that the fit refuses are as none */
    double *followers =
        teams_attribute(teams, FOLLOWERS) ? covariates_followers(teams, &unusable) : NULL;
    ActionBins *actions = action_bins_new(teams, steps, followers);
    CellBins bins;
    cell_bins_init(&bins, matrix, teams, matrix->features[steps], ALL_TERMS);
    bool ok = true;
    while (ok && bins.t < steps) {
        cell_bins_advance(&bins);
        int reused = matrix_old_count(matrix, bins.t);
        const int *row = matrix->column + matrix->edges[bins.t - 1];
        for (int i = 0; i < reused; i++)
            for (Term term = 0; term < TERM_TIME; term++)
                out->in_bin[term][cell_bin(&bins, row[i], term)]++;
        for (Term term = TERM_TIME; term < TERM_COUNT; term++)
            out->in_bin[term][action_bin(actions[bins.t], term)] += reused;
        out->total += reused;
        ok = task_advance(task, 1, err);
    }
    cell_bins_free(&bins);
    free(actions);
    free(followers);
    return ok;
}

double reuse_share(const ReuseCounts *counts, Term term, int bin, bool open) {
    double sum = 0;
    for (int i = bin; i < (open ? MAX_BINS : bin + 1); i++)
        sum += counts->in_bin[term][i];
    return counts->total > 0 ? sum / counts->total : NAN;
}
