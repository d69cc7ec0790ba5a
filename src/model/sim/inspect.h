/* Why one action showed the features that it did. `matrix` is the model's direct run, or its
 * data's matrix; `real` says which. 1 <= t <= matrix->actions. */
#pragma once

#include "model/sim/model.h"

typedef struct {
    int degree;        /* before t */
    double sum;        /* sum_j F_jk W_tjk */
    double attachment; /* q = sum / B_t */
    double p;          /* delta/2 + (1 - delta) q */
    double u;          /* the cell's uniform; NaN for a real action */
    bool shown;
    bool forced; /* by a flip, so u and P did not decide it */
} Cell;

/* What a draw is made of, under a scheme with factors. */
typedef struct {
    Factors factors;
    ActionBins action;
    BinLabel group;     /* the action's, if a column is a term */
    double inclination; /* g_t; NaN for a real action, whose P is the mean over it */
    double mean[POOL_COUNT], total[POOL_COUNT]; /* mu_st and Z_st */
    ItemList items;                             /* feature k's are from first[k] to first[k + 1] */
    size_t *first;
} PickDraw;

/* Fills w_sk and the pool's part of r_tk, for each pool; returns r_tk. */
double pick_draw_rates(const PickDraw *draw, int feature, double weight[POOL_COUNT],
                       double rate[POOL_COUNT]);

typedef struct {
    int action;
    double lambda;
    double new_u; /* the uniform whose Poisson quantile is N_t; NaN for a real action */
    int new_count;
    double normaliser; /* B_t */
    int old_count;     /* L_{t-1} */
    Cell *cells;       /* one per old feature */
    PickDraw *picks;   /* NULL unless the scheme has factors */
} Inspection;

/* O(e(t)): a few milliseconds for a million edges. */
bool inspect_action(const Model *model, const Matrix *matrix, bool real, int t, Inspection *out,
                    Error *err);
void inspection_free(Inspection *inspection);

/* Whether the draw is split among the pools of `mixture`. */
bool inspection_has_pools(const Inspection *inspection);

/* The old features by falling P, ties to the older. */
Ints inspection_by_chance(const Inspection *inspection);

/* What past action j adds to a feature's sum at time t. */
typedef struct {
    int action;
    double source, edge, feature, actor;
    double weight; /* their product */
    int agent;     /* under `pub`, `col` and `coauthors`, the member who sets M; otherwise -1 */
    int count;     /* that member's M - 1 */
    double
        rate[POOL_COUNT]; /* with factors: its part of r_tk, by pool; `feature` follows from it */
} Contribution;

typedef ARRAY(Contribution) Contributions;

/* Appends one for each action before t that shows the feature, latest first. */
bool inspect_sources(const Model *model, const Matrix *matrix, int t, int feature,
                     Contributions *out, Error *err);

/* Puts the heaviest first, and on a tie the later. */
void contributions_sort(Contributions *sources);

/* A feature through time: fills degree[t] (after t) and p[t] for t = 0..matrix->actions, with p NaN
 * until the feature is old. */
bool inspect_history(const Model *model, const Matrix *matrix, int feature, double *degree,
                     double *p, Task *task, Error *err);

/* -log2 of the chance of what happened. */
double cell_surprise(const Cell *cell);
