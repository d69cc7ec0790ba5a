/* Keeps every feature's sum of weights as rows are read and past weights change. */
#include "model/weights/feature_state.h"

void feature_state_init(FeatureState *state, const Weights *weights, const Matrix *matrix,
                        int features, Rng rng) {
    *state = (FeatureState){.weights = weights,
                            .matrix = matrix,
                            .rng = rng,
                            .t = 1,
                            .sum = NEW(double, features),
                            .drawn = weights->feature_factor.drawn ? NEW(double, features) : NULL,
                            .degree = NEW(int, features),
                            .birth = NEW(int, features),
                            .last = NEW(int, features),
                            .since = NEW(int, features),
                            .ended = NEW(Span, features + 1)};
    const Schedule *schedule = weights->schedule;
    if (schedule)
        sources_init(&state->sources, schedule, weights->level_value);
    if (schedule && schedule->changing) {
        state->multisets = NEW(Multiset, schedule->groups);
        state->scratch = NEW(int, features);
    }
    if (weights->feature_factor.uses & USES(VAR_OWN))
        team_usage_init(&state->usage, weights->design->teams, features);
    if (weights->factors)
        state->picks = weights_open_history(weights, matrix, features);
    evaluator_init(&state->evaluator, &weights->feature_factor, &weights->spec);
}

void feature_state_free(FeatureState *state) {
    if (state->multisets)
        multisets_free(state->multisets, state->weights->schedule->groups);
    sources_free(&state->sources);
    team_usage_free(&state->usage);
    evaluator_free(&state->evaluator);
    if (state->picks)
        state->weights->family->history->close(state->picks);
    free(state->scratch);
    free(state->sum);
    free(state->drawn);
    free(state->degree);
    free(state->birth);
    free(state->last);
    free(state->since);
    free(state->ended);
    ARRAY_FREE(state->changes);
}

/* What change_sum() needs of the state, in a local that the compiler can keep in registers. */
typedef struct {
    double *sum;
    const double *drawn;
    int *since;
    const int *last; /* NULL unless the feature factor reads it */
    Span *ended;     /* the next place */
    int next;
    double *listed; /* the next place in the list of changes, or NULL */
} Changes;

static inline Changes changes_begin(FeatureState *state, size_t most) {
    if (state->lists_changes)
        ARRAY_RESERVE(state->changes, state->changes.count + 2 * most + 1);
    bool factor = state->weights->feature_factor.kind >= FEATURE_FACTOR_TABLE;
    return (Changes){state->sum,
                     state->drawn,
                     state->since,
                     factor ? state->last : NULL,
                     state->ended + state->ended_count,
                     state->t + 1,
                     state->lists_changes ? state->changes.items + state->changes.count : NULL};
}

static inline void changes_end(FeatureState *state, const Changes *changes) {
    if (changes->listed)
        state->changes.count = changes->listed - state->changes.items;
    else
        state->ended_count = (int)(changes->ended - state->ended);
}

static inline void list_change(Changes *changes, int k, double amount) {
    double sum = changes->sum[k];
    changes->listed[0] = sum;
    changes->listed[1] = changes->sum[k] = sum + amount;
    changes->listed += 2;
}

/* Changes a sum from the next action on. It runs millions of times, so no branch depends on k. */
static inline void change_sum(Changes *changes, int k, double amount) {
    if (changes->listed) {
        list_change(changes, k, amount);
        return;
    }
    int since = changes->since[k];
    double sum = changes->sum[k];
    if (changes->drawn)
        amount *= changes->drawn[k];
    *changes->ended = (Span){sum, since, changes->last ? changes->last[k] : 0, k};
    changes->since[k] = changes->next;
    changes->sum[k] = sum + amount;
    changes->ended += since < changes->next;
}

static void add_to_multiset(FeatureState *state, int group, int action, int times) {
    const size_t *edges = state->matrix->edges;
    if (state->weights->schedule->last_setting[group] > state->t)
        multiset_add(&state->multisets[group], state->matrix->column + edges[action - 1],
                     edges[action] - edges[action - 1], times);
}

static void apply_setting(FeatureState *state, LevelChange setting) {
    double *value = &state->sources.value[setting.group];
    double change = state->weights->level_value[setting.level] - *value;
    *value = state->weights->level_value[setting.level];
    Multiset *multiset = &state->multisets[setting.group];
    if (change == 0)
        return;
    if (multiset->list.count > multiset->merged + multiset->merged / 4 + 64)
        multiset_merge(multiset, state->scratch);
    Changes changes = changes_begin(state, multiset->list.count);
    const MultisetItem *item = multiset->list.items;
    size_t left = multiset->list.count;
    for (; changes.listed && left; left--, item++)
        list_change(&changes, item->feature, change * item->count);
    for (; left; left--, item++)
        change_sum(&changes, item->feature, change * item->count);
    changes_end(state, &changes);
}

