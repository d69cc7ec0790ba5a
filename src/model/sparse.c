#include "model/sparse.h"

#include "model/habits.h"
#include "model/weights.h"

#include <math.h>
#include <string.h>

/* A bound is rounded up to one of 16 rungs per power of two, whose logarithms are worked out once.
 */
enum { OCTAVES = 48, RUNG_BITS = 4, RUNGS = (OCTAVES << RUNG_BITS) + 1, BATCH = 128 };

typedef struct {
    double bound;
    double patience; /* -1 / ln(1 - bound): the skip is this times an exponential */
} Rung;

typedef struct {
    double mass; /* S_k, or the degree where source weights change */
    int degree, last;
    int next; /* + 1: the next feature that is a candidate at the same action */
    int rung;
    size_t units; /* where its edges' units start in the arena */
} Feature;

/* The random numbers for one candidate. */
typedef struct {
    double exponential;
    uint32_t accept, pick, edge;
} Draw;

struct Sparse {
    const Model *model;
    Weights weights; /* a copy that resamples only the edges of the kept rows */
    int start;
    bool changing;
    double *lambda, *envelope; /* [t]; the envelope times a mass bounds (1-delta) q from t on */
    Rung ladder[RUNGS];

    Dice dice;
    uint64_t position;
    Draw draws[BATCH];
    int draws_left;

    Matrix matrix;
    int *new_count, *calendar; /* [t] */
    Feature *features;
    int *birth;
    double *drawn;
    Ints arena;
    Sources sources;
    Habits habits;
    Appraiser appraiser;
};

/* The top bits of a double number the rungs. */
enum { RUNG_SHIFT = 52 - RUNG_BITS, LOWEST_RUNG = (1023 - OCTAVES) << RUNG_BITS };

static inline int rung_above(double bound) {
    uint64_t bits;
    memcpy(&bits, &bound, sizeof bits);
    int rung = (int)(bits >> RUNG_SHIFT) + 1 - LOWEST_RUNG;
    return CLAMP(rung, 0, RUNGS - 1);
}

Sparse *sparse_new(const Model *model, int start) {
    const Weights *weights = model->weights;
    size_t slots = (size_t)model->steps + 2;
    Sparse *sparse = NEW(Sparse, 1);
    *sparse = (Sparse){.model = model,
                       .weights = *weights,
                       .start = start,
                       .changing = weights->schedule && weights->schedule->changing,
                       .lambda = NEW(double, slots),
                       .envelope = NEW(double, slots),
                       .new_count = NEW(int, slots),
                       .calendar = NEW(int, slots)};
    if (start && weights->edge_pool)
        sparse->weights.edge_pool_size = model->data->matrix.edges[start];
    double most = (1 - model->params.delta) * weights->appeal.largest *
                  (sparse->changing ? weights->largest_source : 1);
    for (int t = model->steps; t >= 1; t--) {
        sparse->lambda[t] = params_lambda(&model->params, t);
        sparse->envelope[t] = fmax(sparse->envelope[t + 1], most * weights->scale[t]);
    }
    for (int rung = 0; rung < RUNGS; rung++) {
        uint64_t bits = (uint64_t)(rung + LOWEST_RUNG) << RUNG_SHIFT;
        double bound;
        memcpy(&bound, &bits, sizeof bound);
        sparse->ladder[rung] = (Rung){bound, bound < 1 ? -1 / log1p(-bound) : 0};
    }
    matrix_init(&sparse->matrix, weights->edge);
    if (weights->schedule)
        sources_init(&sparse->sources, weights->schedule, weights->level_value);
    appraiser_init(&sparse->appraiser, &weights->appeal, &weights->spec);
    return sparse;
}

void sparse_free(Sparse *sparse) {
    if (!sparse)
        return;
    matrix_free(&sparse->matrix);
    sources_free(&sparse->sources);
    appraiser_free(&sparse->appraiser);
    ARRAY_FREE(sparse->arena);
    free(sparse->lambda);
    free(sparse->envelope);
    free(sparse->new_count);
    free(sparse->calendar);
    free(sparse->features);
    free(sparse->birth);
    free(sparse->drawn);
    free(sparse);
}

