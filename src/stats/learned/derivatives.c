/* Let x be a cell's indicator vector over the cell slots, m its mean under w at action t, and a the
 * action's indicator vector. Then the gradient of ln r is z = (x - m, a). A reuse has
 * n = r / (1 - e^-r) expected picks, with variance h = n (1 - n e^-r). With N the sum of n,
 *
 *     score       = (sum of n x - N m, (N - mu) a)
 *     information = diag(N Cov(x), mu a a') - sum of h z z'. */
#include "stats/learned/derivatives.h"

#include "model/learned/learned_weights.h"

#include <math.h>
#include <string.h>

enum { CELL_SLOTS = 4 }; /* degree, idle, age, and own or circle */

typedef struct {
    double factor;
    double weight; /* of its x x' in the information */
    unsigned char slot[CELL_SLOTS];
} CombinationTerms;

/* Of one action. The vectors are over the slots. */
typedef struct {
    double picks, expected, variance; /* mu, N and the sum of h */
    double mean[MAX_SLOTS];           /* m */
    double score[MAX_SLOTS];          /* at first, the sum of n x */
    double varying[MAX_SLOTS];        /* the sum of h x */
} ActionSums;

Slots slots_of(const BinSums *sums) {
    Slots slots = {0};
    for (Term term = 0; term < TERM_COUNT; term++) {
        slots.first[term] = slots.picks;
        slots.picks += sums->bins[term];
    }
    slots.count = slots.picks + 1;
    return slots;
}

static CombinationTerms *combination_terms(const BinSums *sums, const Slots *slots,
                                           const double *log_factor) {
    CombinationTerms *all = NEW(CombinationTerms, sums->combinations.count);
    for (size_t i = 0; i < sums->combinations.count; i++) {
        Combination cell = sums->combinations.items[i];
        double sum = 0;
        for (int place = 0; place < CELL_SLOTS; place++) {
            Term term = place == TERM_OWN && cell.relation == RELATION_CIRCLE ? TERM_CIRCLE : place;
            int slot = slots->first[term] + cell_term_bin(cell.stratum, cell.relation, term);
            all[i].slot[place] = (unsigned char)slot;
            sum += log_factor[slot];
        }
        all[i].factor = exp(sum);
    }
    return all;
}

static inline void add_to_slots(double *vector, const CombinationTerms *cell, double amount) {
    vector[cell->slot[0]] += amount;
    vector[cell->slot[1]] += amount;
    vector[cell->slot[2]] += amount;
    vector[cell->slot[3]] += amount;
}

/* Returns the action's log-likelihood. */
static double sum_action(const BinSums *sums, int t, CombinationTerms *cells, int cell_slots,
                         ActionSums *action) {
    const UsesByAction *old = &sums->old, *reused = &sums->reused;
    double total = 0, loglik = -action->picks;
    for (size_t i = old->ends[t - 1]; i < old->ends[t]; i++) {
        const CombinationTerms *cell = &cells[old->combination.items[i]];
        double weight = old->uses.items[i] * cell->factor;
        total += weight;
        add_to_slots(action->mean, cell, weight);
    }
    double gain = action->picks / total;
    for (size_t i = reused->ends[t - 1]; i < reused->ends[t]; i++) {
        CombinationTerms *cell = &cells[reused->combination.items[i]];
        double r = gain * reused->uses.items[i] * cell->factor, p = learned_probability(r);
        double n = r / p, h = n * (1 - n * (1 - p));
        loglik += r + log(p);
        action->expected += n;
        action->variance += h;
        add_to_slots(action->score, cell, n);
        add_to_slots(action->varying, cell, h);
        cell->weight -= h;
    }
    double share = action->expected / total;
    for (size_t i = old->ends[t - 1]; i < old->ends[t]; i++) {
        CombinationTerms *cell = &cells[old->combination.items[i]];
        cell->weight += share * old->uses.items[i] * cell->factor;
    }
    for (int i = 0; i < cell_slots; i++) {
        action->mean[i] /= total;
        action->score[i] -= action->expected * action->mean[i];
    }
    return loglik;
}

/* All but the multiples of x x', which are summed by combination. `own` rises. */
static void add_information(const ActionSums *action, int cell_slots, const int *own,
                            Derivatives *out) {
    const double *mean = action->mean, *varying = action->varying;
    for (int i = 0; i < cell_slots; i++) {
        double along = varying[i] - (action->expected + action->variance) * mean[i];
        double *row = out->information[i];
        for (int j = 0; mean[i] > 0 && j <= i; j++)
            row[j] += along * mean[j] + mean[i] * varying[j];
    }
    for (int a = 0; a <= ACTION_TERMS; a++) {
        double *row = out->information[own[a]];
        for (int j = 0; j < cell_slots; j++)
            row[j] -= varying[j] - action->variance * mean[j];
        for (int b = 0; b <= a; b++)
            row[own[b]] += action->picks - action->variance;
    }
}

static void add_score(const double *score, int count, bool with_spread, Derivatives *out) {
    for (int i = 0; i < count; i++) {
        out->score[i] += score[i];
        for (int j = 0; with_spread && score[i] != 0 && j <= i; j++)
            out->spread[i][j] += score[i] * score[j];
    }
}

bool derivatives_at(const BinSums *sums, const double *log_factor, bool with_spread,
                    Derivatives *out, Task *task, Error *err) {
    Slots slots = slots_of(sums);
    int cell_slots = slots.first[TERM_TIME];
    CombinationTerms *cells = combination_terms(sums, &slots, log_factor);
    memset(out, 0, sizeof *out);
    bool ok = true;
    for (int t = 2; ok && t <= sums->actions; t++) {
        if (sums->old.ends[t] == sums->old.ends[t - 1])
            continue;
        int own[ACTION_TERMS + 1] = {[ACTION_TERMS] = slots.picks};
        double log_picks = log_factor[slots.picks];
        for (int a = 0; a < ACTION_TERMS; a++) {
            own[a] = slots.first[CELL_TERMS + a] + sums->action_bins[t].bin[a];
            log_picks += log_factor[own[a]];
        }
        ActionSums action = {.picks = exp(log_picks)};
        out->loglik += sum_action(sums, t, cells, cell_slots, &action);
        for (int a = 0; a <= ACTION_TERMS; a++)
            action.score[own[a]] = action.expected - action.picks;
        add_information(&action, cell_slots, own, out);
        add_score(action.score, slots.count, with_spread, out);
        ok = t % 1024 || task_advance(task, 0, err);
    }
    for (size_t i = 0; i < sums->combinations.count; i++)
        for (int a = 0; a < CELL_SLOTS; a++)
            for (int b = 0; b <= a; b++)
                out->information[cells[i].slot[a]][cells[i].slot[b]] += cells[i].weight;
    free(cells);
    return ok;
}
