#include "stats/check/calibration.h"

#include "model/learned/cell_bins.h"
#include "model/weights/feature_state.h"

/* Cell by cell, the actions are split into this many ranges, however many threads there are. */
enum { RANGES = 4 };

/* Over the cells of one stratum and relation. */
typedef struct {
    double cells, shown, attachment; /* the last is the sum of q */
} CellSums;

typedef struct {
    CellSums of[STRATUM_COUNT][RELATION_COUNT];
} AllSums;

/* The real history, read up to one action. */
typedef struct {
    const Matrix *matrix;
    FeatureState state;
    CellBins bins;
} History;

static void history_init(History *history, const Model *model) {
    const Matrix *matrix = history->matrix = &model->data->matrix;
    int features = matrix->features[matrix->actions];
    feature_state_init(&history->state, model->weights, matrix, features,
                       (Rng){model->params.seed, 0});
    cell_bins_init(&history->bins, matrix, model->teams, features, ALL_TERMS);
}

static void history_free(History *history) {
    feature_state_free(&history->state);
    cell_bins_free(&history->bins);
}

static CellSums *sums_of(AllSums *sums, const CellBins *bins, int k) {
    return &sums->of[bins->stratum[k]][bins->relations.of[k]];
}

/* Moves on to action t, and counts its reuses. */
static void history_next(History *history, int t, AllSums *sums) {
    const Matrix *matrix = history->matrix;
    feature_state_advance(&history->state);
    cell_bins_jump(&history->bins, t);
    for (size_t edge = matrix->edges[t - 1]; edge < matrix->edges[t]; edge++)
        if (matrix->column[edge] < matrix->features[t - 1])
            sums_of(sums, &history->bins, matrix->column[edge])->shown++;
}

static void add_cells(CellSums *into, double cells, double attachment) {
    into->cells += cells;
    into->attachment += attachment;
}

typedef struct {
    const Model *model;
    Task *task; /* counts the cells */
    int first[RANGES + 1];
    AllSums *sums; /* [range] */
} CellPass;

static bool sum_range(void *context, int range, int worker, Task *part, Error *err) {
    (void)worker;
    const CellPass *pass = context;
    AllSums *sums = &pass->sums[range];
    History history;
    history_init(&history, pass->model);
    bool ok = true;
    for (int t = 2; ok && t < pass->first[range]; t++) {
        feature_state_advance(&history.state);
        if (t % 1024 == 0) /* one long jump could not be cancelled */
            cell_bins_jump(&history.bins, t);
        ok = task_advance(part, 0, err);
    }
    for (int t = pass->first[range]; ok && t < pass->first[range + 1]; t++) {
        history_next(&history, t, sums);
        int old = history.matrix->features[t - 1];
        for (int k = 0; k < old; k++)
            add_cells(sums_of(sums, &history.bins, k), 1,
                      feature_state_attachment(&history.state, k));
        ok = evaluator_check(&history.state.evaluator, err) && task_advance(pass->task, old, err);
    }
    history_free(&history);
    return ok;
}

static bool sum_every_cell(const Model *model, AllSums sums[RANGES], Task *task, Error *err) {
    const Matrix *matrix = &model->data->matrix;
    long long cells = 0, so_far = 0;
    for (int t = 2; t <= matrix->actions; t++)
        cells += matrix->features[t - 1];
    CellPass pass = {.model = model, .task = task, .sums = sums};
    for (int range = 0, t = 2; range < RANGES; range++) {
        for (; t <= matrix->actions && so_far < cells / RANGES * range; t++)
            so_far += matrix->features[t - 1];
        pass.first[range] = t;
    }
    pass.first[RANGES] = matrix->actions + 1;
    task_stage(task, "calibrating", cells);
    Task threads = {.threads = task_threads(task), .parent = task};
    return task_parallel(&threads, "calibrating", RANGES, sum_range, &pass, err);
}

/* While a feature stays in its stratum, and has no relation to the team, its r = scale[t] * base
 * has a constant base. Its q is r; under `learned` it is 1 - e^-r, which is a series in r. So each
 * stratum keeps the power sums of its features' bases. */
enum { BASE_POWERS = 8 };
#define SMALL_R (1.0 / 16) /* the series then errs by under 1e-15 of its sum */

typedef struct {
    History history;
    bool learned;
    double *base;
    uint16_t *stratum; /* where each base was added */
    bool *added;
    int *count;                    /* [stratum] */
    double (*powers)[BASE_POWERS]; /* [stratum] */
} RunningSums;

static void add_base(RunningSums *running, int k, int sign) {
    int stratum = running->stratum[k], count = running->count[stratum] += sign;
    double *powers = running->powers[stratum], power = sign;
    for (int p = 0; p < (running->learned ? BASE_POWERS : 1); p++) {
        power *= running->base[k];
        powers[p] = count ? powers[p] + power : 0;
    }
}

static double base_of(FeatureState *state, int k) {
    const Weights *weights = state->weights;
    if (weights->learned)
        return state->degree[k] * weights->learned->of_stratum[state->bins.stratum[k]];
    if (weights->feature_factor.kind < FEATURE_FACTOR_TABLE)
        return state->sum[k];
    return state->sum[k] *
           evaluator_value(&state->evaluator, (FeatureCounts){state->t, state->degree[k], 1, 1, 0});
}

