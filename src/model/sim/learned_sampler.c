/* The picks of `learned`, as two Poisson processes. One falls on the features that are related to
 * the team, by their running total of w. The other falls on all features as if none were related,
 * by stratum and then by rejection on the degree, and drops those that are.
 *
 * O(edges log T + the related features of each action). */
#include "model/factors/learned_history.h"
#include "model/sim/pick_sampler.h"

typedef struct {
    PickRun *run;
    Teams teams;
    CellFactors cells;
    CellBins bins;
    double strata[STRATUM_COUNT], *related; /* running totals of w, as `bins` lists them */
} LearnedSampler;

static void *open_sampler(PickRun *run) {
    const Factors *factors = run->model->weights->factors;
    LearnedSampler *sampler = NEW(LearnedSampler, 1);
    sampler->run = run;
    sampler->teams = teams_head(run->model->teams, run->model->steps);
    sampler->related = NEW(double, run->features);
    cell_factors_init(&sampler->cells, factors);
    cell_bins_init(&sampler->bins, run->rows, &sampler->teams, run->features,
                   factors->in_use.terms[POOL_LEARNED] | TERM_BIT(TERM_DEGREE));
    cell_bins_list_members(&sampler->bins, run->features);
    if (run->alone)
        relations_keep_order(&sampler->bins.relations);
    return sampler;
}

static void close_sampler(void *state) {
    LearnedSampler *sampler = state;
    cell_bins_free(&sampler->bins);
    free(sampler->related);
    free(sampler);
}

static void go_to(void *state, int t) {
    cell_bins_jump(&((LearnedSampler *)state)->bins, t);
}

/* In proportion to its degree, which is at least half the bound. */
static int pick_member(LearnedSampler *sampler, int stratum) {
    const CellBins *bins = &sampler->bins;
    const Ints *members = &bins->members[stratum];
    int bin = cell_term_bin(stratum, 0, TERM_DEGREE);
    double bound = bin + 1 < DEGREE_BINS ? (2 << bin) - 1 : bins->t;
    for (;;) {
        Draws draws = draw_stream_take(&sampler->run->stream, 2);
        int k = members->items[draws.bits[0] * (uint64_t)members->count >> 32];
        if (draw_stream_uniform(draws.bits[1]) * bound < bins->degree[k])
            return k;
    }
}

/* Each pick is a point of a Poisson process of rate `gain` along the running totals. */
static void pick(LearnedSampler *sampler, bool related, double gain) {
    const CellBins *bins = &sampler->bins;
    const double *totals = related ? sampler->related : sampler->strata;
    int count = related ? bins->relations.count : bins->occupied_count;
    for (double x = 0; count;) {
        x += *draw_stream_take(&sampler->run->stream, 1).exponential / gain;
        if (x >= totals[count - 1])
            return;
        int place = search_totals(totals, count, x);
        int k =
            related ? bins->relations.related[place] : pick_member(sampler, bins->occupied[place]);
        if (related || bins->relations.of[k] == RELATION_NONE)
            pick_run_settle(sampler->run, k, true);
    }
}

static void draw(void *state) {
    LearnedSampler *sampler = state;
    PickRun *run = sampler->run;
    const CellFactors *cells = &sampler->cells;
    const CellBins *bins = &sampler->bins;
    double all = 0, related = 0, replaced = 0;
    for (int i = 0; i < bins->occupied_count; i++)
        sampler->strata[i] = all +=
            (double)bins->uses[bins->occupied[i]] * cells->of_stratum[bins->occupied[i]];
    for (int i = 0; i < bins->relations.count; i++) {
        int k = bins->relations.related[i];
        double unrelated = bins->degree[k] * cells->of_stratum[bins->stratum[k]];
        replaced += unrelated;
        sampler->related[i] = related += unrelated * cells->of_relation[bins->relations.of[k]];
    }
    const Weights *weights = run->model->weights;
    double gain = pool_picks(weights->factors, &weights->design->picks, POOL_LEARNED, run->t) /
                  (fmax(all - replaced, 0) + related);
    int old = run->rows->features[run->t - 1];
    if (gain * (all + related) < 2.0 * old) {
        pick(sampler, true, gain);
        pick(sampler, false, gain);
        return;
    }
    for (int k = 0; k < old; k++) /* there would be more picks than cells */
        pick_run_settle(
            run, k, pick_run_uniform(run) < pick_probability(gain * cell_weight(cells, bins, k)));
}

const PickSampler learned_sampler = {open_sampler, close_sampler, go_to, draw};
