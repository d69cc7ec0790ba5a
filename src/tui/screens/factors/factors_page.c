/* What the view of factors shows; see factors_page.h. */
#include "tui/screens/factors/factors_page.h"

#include "stats/indicators.h"
#include "stats/whatif.h"

#include <string.h>

FactorsPage *factors_page(Explorer *explorer) {
    return explorer_state(explorer, &factors_screen);
}

FactorRows factor_rows(const Family *family, bool with_column) {
    FactorRows rows = {0};
    EACH_BIT(pool, family->pools) {
        if (*pool_info[pool].name)
            rows.item[rows.count++] = (FactorRow){pool, TERM_COUNT};
    }
    if (family->has_spread)
        rows.item[rows.count++] = (FactorRow){POOL_COUNT, TERM_COUNT};
    const TermSet column = TERM_BIT(TERM_COLUMN);
    for (int last = 0; last <= with_column; last++) {
        EACH_BIT(pool, family->pools) {
            EACH_BIT(term, last ? column : pool_terms(pool) & ~column) {
                rows.item[rows.count++] = (FactorRow){pool, term};
            }
        }
    }
    return rows;
}

TermName factor_row_name(FactorRow row) {
    if (row.term < TERM_COUNT)
        return pool_option_name(row.pool, term_info[row.term].name);
    return pool_option_name(POOL_LEARNED,
                            row.pool < POOL_COUNT ? pool_info[row.pool].name : "spread");
}

bool factors_available(const Explorer *explorer, FactorRow row, Error *err) {
    const Network *data = session_data(&explorer->session);
    return !data || row.pool == POOL_COUNT ||
           (pool_supported(row.pool, &data->teams, err) &&
            (row.term == TERM_COUNT || term_supported(row.term, &data->teams, err)));
}

static bool same_terms(const Spec *a, const Spec *b) {
    PoolTerms first = spec_terms(a), second = spec_terms(b);
    return memcmp(&first, &second, sizeof first) == 0;
}

bool factors_are_current(const FactorsPage *page) {
    return page->fit && same_terms(&page->fit->params.spec, &page->asked);
}

Spec factors_spec(Explorer *explorer) {
    const Spec *fitted = &factors_page(explorer)->fit->params.spec;
    Spec spec = session_params(&explorer->session).spec;
    if (!same_terms(&spec, fitted) || (explorer->session.source && spec_free_count(&spec)))
        return *fitted;
    spec_hold_factors(&spec);
    return spec;
}

FactorRow factors_row(const FactorsPage *page) {
    return page->rows.item[CLAMP(page->lists[page->mixture].selected, 0, page->rows.count - 1)];
}

int factors_bin(const FactorsPage *page) {
    FactorRow row = factors_row(page);
    int bins = page->fit && row.term < TERM_COUNT
                   ? page->fit->factors.pool[row.pool].term[row.term].bins
                   : 0;
    return bins < 2 ? 0 : CLAMP(page->bin, 1, bins - 1);
}

int factors_param(const FactorsPage *page) {
    FactorRow row = factors_row(page);
    if (row.pool == POOL_COUNT)
        return SPREAD_PARAM;
    if (row.term == TERM_COUNT)
        return picks_param(&page->asked, row.pool);
    int bin = factors_bin(page);
    return bin ? factor_param(&page->asked, row.pool, row.term, bin) : -1;
}

static bool fit(const DerivedKey *key, void *result, Task *task, Error *err) {
    return study_fit(key->source, &key->analysis, result, task, err);
}

