/* Pairs of features that go together more often than their own probabilities explain. */
#include "stats/race.h"
#include "stats/surprises/history_walk.h"
#include "stats/surprises/surprises.h"

#include <math.h>
#include <string.h>

/* Finding g sums (1 - P)^g over all old features several times. So the small P are first put in
 * bins, 16 to a power of two, and each bin then counts by its mean and variance. That errs by under
 * 1e-5 of a bin's sum. */
enum {
    BIN_SHIFT = 52 - 4, /* a double's bits above this number its bin */
    BINS = 64 << 4,
    FIRST_BIN = ((1023 - 4) << 4) - BINS, /* the last ends at 1/16 */
    MOST_NEWTON_STEPS = 200
};

typedef struct {
    double count, sum, squares;
} Bin;

/* Features with nearly one P. */
typedef struct {
    double count;
    double hazard; /* -ln(1 - their mean P) */
    double spread; /* half their variance, over (1 - their mean P)^2 */
} Cluster;

typedef struct {
    double *p; /* [feature], at the present action */
    Bin bins[BINS];
    ARRAY(Cluster) clusters;
    Ints shown; /* the places of the action's old features among the paired ones */
    double q[PAIRED_FEATURES];
    double *expected; /* [j][k]: the sum of k's Q over the reuses of j */
    int *observed;    /* [j][k], for j < k */
} Workspace;

typedef struct {
    const Model *model;
    Ints paired; /* rising */
    int *place;  /* [feature]: 1 + its place in `paired`, or 0 */
    Workspace *work[WALK_STRETCHES];
} PairSums;

static double hazard_of(double p) {
    return -log1p(-fmin(p, 1 - 1e-12));
}

static void cluster_features(const Model *model, FeatureState *state, Workspace *work) {
    int old = state->matrix->features[state->t - 1];
    /* In one loop with the bins, each P would hold up the next, which is much slower. */
    for (int k = 0; k < old; k++)
        work->p[k] = walk_probability(model, state, k);
    work->clusters.count = 0;
    for (int k = 0; k < old; k++) {
        double p = work->p[k];
        uint64_t bits;
        memcpy(&bits, &p, sizeof bits);
        size_t index = (bits >> BIN_SHIFT) - FIRST_BIN;
        if (index < BINS) {
            Bin *bin = &work->bins[index];
            *bin = (Bin){bin->count + 1, bin->sum + p, bin->squares + p * p};
        } else if (p > 0) {
            ARRAY_PUSH(work->clusters, (Cluster){1, hazard_of(p), 0});
        }
    }
    for (Bin *bin = work->bins; bin < work->bins + BINS; bin++) {
        if (!bin->count)
            continue;
        double mean = bin->sum / bin->count, variance = bin->squares / bin->count - mean * mean;
        ARRAY_PUSH(work->clusters, (Cluster){bin->count, hazard_of(mean),
                                             variance / (2 * (1 - mean) * (1 - mean))});
        *bin = (Bin){0};
    }
}

/* The g at which Q sums to `total`. That sum is concave, so Newton's steps rise to it from 0. */
static double solve_power(const Workspace *work, double total) {
    double g = 0;
    for (int i = 0; i < MOST_NEWTON_STEPS; i++) {
        double sum = 0, slope = 0;
        for (size_t c = 0; c < work->clusters.count; c++) {
            const Cluster *cluster = &work->clusters.items[c];
            double none = exp(-g * cluster->hazard);
            sum += cluster->count * (1 - none - none * g * (g - 1) * cluster->spread);
            slope += cluster->count * none * cluster->hazard;
        }
        double step = (total - sum) / slope;
        if (!isfinite(g + step)) /* fewer features are possible than were shown */
            break;
        g += step;
        if (fabs(step) < 1e-5 * g)
            break;
    }
    return g;
}

static void add_action(void *context, int stretch, FeatureState *state) {
    const PairSums *sums = context;
    Workspace *work = sums->work[stretch];
    const Matrix *matrix = state->matrix;
    int t = state->t, reuses = matrix_old_count(matrix, t);
    work->shown.count = 0;
    for (int i = 0; i < reuses; i++) {
        int place = sums->place[matrix->column[matrix->edges[t - 1] + i]];
        if (place)
            ARRAY_PUSH(work->shown, place - 1);
    }
    if (reuses < 2 || !work->shown.count)
        return;
    cluster_features(sums->model, state, work);
    double g = solve_power(work, reuses - 1);
    size_t count = sums->paired.count, old = 0;
    for (; old < count && sums->paired.items[old] < matrix->features[t - 1]; old++)
        work->q[old] = -expm1(-g * hazard_of(work->p[sums->paired.items[old]]));
    for (size_t i = 0; i < work->shown.count; i++) {
        size_t row = work->shown.items[i] * count;
        double *expected = work->expected + row;
        for (size_t k = 0; k < old; k++)
            expected[k] += work->q[k];
        for (size_t later = i + 1; later < work->shown.count; later++)
            work->observed[row + work->shown.items[later]]++;
    }
}

static Ints choose_features(const Matrix *matrix) {
    Ints chosen = top_features(matrix, matrix->actions, PAIRED_FEATURES);
    int *degree = matrix_degrees(matrix, matrix->actions);
    while (chosen.count && degree[chosen.items[chosen.count - 1]] < LEAST_USES)
        chosen.count--;
    free(degree);
    if (chosen.count)
        qsort(chosen.items, chosen.count, sizeof(int), compare_ints);
    return chosen;
}

static void test_pairs(const PairSums *sums, Surprises *out) {
    size_t count = sums->paired.count;
    for (size_t j = 0; j < count; j++) {
        for (size_t k = j + 1; k < count; k++) {
            double observed = 0, one_way = 0, other_way = 0;
            for (int stretch = 0; stretch < WALK_STRETCHES; stretch++) {
                observed += sums->work[stretch]->observed[j * count + k];
                one_way += sums->work[stretch]->expected[j * count + k];
                other_way += sums->work[stretch]->expected[k * count + j];
            }
            double expected = fmax(one_way, other_way);
            out->tested++;
            if (observed > 0)
                ARRAY_PUSH(out->list,
                           (Surprise){sums->paired.items[j], sums->paired.items[k], observed,
                                      expected, poisson_upper_tail(observed, expected)});
        }
    }
    surprises_rank(out);
}

bool surprises_of_pairs(const Model *model, Surprises *out, Task *task, Error *err) {
    const Matrix *matrix = &model->data->matrix;
    PairSums sums = {model, choose_features(matrix),
                     .place = NEW(int, matrix->features[matrix->actions])};
    size_t count = sums.paired.count;
    for (size_t i = 0; i < count; i++)
        sums.place[sums.paired.items[i]] = (int)i + 1;
    for (int stretch = 0; stretch < WALK_STRETCHES; stretch++) {
        Workspace *work = sums.work[stretch] = NEW(Workspace, 1);
        work->p = NEW(double, matrix->features[matrix->actions]);
        work->expected = NEW(double, count *count);
        work->observed = NEW(int, count *count);
    }
    *out = (Surprises){.train = OF_PAIRS};
    bool ok = history_walk(model, 2, add_action, &sums, task, err);
    if (ok)
        test_pairs(&sums, out);
    for (int stretch = 0; stretch < WALK_STRETCHES; stretch++) {
        Workspace *work = sums.work[stretch];
        ARRAY_FREE(work->clusters);
        ARRAY_FREE(work->shown);
        free(work->p);
        free(work->expected);
        free(work->observed);
        free(work);
    }
    ARRAY_FREE(sums.paired);
    free(sums.place);
    return ok;
}
