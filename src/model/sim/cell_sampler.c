/* The direct and tree samplers: lists the cells that can be shown, and decides each. */
#include "model/sim/cell_sampler.h"

#include "model/random/direct_cells.h"
#include "model/random/tree_cells.h"
#include "model/weights/feature_state.h"

#include <float.h>
#include <math.h>
#include <string.h>

/* A bound that is not known ahead. A window allows a little more than the largest of the one
 * before, scaled by 1 / t, and ends early if that is passed. */
typedef struct {
    double allowed, largest;
} Allowance;

/* P_t(k) <= base + gain[t - window.from] * mass[k] until the window ends or k is used. */
struct Columns {
    const Model *model;
    bool tree;
    int count;
    int *chosen, *birth, *rank; /* [feature] */
    float *mass, *bound;        /* [feature]; cells with u < bound are listed */
    Matrix matrix;
    FeatureState state;
    double *drawn; /* W_k or NULL; kept out of `state`, which does not know the features' ranks */

    Window window;
    int listed; /* the features that have been listed for it, of those born before it */
    size_t row_capacity;
    float base, *gain;
    float use;                       /* about what one more use adds to a mass */
    Allowance pick_gain, pick_floor; /* with factors: those of PickHistory.bound */
    Ints close;
    Ints shown, merged;
};

/* Room for rounding, in floats and in the listed u. */
static const float MARGIN = 1 + 10 * CANDIDATE_ERROR;

bool columns_independent(const Model *model) {
    return !model->weights->factors; /* with which features compete through Z_t */
}

static Identity identity_of(const Columns *columns, int k) {
    return (Identity){columns->birth[k], columns->rank[k]};
}

static inline double drawn_weight(const Columns *columns, int k) {
    return columns->drawn ? columns->drawn[k] : 1;
}

Columns *columns_new(const Model *model, int number, const int *features, int *chosen, int count) {
    Columns *columns = NEW(Columns, 1);
    size_t padded = (size_t)count + DIRECT_CHUNK;
    *columns = (Columns){.model = model,
                         .tree = model->params.sampler == SAMPLER_TREE,
                         .count = count,
                         .chosen = chosen,
                         .birth = NEW(int, padded),
                         .rank = NEW(int, padded),
                         .mass = NEW(float, padded),
                         .bound = NEW(float, padded),
                         .window = {.rng = {model->params.seed, number}},
                         .base = (float)(model->params.delta / 2)};
    for (int k = 0, t = 1; k < count; k++) {
        while (features[t] <= chosen[k])
            t++;
        columns->birth[k] = t;
        columns->rank[k] = chosen[k] - features[t - 1];
    }
    matrix_init(&columns->matrix, model->weights->edge);
    feature_state_init(&columns->state, model->weights, &columns->matrix, count,
                       columns->window.rng);
    columns->state.sees_draws = true;
    columns->drawn = columns->state.drawn;
    columns->state.drawn = NULL;
    for (int k = 0; columns->drawn && k < count; k++)
        columns->drawn[k] =
            weights_draw_feature(model->weights, columns->window.rng, identity_of(columns, k));
    return columns;
}

void columns_free(Columns *columns) {
    if (!columns)
        return;
    feature_state_free(&columns->state);
    matrix_free(&columns->matrix);
    for (size_t i = 0; i < columns->row_capacity; i++)
        ARRAY_FREE(columns->window.rows[i]);
    free(columns->window.rows);
    free(columns->chosen);
    free(columns->birth);
    free(columns->rank);
    free(columns->mass);
    free(columns->bound);
    free(columns->gain);
    free(columns->drawn);
    ARRAY_FREE(columns->close);
    ARRAY_FREE(columns->shown);
    ARRAY_FREE(columns->merged);
    free(columns);
}

Matrix *columns_matrix(Columns *columns) {
    return &columns->matrix;
}

const int *columns_chosen(const Columns *columns) {
    return columns->chosen;
}

/* Masses are in units of the largest source weight, which keeps them within a float's range. */
static double source_unit(const Weights *weights) {
    return weights->schedule && weights->largest_source > 0 ? weights->largest_source : 1;
}

