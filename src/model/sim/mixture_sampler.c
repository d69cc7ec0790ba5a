/* The picks of `mixture`. A pick needs no Z: it takes a stretch of uses that share their bin of
 * lag, one use in it uniformly, and accepts that by its feature's factors.
 *
 * O(edges + the past actions of each team and of its partners + the uses in the team's own). */
#include "model/sim/pick_sampler.h"

#include <string.h>

/* Uses of one weight, before their features' factors. */
typedef struct {
    const int *features; /* NULL for 0, 1, 2, ... */
    size_t count;
    double weight;
} Stretch;

/* A prolific agent's past. */
typedef struct {
    Ints uses;
    Ints ends;  /* in `uses`, after each of its actions */
    int *count; /* [feature] */
} AgentUses;

typedef struct {
    PickRun *run;
    const Factors *factors;
    const TeamPast *past;
    int read; /* rows */
    int *degree, *last, top_degree;
    AgentUses *prolific;

    PastReader reader;
    int *own_uses, most_own_uses; /* [feature]: by the members who are not prolific */
    Ints prolific_members;

    Pool pool; /* the one being drawn from */
    ARRAY(Stretch) stretches;
    Doubles totals;
    size_t items;
    double *weight; /* [feature]: scratch */
} MixtureSampler;

static void *open_sampler(PickRun *run) {
    MixtureSampler *sampler = NEW(MixtureSampler, 1);
    const TeamPast *past = run->model->weights->design->picks.past;
    *sampler = (MixtureSampler){.run = run,
                                .factors = run->model->weights->factors,
                                .past = past,
                                .degree = NEW(int, run->features),
                                .last = NEW(int, run->features),
                                .prolific = NEW(AgentUses, past ? past->prolific_count : 0),
                                .own_uses = NEW(int, run->features),
                                .weight = NEW(double, run->features)};
    for (int i = 0; past && i < past->prolific_count; i++) {
        sampler->prolific[i].count = NEW(int, run->features);
        ARRAY_RESERVE(sampler->prolific[i].uses, 1);
        ARRAY_PUSH(sampler->prolific[i].ends, 0);
    }
    return sampler;
}

static void close_sampler(void *state) {
    MixtureSampler *sampler = state;
    for (int i = 0; sampler->past && i < sampler->past->prolific_count; i++) {
        ARRAY_FREE(sampler->prolific[i].uses);
        ARRAY_FREE(sampler->prolific[i].ends);
        free(sampler->prolific[i].count);
    }
    free(sampler->prolific);
    free(sampler->degree);
    free(sampler->last);
    free(sampler->own_uses);
    free(sampler->weight);
    past_reader_free(&sampler->reader);
    ARRAY_FREE(sampler->prolific_members);
    ARRAY_FREE(sampler->stretches);
    ARRAY_FREE(sampler->totals);
    free(sampler);
}

static void read_row(MixtureSampler *sampler, int t) {
    const Matrix *rows = sampler->run->rows;
    const int *row = rows->column + rows->edges[t - 1], *end = rows->column + rows->edges[t];
    for (const int *k = row; k < end; k++) {
        int degree = ++sampler->degree[*k];
        sampler->top_degree = MAX(sampler->top_degree, degree);
        sampler->last[*k] = t;
    }
    const TeamPast *past = sampler->past;
    for (int i = 0; past && past->prolific_count && i < teams_size(past->teams, t); i++) {
        int number = past->prolific[teams_members(past->teams, t)[i]];
        if (!number)
            continue;
        AgentUses *agent = &sampler->prolific[number - 1];
        for (const int *k = row; k < end; k++) {
            ARRAY_PUSH(agent->uses, *k);
            agent->count[*k]++;
        }
        ARRAY_PUSH(agent->ends, (int)agent->uses.count);
    }
}

static void go_to(void *state, int t) {
    MixtureSampler *sampler = state;
    while (sampler->read < t - 1)
        read_row(sampler, ++sampler->read);
}

static void add_stretch(MixtureSampler *sampler, const int *features, size_t count, double weight) {
    if (!count)
        return;
    size_t before = sampler->totals.count;
    double total = (before ? sampler->totals.items[before - 1] : 0) + (double)count * weight;
    ARRAY_PUSH(sampler->stretches, (Stretch){features, count, weight});
    ARRAY_PUSH(sampler->totals, total);
    sampler->items += count;
}

