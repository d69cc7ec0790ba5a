#include "model/tally.h"

void tally_init(Tally *tally, const Weights *weights, const Matrix *matrix, int features,
                Dice dice) {
    *tally = (Tally){.weights = weights,
                     .matrix = matrix,
                     .dice = dice,
                     .t = 1,
                     .sum = NEW(double, features),
                     .drawn = weights->appeal.kind == APPEAL_DRAWN ? NEW(double, features) : NULL,
                     .degree = NEW(int, features),
                     .birth = NEW(int, features),
                     .last = NEW(int, features),
                     .since = NEW(int, features),
                     .ended = NEW(Span, features + 1)};
    const Schedule *schedule = weights->schedule;
    if (schedule)
        sources_init(&tally->sources, schedule, weights->level_value);
    if (schedule && schedule->changing) {
        tally->bags = NEW(Bag, schedule->groups);
        tally->scratch = NEW(int, features);
    }
    if (weights->appeal.uses & USES(VAR_OWN))
        habits_init(&tally->habits, weights->roster->cast, features);
    appraiser_init(&tally->appraiser, &weights->appeal, &weights->spec);
}

void tally_free(Tally *tally) {
    if (tally->bags)
        bags_free(tally->bags, tally->weights->schedule->groups);
    sources_free(&tally->sources);
    habits_free(&tally->habits);
    appraiser_free(&tally->appraiser);
    free(tally->scratch);
    free(tally->sum);
    free(tally->drawn);
    free(tally->degree);
    free(tally->birth);
    free(tally->last);
    free(tally->since);
    free(tally->ended);
}

/* Changes a sum from action `next` on. It has no branch, as it runs millions of times. */
static inline int change_sum(const Tally *tally, int ended, int next, int k, double amount) {
    int since = tally->since[k];
    double sum = tally->sum[k];
    tally->ended[ended] = (Span){sum, since, tally->last[k], k};
    tally->since[k] = next;
    tally->sum[k] = sum + amount;
    return ended + (since < next);
}

static void add_to_bag(Tally *tally, int group, int action, int times) {
    const size_t *edges = tally->matrix->edges;
    if (tally->weights->schedule->last_setting[group] > tally->t)
        bag_add(&tally->bags[group], tally->matrix->column + edges[action - 1],
                edges[action] - edges[action - 1], times);
}

static void apply_setting(Tally *tally, Setting setting) {
    double *value = &tally->sources.value[setting.group];
    double change = tally->weights->level_value[setting.level] - *value;
    *value = tally->weights->level_value[setting.level];
    Bag *bag = &tally->bags[setting.group];
    if (change == 0)
        return;
    if (bag->list.count > bag->merged + bag->merged / 4 + 64)
        bag_merge(bag, tally->scratch);
    int ended = tally->ended_count, next = tally->t + 1;
    const BagItem *item = bag->list.items;
    for (size_t left = bag->list.count; left; left--, item++)
        ended = change_sum(tally, ended, next, item->feature, change * item->count);
    tally->ended_count = ended;
}

static void apply_move(Tally *tally, Move move) {
    Sources *sources = &tally->sources;
    const Matrix *matrix = tally->matrix;
    int from = sources->group[move.unit], ended = tally->ended_count, next = tally->t + 1;
    double change = sources->value[move.group] - sources->value[from];
    sources->group[move.unit] = move.group;
    for (int j = move.latest; j; j = sources->schedule->previous[j]) {
        for (size_t edge = matrix->edges[j - 1]; edge < matrix->edges[j]; edge++)
            ended = change_sum(tally, ended, next, matrix->column[edge], change);
        add_to_bag(tally, from, j, -1);
        add_to_bag(tally, move.group, j, 1);
    }
    tally->ended_count = ended;
}

static void apply_changes(Tally *tally) {
    const Schedule *schedule = tally->weights->schedule;
    int t = tally->t;
    for (size_t i = schedule->setting_ends[t - 1]; i < schedule->setting_ends[t]; i++)
        apply_setting(tally, schedule->settings.items[i]);
    for (size_t i = schedule->move_ends[t - 1]; i < schedule->move_ends[t]; i++)
        apply_move(tally, schedule->moves.items[i]);
    add_to_bag(tally, tally->sources.group[schedule->unit[t]], t, 1);
}

/* Row t, at its present source weight. */
static void add_row(Tally *tally, bool focus) {
    const Weights *weights = tally->weights;
    const Matrix *matrix = tally->matrix;
    int t = tally->t, ended = tally->ended_count;
    for (int k = matrix->features[t - 1]; k < matrix->features[t]; k++) {
        tally->birth[k] = t;
        tally->since[k] = t + 1;
        if (tally->drawn)
            tally->drawn[k] = weights_draw_feature(weights, tally->dice, tally_identity(tally, k));
    }
    double source = weights->schedule ? sources_of_action(&tally->sources, t) : 1;
    const double *edge_weight = weights->edge ? matrix->weight : NULL;
    size_t first = matrix->edges[t - 1], end = matrix->edges[t];
    for (size_t edge = first; edge < end; edge++) {
        int k = matrix->column[edge];
        double weight =
            source * (edge_weight ? edge_weight[edge] : 1) * (tally->drawn ? tally->drawn[k] : 1);
        ended = change_sum(tally, ended, t + 1, k, weight);
        tally->degree[k]++;
        tally->last[k] = t;
    }
    tally->ended_count = ended;
    if (tally->habits.own)
        habits_advance(&tally->habits, t, matrix->column + first, end - first, focus);
    tally->t++;
    if (focus)
        tally->scale = weights->scale[t + 1] * weights_draw_actor(weights, tally->dice, t + 1);
}

void tally_advance(Tally *tally) {
    tally->ended_count = 0;
    if (tally->bags)
        apply_changes(tally);
    else if (tally->weights->schedule)
        sources_advance(&tally->sources, tally->t);
    add_row(tally, true);
}

void tally_jump(Tally *tally, int t) {
    for (int j = 1; tally->weights->schedule && j < t; j++)
        sources_advance(&tally->sources, j);
    while (tally->t < t) {
        tally->ended_count = 0;
        add_row(tally, tally->t == t - 1);
    }
}