static double pick_mass(const Columns *columns, int k) {
    return columns->model->weights->family->history->mass(columns->state.picks, k);
}

static double renew(Allowance *allowance, double now, int t) {
    *allowance = (Allowance){.allowed = 1.2 * fmax(allowance->largest / t, now)};
    return allowance->allowed;
}

static bool is_passed(Allowance *allowance, double now, int t) {
    allowance->largest = fmax(allowance->largest, now * t);
    return now > allowance->allowed;
}

static bool picks_pass_bounds(Columns *columns, int t) {
    const PickHistory *picks = columns->state.picks;
    return picks && is_passed(&columns->pick_gain, picks->bound.gain, t) +
                        is_passed(&columns->pick_floor, picks->bound.floor, t);
}

static void bound_picks(Columns *columns, int t) {
    const Model *model = columns->model;
    const PickHistory *picks = columns->state.picks;
    Window *window = &columns->window;
    double gain = renew(&columns->pick_gain, picks->bound.gain, t), most = 0;
    columns->use = 0;
    if (columns->tree || t % (4 * CELLS_PER_BLOCK) == 0) /* masses fall with age and idleness */
        for (int k = 0; k < columns->matrix.features[t - 1]; k++)
            columns->mass[k] = (float)pick_mass(columns, k) + FLT_MIN;
    for (int s = window->to - 1; s >= t; s--) {
        most = fmax(most,
                    (1 - model->params.delta) * weights_draw_actor(model->weights, window->rng, s));
        columns->gain[s - t] = (float)fmin(most * gain, 1e30);
        window->rows[s - t].count = 0;
    }
    columns->base = (float)fmin(
        model->params.delta / 2 + most * renew(&columns->pick_floor, picks->bound.floor, t), 2);
}

static void open_window(Columns *columns, int t) {
    const Model *model = columns->model;
    const Weights *weights = model->weights;
    Window *window = &columns->window;
    window->from = t;
    window->to = columns->tree ? tree_span_end(t) : (t | (CELLS_PER_BLOCK - 1)) + 1;
    window->to = MIN(window->to, model->steps + 1);
    size_t width = window->to - t;
    if (width > columns->row_capacity) {
        window->rows = xrealloc(window->rows, width, sizeof(ListedCells));
        memset(window->rows + columns->row_capacity, 0,
               (width - columns->row_capacity) * sizeof(ListedCells));
        columns->gain = xrealloc(columns->gain, width, sizeof(float));
        columns->row_capacity = width;
    }
    double unit = source_unit(weights), most = 0;
    double factor = (1 - model->params.delta) * weights->feature_factor.largest * unit;
    for (int s = window->to - 1; s >= t; s--) {
        most = MAX(most, weights->scale[s]);
        columns->gain[s - t] = (float)MIN(most * factor, 1e30);
    }
    columns->use = weights->schedule ? (float)fmin(1, weights->normaliser[t] / t / unit) : 1;
    columns->listed = 0;
    if (weights->factors)
        bound_picks(columns, t);
}

/* A bound with room for the uses that are likely before the window ends. A higher one lists more
 * cells in vain, and a lower one is raised more often. */
static inline float direct_bound(float base, float gain, float mass, float use) {
    float bound = (base + gain * (1.03F * mass + 2 * use)) * MARGIN;
    return bound < 2 ? bound : 2;
}

static float tree_bound(const Columns *columns, float gain, int k) {
    float room = 1.02F + 0.6F / sqrtf((float)columns->state.degree[k]);
    return fminf((columns->base + gain * columns->mass[k]) * room, 2);
}

static void fill_direct_bounds(float *restrict bound, const float *restrict mass, float base,
                               float gain, float use) {
    for (int i = 0; i < DIRECT_CHUNK; i++)
        bound[i] = direct_bound(base, gain, mass[i], use);
}

