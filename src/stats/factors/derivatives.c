/* A reuse's rate r is a sum of parts a, one for each combination of bins among its items. Let x be
 * a combination's indicator vector, m its mean under the weights of its pool s, and b the indicator
 * vector of the action's slots in s. Then ln a has the gradient z = x + d_s, where d_s = b - m.
 *
 * With a Reuse's slope u and curvature v, and N_s the sum of u a in pool s,
 *
 *     score       = the sum of u a z - g mu_s b
 *     complete    = N_s Cov_s(x) + g mu_s b b'
 *     information = complete - the sum of u a z z' + the sum of v (grad r)(grad r)' - w w'.
 *
 * The last term is the variance of the score over g, to first order: w is its covariance with g,
 * over the standard deviation of g. While they are summed, the matrices are halves: the whole is
 * the half plus its transpose. */
#include "stats/factors/derivatives.h"

#include "base/vectors.h"
#include "stats/factors/inclination.h"

#include <string.h>

/* The actions are split into this many ranges if they are many, however many threads there are. */
enum { RANGES = 8, LEAST_SPLIT = 100000, ROOM = MAX_SLOTS + POOL_COUNT + REAL_LANES };

/* One action's sums. The vectors are over the slots. */
typedef struct {
    PoolSet pools;
    double total[POOL_COUNT], picks[POOL_COUNT], gain[POOL_COUNT]; /* Z, mu, mu / Z */
    double picked[POOL_COUNT], with_g[POOL_COUNT];                 /* N_s, and its part of w */
    double curvature[POOL_COUNT][POOL_COUNT];                      /* the sum of v r_s r_s' */
    double due[POOL_COUNT], due_slope[POOL_COUNT][POOL_COUNT];     /* reuses, and in d_s' */
    Inclination g;
} ActionSums;

typedef struct {
    const BinSums *sums;
    const double *value, *factor; /* [slot]; [combination] */
    unsigned wanted;
    int size; /* of the vectors, in whole lanes */
    Derivatives *out;

    InclinationLaw law;
    ARRAY(Reuse) reuses;
    double *in_complete, *in_information; /* [combination]: the weight of its x x' */
    double d[ROOM], score[ROOM], w[ROOM]; /* the last two at first only their sums over x */
    double cross[POOL_COUNT][ROOM];       /* the sum of v r_s a x */
    double gradient[ROOM];                /* of one r, in x; zero between reuses */
} Pass;

static inline __attribute__((always_inline)) void add_lanes(double *to, double times,
                                                            const double *from, int count) {
    for (int i = 0; i < count; i += REAL_LANES) {
        Reals sum, more;
        memcpy(&sum, to + i, sizeof sum);
        memcpy(&more, from + i, sizeof more);
        sum += times * more;
        memcpy(to + i, &sum, sizeof sum);
    }
}

FOR_AVX2 static void add_lanes_avx2(double *to, double times, const double *from, int count) {
    add_lanes(to, times, from, count);
}

/* Adds a multiple of a vector to row i, in whole lanes. */
static void add_to_row(gsl_matrix *matrix, int i, double times, const double *vector, int count) {
    if (times != 0 && vectors_available() >= VECTORS_AVX2)
        add_lanes_avx2(matrix->data + i * matrix->tda, times, vector, count);
    else if (times != 0)
        add_lanes(matrix->data + i * matrix->tda, times, vector, count);
}

/* Adds the half of times * v v', over slots begin..end-1. */
static void add_square(gsl_matrix *half, double times, const double *v, int begin, int end) {
    for (int i = begin; i < end; i++) {
        double *row = half->data + i * half->tda;
        int whole = begin ? begin : i / REAL_LANES * REAL_LANES;
        if (v[i] == 0)
            continue;
        if (!begin)
            add_to_row(half, i, times * v[i], v, whole);
        for (int j = whole; j < i; j++)
            row[j] += times * v[i] * v[j];
        row[i] += times * v[i] * v[i] / 2;
    }
}

static inline void add_to_slots(double *vector, const Combination *items, double amount) {
    for (int i = 0; i < items->terms; i++)
        vector[items->slot[i]] += amount;
}

