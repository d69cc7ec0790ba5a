/* What the view of factors shows; see factors_page.h. */
#include "tui/screens/factors/factors_page.h"

#include "stats/whatif.h"

FactorsPage *factors_page(Explorer *explorer) {
    return explorer_state(explorer, &factors_screen);
}

TermSet factors_available(Explorer *explorer) {
    const Network *data = session_data(&explorer->session);
    return data ? learned_supported_terms(&data->teams) : ALL_TERMS;
}

TermSet factors_terms(Explorer *explorer) {
    const Spec *spec = &explorer->session.given.spec;
    return factors_available(explorer) & (spec_is_learned(spec) ? learned_terms(spec) : ALL_TERMS);
}

Spec factors_spec(Explorer *explorer) {
    Spec spec = session_params(&explorer->session).spec;
    bool awaited = explorer->session.source && spec_free_count(&spec);
    if (!spec_is_learned(&spec) || awaited)
        return factors_page(explorer)->fit->params.spec;
    learned_hold(&spec);
    return spec;
}

Term factors_term(const FactorsPage *page) {
    return (Term)CLAMP(page->list.selected, 0, TERM_COUNT - 1);
}

int factors_bin(const FactorsPage *page) {
    int bins = page->fit ? page->fit->learned.term[factors_term(page)].bins : 0;
    return bins < 2 ? 0 : CLAMP(page->bin, 1, bins - 1);
}

static bool fit(const DerivedKey *key, void *result, Task *task, Error *err) {
    return study_fit(key->source, &key->analysis, result, task, err);
}

/* Factors of 1, in the bins that a run of so many steps is likely to reach. */
static void start_level(FactorsPage *page, int steps) {
    static const double reach[TERM_COUNT] = {[TERM_OWN] = 8,
                                             [TERM_CIRCLE] = 1,
                                             [TERM_PUBS] = 16,
                                             [TERM_TEAM_SIZE] = 4,
                                             [TERM_FOLLOWERS] = 1e4};
    page->fit = &page->level;
    page->level = (Fit){.params.spec = page->asked};
    learned_hold(&page->level.params.spec);
    for (Term term = 0; term < TERM_COUNT; term++) {
        TermEstimates *estimates = &page->level.learned.term[term];
        estimates->lost = NAN;
        if (learned_terms(&page->asked) & TERM_BIT(term))
            estimates->bins = 1 + term_bin(term, reach[term] > 0 ? reach[term] : MAX(steps / 2, 4));
    }
}

static void update_fit(Explorer *explorer, FactorsPage *page) {
    const Session *session = &explorer->session;
    Spec spec = spec_default(preset_find("learned"));
    if (factors_terms(explorer) != factors_available(explorer))
        learned_set_terms(&spec, factors_terms(explorer));
    page->asked = spec;
    if (!session->source) {
        start_level(page, session->steps);
        return;
    }
    static const DerivedKind fitting = {DERIVED_JOB("fitting"), sizeof(Fit), .compute = fit};
    DerivedKey key = {session->source, .analysis.given = params_unset()};
    key.analysis.given.spec = spec;
    page->fitting = derived_or_last(explorer, &fitting, &key);
    page->fit = page->fitting->result;
}

/* One side's counts; and if the key has an earlier run, how the two differ. */
static bool count(const DerivedKey *key, void *result, Task *task, Error *err) {
    RunEffect *effect = result;
    Matrix now = derived_matrix(key);
    if (!key->other) {
        task_stage(task, "counting reuses", key->steps);
        effect->degrees[0] = degree_counts(&now, key->steps);
        return reuse_counts(&now, key->run->model->teams, &effect->reuses[0], task, err);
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
    if (!page->fit || !spec_is_learned(&run->fit.params.spec))
        return false;
    LearnedFactors a = learned_factors(&page->fit->params.spec);
    LearnedFactors b = learned_factors(&run->fit.params.spec);
    bool same = a.picks == b.picks;
    for (Term term = 0; term < TERM_COUNT; term++)
        for (int bin = 0; bin < MAX_BINS; bin++)
            same = same && a.factor[term][bin] == b.factor[term][bin];
    return same;
}

/* The run to hold the present one against: the last with unchanged factors while factors are being
 * changed, and otherwise the one before. NULL unless it has the same dice. */
static Run *earlier_run(const Session *session, FactorsPage *page, int steps) {
    Run *run = session->run;
    if (has_fitted_factors(page, run))
        run_replace(&page->unchanged, run);
    Run *choices[] = {spec_is_learned(&run->given.spec) && page->unchanged &&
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

/* The last effect stays on show until every part of the next is there. */
static void update_effect(Explorer *explorer, FactorsPage *page) {
    static const DerivedKind counting = {DERIVED_JOB("counting"), sizeof(RunEffect), count,
                                         .spare = 1};
    const Session *session = &explorer->session;
    int steps = MIN(session->steps, session->run->steps);
    Run *before = earlier_run(session, page, steps);
    if (!page->of_data && session->source)
        page->of_data = run_hold(session->run);
    Run *const runs[HISTORY_COUNT] = {page->of_data, before, session->run};
    DerivedKey key = {.run = session->run, .other = before, .steps = steps};
    const RunEffect *part = derived_want(explorer, &counting, &key)->result;
    bool complete = part != NULL;
    RunEffect effect = part ? *part : (RunEffect){0};
    effect.steps = steps;
    for (int which = 0; which < HISTORY_COUNT; which++) {
        key = (DerivedKey){.run = runs[which], .real = which == HISTORY_REAL, .steps = steps};
        part = key.run ? derived_want(explorer, &counting, &key)->result : NULL;
        complete &= part || !key.run;
        effect.has[which] = part != NULL;
        if (part) {
            effect.reuses[which] = part->reuses[0];
            effect.degrees[which] = part->degrees[0];
        }
    }
    if (complete)
        page->effect = effect;
    page->counted |= complete;
}

void factors_update(Explorer *explorer) {
    FactorsPage *page = factors_page(explorer);
    page->list.count = TERM_COUNT;
    page->fit = NULL;
    page->fitting = NULL;
    if (explorer->session.opening)
        return;
    update_fit(explorer, page);
    if (explorer->session.run)
        update_effect(explorer, page);
}

void factors_release(void *state) {
    FactorsPage *page = state;
    run_release(page->unchanged);
    run_release(page->of_data);
}
