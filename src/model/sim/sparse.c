#include "model/sim/sparse.h"

#include "model/random/draw_stream.h"
#include "model/weights/team_usage.h"
#include "model/weights/weights.h"

#include <math.h>
#include <string.h>

/* Bounds are rounded up to 16 rungs per power of two, whose logarithms are worked out once. */
enum { OCTAVES = 48, RUNG_BITS = 4, RUNGS = (OCTAVES << RUNG_BITS) + 1 };

typedef struct {
    float bound;
    float skip_scale; /* -1 / ln(1 - bound): the skip is this times an exponential */
} Rung;

typedef struct {
    double mass; /* S_k, or the degree where source weights change */
    int degree;
    uint32_t units; /* where its edges' units start in the arena, in fours */
} Feature;

/* A feature's next candidacy. These are apart from the features so that they stay in the cache. */
typedef struct {
    int next; /* + 1: the next feature that is a candidate at the same action */
    float bound;
} Booking;

/* The candidates of one action. */
typedef struct {
    int first; /* + 1 */
    int count;
} Day;

/* A candidate whose outcome waits for a source weight. */
typedef struct {
    double u, attachment;
    const int *unit;
} Trial;

struct Sparse {
    const Model *model;
    Weights weights; /* a copy that resamples only the edges of the kept rows */
    int start;
    Cohort cohort;
    bool changing;
    double smallest_source;
    int table_reach;           /* the largest degree * idle that a formula keeps a table for */
    double *no_arrival;        /* [t]: exp(-lambda) */
    double *lambda, *envelope; /* [t]; the envelope times a mass bounds (1-delta) q from t on */
    Rung ladder[RUNGS];

    Rng rng;
    DrawStream stream;

    Matrix matrix;
    int *new_count; /* [t] */
    Day *calendar;  /* [t] */
    Feature *features;
    Feature *kept; /* the features after the kept rows */
    size_t kept_units;
    Booking *bookings;
    int *candidates;
    Trial *trials;
    int *birth, *last; /* kept only where a feature factor needs them */
    double *drawn;
    Ints arena;
    Sources sources;
    TeamUsage usage;
    FactorEvaluator evaluator;
};

/* The top bits of a double number the rungs. */
enum { RUNG_SHIFT = 52 - RUNG_BITS, LOWEST_RUNG = (1023 - OCTAVES) << RUNG_BITS };

static inline int rung_above(double bound) {
    uint64_t bits;
    memcpy(&bits, &bound, sizeof bits);
    int rung = (int)(bits >> RUNG_SHIFT) + 1 - LOWEST_RUNG;
    return CLAMP(rung, 0, RUNGS - 1);
}

/* Notes each feature's next candidate after action t. Those past the end go to a day that is never
 * read. */
static void book(Sparse *sparse, int t, const int *features, int count, Draws draws) {
    double base = sparse->model->params.delta / 2, envelope = sparse->envelope[t + 1];
    int left = sparse->model->steps - t;
    Day *tomorrow = sparse->calendar + t + 1;
    for (int i = 0; i < count; i++) {
        int k = features[i];
        Rung rung = sparse->ladder[rung_above(base + envelope * sparse->features[k].mass)];
        int64_t skip = (int64_t)((double)draws.exponential[i] * rung.skip_scale);
        Day *day = tomorrow + MIN(skip, left);
        sparse->bookings[k] = (Booking){day->first, rung.bound};
        *day = (Day){k + 1, day->count + 1};
    }
}

static inline size_t first_unit(const Feature *feature) {
    return 4 * (size_t)feature->units;
}

/* A feature's units move to a place four times the size each time they fill theirs. */
static inline void keep_unit(Ints *arena, Feature *feature, int unit) {
    size_t degree = feature->degree;
    if (!(degree & (degree - 1)) && (degree == 0 || degree & 0x55555554)) {
        size_t place = arena->count, end = place + MAX(4 * degree, 4);
        ARRAY_RESERVE(*arena, end);
        if (degree)
            memcpy(arena->items + place, arena->items + first_unit(feature), degree * sizeof(int));
        arena->count = end;
        feature->units = (uint32_t)(place / 4);
    }
    arena->items[first_unit(feature) + degree] = unit;
}