/* Z, mu and d of each pool. */
static void weigh_pools(Pass *pass, int t, ActionSums *action) {
    const BinSums *sums = pass->sums;
    const CountLists *lists = &sums->pools;
    for (size_t i = lists->ends.items[t]; i < lists->ends.items[t + 1]; i++) {
        int number = lists->combination.items[i];
        const Combination *items = &sums->combinations.items[number];
        double weight = lists->count.items[i] * pass->factor[number];
        action->pools |= POOL_BIT(items->pool);
        action->total[items->pool] += weight;
        add_to_slots(pass->d, items, weight);
    }
    const Slots *slots = &sums->slots;
    EACH_BIT(pool, action->pools) {
        for (int i = slots->begin[pool]; i < slots->actions[pool]; i++)
            pass->d[i] /= -action->total[pool];
        double sum = pass->value[slots->picks[pool]];
        pass->d[slots->picks[pool]] = 1;
        EACH_BIT(term, sums->in_use.terms[pool]) {
            int slot = slots->first[pool][term] + sums->action_bins[t].bin[term];
            if (!term_info[term].of_action)
                continue;
            pass->d[slot] = 1;
            sum += pass->value[slot];
        }
        action->picks[pool] = exp(sum);
        action->gain[pool] = action->picks[pool] / action->total[pool];
    }
}

/* The part a of entry i among the reuses' lists. */
static inline double part_of(const Pass *pass, const ActionSums *action, size_t i) {
    const CountLists *lists = &pass->sums->reused;
    int number = lists->combination.items[i];
    return action->gain[pass->sums->combinations.items[number].pool] * lists->count.items[i] *
           pass->factor[number];
}

/* One reuse's gradient in x, as a short list, and its rate by pool. */
typedef struct {
    int slot[MAX_SLOTS], count;
    double value[MAX_SLOTS], rate[POOL_COUNT];
    PoolSet pools;
} Gradient;

static void find_gradient(Pass *pass, const ActionSums *action, size_t list, const Reuse *reuse,
                          Gradient *out) {
    const CountLists *lists = &pass->sums->reused;
    memset(out->rate, 0, sizeof out->rate);
    out->pools = out->count = 0;
    for (size_t i = lists->ends.items[list]; i < lists->ends.items[list + 1]; i++) {
        const Combination *items = &pass->sums->combinations.items[lists->combination.items[i]];
        double part = part_of(pass, action, i);
        out->rate[items->pool] += part;
        out->pools |= POOL_BIT(items->pool);
        pass->in_information[lists->combination.items[i]] -= reuse->slope * part;
        for (int j = 0; j < items->terms; j++) {
            int slot = out->slot[out->count] = items->slot[j];
            out->count += pass->gradient[slot] == 0;
            pass->gradient[slot] += part;
        }
    }
    for (int i = 0; i < out->count; i++) {
        out->value[i] = pass->gradient[out->slot[i]];
        pass->gradient[out->slot[i]] = 0;
    }
}

static void add_curvature(Pass *pass, ActionSums *action, const Gradient *y, double curvature) {
    gsl_matrix *half = pass->out->information;
    for (int i = 0; i < y->count; i++) {
        double *row = half->data + y->slot[i] * half->tda, times = curvature * y->value[i];
        for (int j = 0; j < i; j++)
            row[y->slot[j]] += times * y->value[j];
        row[y->slot[i]] += times * y->value[i] / 2;
    }
    EACH_BIT(pool, y->pools) {
        double times = curvature * y->rate[pool];
        for (int i = 0; i < y->count; i++)
            pass->cross[pool][y->slot[i]] += times * y->value[i];
        for (Pool other = 0; other < POOL_COUNT; other++)
            action->curvature[pool][other] += times * y->rate[other];
    }
}

