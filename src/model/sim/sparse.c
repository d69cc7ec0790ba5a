/* The sparse sampler of the paper's weights: books each feature's next candidate, and thins them.
 */
#include "model/sim/sparse.h"

#include "base/vectors.h"
#include "model/factors/team_usage.h"
#include "model/random/draw_stream.h"
#include "model/weights/weights.h"

#include <math.h>
#include <string.h>

/* Bounds are rounded up to 16 rungs per power of two, whose logarithms are worked out once. */
enum { OCTAVES = 48, RUNG_BITS = 4, RUNGS = (OCTAVES << RUNG_BITS) + 1 };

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

typedef uint64_t Words __attribute__((vector_size(REAL_LANES * sizeof(uint64_t))));
typedef uint32_t Halves __attribute__((vector_size(REAL_LANES * sizeof(uint32_t))));

/* [candidate]: those whose outcome waits for a source weight. */
typedef struct {
    double *attachment;
    double *u;       /* at first, its bound */
    uint64_t *place; /* of the picked edge's unit; at first, the feature's `units` and `degree` */
} Trials;

struct Sparse {
    const Model *model;
    Weights weights; /* a copy that resamples only the edges of the kept rows */
    Teams teams;     /* a view, as far as the run goes */
    int start;
    Cohort cohort;
    bool changing;
    double smallest_source;
    int table_reach;           /* the largest degree * idle that a formula keeps a table for */
    double *no_arrival;        /* [t]: exp(-lambda) */
    double *lambda, *envelope; /* [t]; the envelope times a mass bounds (1-delta) q from t on */
    float rung_bound[RUNGS];
    double skip_scale[RUNGS]; /* -1 / ln(1 - bound): the skip is this times an exponential */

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
    Trials trials;
    int *birth, *last; /* kept only where a feature factor needs them */
    double *drawn;
    Ints arena;
    Sources sources;
    TeamUsage usage;
    FactorEvaluator evaluator;
};

/* The top bits of a double number the rungs. */
enum { RUNG_SHIFT = 52 - RUNG_BITS, LOWEST_RUNG = (1023 - OCTAVES) << RUNG_BITS };

static inline size_t rung_above(double bound) {
    uint64_t bits;
    memcpy(&bits, &bound, sizeof bits);
    size_t rung = (bits >> RUNG_SHIFT) + 1 - LOWEST_RUNG;
    if (__builtin_expect(rung >= RUNGS, 0))
        return bound < 1 ? 0 : RUNGS - 1;
    return rung;
}

/* Notes each feature's next candidate after action t. Those past the end go to a day that is never
 * read. */
