#include "stats/check/calibration.h"

#include "model/learned/cell_bins.h"
#include "model/weights/feature_state.h"

/* Cell by cell, the actions are split into this many ranges, however many threads there are. */
enum { RANGES = 4, STRATUM_TERMS = TERM_AGE + 1 };

typedef struct {
    double cells, shown, attachment; /* the last is the sum of q */
} Sums;

typedef struct {
    Sums bin[CELL_TERMS][MAX_BINS];
} BinSums;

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

static void history_go(History *history, int t) {
    while (history->state.t < t)
        feature_state_advance(&history->state);
    cell_bins_jump(&history->bins, t);
}

static void history_free(History *history) {
    feature_state_free(&history->state);
    cell_bins_free(&history->bins);
}

static void add_sums(Sums *into, Sums sums) {
    into->cells += sums.cells;
    into->shown += sums.shown;
    into->attachment += sums.attachment;
}

static void add_to_bins(BinSums *total, int stratum, int relation, Sums sums) {
    for (Term term = 0; term < (Term)CELL_TERMS; term++)
        add_sums(&total->bin[term][cell_term_bin(stratum, relation, term)], sums);
}

static void count_shown(const History *history, int t, BinSums *total) {
    const Matrix *matrix = history->matrix;
    for (size_t edge = matrix->edges[t - 1]; edge < matrix->edges[t]; edge++) {
        int k = matrix->column[edge];
        if (k < matrix->features[t - 1])
            add_to_bins(total, history->bins.stratum[k], history->bins.relations.of[k],
                        (Sums){.shown = 1});
    }
}

typedef struct {
    const Model *model;
    Task *task; /* counts the cells */
    int first[RANGES + 1];
    BinSums totals[RANGES];
} CellPass;

static bool sum_range(void *context, int range, int worker, Task *part, Error *err) {
    (void)worker, (void)part;
    CellPass *pass = context;
    History history;
    history_init(&history, pass->model);
    Sums(*sums)[RELATION_COUNT] = xcalloc(STRATUM_COUNT, sizeof *sums);
    bool ok = true;
    for (int t = 2; ok && t < pass->first[range]; t++) {
        feature_state_advance(&history.state);
        ok = task_advance(part, 0, err);
    }
    for (int t = pass->first[range]; ok && t < pass->first[range + 1]; t++) {
        history_go(&history, t);
        count_shown(&history, t, &pass->totals[range]);
        const uint16_t *stratum = history.bins.stratum;
        const unsigned char *relation = history.bins.relations.of;
        int old = history.matrix->features[t - 1];
        for (int k = 0; k < old; k++) {
            Sums *into = &sums[stratum[k]][relation[k]];
            into->cells++;
            into->attachment += feature_state_attachment(&history.state, k);
        }
        ok = evaluator_check(&history.state.evaluator, err) && task_advance(pass->task, old, err);
    }
    for (int stratum = 0; stratum < STRATUM_COUNT; stratum++)
        for (int relation = 0; relation < RELATION_COUNT; relation++)
            add_to_bins(&pass->totals[range], stratum, relation, sums[stratum][relation]);
    free(sums);
    history_free(&history);
    return ok;
}

static bool sum_every_cell(const Model *model, BinSums *total, Task *task, Error *err) {
    const Matrix *matrix = &model->data->matrix;
    long long cells = 0, so_far = 0;
    for (int t = 2; t <= matrix->actions; t++)
        cells += matrix->features[t - 1];
    CellPass pass = {.model = model, .task = task};
    for (int range = 0, t = 2; range < RANGES; range++) {
        for (; t <= matrix->actions && so_far < cells / RANGES * range; t++)
            so_far += matrix->features[t - 1];
        pass.first[range] = t;
    }
    pass.first[RANGES] = matrix->actions + 1;
    task_stage(task, "calibrating", cells);
    Task threads = {.threads = task_threads(task), .parent = task};
    if (!task_parallel(&threads, "calibrating", RANGES, sum_range, &pass, err))
        return false;
    for (int range = 0; range < RANGES; range++)
        for (int term = 0; term < CELL_TERMS; term++)
            for (int bin = 0; bin < MAX_BINS; bin++)
                add_sums(&total->bin[term][bin], pass.totals[range].bin[term][bin]);
    return true;
}

/* While a feature waits, and no member of the team has used it, its q is scale[t] times a constant:
 * its `base`. So each bin keeps the sum of its features' bases. */