/* A reuse is due to each pool in proportion to its part of r. */
static void add_shares(Pass *pass, ActionSums *action, const Gradient *y, double rate) {
    const Slots *slots = &pass->sums->slots;
    for (int i = 0; i < y->count; i++)
        pass->out->reuses[y->slot[i]] += y->value[i] / rate;
    EACH_BIT(pool, y->pools) {
        double share = y->rate[pool] / rate;
        action->due[pool] += share;
        for (int i = 0; i < y->count; i++) {
            bool inside = y->slot[i] >= slots->begin[pool] && y->slot[i] < slots->picks[pool];
            pass->out->reuse_slope[pool][y->slot[i]] += (inside - share) * y->value[i] / rate;
        }
        for (Pool other = 0; other < POOL_COUNT; other++)
            action->due_slope[pool][other] += ((other == pool) - share) * y->rate[other] / rate;
    }
}

static void add_spread_signs(const Reuse *reuses, int count, double picks, SpreadSigns *signs) {
    double slope = -picks, curvature = 0;
    for (int k = 0; k < count; k++) {
        slope += reuses[k].slope * reuses[k].rate;
        curvature += reuses[k].curvature * reuses[k].rate * reuses[k].rate;
    }
    double score = (slope * slope - curvature) / 2;
    signs->score += score;
    signs->squares += score * score;
    signs->information += picks * picks / 2;
}

static void weigh_reuses(Pass *pass, int t, ActionSums *action) {
    const BinSums *sums = pass->sums;
    size_t first = sums->reuses_until[t - 1];
    int count = (int)(sums->reuses_until[t] - first);
    ARRAY_RESERVE(pass->reuses, count);
    Reuse *reuses = pass->reuses.items;
    const size_t *ends = sums->reused.ends.items + first;
    for (int k = 0; k < count; k++) {
        double rate = 0;
        for (size_t i = ends[k]; i < ends[k + 1]; i++)
            rate += part_of(pass, action, i);
        reuses[k].rate = rate;
    }
    double picks = 0;
    for (Pool pool = 0; pool < POOL_COUNT; pool++)
        picks += action->picks[pool];
    action->g = inclination_integrate(&pass->law, picks, reuses, count);
    pass->out->loglik += action->g.loglik;
    add_spread_signs(reuses, count, picks, &pass->out->spread);
    for (int k = 0; k < count; k++) {
        Gradient y;
        find_gradient(pass, action, first + k, &reuses[k], &y);
        for (int i = 0; i < y.count; i++) {
            pass->score[y.slot[i]] += reuses[k].slope * y.value[i];
            pass->w[y.slot[i]] += reuses[k].with_g * y.value[i];
        }
        EACH_BIT(pool, y.pools) {
            action->picked[pool] += reuses[k].slope * y.rate[pool];
            action->with_g[pool] += reuses[k].with_g * y.rate[pool];
        }
        if (pass->wanted & WITH_INFORMATION)
            add_curvature(pass, action, &y, reuses[k].curvature);
        if (pass->wanted & WITH_SHARES)
            add_shares(pass, action, &y, reuses[k].rate);
    }
}

/* All of a pool's terms in d_s. It needs `score` as it is before finish_vectors(). */
static void add_pool_information(Pass *pass, const ActionSums *action, Pool pool) {
    const Slots *slots = &pass->sums->slots;
    int begin = slots->begin[pool], middle = slots->actions[pool], end = slots->picks[pool] + 1;
    double *with_d = pass->cross[pool];
    EACH_BIT(other, action->pools) {
        for (int i = slots->begin[other]; i <= slots->picks[other]; i++)
            with_d[i] += action->curvature[pool][other] / 2 * pass->d[i];
    }
    for (int i = begin; i < end; i++)
        with_d[i] -= pass->score[i] + action->picked[pool] / 2 * pass->d[i];
    for (int i = begin; i < end; i++)
        add_to_row(pass->out->information, i, pass->d[i], with_d, pass->size);
    memset(with_d, 0, pass->size * sizeof *with_d);
    add_square(pass->out->complete, -action->picked[pool], pass->d, begin, middle);
    add_square(pass->out->complete, action->g.mean * action->picks[pool], pass->d, middle, end);
}

