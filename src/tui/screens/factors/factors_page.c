#include "tui/screens/factors/factors_page.h"

#include "stats/whatif.h"

static const JobKind fitting, counting;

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

typedef struct {
    const OpenDataset *source;
    Analysis analysis;
    Fit fit;
} FitWork;

static bool work_fit(void *data, Task *task, Error *err) {
    FitWork *work = data;
    return study_fit(work->source, &work->analysis, &work->fit, task, err);
}

static void finish_fit(Explorer *explorer, void *data, const Error *err) {
    FactorsPage *page = factors_page(explorer);
    free(page->fit);
    page->fit = err ? NULL : NEW(Fit, 1);
    page->problem = err ? *err : (Error){0};
    if (page->fit)
        *page->fit = ((FitWork *)data)->fit;
}

static void release_fit(void *data) {
    dataset_release(((FitWork *)data)->source);
    free(data);
}

static const JobKind fitting = {"fitting", work_fit, finish_fit, release_fit, false};

/* Factors of 1, in the bins that a run of so many steps is likely to reach. */
static void start_level(FactorsPage *page, int steps) {
    static const double reach[TERM_COUNT] = {[TERM_OWN] = 8,
                                             [TERM_CIRCLE] = 1,
                                             [TERM_PUBS] = 16,
                                             [TERM_TEAM_SIZE] = 4,
                                             [TERM_FOLLOWERS] = 1e4};
    page->fit = page->fit ? page->fit : NEW(Fit, 1);
    *page->fit = (Fit){.params.spec = page->asked};
    learned_hold(&page->fit->params.spec);
    for (Term term = 0; term < TERM_COUNT; term++) {
        TermEstimates *estimates = &page->fit->learned.term[term];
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
    if (session->source && page->fitting && same_spec(&spec, &page->asked))
        return;
    page->asked = spec;
    page->fitting = true;
    page->problem = (Error){0};
    if (!session->source) {
        start_level(page, session->steps);
        return;
    }
    FitWork *work = NEW(FitWork, 1);
    work->source = dataset_hold(session->source);
    work->analysis = (Analysis){.given = params_unset(), .cache = explorer->cache};
    work->analysis.given.spec = spec;
    jobs_start(&explorer->jobs, &fitting, work);
}

typedef struct {
    Run *before, *now;
    RunEffect effect; /* those that it `has` are counted already */
} CountWork;

static bool count_history(CountWork *work, int which, const Run *run, Task *task, Error *err) {
    RunEffect *effect = &work->effect;
    if (effect->has[which] || !run || (which == HISTORY_REAL && !run->source))
        return true;
    Matrix head = *run_matrix(run, which == HISTORY_REAL);
    head.actions = work->effect.steps;
    effect->has[which] = true;
    effect->degrees[which] = degree_counts(&head, head.actions);
    return reuse_counts(&head, run->model->teams, &effect->reuses[which], task, err);
}

static bool work_count(void *data, Task *task, Error *err) {
    CountWork *work = data;
    task_stage(task, "counting reuses", (long long)HISTORY_COUNT * work->effect.steps);
    if (!count_history(work, HISTORY_REAL, work->now, task, err) ||
        !count_history(work, HISTORY_BEFORE, work->before, task, err) ||
        !count_history(work, HISTORY_NOW, work->now, task, err))
        return false;
    if (!work->before)
        return true;
    Matrix before = work->before->matrix, now = work->now->matrix;
    before.actions = now.actions = work->effect.steps;
    Variant variants[2] = {{work->before->model, &before}, {work->now->model, &now}};
    Difference difference;
    if (!difference_compute(variants, &difference, task, err))
        return false;
    work->effect.gained = difference.gained[difference.steps];
    work->effect.lost = difference.lost[difference.steps];
    work->effect.first_change = difference.first.cell.action;
    difference_free(&difference);
    return true;
}

static void finish_count(Explorer *explorer, void *data, const Error *err) {
    FactorsPage *page = factors_page(explorer);
    free(page->effect);
    page->effect = err ? NULL : NEW(RunEffect, 1);
    if (page->effect)
        *page->effect = ((CountWork *)data)->effect;
}

static void release_count(void *data) {
    CountWork *work = data;
    run_release(work->before);
    run_release(work->now);
    free(work);
}

static const JobKind counting = {"counting", work_count, finish_count, release_count, false};

static void reuse_history(const FactorsPage *page, int from, RunEffect *effect, int to) {
    effect->has[to] = page->effect->has[from];
    effect->reuses[to] = page->effect->reuses[from];
    effect->degrees[to] = page->effect->degrees[from];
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

static void update_effect(Explorer *explorer, FactorsPage *page) {
    const Session *session = &explorer->session;
    int steps = MIN(session->steps, session->run->steps);
    Run *before = earlier_run(session, page, steps);
    if (page->now == session->run && page->before == before && page->steps == steps)
        return;
    CountWork *work = NEW(CountWork, 1);
    *work = (CountWork){
        .before = run_hold(before), .now = run_hold(session->run), .effect.steps = steps};
    if (page->effect && page->effect->steps == steps && !jobs_running(&explorer->jobs, &counting)) {
        reuse_history(page, HISTORY_REAL, &work->effect, HISTORY_REAL);
        if (before && (before == page->now || before == page->before))
            reuse_history(page, before == page->now ? HISTORY_NOW : HISTORY_BEFORE, &work->effect,
                          HISTORY_BEFORE);
    }
    run_replace(&page->before, before);
    run_replace(&page->now, session->run);
    page->steps = steps;
    jobs_start(&explorer->jobs, &counting, work);
}

void factors_update(Explorer *explorer) {
    FactorsPage *page = factors_page(explorer);
    page->list.count = TERM_COUNT;
    if (explorer->session.opening)
        return;
    update_fit(explorer, page);
    if (explorer->session.run)
        update_effect(explorer, page);
}

void factors_release(Explorer *explorer, void *state) {
    FactorsPage *page = state;
    jobs_stop(&explorer->jobs, &fitting);
    jobs_stop(&explorer->jobs, &counting);
    run_release(page->unchanged);
    run_release(page->before);
    run_release(page->now);
    free(page->fit);
    free(page->effect);
}