static bool list_window(Columns *columns, Task *task, Error *err) {
    const Window *window = &columns->window;
    int old = columns->matrix.features[window->from - 1];
    while (columns->listed < old) {
        int first = columns->listed;
        if (columns->tree) {
            columns->bound[first] = tree_bound(columns, columns->gain[0], first);
            tree_cells_list(window, first, identity_of(columns, first), 0, columns->bound[first]);
            columns->listed++;
        } else {
            fill_direct_bounds(columns->bound + first, columns->mass + first, columns->base,
                               columns->gain[0], columns->use);
            columns->listed = MIN(first + DIRECT_CHUNK, old);
            direct_cells_list_chunk(window, first, columns->listed, columns->birth, columns->rank,
                                    columns->bound);
        }
        if (columns->listed % (columns->tree ? 64 : 64 * DIRECT_CHUNK) == 0 &&
            !task_advance(task, 0, err))
            return false;
    }
    return true;
}

/* Makes sure that feature k's listed cells from action t on hold all that can be shown. */
static inline void cover(Columns *columns, int t, int k, float listed) {
    const Window *window = &columns->window;
    float gain = columns->gain[t - window->from];
    if ((columns->base + gain * columns->mass[k]) * MARGIN <= listed || listed > 1)
        return;
    Window rest = {window->rng, t, window->to, window->rows + (t - window->from)};
    columns->bound[k] = columns->tree
                            ? 1.1F * tree_bound(columns, gain, k)
                            : direct_bound(columns->base, gain, columns->mass[k], columns->use);
    (columns->tree ? tree_cells_list : direct_cells_list)(&rest, k, identity_of(columns, k),
                                                          listed / MARGIN, columns->bound[k]);
}

/* Brings the state, the masses and the lists past the last row. */
static void read_row(Columns *columns) {
    const Matrix *matrix = &columns->matrix;
    FeatureState *state = &columns->state;
    int t = state->t, old = matrix->features[t - 1];
    feature_state_advance(state);
    const Weights *weights = state->weights;
    bool changing = weights->schedule && weights->schedule->changing;
    double per_unit = 1 / source_unit(weights);
    for (size_t edge = matrix->edges[t - 1]; edge < matrix->edges[t]; edge++) {
        int k = matrix->column[edge];
        double mass = weights->factors ? pick_mass(columns, k)
                      : changing       ? state->degree[k]
                                       : state->sum[k] * per_unit;
        columns->mass[k] = (float)(mass * drawn_weight(columns, k)) + FLT_MIN;
        if (t + 1 < columns->window.to)
            cover(columns, t + 1, k, k < old ? columns->bound[k] : 0);
    }
}

/* Sorts the features after the rising start, merges the two parts, and drops repeats. */
static void sort_shown(Columns *columns) {
    int *items = columns->shown.items;
    size_t count = columns->shown.count, middle = 0, kept = 0;
    for (; middle < count && (!kept || items[middle] >= items[kept - 1]); middle++)
        if (!kept || items[middle] > items[kept - 1])
            items[kept++] = items[middle];
    columns->shown.count = kept;
    if (middle == count)
        return;
    qsort(items + middle, count - middle, sizeof(int), compare_ints);
    ARRAY_RESERVE(columns->merged, count);
    int *out = columns->merged.items;
    size_t size = 0;
    for (size_t i = 0, j = middle; i < kept || j < count;) {
        int next = j == count || (i < kept && items[i] < items[j]) ? items[i++] : items[j++];
        if (!size || next != out[size - 1])
            out[size++] = next;
    }
    memcpy(items, out, size * sizeof(int));
    columns->shown.count = size;
}

/* The bounds do not hold for the features close to the team, whose rate can be far larger than any
 * other. So their further cells are listed one action at a time, up to their mean number of picks.
 */