/* The uses of actions from + 1 to `to`. */
static void add_rows(MixtureSampler *sampler, int from, int to, double weight) {
    const Matrix *rows = sampler->run->rows;
    add_stretch(sampler, rows->column + rows->edges[from], rows->edges[to] - rows->edges[from],
                weight);
}

static void add_agent(MixtureSampler *sampler, int number) {
    const AgentUses *agent = &sampler->prolific[number];
    const double *factor = sampler->factors->factor[sampler->pool][TERM_OWN_LAG];
    int actions = (int)agent->ends.count - 1;
    for (int bin = 0, to = actions; to > 0; bin++) {
        int from = bin + 1 < OWN_LAG_BINS ? MAX(to - (1 << bin), 0) : 0;
        add_stretch(sampler, agent->uses.items + agent->ends.items[from],
                    agent->ends.items[to] - agent->ends.items[from], factor[bin]);
        to = from;
    }
    if (sampler->pool == POOL_OWN) {
        ARRAY_PUSH(sampler->prolific_members, number);
        sampler->most_own_uses += actions;
    }
}

static void add_team_past(MixtureSampler *sampler) {
    const double *factor = sampler->factors->factor[sampler->pool][TERM_OWN_LAG];
    sampler->prolific_members.count = sampler->most_own_uses = 0;
    for (size_t i = 0; sampler->past && i < sampler->reader.count; i++) {
        PastAction past = sampler->reader.items[i];
        if (past.pool == sampler->pool && past.times)
            add_rows(sampler, past.number - 1, past.number, past.times * factor[past.bin]);
        else if (past.pool == sampler->pool)
            add_agent(sampler, sampler->past->prolific[past.number] - 1);
        sampler->most_own_uses += past.pool == POOL_OWN ? past.times : 0;
    }
}

static void list_stretches(MixtureSampler *sampler) {
    int t = sampler->run->t;
    sampler->stretches.count = sampler->totals.count = sampler->items = 0;
    if (sampler->pool == POOL_CHANCE) {
        add_stretch(sampler, NULL, sampler->run->rows->features[t - 1], 1);
    } else if (sampler->pool != POOL_EVERYONE) {
        add_team_past(sampler);
    } else {
        for (int bin = 0, to = t - 1; to > 0; bin++) {
            int from = bin + 1 < TIME_BINS ? MAX(t - (4 << 2 * bin), 0) : 0;
            add_rows(sampler, from, to, sampler->factors->factor[POOL_EVERYONE][TERM_LAG][bin]);
            to = from;
        }
    }
}

/* Counts the uses by the members who are not prolific, or with `sign` -1 takes them back. */
static void count_own_uses(MixtureSampler *sampler, int sign) {
    const Matrix *rows = sampler->run->rows;
    int *uses = sampler->own_uses;
    for (size_t i = 0; i < sampler->reader.count; i++) {
        PastAction past = sampler->reader.items[i];
        if (past.pool != POOL_OWN)
            return;
        if (!past.times)
            continue;
        const int *end = rows->column + rows->edges[past.number];
        for (const int *k = rows->column + rows->edges[past.number - 1]; k < end; k++)
            uses[*k] += sign * past.times;
    }
}

/* The factors that all of a feature's items in the pool share. */
static inline double feature_factor(const MixtureSampler *sampler, int k) {
    const double(*factor)[MAX_BINS] = sampler->factors->factor[sampler->pool];
    int t = sampler->run->t, degree = sampler->degree[k];
    if (sampler->pool == POOL_CIRCLE)
        return 1;
    if (sampler->pool == POOL_CHANCE)
        return factor[TERM_IDLE][time_bin(t - sampler->last[k])];
    double by_degree = factor[TERM_DEGREE][doubling_bin(degree, DEGREE_BINS)];
    if (sampler->pool == POOL_EVERYONE)
        return by_degree * factor[TERM_RARITY][doubling_bin(t / degree, DEGREE_BINS)];
    int uses = sampler->own_uses[k];
    for (size_t i = 0; i < sampler->prolific_members.count; i++)
        uses += sampler->prolific[sampler->prolific_members.items[i]].count[k];
    return by_degree * factor[TERM_OWN_USES][doubling_bin(uses, OWN_LAG_BINS)];
}

static double largest_between(const double *factor, int first, int last) {
    double largest = 0;
    for (int bin = first; bin <= last; bin++)
        largest = MAX(largest, factor[bin]);
    return largest;
}

