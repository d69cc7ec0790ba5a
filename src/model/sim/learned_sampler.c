#include "model/sim/learned_sampler.h"

#include "model/random/draw_stream.h"

typedef struct {
    const LearnedWeights *weights;
    CellBins bins;
    DrawStream stream;
    double *strata, *related; /* running totals of w, in the order of their lists in `bins` */
    int *drawn_at;            /* [feature]: the last action whose cell is settled */
    Ints row;
} PickSampler;

static double next_uniform(PickSampler *sampler) {
    return draw_stream_uniform(*draw_stream_take(&sampler->stream, 1).bits);
}

static void settle(PickSampler *sampler, int k, bool shown) {
    if (shown && sampler->drawn_at[k] != sampler->bins.t)
        ARRAY_PUSH(sampler->row, k);
    sampler->drawn_at[k] = sampler->bins.t;
}

/* delta/2 + (1 - delta) q is a coin flip in a share delta of the cells, and q in the others. */
static void flip_coins(PickSampler *sampler, int old, double delta) {
    double skip_scale = delta < 1 ? -1 / log1p(-delta) : 0;
    for (int k = 0; delta > 0; k++) {
        Draws draw = draw_stream_take(&sampler->stream, 1);
        double skip = *draw.exponential * skip_scale;
        if (!(skip < old - k))
            return;
        k += (int)skip;
        settle(sampler, k, *draw.bits & 1);
    }
}

/* The first place whose running total exceeds x, or else the last. */
static int search(const double *totals, int count, double x) {
    int low = 0;
    while (count > 1) {
        int half = count / 2;
        low += totals[low + half - 1] <= x ? half : 0;
        count -= half;
    }
    return low;
}

/* In proportion to its degree, which is at least half the bound. */
static int pick_member(PickSampler *sampler, int stratum) {
    const CellBins *bins = &sampler->bins;
    const Ints *members = &bins->members[stratum];
    int bin = cell_term_bin(stratum, 0, TERM_DEGREE);
    double bound = bin + 1 < DEGREE_BINS ? (2 << bin) - 1 : bins->t;
    for (;;) {
        Draws draws = draw_stream_take(&sampler->stream, 2);
        int k = members->items[draws.bits[0] * (uint64_t)members->count >> 32];
        if (draw_stream_uniform(draws.bits[1]) * bound < bins->degree[k])
            return k;
    }
}

/* Each pick is a point of a Poisson process of rate `gain` along the running totals. */
static void pick(PickSampler *sampler, bool related, double gain) {
    const CellBins *bins = &sampler->bins;
    const double *totals = related ? sampler->related : sampler->strata;
    int count = related ? bins->relations.count : bins->occupied_count;
    for (double x = 0; count;) {
        x += *draw_stream_take(&sampler->stream, 1).exponential / gain;
        if (x >= totals[count - 1])
            return;
        int place = search(totals, count, x);
        int k =
            related ? bins->relations.related[place] : pick_member(sampler, bins->occupied[place]);
        if (related || bins->relations.of[k] == RELATION_NONE)
            settle(sampler, k, true);
    }
}

static void draw_old_features(PickSampler *sampler, int old) {
    const LearnedWeights *weights = sampler->weights;
    const CellBins *bins = &sampler->bins;
    double all = 0, related = 0, replaced = 0;
    for (int i = 0; i < bins->occupied_count; i++)
        sampler->strata[i] = all +=
            (double)bins->uses[bins->occupied[i]] * weights->of_stratum[bins->occupied[i]];
    for (int i = 0; i < bins->relations.count; i++) {
        int k = bins->relations.related[i];
        double unrelated = bins->degree[k] * weights->of_stratum[bins->stratum[k]];
        replaced += unrelated;
        sampler->related[i] = related += unrelated * weights->of_relation[bins->relations.of[k]];
    }
    double gain = learned_picks(weights, bins->t) / (fmax(all - replaced, 0) + related);
    if (gain * (all + related) < 2.0 * old) {
        pick(sampler, true, gain);
        pick(sampler, false, gain);
        return;
    }
    for (int k = 0; k < old; k++) /* there would be more picks than cells */
        settle(sampler, k,
               next_uniform(sampler) <
                   learned_probability(gain * learned_weight(weights, bins, k)));
}

static void draw_row(PickSampler *sampler, Matrix *run, double delta, int fresh) {
    int old = run->features[run->actions];
    cell_bins_jump(&sampler->bins, run->actions + 1);
    sampler->row.count = 0;
    if (old) {
        flip_coins(sampler, old, delta);
        draw_old_features(sampler, old);
    }
    matrix_begin_row(run, sampler->row.count + fresh);
    for (size_t i = 0; i < sampler->row.count; i++)
        matrix_add(run, sampler->row.items[i], 1);
    for (int i = 0; i < fresh; i++)
        matrix_add(run, old + i, 1);
}

bool learned_sample(const Model *model, int start, int number, Matrix *run, Task *task,
                    Error *err) {
    PickSampler sampler = {.weights = model->weights->learned};
    /* Numbered from the top, as in the sparse sampler. */
    draw_stream_start(&sampler.stream, (Rng){model->params.seed, (1U << 24) - 1 - number});
    matrix_init(run, false);
    while (run->actions < start)
        matrix_copy_row(run, &model->data->matrix);
    int *new_count = NEW(int, (size_t)model->steps + 1), features = run->features[start];
    for (int t = start + 1; t <= model->steps; t++)
        features += new_count[t] =
            quantile_poisson(params_lambda(&model->params, t), next_uniform(&sampler));
    sampler.strata = NEW(double, STRATUM_COUNT);
    sampler.related = NEW(double, features);
    sampler.drawn_at = NEW(int, features);
    Teams teams = teams_head(model->teams, model->steps);
    cell_bins_init(&sampler.bins, run, &teams, features,
                   sampler.weights->factors.terms | TERM_BIT(TERM_DEGREE));
    cell_bins_list_members(&sampler.bins, features);

    bool ok = true;
    for (int t = 1; ok && t <= model->steps; t++) {
        if (t > start)
            draw_row(&sampler, run, model->params.delta, new_count[t]);
        else if (t % 64 == 0)
            cell_bins_jump(&sampler.bins, t);
        ok = task_advance(task, 0, err);
    }
    cell_bins_free(&sampler.bins);
    draw_stream_free(&sampler.stream);
    ARRAY_FREE(sampler.row);
    free(sampler.strata);
    free(sampler.related);
    free(sampler.drawn_at);
    free(new_count);
    return ok;
}
