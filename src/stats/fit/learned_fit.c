#include "stats/fit/learned_fit.h"

#include "stats/learned/newton.h"

#include <stdio.h>

/* From the spec's held values; free factors start level with the bin before. */
static FactorSearch search_from(const BinSums *sums, const Spec *spec) {
    Slots slots = slots_of(sums);
    LearnedFactors factors = learned_factors(spec);
    FactorSearch search = {0};
    for (Term term = 0; term < TERM_COUNT; term++) {
        for (int bin = 1; factors.terms & TERM_BIT(term) && bin < sums->bins[term]; bin++) {
            search.log_factor[slots.first[term] + bin] = log(factors.factor[term][bin]);
            search.free[slots.first[term] + bin] = spec->fit[learned_param(term, bin)];
        }
    }
    search.free[slots.picks] = spec->fit[LEARNED_PICKS] && sums->choosing;
    search.log_factor[slots.picks] =
        log(search.free[slots.picks]
                ? fmax((double)sums->reused.uses.count / sums->choosing, LEAST_FACTOR)
                : factors.picks);
    return search;
}

/* Gives the parameter the search's value, in few enough digits to be written on a command line. */
static void take_estimate(FactorSearch *search, int slot, Fit *fit, int param) {
    char digits[32];
    snprintf(digits, sizeof digits, "%.6g", exp(search->log_factor[slot]));
    double value = strtod(digits, NULL);
    search->log_factor[slot] = log(value);
    param_set(&fit->params, PARAM_SCHEME + param, value);
    fit->status[PARAM_SCHEME + param] =
        value > LEAST_FACTOR && value < MOST_FACTOR ? ESTIMATE_INTERIOR : ESTIMATE_BOUNDARY;
}

static void take_estimates(const BinSums *sums, FactorSearch *search, Fit *fit) {
    Spec *spec = &fit->params.spec;
    Slots slots = slots_of(sums);
    EstimateStatus *status = fit->status + PARAM_SCHEME;
    status[LEARNED_PICKS] = spec->fit[LEARNED_PICKS] ? ESTIMATE_UNKNOWN : ESTIMATE_HELD;
    if (search->free[slots.picks])
        take_estimate(search, slots.picks, fit, LEARNED_PICKS);
    for (Term term = 0; term < TERM_COUNT; term++) {
        bool used = learned_terms(spec) & TERM_BIT(term);
        for (int bin = 1; bin < term_info[term].bins; bin++) {
            int param = learned_param(term, bin), slot = slots.first[term] + bin;
            status[param] = used && !spec->fit[param] ? ESTIMATE_HELD : ESTIMATE_NONE;
            if (bin < sums->bins[term] && search->free[slot])
                take_estimate(search, slot, fit, param);
        }
    }
    learned_hold(spec);
}

static LearnedEstimates describe(const BinSums *sums, const FactorSearch *search, TermSet terms) {
    Slots slots = slots_of(sums);
    LearnedEstimates out = {.picks_error = search->error[slots.picks],
                            .penalty = search->penalty,
                            .reuses = (double)sums->reused.uses.count};
    for (Term term = 0; term < TERM_COUNT; term++) {
        TermEstimates *estimates = &out.term[term];
        estimates->bins = terms & TERM_BIT(term) ? sums->bins[term] : 0;
        estimates->lost = NAN;
        for (int bin = 0; bin < estimates->bins; bin++) {
            estimates->reuses[bin] = sums->reuses[term][bin];
            estimates->error[bin] = search->error[slots.first[term] + bin];
        }
    }
    return out;
}

static bool any_free(const FactorSearch *search) {
    for (int slot = 0; slot < MAX_SLOTS; slot++)
        if (search->free[slot])
            return true;
    return false;
}

static bool loglik_of(const LearnedWeights *learned, const Teams *teams, const Matrix *matrix,
                      double delta, int first, double *loglik, Task *task, Error *err) {
    CellBins bins;
    cell_bins_init(&bins, matrix, teams, matrix->features[matrix->actions], learned->factors.terms);
    *loglik = 0;
    bool ok = true;
    for (int t = 2; ok && t <= matrix->actions; t++) {
        if (t >= first || t % 64 == 0)
            cell_bins_jump(&bins, t);
        ok = task_advance(task, 1, err);
        if (t < first || !bins.occupied_count)
            continue;
        /* Every cell as a zero, and then the reuses put right. */
        double gain = learned_gain(learned, &bins);
        *loglik -= delta > 0 ? 0 : learned_picks(learned, t);
        for (int k = 0; delta > 0 && k < matrix->features[t - 1]; k++)
            *loglik +=
                log(inclusion_probability(delta, exp(-gain * learned_weight(learned, &bins, k))));
        for (int i = 0; i < matrix_old_count(matrix, t); i++) {
            int k = matrix->column[matrix->edges[t - 1] + i];
            double r = gain * learned_weight(learned, &bins, k);
            *loglik += log(inclusion_probability(delta, learned_probability(r))) -
                       (delta > 0 ? log(inclusion_probability(delta, exp(-r))) : -r);
        }
    }
    cell_bins_free(&bins);
    return ok;
}

bool learned_loglik(const Weights *weights, const Matrix *matrix, double delta, int first,
                    double *loglik, Task *task, Error *err) {
    return loglik_of(weights->learned, weights->design->teams, matrix, delta, first, loglik, task,
                     err);
}