/* Brings the features of row t, which is the matrix's last, up to date. */
static void count_row(Sparse *sparse, int t) {
    const Matrix *matrix = &sparse->matrix;
    const Schedule *schedule = sparse->weights.schedule;
    for (int k = matrix->features[t - 1]; sparse->drawn && k < matrix->features[t]; k++)
        sparse->drawn[k] = weights_draw_feature(&sparse->weights, sparse->rng,
                                                (Identity){t, k - matrix->features[t - 1]});
    if (schedule)
        sources_advance(&sparse->sources, t);
    bool changing = sparse->changing;
    int unit = schedule ? schedule->unit[t] : 0;
    double source = schedule && !changing ? sources_of_unit(&sparse->sources, unit) : 1;
    const double *weight = matrix->weight, *drawn = sparse->drawn;
    for (size_t edge = matrix->edges[t - 1], end = matrix->edges[t]; edge < end; edge++) {
        int k = matrix->column[edge];
        Feature *feature = &sparse->features[k];
        if (changing)
            keep_unit(&sparse->arena, feature, unit);
        feature->mass += source * (weight ? weight[edge] : 1) * (drawn ? drawn[k] : 1);
        feature->degree++;
    }
}

/* What a feature factor sees of row t. */
static void record_uses(Sparse *sparse, int t) {
    const Matrix *matrix = &sparse->matrix;
    if (!sparse->birth)
        return;
    for (int k = matrix->features[t - 1]; k < matrix->features[t]; k++)
        sparse->birth[k] = t;
    for (size_t edge = matrix->edges[t - 1]; edge < matrix->edges[t]; edge++)
        sparse->last[matrix->column[edge]] = t;
    if (sparse->usage.own)
        team_usage_advance(&sparse->usage, t, matrix->column + matrix->edges[t - 1],
                           matrix->edges[t] - matrix->edges[t - 1], t >= sparse->start);
}

/* A formula of degree and idle has a table, as far as most cells go. */
static inline double feature_factor_of(Sparse *sparse, int t, int k) {
    int degree = sparse->features[k].degree, idle = t - sparse->last[k];
    if ((int64_t)degree * idle <= sparse->table_reach)
        return evaluator_by_idle(&sparse->evaluator, degree, idle)[idle];
    return evaluator_value(&sparse->evaluator,
                           (FeatureCounts){t, degree, t - sparse->birth[k], idle,
                                           sparse->usage.own ? sparse->usage.own[k] : 0});
}

/* Walks action t's candidates, writes those that are taken to `taken`, and returns how many.
 * Whether one is taken is a coin toss to the processor, so that is no branch. Where source weights
 * change, fetching the picked edge's unit is the largest cost: it is left to a second pass, and
 * any unit will do if the smallest and the largest source weight give the same outcome. */
static inline __attribute__((always_inline)) int thin_by(Sparse *sparse, int t, Draws draws,
                                                         int *taken, bool changing, bool factor) {
    const Weights *weights = &sparse->weights;
    const Feature *features = sparse->features;
    const Booking *bookings = sparse->bookings;
    const int *units = sparse->arena.items;
    int *candidates = sparse->candidates, count = 0, taken_count = 0;
    Trial *trials = sparse->trials;
    double delta = sparse->model->params.delta;
    double scale = weights->scale[t] * weights_draw_actor(weights, sparse->rng, t);
    double smallest = sparse->smallest_source, largest = weights->largest_source;
    for (int next = sparse->calendar[t].first; next; count++) {
        int k = candidates[count] = next - 1;
        Booking booking = bookings[k];
        next = booking.next;
        double attachment = scale * features[k].mass;
        if (factor)
            attachment *= feature_factor_of(sparse, t, k);
        /* The whole part of u * degree picks the edge; the rest is uniform again. */
        uint64_t bits = (uint64_t)draws.bits[count] * (changing ? features[k].degree : 1);
        double u = draw_stream_uniform((uint32_t)bits) * booking.bound;
        if (changing) {
            size_t open = (u >= inclusion_probability(delta, attachment * smallest)) &
                          (u < inclusion_probability(delta, attachment * largest));
            const int *unit = units + ((first_unit(&features[k]) + (bits >> 32)) & -open);
            __builtin_prefetch(unit);
            trials[count] = (Trial){u, attachment, unit};
        } else {
            taken[taken_count] = k;
            taken_count += u < inclusion_probability(delta, attachment);
        }
    }
    const Sources sources = sparse->sources;
    for (int i = 0; changing && i < count; i++) {
        double attachment = trials[i].attachment * sources_of_unit(&sources, *trials[i].unit);
        taken[taken_count] = candidates[i];
        taken_count += trials[i].u < inclusion_probability(delta, attachment);
    }
    return taken_count;
}