static void update_feature(RunningSums *running, int k) {
    if (running->added[k])
        add_base(running, k, -1);
    running->base[k] = base_of(&running->history.state, k);
    running->stratum[k] = running->history.bins.stratum[k];
    running->added[k] = true;
    add_base(running, k, 1);
}

/* Those whose sum changed, and those shown so long ago that they enter a bin of `idle` or `age`. */
static void update_features(RunningSums *running, int t) {
    const History *history = &running->history;
    const Matrix *matrix = history->matrix;
    for (int i = 0; i < history->state.ended_count; i++)
        update_feature(running, history->state.ended[i].feature);
    for (int bin = 0; bin < TIME_BINS && term_bin_start(TERM_IDLE, bin) < t; bin++) {
        int then = t - (int)term_bin_start(TERM_IDLE, bin);
        for (size_t edge = matrix->edges[then - 1]; edge < matrix->edges[then]; edge++) {
            int k = matrix->column[edge];
            if (!running->added[k] || running->stratum[k] != history->bins.stratum[k])
                update_feature(running, k);
        }
    }
}

static double unrelated_attachment(const RunningSums *running, int k) {
    double r = running->history.state.scale * running->base[k];
    return running->learned ? learned_probability(r) : r;
}

/* The sum of that over a stratum. Under `learned`, its bases lie within a factor of 2. */
static double stratum_attachment(const RunningSums *running, int stratum) {
    const Ints *members = &running->history.bins.members[stratum];
    const double *powers = running->powers[stratum];
    double scale = running->history.state.scale, sum = 0;
    if (!running->learned)
        return scale * powers[0];
    if (2 * scale * running->base[members->items[0]] <= SMALL_R) {
        for (int p = BASE_POWERS; p > 0; p--)
            sum = scale / p * (powers[p - 1] - sum);
    } else {
        for (size_t i = 0; i < members->count; i++)
            sum += unrelated_attachment(running, members->items[i]);
    }
    return sum;
}

/* Adds every feature as if it had no relation, and then moves those that have one. */
static void add_action(RunningSums *running, AllSums *sums) {
    FeatureState *state = &running->history.state;
    const CellBins *bins = &running->history.bins;
    for (int i = 0; i < bins->occupied_count; i++) {
        int stratum = bins->occupied[i];
        add_cells(&sums->of[stratum][RELATION_NONE], running->count[stratum],
                  stratum_attachment(running, stratum));
    }
    for (int i = 0; i < bins->relations.count; i++) {
        int k = bins->relations.related[i];
        add_cells(&sums->of[bins->stratum[k]][RELATION_NONE], -1,
                  -unrelated_attachment(running, k));
        add_cells(sums_of(sums, bins, k), 1, feature_state_attachment(state, k));
    }
}

static bool sum_by_strata(const Model *model, AllSums *sums, Task *task, Error *err) {
    const Matrix *matrix = &model->data->matrix;
    int features = matrix->features[matrix->actions];
    RunningSums running = {.learned = model->weights->learned != NULL,
                           .base = NEW(double, features),
                           .stratum = NEW(uint16_t, features),
                           .added = NEW(bool, features),
                           .count = NEW(int, STRATUM_COUNT),
                           .powers = xcalloc(STRATUM_COUNT, sizeof *running.powers)};
    history_init(&running.history, model);
    cell_bins_list_members(&running.history.bins, features);
    task_stage(task, "calibrating", matrix->actions);
    bool ok = true;
    for (int t = 2; ok && t <= matrix->actions; t++) {
        history_next(&running.history, t, sums);
        update_features(&running, t);
        add_action(&running, sums);
        ok = evaluator_check(&running.history.state.evaluator, err) && task_advance(task, 1, err);
    }
    history_free(&running.history);
    free(running.base);
    free(running.stratum);
    free(running.added);
    free(running.count);
    free(running.powers);
    return ok;
}

static void add_to_bins(const AllSums *all, double delta, Calibration *out) {
    for (int stratum = 0; stratum < STRATUM_COUNT; stratum++) {
        for (int relation = 0; relation < RELATION_COUNT; relation++) {
            CellSums sums = all->of[stratum][relation];
            for (Term term = 0; sums.cells > 0 && term < (Term)CELL_TERMS; term++) {
                TermCalibration *bins = &out->term[term];
                int bin = cell_term_bin(stratum, relation, term);
                bins->bins = MAX(bins->bins, bin + 1);
                bins->observed[bin] += sums.shown;
                bins->expected[bin] +=
                    sums.cells * delta / 2 + (1 - delta) * MAX(sums.attachment, 0);
            }
        }
    }
}

bool calibrate(const Model *model, Calibration *out, Task *task, Error *err) {
    unsigned waiting = USES(VAR_T) | USES(VAR_IDLE) | USES(VAR_AGE);
    bool every_cell = !model->weights->learned && model->weights->feature_factor.uses & waiting;
    int parts = every_cell ? RANGES : 1;
    AllSums *sums = NEW(AllSums, parts);
    bool ok =
        every_cell ? sum_every_cell(model, sums, task, err) : sum_by_strata(model, sums, task, err);
    *out = (Calibration){0};
    for (int part = 0; ok && part < parts; part++)
        add_to_bins(&sums[part], model->params.delta, out);
    free(sums);
    return ok;
}