static bool add_coin_flips(const Matrix *matrix, const WeightDesign *design, Fit *fit, Task *task,
                           Error *err) {
    LearnedFactors factors = learned_factors(&fit->params.spec);
    LearnedWeights *weights = learned_weights_new(&factors, design->action_bins);
    task_stage(task, "scoring every cell", matrix->actions);
    bool ok = loglik_of(weights, design->teams, matrix, fit->params.delta, 2, &fit->loglik_old,
                        task, err);
    free(weights);
    return ok;
}

static bool fit_sums(const BinSums *sums, Fit *fit, Task *task, Error *err) {
    FactorSearch search = search_from(sums, &fit->params.spec);
    if (fit->params.delta > 0 && any_free(&search))
        return FAIL_USAGE(err, "learned is fitted with delta = 0, not %g: do not give delta",
                          fit->params.delta);
    task_stage(task, "fitting the factors", NEWTON_WORK);
    if (any_free(&search) && !newton_maximise(sums, &search, 1e-13, task, err))
        return false;
    take_estimates(sums, &search, fit);
    if (!newton_errors(sums, &search, task, err))
        return false;
    fit->loglik_old = search.loglik;
    fit->learned = describe(sums, &search, learned_terms(&fit->params.spec));
    return true;
}

bool learned_fit(const Matrix *matrix, const WeightDesign *design, Fit *fit, Task *task,
                 Error *err) {
    fit->status[PARAM_DELTA] = isnan(fit->params.delta) ? ESTIMATE_NONE : ESTIMATE_HELD;
    if (isnan(fit->params.delta))
        fit->params.delta = 0;
    BinSums sums;
    bool ok = bin_sums_collect(&sums, matrix, design->teams, design->action_bins,
                               learned_terms(&fit->params.spec), task, err) &&
              fit_sums(&sums, fit, task, err);
    bin_sums_free(&sums);
    return ok && (fit->params.delta == 0 || add_coin_flips(matrix, design, fit, task, err));
}

typedef struct {
    BinSums sums;
    FactorSearch best; /* the fit itself */
    Term terms[TERM_COUNT];
    Fit *fit;
} TermRanking;

static bool fit_without(void *context, int index, int worker, Task *part, Error *err) {
    (void)worker;
    TermRanking *ranking = context;
    Term term = ranking->terms[index];
    Slots slots = slots_of(&ranking->sums);
    FactorSearch search = ranking->best;
    const TermEstimates *estimates = &ranking->fit->learned.term[term];
    for (int bin = 1; bin < estimates->bins; bin++) {
        int slot = slots.first[term] + bin;
        /* `picks` starts by taking over an action term's mean log factor. */
        if (term >= TERM_TIME && search.free[slots.picks])
            search.log_factor[slots.picks] += search.log_factor[slot] * estimates->reuses[bin] /
                                              fmax(ranking->fit->learned.reuses, 1);
        search.log_factor[slot] = 0;
        search.free[slot] = false;
    }
    if (!newton_maximise(&ranking->sums, &search, 1e-4, part, err))
        return false;
    ranking->fit->learned.term[term].lost = ranking->fit->loglik_old - search.loglik;
    return true;
}

bool learned_rank_terms(const Network *data, Fit *fit, Task *task, Error *err) {
    const Spec *spec = &fit->params.spec;
    if (fit->params.delta > 0)
        return true;
    WeightDesign *design =
        weight_design_new(spec, &data->teams, data->matrix.actions, fit->params.seed, task, err);
    if (!design)
        return false;
    TermRanking ranking = {.fit = fit};
    bool ok = bin_sums_collect(&ranking.sums, &data->matrix, &data->teams, design->action_bins,
                               learned_terms(spec), task, err);
    if (ok) {
        Params asked = fit_asked(fit);
        FactorSearch free = search_from(&ranking.sums, &asked.spec);
        ranking.best = search_from(&ranking.sums, spec);
        for (int slot = 0; slot < MAX_SLOTS; slot++)
            ranking.best.free[slot] = free.free[slot];
        ok = task_parallel(task, "ranking the terms", learned_terms_in_order(fit, ranking.terms),
                           fit_without, &ranking, err);
    }
    bin_sums_free(&ranking.sums);
    weight_design_free(design);
    return ok;
}

static FactorEstimate with_interval(double value, double error) {
    double ratio = exp(1.959963984540054 * error);
    return (FactorEstimate){value, fmax(value / ratio, LEAST_FACTOR),
                            fmin(value * ratio, MOST_FACTOR)};
}

FactorEstimate learned_factor_estimate(const Fit *fit, Term term, int bin) {
    return with_interval(bin ? fit->params.spec.value[learned_param(term, bin)] : 1,
                         fit->learned.term[term].error[bin]);
}

FactorEstimate learned_picks_estimate(const Fit *fit) {
    return with_interval(fit->params.spec.value[LEARNED_PICKS], fit->learned.picks_error);
}

int learned_terms_in_order(const Fit *fit, Term order[TERM_COUNT]) {
    const TermEstimates *estimates = fit->learned.term;
    int count = 0;
    for (Term term = 0; term < TERM_COUNT; term++) {
        if (estimates[term].bins < 2)
            continue;
        int place = count++;
        for (; place && estimates[order[place - 1]].lost < estimates[term].lost; place--)
            order[place] = order[place - 1];
        order[place] = term;
    }
    return count;
}