static void list_close_features(Columns *columns, int t) {
    const FeatureState *state = &columns->state;
    const PickMethods *methods = state->weights->family->history;
    const Window *window = &columns->window;
    Window row = {window->rng, t, t + 1, window->rows + (t - window->from)};
    columns->close.count = 0;
    methods->list_close(state->picks, &columns->close);
    for (size_t i = 0; i < columns->close.count; i++) {
        int k = columns->close.items[i];
        double picks = state->scale * methods->rate(state->picks, k);
        float high = (float)MIN((columns->model->params.delta / 2 + picks) * MARGIN, 2);
        if (high > columns->bound[k])
            (columns->tree ? tree_cells_list : direct_cells_list)(&row, k, identity_of(columns, k),
                                                                  columns->bound[k] / MARGIN, high);
    }
}

/* The old features with u < P, in any order. */
static void decide_candidates(Columns *columns, int t) {
    ListedCells *row = &columns->window.rows[t - columns->window.from];
    if (columns->state.picks)
        list_close_features(columns, t);
    ARRAY_RESERVE(columns->shown, row->count + MAX_FLIPS);
    int *shown = columns->shown.items;
    size_t count = 0;
    double delta = columns->model->params.delta;
    for (const ListedCell *cell = row->items; row->count; cell++, row->count--) {
        int k = cell->feature;
        double attachment = feature_state_attachment(&columns->state, k) * drawn_weight(columns, k);
        double u = cell->u, p = inclusion_probability(delta, attachment);
        if (__builtin_expect(fabs(u - p) < CANDIDATE_ERROR * p, 0))
            u = (columns->tree ? tree_cell : rng_cell)(columns->window.rng, t,
                                                       identity_of(columns, k));
        shown[count] = k;
        count += u < p;
    }
    columns->shown.count = count;
}

static void apply_flips(Columns *columns, int t) {
    const Flips *flips = &columns->model->params.flips;
    Ints *shown = &columns->shown;
    for (const Flip *flip = flips->items; flip < flips->items + flips->count; flip++) {
        const int *found = flip->action == t && columns->window.rng.run == 0
                               ? bsearch(&flip->feature, columns->chosen, columns->count,
                                         sizeof(int), compare_ints)
                               : NULL;
        if (!found)
            continue;
        int k = (int)(found - columns->chosen);
        size_t kept = 0;
        for (size_t i = 0; i < shown->count; i++)
            if (shown->items[i] != k)
                shown->items[kept++] = shown->items[i];
        shown->count = kept;
        if (flip->shown)
            ARRAY_PUSH(*shown, k);
    }
}

static void write_row(Columns *columns, int t) {
    Matrix *matrix = &columns->matrix;
    Ints *shown = &columns->shown;
    int features = matrix->features[t - 1];
    for (; columns->birth[features] == t; features++)
        ARRAY_PUSH(*shown, features);
    matrix_begin_row(matrix, shown->count);
    size_t first = matrix->edges[t];
    memcpy(matrix->column + first, shown->items, shown->count * sizeof(int));
    for (size_t i = 0; matrix->weight && i < shown->count; i++) {
        Identity feature = identity_of(columns, shown->items[i]);
        matrix->weight[first + i] =
            weights_draw_edge(columns->model->weights, rng_uniform(columns->window.rng, DRAW_EDGE,
                                                                   t, feature.birth, feature.rank));
    }
    matrix->edges[t] += shown->count;
    matrix->features[t] = features;
}

bool columns_keep_rows(Columns *columns, const Matrix *run, int rows, Task *task, Error *err) {
    for (int t = 1; t <= rows; t++) {
        if (t > 1)
            read_row(columns);
        matrix_copy_row(&columns->matrix, run);
        if (!task_advance(task, 1, err))
            return false;
    }
    return true;
}

bool columns_advance(Columns *columns, int last, Task *task, Error *err) {
    for (int t = columns->matrix.actions + 1; t <= last; t++) {
        if (columns->state.t < t)
            read_row(columns);
        if (picks_pass_bounds(columns, t) || t >= columns->window.to)
            open_window(columns, t);
        if (t == columns->window.from && !list_window(columns, task, err))
            return false;
        decide_candidates(columns, t);
        apply_flips(columns, t);
        sort_shown(columns);
        write_row(columns, t);
        if (!evaluator_check(&columns->state.evaluator, err) || !task_advance(task, 1, err))
            return false;
    }
    return true;
}