static void book(Sparse *sparse, int t, const int *candidates, int count, Draws draws) {
    double base = sparse->model->params.delta / 2, envelope = sparse->envelope[t + 1];
    int64_t left = sparse->model->steps - t;
    Day *tomorrow = sparse->calendar + t + 1;
    const Feature *features = sparse->features;
    Booking *bookings = sparse->bookings;
    for (int i = 0; i < count; i++) {
        int k = candidates[i];
        size_t rung = rung_above(base + envelope * features[k].mass);
        int64_t skip = (int64_t)(draws.exponential[i] * sparse->skip_scale[rung]);
        Day *day = tomorrow + MIN(skip, left);
        bookings[k].next = day->first;
        bookings[k].bound = sparse->rung_bound[rung];
        day->first = k + 1;
        day->count++;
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
    const int *column = matrix->column;
    Feature *features = sparse->features;
    size_t edge = matrix->edges[t - 1], end = matrix->edges[t];
    for (; changing && !weight && !drawn && edge < end; edge++) {
        Feature *feature = &features[column[edge]];
        keep_unit(&sparse->arena, feature, unit);
        feature->mass = ++feature->degree;
    }
    for (; edge < end; edge++) {
        int k = column[edge];
        if (changing)
            keep_unit(&sparse->arena, &features[k], unit);
        features[k].mass += source * (weight ? weight[edge] : 1) * (drawn ? drawn[k] : 1);
        features[k].degree++;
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

/* Gives each trial its u, and picks one of its feature's edges: the whole part of u * degree picks,
 * and the rest is uniform again. Fetching that edge's unit is the largest cost, and any unit will
 * do if the smallest and the largest source weight give the same outcome. */
static inline __attribute__((always_inline)) void pick_edges(Sparse *sparse, Draws draws,
                                                             int count) {
    const Trials trials = sparse->trials;
    const uint64_t two_to_52 = UINT64_C(0x433) << 52;
    double delta = sparse->model->params.delta;
    double smallest = sparse->smallest_source, largest = sparse->weights.largest_source;
    for (int i = 0; i < count; i += REAL_LANES) {
        Halves drawn;
        Words place;
        Reals u, attachment;
        memcpy(&drawn, draws.bits + i, sizeof drawn);
        memcpy(&place, trials.place + i, sizeof place);
        memcpy(&u, trials.u + i, sizeof u);
        memcpy(&attachment, trials.attachment + i, sizeof attachment);
        Words bits = __builtin_convertvector(drawn, Words) * (place & UINT32_MAX);
        u *= ((Reals)((bits & UINT32_MAX) | two_to_52) - (0x1p52 - 0.5)) * 0x1p-32;
        place = (4 * (place >> 32) + (bits >> 32)) &
                (Words)(u >= delta / 2 + (1 - delta) * (attachment * smallest)) &
                (Words)(u < delta / 2 + (1 - delta) * (attachment * largest));
        memcpy(trials.place + i, &place, sizeof place);
        memcpy(trials.u + i, &u, sizeof u);
    }
}

/* Walks action t's candidates, writes those that are taken to `taken`, and returns how many.
 * Whether one is taken is a coin toss to the processor, so that is no branch. */
static inline __attribute__((always_inline)) int thin_by(Sparse *sparse, int t, Draws draws,
                                                         int *taken, bool changing, bool factor) {
    const Weights *weights = &sparse->weights;
    const Feature *features = sparse->features;
    const Booking *bookings = sparse->bookings;
    const Trials trials = sparse->trials;
    int *candidates = sparse->candidates, count = sparse->calendar[t].count;
    size_t taken_count = 0;
    double delta = sparse->model->params.delta;
    double scale = weights->scale[t] * weights_draw_actor(weights, sparse->rng, t);
    for (int i = 0, next = sparse->calendar[t].first; i < count; i++) {
        int k = candidates[i] = next - 1;
        Booking booking = bookings[k];
        next = booking.next;
        double attachment = scale * features[k].mass;
        if (factor)
            attachment *= feature_factor_of(sparse, t, k);
        if (changing) {
            trials.attachment[i] = attachment;
            trials.u[i] = booking.bound;
            trials.place[i] = (uint64_t)features[k].units << 32 | (uint32_t)features[k].degree;
        } else {
            taken[taken_count] = k;
            taken_count += draw_stream_uniform(draws.bits[i]) * booking.bound <
                           inclusion_probability(delta, attachment);
        }
    }
    if (!changing)
        return (int)taken_count;
    pick_edges(sparse, draws, count);
    const Sources sources = sparse->sources;
    const int *units = sparse->arena.items;
    for (int i = 0; i < count; i++) /* apart, so that no load waits for a place in `taken` */
        trials.attachment[i] *= sources_of_unit(&sources, units[trials.place[i]]);
    for (int i = 0; i < count; i++) {
        int k = candidates[i];
        bool shown = trials.u[i] < inclusion_probability(delta, trials.attachment[i]);
        taken[taken_count] = k;
        taken_count += shown;
    }
    return (int)taken_count;
}

FOR_AVX2 static int thin_changing_avx2(Sparse *sparse, int t, Draws draws, int *taken) {
    return thin_by(sparse, t, draws, taken, true, false);
}

static int thin(Sparse *sparse, int t, Draws draws, int *taken) {
    if (sparse->weights.feature_factor.kind >= FEATURE_FACTOR_TABLE)
        return thin_by(sparse, t, draws, taken, sparse->changing, true);
    if (!sparse->changing)
        return thin_by(sparse, t, draws, taken, false, false);
    return vectors_available() >= VECTORS_AVX2 ? thin_changing_avx2(sparse, t, draws, taken)
                                               : thin_by(sparse, t, draws, taken, true, false);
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

static void free_trials(Trials *trials) {
    free(trials->attachment);
    free(trials->u);
    free(trials->place);
}

static void make_room(Sparse *sparse, int features) {
    sparse->features = xrealloc(sparse->features, features, sizeof(Feature));
    memset(sparse->features, 0, features * sizeof(Feature));
    sparse->candidates = xrealloc(sparse->candidates, features, sizeof(int));
    if (sparse->changing) {
        free_trials(&sparse->trials);
        int room = features + REAL_LANES;
        sparse->trials = (Trials){NEW(double, room), NEW(double, room), NEW(uint64_t, room)};
    }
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
                       .teams = teams_head(model->teams, model->steps),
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
        sparse->rung_bound[rung] = (float)bound;
        sparse->skip_scale[rung] = bound < 1 ? (float)(-1 / log1p(-bound)) : 0;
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
    free_trials(&sparse->trials);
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
        team_usage_init(&sparse->usage, &sparse->teams, features);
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