/* A bound on feature_factor(). A bin of degree leaves at most two of rarity. */
static double largest_feature_factor(const MixtureSampler *sampler) {
    const double(*factor)[MAX_BINS] = sampler->factors->factor[sampler->pool];
    int t = sampler->run->t, top = doubling_bin(sampler->top_degree, DEGREE_BINS);
    if (sampler->pool == POOL_CHANCE || sampler->pool == POOL_CIRCLE)
        return largest_between(factor[TERM_IDLE], 0, time_bin(t));
    if (sampler->pool == POOL_OWN)
        return largest_between(factor[TERM_DEGREE], 0, top) *
               largest_between(factor[TERM_OWN_USES], 0,
                               doubling_bin(sampler->most_own_uses, OWN_LAG_BINS));
    double largest = 0;
    for (int bin = 0; bin <= top; bin++) {
        int rarest = doubling_bin(t >> bin, DEGREE_BINS);
        int commonest = bin + 1 < DEGREE_BINS ? MAX(rarest - 1, 0) : 0;
        largest = MAX(largest, factor[TERM_DEGREE][bin] *
                                   largest_between(factor[TERM_RARITY], commonest, rarest));
    }
    return largest;
}

/* One pick by rejection; or -1 once the tries are used up. */
static int try_pick(MixtureSampler *sampler, double bound, size_t *tries) {
    const double *totals = sampler->totals.items;
    int count = (int)sampler->totals.count;
    for (; *tries; --*tries) {
        const uint32_t *bits = draw_stream_take(&sampler->run->stream, 3).bits;
        const Stretch *stretch = &sampler->stretches.items[search_totals(
            totals, count, draw_stream_uniform(bits[0]) * totals[count - 1])];
        size_t place = bits[1] * (uint64_t)stretch->count >> 32;
        int k = stretch->features ? stretch->features[place] : (int)place;
        if (draw_stream_uniform(bits[2]) * bound < feature_factor(sampler, k))
            return k;
    }
    return -1;
}

/* From every item's weight: one pick, and then `mean` more on average. */
static void pick_by_weighing(MixtureSampler *sampler, double mean) {
    PickRun *run = sampler->run;
    int old = run->rows->features[run->t - 1];
    double *weight = memset(sampler->weight, 0, old * sizeof(double)), total = 0;
    for (size_t i = 0; i < sampler->stretches.count; i++) {
        Stretch stretch = sampler->stretches.items[i];
        for (size_t place = 0; place < stretch.count; place++)
            weight[stretch.features ? (size_t)stretch.features[place] : place] += stretch.weight;
    }
    for (int k = 0; k < old; k++)
        total += weight[k] *= weight[k] > 0 ? feature_factor(sampler, k) : 0;
    double x = pick_run_uniform(run) * total;
    for (int k = 0; k < old; k++) {
        if (weight[k] > 0 && ((x >= 0 && x < weight[k]) ||
                              pick_run_uniform(run) < pick_probability(mean * weight[k] / total)))
            pick_run_settle(run, k, true);
        x -= weight[k];
    }
}

/* The picks are the points of a Poisson process up to `mean`, of which the first is at x. */
static void pick_from_pool(MixtureSampler *sampler, double x, double mean) {
    PickRun *run = sampler->run;
    double bound = largest_feature_factor(sampler);
    size_t tries = sampler->items + run->rows->features[run->t - 1] + 64;
    while (x < mean) {
        int k = try_pick(sampler, bound, &tries);
        if (k < 0) {
            pick_by_weighing(sampler, mean - x);
            return;
        }
        pick_run_settle(run, k, true);
        tries--;
        x += *draw_stream_take(&run->stream, 1).exponential;
    }
}

static void draw(void *state) {
    MixtureSampler *sampler = state;
    PickRun *run = sampler->run;
    const Weights *weights = run->model->weights;
    double inclination = weights_draw_actor(weights, run->stream.rng, run->t);
    if (sampler->past)
        past_read(&sampler->reader, sampler->past, run->t);
    EACH_BIT(pool, sampler->factors->in_use.pools) {
        double mean =
            inclination * pool_picks(sampler->factors, &weights->design->picks, pool, run->t);
        double first = *draw_stream_take(&run->stream, 1).exponential;
        if (first >= mean)
            continue;
        sampler->pool = pool;
        list_stretches(sampler);
        if (!sampler->items)
            continue;
        if (pool == POOL_OWN)
            count_own_uses(sampler, 1);
        pick_from_pool(sampler, first, mean);
        if (pool == POOL_OWN)
            count_own_uses(sampler, -1);
    }
}

const PickSampler mixture_sampler = {open_sampler, close_sampler, go_to, draw};