static inline double uniform_of(uint32_t bits) {
    return (bits + 0.5) * 0x1p-32;
}

/* In a batch, the generator's rounds and the logarithms overlap in the processor. */
static void refill(Sparse *sparse) {
    for (int i = 0; i < BATCH; i++) {
        uint64_t position = sparse->position + i;
        philox4x32_ctr_t block =
            dice_block(sparse->dice, DRAW_STREAM, (uint32_t)position, position >> 32, 0);
        sparse->draws[i] = (Draw){uniform_of(block.v[0]), block.v[1], block.v[2], block.v[3]};
    }
    for (int i = 0; i < BATCH; i++)
        sparse->draws[i].exponential = -log(sparse->draws[i].exponential);
    sparse->position += BATCH;
    sparse->draws_left = BATCH;
}

static inline const Draw *next_draw(Sparse *sparse) {
    if (!sparse->draws_left)
        refill(sparse);
    return &sparse->draws[--sparse->draws_left];
}

/* Notes feature k's next candidate after action t. Those past the end go to a day never read. */
static inline void book(Sparse *sparse, int t, int k, const Draw *draw) {
    Feature *feature = &sparse->features[k];
    const Model *model = sparse->model;
    feature->rung = rung_above(model->params.delta / 2 + sparse->envelope[t + 1] * feature->mass);
    double skip = draw->exponential * sparse->ladder[feature->rung].patience;
    double left = model->steps - t;
    int *day = &sparse->calendar[t + 1 + (int)MIN(skip, left)];
    feature->next = *day;
    *day = k + 1;
}

/* A feature's units move to a place twice the size each time their number reaches a power of two.
 */
static inline void keep_unit(Sparse *sparse, Feature *feature, int unit) {
    size_t degree = feature->degree;
    if (degree == 0 || (degree >= 4 && !(degree & (degree - 1)))) {
        Ints *arena = &sparse->arena;
        size_t place = arena->count, end = place + MAX(2 * degree, 4);
        ARRAY_RESERVE(*arena, end);
        memcpy(arena->items + place, arena->items + feature->units, degree * sizeof(int));
        arena->count = end;
        feature->units = place;
    }
    sparse->arena.items[feature->units + degree] = unit;
}

/* What all the edges of one row share. */
typedef struct {
    int t, unit;
    double source;
} Row;

static inline void add_edge(Sparse *sparse, Row row, int k, double weight) {
    Feature *feature = &sparse->features[k];
    matrix_add(&sparse->matrix, k, weight);
    if (sparse->changing)
        keep_unit(sparse, feature, row.unit);
    feature->mass += row.source * weight * (sparse->drawn ? sparse->drawn[k] : 1);
    feature->degree++;
    feature->last = row.t;
}

static inline double edge_weight(const Sparse *sparse, const Draw *draw) {
    return sparse->weights.edge ? weights_draw_edge(&sparse->weights, uniform_of(draw->edge)) : 1;
}

static void draw_old_features(Sparse *sparse, Row row) {
    const Weights *weights = &sparse->weights;
    int t = row.t;
    if (!sparse->calendar[t])
        return;
    double delta = sparse->model->params.delta;
    double scale = weights->scale[t] * weights_draw_actor(weights, sparse->dice, t);
    for (int next = sparse->calendar[t]; next;) {
        int k = next - 1;
        Feature *feature = &sparse->features[k];
        next = feature->next;
        const Draw *draw = next_draw(sparse);
        double attachment = scale * feature->mass;
        if (sparse->changing) {
            size_t pick = (uint64_t)draw->pick * (uint32_t)feature->degree >> 32;
            attachment *=
                sources_of_unit(&sparse->sources, sparse->arena.items[feature->units + pick]);
        }
        if (weights->appeal.kind >= APPEAL_TABLE)
            attachment *=
                appraiser_value(&sparse->appraiser,
                                (Past){t, feature->degree, t - sparse->birth[k], t - feature->last,
                                       sparse->habits.own ? sparse->habits.own[k] : 0});
        if (uniform_of(draw->accept) * sparse->ladder[feature->rung].bound <
            inclusion_probability(delta, attachment))
            add_edge(sparse, row, k, edge_weight(sparse, draw));
        book(sparse, t, k, draw);
    }
}