static void apply_move(FeatureState *state, Move move) {
    Sources *sources = &state->sources;
    const Matrix *matrix = state->matrix;
    int from = sources->group[move.unit];
    double change = sources->value[move.group] - sources->value[from];
    sources->group[move.unit] = move.group;
    for (int j = move.latest; j; j = sources->schedule->previous[j]) {
        Changes changes = changes_begin(state, matrix->edges[j] - matrix->edges[j - 1]);
        for (size_t edge = matrix->edges[j - 1]; edge < matrix->edges[j]; edge++)
            change_sum(&changes, matrix->column[edge], change);
        changes_end(state, &changes);
        add_to_multiset(state, from, j, -1);
        add_to_multiset(state, move.group, j, 1);
    }
}

/* A group was last read long ago, so its features are fetched one action ahead, and the place that
 * lists them two ahead. */
static void prefetch_groups(const FeatureState *state) {
    const Schedule *schedule = state->weights->schedule;
    const size_t *ends = schedule->setting_ends + state->t;
    if (state->t + 2 >= state->weights->design->steps)
        return;
    for (size_t i = ends[0]; i < ends[1]; i++) {
        const Multiset *multiset = &state->multisets[schedule->settings.items[i].group];
        for (size_t item = 0; item < MIN(multiset->list.count, 64); item += 8)
            __builtin_prefetch(multiset->list.items + item);
    }
    for (size_t i = ends[1]; i < ends[2]; i++) {
        int group = schedule->settings.items[i].group;
        __builtin_prefetch(&state->multisets[group]);
        __builtin_prefetch(&state->sources.value[group]);
        __builtin_prefetch(&schedule->last_setting[group]);
    }
}

static void apply_changes(FeatureState *state) {
    const Schedule *schedule = state->weights->schedule;
    int t = state->t;
    prefetch_groups(state);
    for (size_t i = schedule->setting_ends[t - 1]; i < schedule->setting_ends[t]; i++)
        apply_setting(state, schedule->settings.items[i]);
    for (size_t i = schedule->move_ends[t - 1]; i < schedule->move_ends[t]; i++)
        apply_move(state, schedule->moves.items[i]);
    add_to_multiset(state, state->sources.group[schedule->unit[t]], t, 1);
}

/* Row t, at its present source weight. */
static void add_row(FeatureState *state, bool focus) {
    const Weights *weights = state->weights;
    const Matrix *matrix = state->matrix;
    int t = state->t;
    Changes changes = changes_begin(state, matrix->edges[t] - matrix->edges[t - 1]);
    for (int k = matrix->features[t - 1]; k < matrix->features[t]; k++) {
        state->birth[k] = t;
        state->since[k] = t + 1;
        if (state->drawn)
            state->drawn[k] =
                weights_draw_feature(weights, state->rng, feature_state_identity(state, k));
    }
    double source = weights->schedule ? sources_of_action(&state->sources, t) : 1;
    const double *edge_weight = weights->edge ? matrix->weight : NULL;
    size_t first = matrix->edges[t - 1], end = matrix->edges[t];
    for (size_t edge = first; edge < end; edge++) {
        int k = matrix->column[edge];
        change_sum(&changes, k, source * (edge_weight ? edge_weight[edge] : 1));
        state->degree[k]++;
        state->last[k] = t;
    }
    changes_end(state, &changes);
    if (state->usage.own)
        team_usage_advance(&state->usage, t, matrix->column + first, end - first, focus);
    state->t++;
    if (focus && state->picks) {
        weights->family->history->go_to(state->picks, t + 1);
        state->scale = state->sees_draws ? weights_draw_actor(weights, state->rng, t + 1) : 1;
    } else if (focus) {
        state->scale = weights->scale[t + 1] * weights_draw_actor(weights, state->rng, t + 1);
    }
}

void feature_state_advance(FeatureState *state) {
    state->ended_count = 0;
    state->changes.count = 0;
    if (state->multisets)
        apply_changes(state);
    else if (state->weights->schedule)
        sources_advance(&state->sources, state->t);
    add_row(state, true);
}

/* add_row() for a row whose spans nobody reads, and whose edges all have the same weight. */
static void add_plain_row(FeatureState *state) {
    const Matrix *matrix = state->matrix;
    int t = state->t++, *degree = state->degree, *last = state->last;
    double *sum = state->sum;
    for (int k = matrix->features[t - 1]; k < matrix->features[t]; k++)
        state->birth[k] = t;
    double source = state->weights->schedule ? sources_of_action(&state->sources, t) : 1;
    const int *row = matrix->column + matrix->edges[t - 1];
    size_t count = matrix->edges[t] - matrix->edges[t - 1];
    for (size_t i = 0; i < count; i++) {
        int k = row[i];
        sum[k] += source;
        degree[k]++;
        last[k] = t;
    }
    if (state->usage.own)
        team_usage_advance(&state->usage, t, row, count, false);
}

void feature_state_jump(FeatureState *state, int t) {
    for (int j = 1; state->weights->schedule && j < t; j++)
        sources_advance(&state->sources, j);
    while (!state->drawn && !state->weights->edge && state->t < t - 1)
        add_plain_row(state);
    while (state->t < t) {
        state->ended_count = 0;
        add_row(state, state->t == t - 1);
    }
}