typedef struct {
    History history;
    double *base;
    uint16_t *stratum; /* where each base was added */
    bool *added;
    Sums bin[STRATUM_TERMS][MAX_BINS];
} RunningSums;

static void add_base(RunningSums *running, int k, double sign) {
    for (Term term = 0; term < (Term)STRATUM_TERMS; term++) {
        Sums *sums = &running->bin[term][cell_term_bin(running->stratum[k], 0, term)];
        sums->cells += sign;
        sums->attachment = sums->cells > 0 ? sums->attachment + sign * running->base[k] : 0;
    }
}

static void update_feature(RunningSums *running, int k) {
    FeatureState *state = &running->history.state;
    if (running->added[k])
        add_base(running, k, -1);
    running->base[k] = state->sum[k];
    if (state->weights->feature_factor.kind >= FEATURE_FACTOR_TABLE)
        running->base[k] *= evaluator_value(&state->evaluator,
                                            (FeatureCounts){state->t, state->degree[k], 1, 1, 0});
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

static void add_action(RunningSums *running, BinSums *total) {
    FeatureState *state = &running->history.state;
    const CellBins *bins = &running->history.bins;
    Sums unrelated = {0};
    for (int term = 0; term < STRATUM_TERMS; term++) {
        for (int bin = 0; bin < term_info[term].bins; bin++) {
            Sums sums = running->bin[term][bin];
            sums.attachment *= state->scale;
            add_sums(&total->bin[term][bin], sums);
            if (term == TERM_DEGREE)
                add_sums(&unrelated, sums);
        }
    }
    Sums by_relation[RELATION_COUNT] = {0};
    for (int i = 0; i < bins->relations.count; i++) {
        int k = bins->relations.related[i];
        double base = state->scale * running->base[k];
        double q = state->usage.own ? feature_state_attachment(state, k) : base;
        add_sums(&by_relation[bins->relations.of[k]], (Sums){1, 0, q});
        add_sums(&unrelated, (Sums){-1, 0, -base});
        for (Term term = 0; q != base && term < (Term)STRATUM_TERMS; term++)
            total->bin[term][cell_bin(bins, k, term)].attachment += q - base;
    }
    by_relation[RELATION_NONE] = unrelated.cells > 0 ? unrelated : (Sums){0};
    for (int relation = 0; relation < RELATION_COUNT; relation++)
        for (Term term = TERM_OWN; term <= TERM_CIRCLE; term++)
            add_sums(&total->bin[term][cell_term_bin(0, relation, term)], by_relation[relation]);
}

static bool sum_by_bins(const Model *model, BinSums *total, Task *task, Error *err) {
    const Matrix *matrix = &model->data->matrix;
    int features = matrix->features[matrix->actions];
    RunningSums running = {.base = NEW(double, features),
                           .stratum = NEW(uint16_t, features),
                           .added = NEW(bool, features)};
    history_init(&running.history, model);
    task_stage(task, "calibrating", matrix->actions);
    bool ok = true;
    for (int t = 2; ok && t <= matrix->actions; t++) {
        history_go(&running.history, t);
        update_features(&running, t);
        count_shown(&running.history, t, total);
        add_action(&running, total);
        ok = evaluator_check(&running.history.state.evaluator, err) && task_advance(task, 1, err);
    }
    history_free(&running.history);
    free(running.base);
    free(running.stratum);
    free(running.added);
    return ok;
}

bool calibrate(const Model *model, Calibration *out, Task *task, Error *err) {
    unsigned waiting = USES(VAR_T) | USES(VAR_IDLE) | USES(VAR_AGE);
    bool changes =
        model->weights->feature_factor.uses & waiting || spec_is_learned(&model->params.spec);
    BinSums total = {0};
    if (!(changes ? sum_every_cell : sum_by_bins)(model, &total, task, err))
        return false;
    *out = (Calibration){0};
    double delta = model->params.delta;
    for (int term = 0; term < CELL_TERMS; term++) {
        TermCalibration *bins = &out->term[term];
        for (int bin = 0; bin < MAX_BINS; bin++) {
            Sums sums = total.bin[term][bin];
            if (sums.cells < 1)
                continue;
            bins->bins = bin + 1;
            bins->observed[bin] = sums.shown;
            bins->expected[bin] = sums.cells * delta / 2 + (1 - delta) * MAX(sums.attachment, 0);
        }
    }
    return true;
}