static void make_row(Sparse *sparse, int t) {
    const Weights *weights = &sparse->weights;
    const Schedule *schedule = weights->schedule;
    Matrix *matrix = &sparse->matrix;
    int old = matrix->features[t - 1], total = old + sparse->new_count[t];
    bool more = t < sparse->model->steps;
    Row row = {t, schedule ? schedule->unit[t] : 0, 1};
    if (schedule && !sparse->changing && more) { /* then the changes concern this row alone */
        sources_advance(&sparse->sources, t);
        row.source = sources_of_action(&sparse->sources, t);
    }
    matrix_begin_row(matrix, total);
    for (int k = old; k < total; k++) {
        sparse->birth[k] = t;
        if (sparse->drawn)
            sparse->drawn[k] = weights_draw_feature(weights, sparse->dice, (Identity){t, k - old});
    }
    if (t <= sparse->start) {
        const Matrix *real = &sparse->model->data->matrix;
        for (size_t edge = real->edges[t - 1]; edge < real->edges[t]; edge++)
            add_edge(sparse, row, real->column[edge], weights->edge ? real->weight[edge] : 1);
        for (int k = 0; t == sparse->start && k < total; k++)
            book(sparse, t, k, next_draw(sparse));
    } else {
        draw_old_features(sparse, row);
        for (int k = old; k < total; k++) {
            const Draw *draw = next_draw(sparse);
            add_edge(sparse, row, k, edge_weight(sparse, draw));
            book(sparse, t, k, draw);
        }
    }
    if (sparse->changing && more)
        sources_advance(&sparse->sources, t);
    if (sparse->habits.own && more)
        habits_advance(&sparse->habits, t, matrix->column + matrix->edges[t - 1],
                       matrix->edges[t] - matrix->edges[t - 1], t >= sparse->start);
}

/* Draws every N_t, and makes room for the features. */
static void begin_run(Sparse *sparse, int number) {
    const Model *model = sparse->model;
    /* Counted from the top, so that no draw is shared with a direct run. */
    sparse->dice = (Dice){model->params.seed, (1U << 24) - 1 - number};
    sparse->position = 0;
    sparse->draws_left = 0;
    sparse->matrix.actions = 0;
    sparse->arena.count = 0;
    sparse->appraiser.failed = false;
    int features = 0;
    for (int t = 1; t <= model->steps; t++) {
        sparse->calendar[t] = 0;
        features += sparse->new_count[t] =
            t <= sparse->start
                ? matrix_new_count(&model->data->matrix, t)
                : quantile_poisson(sparse->lambda[t], uniform_of(next_draw(sparse)->accept));
    }
    sparse->features = xrealloc(sparse->features, features, sizeof(Feature));
    memset(sparse->features, 0, features * sizeof(Feature));
    sparse->birth = xrealloc(sparse->birth, features, sizeof(int));
    if (sparse->weights.appeal.kind == APPEAL_DRAWN)
        sparse->drawn = xrealloc(sparse->drawn, features, sizeof(double));
    sparse->habits = (Habits){0};
    if (sparse->weights.appeal.uses & USES(VAR_OWN))
        habits_init(&sparse->habits, model->cast, features);
}

const Matrix *sparse_run(Sparse *sparse, int number, Task *task, Error *err) {
    begin_run(sparse, number);
    bool ok = true;
    for (int t = 1; ok && t <= sparse->model->steps; t++) {
        make_row(sparse, t);
        ok = t % 64 || task_advance(task, 0, err);
    }
    habits_free(&sparse->habits);
    return ok && appraiser_check(&sparse->appraiser, err) ? &sparse->matrix : NULL;
}