/* Factors of 1, in the bins that a run of so many steps is likely to reach. */
static void start_level(FactorsPage *page, int steps) {
    page->fit = &page->level;
    page->level = (Fit){.params.spec = page->asked};
    spec_hold_factors(&page->level.params.spec);
    PoolTerms asked = spec_terms(&page->asked);
    EACH_BIT(pool, asked.pools) {
        page->level.factors.pool[pool] = (PoolEstimates){true, NAN, NAN, .high = NAN};
        EACH_BIT(term, asked.terms[pool]) {
            int bins = term_bin(term, MAX(steps / 2, 4)) + 1;
            if (term_info[term].needs != NEEDS_NOTHING || pool_info[pool].needs != NEEDS_NOTHING)
                bins = MIN(term_info[term].bins.count, 5);
            page->level.factors.pool[pool].term[term] = (TermEstimates){bins, .lost = NAN};
        }
    }
}

/* The model's pools, terms and column, if it has factors; with every value left to be fitted. */
static Spec asked_spec(const Session *session, FactorsPage *page) {
    const Spec *given = &session->given.spec;
    if (spec_has_factors(given))
        page->mixture = spec_has_several_pools(given);
    Spec spec = spec_default(preset_find(page->mixture ? "mixture" : "learned"));
    if (!spec_has_factors(given))
        return spec;
    if (*given->column)
        spec_set_column(&spec, given->column);
    EACH_BIT(pool, spec_terms(given).pools) {
        if (given->terms[pool])
            spec_set_terms(&spec, pool, given->terms[pool]);
    }
    spec_set_pools(&spec, given->pools);
    return spec;
}

static void update_fit(Explorer *explorer, FactorsPage *page) {
    const Session *session = &explorer->session;
    if (!session->source) {
        start_level(page, session->steps);
        return;
    }
    static const DerivedKind fitting = {DERIVED_JOB("fitting"), sizeof(Fit), .compute = fit};
    DerivedKey key = {session->source, .analysis.given = params_unset()};
    key.analysis.given.spec = page->asked;
    page->fitting = derived_or_last(explorer, &fitting, &key);
    const Fit *result = page->fitting->result;
    if (result && spec_family(&result->params.spec) != spec_family(&page->asked))
        page->fitting = derived_want(explorer, &fitting, &key);
    page->fit = page->fitting->result;
}

/* The key's weights split each reuse among the pools. */
static bool count_reuses(const DerivedKey *key, void *out, Task *task, Error *err) {
    const Spec *spec = &key->analysis.given.spec;
    const Model *model = key->run->model;
    WeightDesign *own = NULL;
    if (!same_terms(spec, &model->params.spec) &&
        !(own = weight_design_new(spec, model->teams, key->steps, model->params.seed, task, err)))
        return false;
    Matrix matrix = derived_matrix(key);
    Factors *factors = NEW(Factors, 1);
    spec_factors(spec, factors);
    task_stage(task, "counting reuses", key->steps);
    bool ok = reuse_counts(spec_family(spec), &(own ? own : model->weights->design)->picks, factors,
                           &matrix, out, task, err);
    free(factors);
    weight_design_free(own);
    return ok;
}

/* One side's traits; and if the key has an earlier run, how the two differ. */
static bool measure(const DerivedKey *key, void *result, Task *task, Error *err) {
    RunEffect *effect = result;
    Matrix now = derived_matrix(key);
    if (!key->other) {
        effect->degrees[0] = degree_counts(&now, key->steps);
        effect->traits[0] = indicators_measure(&now, key->run->model->teams, key->steps,
                                               indicators_shown(SHOWN_FOR_RUNS) |
                                                   indicator_bit(INDICATOR_USED_ONCE) |
                                                   indicator_bit(INDICATOR_TOP_DEGREE));
        return true;
    }
    Matrix before = key->other->matrix;
    before.actions = key->steps;
    Variant variants[2] = {{key->other->model, &before}, {key->run->model, &now}};
    Difference difference;
    if (!difference_compute(variants, &difference, task, err))
        return false;
    effect->gained = difference.gained[difference.steps];
    effect->lost = difference.lost[difference.steps];
    effect->first_change = difference.first.cell.action;
    difference_free(&difference);
    return true;
}