static int thin(Sparse *sparse, int t, Draws draws, int *taken) {
    if (sparse->weights.feature_factor.kind >= FEATURE_FACTOR_TABLE)
        return thin_by(sparse, t, draws, taken, sparse->changing, true);
    return sparse->changing ? thin_by(sparse, t, draws, taken, true, false)
                            : thin_by(sparse, t, draws, taken, false, false);
}

static void draw_row(Sparse *sparse, int t) {
    Matrix *matrix = &sparse->matrix;
    int count = sparse->calendar[t].count;
    int old = matrix->features[t - 1], fresh = sparse->new_count[t];
    Draws draws =
        draw_stream_take(&sparse->stream, (size_t)(count + fresh) * (matrix->weight ? 2 : 1));

    matrix_begin_row(matrix, count + fresh);
    size_t first = matrix->edges[t];
    int size = count ? thin(sparse, t, draws, matrix->column + first) : 0;
    for (int k = old; k < old + fresh; k++)
        matrix->column[first + size++] = sparse->candidates[count++] = k;
    for (int i = 0; matrix->weight && i < size; i++)
        matrix->weight[first + i] =
            weights_draw_edge(&sparse->weights, draw_stream_uniform(draws.bits[count + i]));
    matrix->edges[t] += size;
    matrix->features[t] += fresh;

    if (t < sparse->model->steps) {
        count_row(sparse, t);
        record_uses(sparse, t);
        book(sparse, t, sparse->candidates, count, draws);
    }
}

static void make_room(Sparse *sparse, int features) {
    sparse->features = xrealloc(sparse->features, features, sizeof(Feature));
    memset(sparse->features, 0, features * sizeof(Feature));
    sparse->candidates = xrealloc(sparse->candidates, features, sizeof(int));
    if (sparse->changing)
        sparse->trials = xrealloc(sparse->trials, features, sizeof(Trial));
    sparse->bookings = xrealloc(sparse->bookings, features, sizeof(Booking));
    if (sparse->weights.feature_factor.kind >= FEATURE_FACTOR_TABLE) {
        sparse->birth = xrealloc(sparse->birth, features, sizeof(int));
        sparse->last = xrealloc(sparse->last, features, sizeof(int));
    }
    if (sparse->weights.feature_factor.drawn)
        sparse->drawn = xrealloc(sparse->drawn, features, sizeof(double));
}

/* Once for all runs: later rows only append to the matrix and to the arena. */
static void keep_real_rows(Sparse *sparse) {
    const Matrix *real = &sparse->model->data->matrix;
    make_room(sparse, real->features[sparse->start]);
    for (int t = 1; t <= sparse->start; t++) {
        matrix_copy_row(&sparse->matrix, real);
        if (t < sparse->model->steps)
            count_row(sparse, t);
    }
    sparse->kept = sparse->features;
    sparse->features = NULL;
    sparse->kept_units = sparse->arena.count;
}

Sparse *sparse_new(const Model *model, int start) {
    const Weights *weights = model->weights;
    size_t slots = (size_t)model->steps + 2;
    Sparse *sparse = NEW(Sparse, 1);
    *sparse = (Sparse){.model = model,
                       .weights = *weights,
                       .start = start,
                       .rng = {.seed = model->params.seed},
                       .changing = weights->schedule && weights->schedule->changing,
                       .lambda = NEW(double, slots),
                       .envelope = NEW(double, slots),
                       .new_count = NEW(int, slots),
                       .no_arrival = NEW(double, slots),
                       .calendar = NEW(Day, slots)};
    if (start && weights->edge_pool)
        sparse->weights.edge_pool_size = model->data->matrix.edges[start];
    double most = (1 - model->params.delta) * weights->feature_factor.largest *
                  (sparse->changing ? weights->largest_source : 1);
    for (int t = model->steps; t >= 1; t--) {
        sparse->lambda[t] = params_lambda(&model->params, t);
        sparse->no_arrival[t] = exp(-sparse->lambda[t]);
        sparse->envelope[t] = fmax(sparse->envelope[t + 1], most * weights->scale[t]);
    }
    for (int rung = 0; rung < RUNGS; rung++) {
        uint64_t bits = (uint64_t)(rung + LOWEST_RUNG) << RUNG_SHIFT;
        double bound;
        memcpy(&bound, &bits, sizeof bound);
        sparse->ladder[rung] = (Rung){(float)bound, bound < 1 ? (float)(-1 / log1p(-bound)) : 0};
    }
    sparse->smallest_source = weights->largest_source;
    for (size_t i = 0; sparse->changing && i < weights->schedule->levels.action.count; i++)
        sparse->smallest_source = fmin(sparse->smallest_source, weights->level_value[i]);
    if (weights->feature_factor.kind == FEATURE_FACTOR_FORMULA &&
        weights->feature_factor.uses == (USES(VAR_DEGREE) | USES(VAR_IDLE)))
        sparse->table_reach = 4 * MIN(model->steps, 50000);
    matrix_init(&sparse->matrix, weights->edge);
    if (weights->schedule)
        sources_init(&sparse->sources, weights->schedule, weights->level_value);
    evaluator_init(&sparse->evaluator, &weights->feature_factor, &weights->spec);
    if (start)
        keep_real_rows(sparse);
    return sparse;
}