static void add_pool_squares(Pass *pass, int t, const ActionSums *action) {
    const CountLists *lists = &pass->sums->pools;
    double per_weight[POOL_COUNT];
    EACH_BIT(pool, action->pools) {
        per_weight[pool] = action->picked[pool] / action->total[pool];
        add_pool_information(pass, action, pool);
    }
    for (size_t i = lists->ends.items[t]; i < lists->ends.items[t + 1]; i++) {
        int number = lists->combination.items[i];
        pass->in_complete[number] +=
            per_weight[pass->sums->combinations.items[number].pool] * lists->count.items[i];
    }
}

static void finish_vectors(Pass *pass, int t, const ActionSums *action) {
    const Slots *slots = &pass->sums->slots;
    Derivatives *out = pass->out;
    EACH_BIT(pool, action->pools) {
        for (int i = slots->begin[pool]; i <= slots->picks[pool]; i++) {
            double picks = i < slots->actions[pool] ? 0 : action->picks[pool];
            pass->score[i] += (action->picked[pool] - action->g.mean * picks) * pass->d[i];
            pass->w[i] += (action->with_g[pool] - action->g.sd * picks) * pass->d[i];
            out->score[i] += pass->score[i];
            out->reuses[i] += i < slots->actions[pool] ? 0 : action->due[pool] * pass->d[i];
            EACH_BIT(other, pass->wanted & WITH_SHARES ? action->pools : 0) {
                out->reuse_slope[other][i] += action->due_slope[other][pool] * pass->d[i];
            }
        }
        pass->score[slots->count + pool] = action->due[pool];
        if (out->picked[pool]) {
            out->picked[pool][t] = action->picked[pool];
            out->expected[pool][t] = action->g.mean * action->picks[pool];
        }
    }
    out->score[slots->spread] += pass->score[slots->spread] = action->g.score;
    pass->w[slots->spread] = action->g.with_g;
}

static void add_action(Pass *pass, int t) {
    Derivatives *out = pass->out;
    int spread = pass->sums->slots.spread;
    memset(pass->d, 0, pass->size * sizeof(double));
    memset(pass->score, 0, pass->size * sizeof(double));
    memset(pass->w, 0, pass->size * sizeof(double));
    ActionSums action = {0};
    weigh_pools(pass, t, &action);
    if (!action.pools)
        return;
    weigh_reuses(pass, t, &action);
    if (pass->wanted & WITH_INFORMATION)
        add_pool_squares(pass, t, &action);
    finish_vectors(pass, t, &action);
    if (pass->wanted & WITH_INFORMATION && pass->law.spread) {
        add_square(out->information, -1, pass->w, 0, spread + 1);
        *gsl_matrix_ptr(out->information, spread, spread) -= action.g.remainder / 2;
        *gsl_matrix_ptr(out->complete, spread, spread) += pass->law.information / 2;
    }
    if (pass->wanted & WITH_CLUSTERS)
        add_square(out->clusters, 1, pass->score, 0, spread + 1 + POOL_COUNT);
}

static void add_combinations(const Pass *pass) {
    for (size_t i = 0; i < pass->sums->combinations.count; i++) {
        const Combination *items = &pass->sums->combinations.items[i];
        for (int a = 0; a < items->terms; a++) {
            for (int b = 0; b < items->terms; b++) {
                *gsl_matrix_ptr(pass->out->complete, items->slot[a], items->slot[b]) +=
                    pass->in_complete[i] * pass->factor[i] / 2;
                *gsl_matrix_ptr(pass->out->information, items->slot[a], items->slot[b]) +=
                    pass->in_information[i] / 2;
            }
        }
    }
}

typedef struct {
    const Pass *start;
    int count;
    Derivatives *parts[RANGES];
} Ranges;

static bool sum_range(void *context, int range, int worker, Task *part, Error *err) {
    (void)worker;
    const Ranges *ranges = context;
    Pass *pass = NEW(Pass, 1);
    *pass = *ranges->start;
    const BinSums *sums = pass->sums;
    pass->out = ranges->parts[range];
    pass->in_complete = NEW(double, sums->combinations.count);
    pass->in_information = NEW(double, sums->combinations.count);
    long long actions = sums->actions;
    bool ok = true;
    for (int t = 1 + (int)(actions * range / ranges->count);
         ok && t <= actions * (range + 1) / ranges->count; t++) {
        if (t % (sums->skipped + 1) == 0)
            add_action(pass, t);
        ok = t % 256 || task_advance(part, 0, err);
    }
    add_combinations(pass);
    inclination_law_free(&pass->law);
    ARRAY_FREE(pass->reuses);
    free(pass->in_complete);
    free(pass->in_information);
    free(pass);
    return ok;
}