static bool has_fitted_factors(const FactorsPage *page, const Run *run) {
    Spec spec = run->model->params.spec;
    if (!same_terms(&spec, &page->fit->params.spec))
        return false;
    spec_hold_factors(&spec);
    bool same = true;
    for (int param = 0; param < spec.param_count; param++)
        same = same && spec.value[param] == page->fit->params.spec.value[param];
    return same;
}

/* The run to hold the present one against: the last with unchanged factors while factors are being
 * changed, and otherwise the one before. NULL unless it has the same random numbers. */
static Run *earlier_run(const Session *session, FactorsPage *page, int steps) {
    Run *run = session->run;
    if (has_fitted_factors(page, run))
        run_replace(&page->unchanged, run);
    Run *choices[] = {spec_has_factors(&run->given.spec) && page->unchanged &&
                              has_fitted_factors(page, page->unchanged)
                          ? page->unchanged
                          : NULL,
                      session->previous};
    for (size_t i = 0; i < COUNT(choices); i++) {
        Run *other = choices[i];
        if (other && other != run && other->steps >= steps &&
            other->given.seed == run->given.seed && other->given.sampler == run->given.sampler)
            return other;
    }
    return NULL;
}

static void update_reuses(Explorer *explorer, const FactorsPage *page, DerivedKey key,
                          ReuseCounts *out) {
    static const DerivedKind counting = {DERIVED_JOB("counting"), sizeof(ReuseCounts), count_reuses,
                                         .spare = 1};
    const Spec *spec = &key.run->model->params.spec;
    bool own = !key.real && spec_family(spec) == spec_family(&page->asked);
    key.analysis.given.spec = own ? *spec : page->fit->params.spec;
    const ReuseCounts *counts = derived_want(explorer, &counting, &key)->result;
    *out = counts ? *counts : (ReuseCounts){0};
}

/* The last effect stays on show until every part of the next is there. */
static void update_effect(Explorer *explorer, FactorsPage *page) {
    static const DerivedKind measuring = {DERIVED_JOB("measuring"), sizeof(RunEffect), measure,
                                          .spare = 1};
    const Session *session = &explorer->session;
    int steps = MIN(session->steps, session->run->steps);
    Run *before = earlier_run(session, page, steps);
    if (!page->of_data && session->source)
        page->of_data = run_hold(session->run);
    Run *const runs[HISTORY_COUNT] = {page->of_data, before, session->run};
    DerivedKey key = {.run = session->run, .other = before, .steps = steps};
    const RunEffect *part = before ? derived_want(explorer, &measuring, &key)->result : NULL;
    bool complete = part || !before;
    RunEffect effect = part ? *part : (RunEffect){0};
    effect.steps = steps;
    for (int which = 0; which < HISTORY_COUNT; which++) {
        key = (DerivedKey){.run = runs[which], .real = which == HISTORY_REAL, .steps = steps};
        part = key.run ? derived_want(explorer, &measuring, &key)->result : NULL;
        complete &= part || !key.run;
        effect.has[which] = part != NULL;
        if (part) {
            effect.traits[which] = part->traits[0];
            effect.degrees[which] = part->degrees[0];
            update_reuses(explorer, page, key, &page->reuses[which]);
        }
    }
    if (complete)
        page->effect = effect;
    page->counted |= complete;
}

void factors_update(Explorer *explorer) {
    FactorsPage *page = factors_page(explorer);
    page->asked = asked_spec(&explorer->session, page);
    page->rows = factor_rows(spec_family(&page->asked), *page->asked.column);
    page->lists[page->mixture].count = page->rows.count;
    page->fit = NULL;
    page->fitting = NULL;
    if (explorer->session.opening)
        return;
    update_fit(explorer, page);
    if (explorer->session.run && page->fit)
        update_effect(explorer, page);
}

void factors_release(void *state) {
    FactorsPage *page = state;
    run_release(page->unchanged);
    run_release(page->of_data);
}