void sparse_set_cohort(Sparse *sparse, Cohort cohort) {
    sparse->cohort = cohort;
}

void sparse_free(Sparse *sparse) {
    if (!sparse)
        return;
    matrix_free(&sparse->matrix);
    sources_free(&sparse->sources);
    evaluator_free(&sparse->evaluator);
    ARRAY_FREE(sparse->arena);
    free(sparse->lambda);
    free(sparse->envelope);
    free(sparse->new_count);
    free(sparse->calendar);
    free(sparse->features);
    free(sparse->kept);
    free(sparse->candidates);
    free(sparse->trials);
    free(sparse->no_arrival);
    draw_stream_free(&sparse->stream);
    free(sparse->bookings);
    free(sparse->birth);
    free(sparse->last);
    free(sparse->drawn);
    free(sparse);
}

/* Draws every N_t, and goes back to the end of the kept rows. */
static bool begin_run(Sparse *sparse, int number, Task *task, Error *err) {
    const Model *model = sparse->model;
    sparse->rng.run = (1U << 24) - 1 - number; /* from the top: no draw is a direct run's too */
    draw_stream_start(&sparse->stream, sparse->rng);
    sparse->matrix.actions = sparse->start;
    sparse->arena.count = sparse->kept_units;
    sparse->evaluator.failed = false;
    sparse->calendar[model->steps + 1] = (Day){0};
    int kept = sparse->matrix.features[sparse->start], features = kept;
    for (int t = sparse->start + 1; t <= model->steps; t++) {
        sparse->calendar[t] = (Day){0};
        if (sparse->cohort.size)
            sparse->new_count[t] = t == sparse->cohort.born ? sparse->cohort.size : 0;
        else
            sparse->new_count[t] = quantile_poisson_from(
                sparse->lambda[t], sparse->no_arrival[t],
                draw_stream_uniform(*draw_stream_take(&sparse->stream, 1).bits));
        features += sparse->new_count[t];
        if (t % 1024 == 0 && !task_advance(task, 0, err))
            return false;
    }
    make_room(sparse, features);
    sparse->usage = (TeamUsage){0};
    if (sparse->weights.feature_factor.uses & USES(VAR_OWN))
        team_usage_init(&sparse->usage, model->teams, features);
    if (!sparse->start || sparse->start == model->steps)
        return true;

    memcpy(sparse->features, sparse->kept, kept * sizeof(Feature));
    for (int t = 1; t <= sparse->start; t++) {
        if (sparse->weights.schedule)
            sources_advance(&sparse->sources, t);
        record_uses(sparse, t);
    }
    for (int k = 0; k < kept; k++)
        book(sparse, sparse->start, &k, 1, draw_stream_take(&sparse->stream, 1));
    return true;
}

const Matrix *sparse_run(Sparse *sparse, int number, Task *task, Error *err) {
    if (!begin_run(sparse, number, task, err))
        return NULL;
    bool ok = true;
    for (int t = sparse->start + 1; ok && t <= sparse->model->steps; t++) {
        draw_row(sparse, t);
        ok = (t % 64 && sparse->calendar[t].count + sparse->new_count[t] < 1000) ||
             task_advance(task, 0, err);
    }
    team_usage_free(&sparse->usage);
    return ok && evaluator_check(&sparse->evaluator, err) ? &sparse->matrix : NULL;
}