static int vector_size(const BinSums *sums) {
    return (sums->slots.count + POOL_COUNT + REAL_LANES - 1) / REAL_LANES * REAL_LANES;
}

Derivatives *derivatives_new(const BinSums *sums) {
    size_t size = vector_size(sums);
    Derivatives *derivatives = NEW(Derivatives, 1);
    derivatives->information = gsl_matrix_calloc(size, size);
    derivatives->complete = gsl_matrix_calloc(size, size);
    derivatives->clusters = gsl_matrix_calloc(size, size);
    return derivatives;
}

void derivatives_free(Derivatives *derivatives) {
    gsl_matrix_free(derivatives->information);
    gsl_matrix_free(derivatives->complete);
    gsl_matrix_free(derivatives->clusters);
    free(derivatives);
}

static void add_whole(gsl_matrix *sum, const gsl_matrix *half) {
    size_t size = sum->size1;
    for (size_t i = 0; i < size; i++)
        for (size_t j = 0; j < size; j++)
            sum->data[i * size + j] += half->data[i * size + j] + half->data[j * size + i];
}

static void add_range(Derivatives *sum, const Derivatives *part) {
    sum->loglik += part->loglik;
    sum->spread.score += part->spread.score;
    sum->spread.squares += part->spread.squares;
    sum->spread.information += part->spread.information;
    for (int i = 0; i < MAX_SLOTS; i++) {
        sum->score[i] += part->score[i];
        sum->reuses[i] += part->reuses[i];
        for (Pool pool = 0; pool < POOL_COUNT; pool++)
            sum->reuse_slope[pool][i] += part->reuse_slope[pool][i];
    }
    add_whole(sum->information, part->information);
    add_whole(sum->complete, part->complete);
    add_whole(sum->clusters, part->clusters);
}

static void clear(Derivatives *out) {
    Derivatives kept = {
        .information = out->information, .complete = out->complete, .clusters = out->clusters};
    memcpy(kept.picked, out->picked, sizeof kept.picked);
    memcpy(kept.expected, out->expected, sizeof kept.expected);
    *out = kept;
    gsl_matrix_set_zero(out->information);
    gsl_matrix_set_zero(out->complete);
    gsl_matrix_set_zero(out->clusters);
}

bool derivatives_at(const BinSums *sums, const double *value, unsigned wanted, Derivatives *out,
                    Task *task, Error *err) {
    double *factor = NEW(double, sums->combinations.count);
    for (size_t i = 0; i < sums->combinations.count; i++) {
        for (int j = 0; j < sums->combinations.items[i].terms; j++)
            factor[i] += value[sums->combinations.items[i].slot[j]];
        factor[i] = exp(factor[i]);
    }
    Pass start = {sums,
                  value,
                  factor,
                  wanted,
                  vector_size(sums),
                  .law = inclination_law(exp(value[sums->slots.spread]))};
    Ranges ranges = {&start, .count = sums->pools.count.count < LEAST_SPLIT ? 1 : RANGES};
    for (int range = 0; range < ranges.count; range++) {
        ranges.parts[range] = derivatives_new(sums);
        memcpy(ranges.parts[range]->picked, out->picked, sizeof out->picked);
        memcpy(ranges.parts[range]->expected, out->expected, sizeof out->expected);
    }
    Task silent = {.threads = task_threads(task), .parent = task};
    bool ok = task_parallel(&silent, "fitting", ranges.count, sum_range, &ranges, err);
    clear(out);
    for (int range = 0; range < ranges.count; range++) {
        add_range(out, ranges.parts[range]);
        derivatives_free(ranges.parts[range]);
    }
    gsl_matrix_add(out->information, out->complete);
    free(factor);
    return ok;
}
