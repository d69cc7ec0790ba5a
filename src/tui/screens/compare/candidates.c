/* The schemes that are compared; see candidates.h. */
#include "tui/screens/compare/candidates.h"

#include <string.h>

static bool compare(const DerivedKey *key, void *result, Task *task, Error *err) {
    return study_compare(key->source, &key->analysis, result, task, err);
}

static const DerivedKind comparing = {DERIVED_JOB("comparing"), sizeof(Comparison), compare,
                                      .stored = true, .spare = 64};

/* A fit mostly keeps one thread busy, so two kinds of job take turns at the schemes. */
static const DerivedKind fitting[] = {
    {DERIVED_JOB("fitting"), sizeof(Comparison), compare, .spare = 32},
    {DERIVED_JOB("fitting"), sizeof(Comparison), compare, .spare = 32}};

static int candidates_find(const CandidateSchemes *candidates, const Spec *spec) {
    for (int i = 0; i < (int)candidates->all.count; i++)
        if (same_spec(&candidates->all.items[i].spec, spec))
            return i;
    return -1;
}

static int add(CandidateSchemes *candidates, const Spec *spec) {
    int formulas = 1;
    for (size_t i = 0; i < candidates->all.count; i++)
        formulas += !candidates->all.items[i].spec.preset_count;
    char *label = spec->preset_count ? spec_label(spec) : format_string("formula %d", formulas);
    ARRAY_PUSH(candidates->all,
               (CandidateScheme){.spec = *spec, .name = spec_format(spec), .label = label});
    return (int)candidates->all.count - 1;
}

int candidates_tick(CandidateSchemes *candidates, const Spec *spec) {
    int index = candidates_find(candidates, spec);
    if (index < 0 || !candidates->all.count)
        index = add(candidates, spec);
    candidates->all.items[index].ticked = true;
    return index;
}

void candidates_tick_all(CandidateSchemes *candidates, const Network *data) {
    Specs specs = compare_all_schemes(data);
    for (size_t i = 0; i < specs.count; i++)
        candidates_tick(candidates, &specs.items[i]);
    ARRAY_FREE(specs);
}

void candidates_choose(CandidateSchemes *candidates, const Spec *specs, int count) {
    candidates_free(candidates);
    for (int i = 0; i < count; i++)
        candidates_tick(candidates, &specs[i]);
}

static DerivedKey key_of(const Explorer *explorer, const CandidateSchemes *candidates,
                         const Spec *spec) {
    DerivedKey key = analysis_key(&explorer->session, &candidates->options, spec);
    key.analysis.checked = true;
    key.analysis.fewer_runs = !candidates->options.runs;
    return key;
}

const Comparison *candidates_result(const Explorer *explorer, const CandidateSchemes *candidates,
                                    const Spec *spec) {
    DerivedKey key = key_of(explorer, candidates, spec);
    return derived_find(explorer, &comparing, &key);
}

/* On large data, the quick fits come before any runs. Returns whether some are still to come. */
static bool rank_early(Explorer *explorer, CandidateSchemes *candidates) {
    const Matrix *matrix = &session_data(&explorer->session)->matrix;
    bool waiting = false;
    for (size_t i = 0; i < candidates->all.count; i++) {
        CandidateScheme *one = &candidates->all.items[i];
        one->early = NULL;
        one->work = NULL;
        if (!one->ticked || matrix->edges[matrix->actions] <= MANY_EDGES ||
            spec_has_factors(&one->spec))
            continue;
        DerivedKey key = analysis_key(&explorer->session, &(AnalysisOptions){0}, &one->spec);
        key.analysis.runs = 0;
        one->work = derived_want(explorer, &fitting[i % COUNT(fitting)], &key);
        one->early = one->work->result;
        waiting |= !one->early && one->work->problem.kind == ERROR_NONE;
        waiting |= one->work->problem.kind == ERROR_CANCELLED;
    }
    return waiting;
}

void candidates_update(Explorer *explorer, CandidateSchemes *candidates) {
    bool waiting = rank_early(explorer, candidates);
    for (size_t i = 0; i < candidates->all.count; i++) {
        CandidateScheme *one = &candidates->all.items[i];
        DerivedKey key = key_of(explorer, candidates, &one->spec);
        if (one->ticked && !waiting)
            one->work = derived_want(explorer, &comparing, &key);
        one->result = derived_find(explorer, &comparing, &key);
    }
}

Scheme candidate_scheme(const CandidateSchemes *candidates, int index) {
    const CandidateScheme *candidate = &candidates->all.items[index];
    const Derived *work = candidate->work;
    const char *problem = !candidate->ticked                      ? "not ticked"
                          : !work                                 ? "waiting"
                          : work->problem.kind == ERROR_CANCELLED ? "stopped: R goes on"
                          : work->problem.kind != ERROR_NONE      ? work->problem.message
                          : work->running                         ? "running..."
                                                                  : "waiting";
    const Comparison *result = candidate->result ? candidate->result : candidate->early;
    return (Scheme){candidate->label, candidate->ticked ? result : NULL, problem};
}

Scheme *candidates_ticked(const CandidateSchemes *candidates, SchemeUse use, int *count) {
    Scheme *schemes = NEW(Scheme, candidates->all.count);
    *count = 0;
    for (int i = 0; i < (int)candidates->all.count; i++) {
        if (!candidates->all.items[i].ticked)
            continue;
        schemes[*count] = candidate_scheme(candidates, i);
        if (use != FOR_RANKING)
            schemes[*count].result = candidates->all.items[i].result;
        if (use == FOR_FILES)
            schemes[*count].name = candidates->all.items[i].name;
        ++*count;
    }
    return schemes;
}

int *candidates_order(const CandidateSchemes *candidates) {
    int count = (int)candidates->all.count;
    Scheme *schemes = NEW(Scheme, count);
    for (int i = 0; i < count; i++)
        schemes[i].result = candidates->all.items[i].result ? candidates->all.items[i].result
                                                            : candidates->all.items[i].early;
    int *order = schemes_by_aic(schemes, count);
    free(schemes);
    return order;
}

void candidates_names(const CandidateSchemes *candidates, const Network *data, Strings *names) {
    Specs every = compare_all_schemes(data);
    bool *among_all = NEW(bool, candidates->all.count), all = true;
    for (size_t i = 0; i < every.count; i++) {
        int index = candidates_find(candidates, &every.items[i]);
        all = all && index >= 0 && candidates->all.items[index].ticked;
        if (all)
            among_all[index] = true;
    }
    if (all)
        ARRAY_PUSH(*names, xstrdup(ALL_SCHEMES));
    for (size_t i = 0; i < candidates->all.count; i++)
        if (candidates->all.items[i].ticked && !(all && among_all[i]))
            ARRAY_PUSH(*names, xstrdup(candidates->all.items[i].name));
    free(among_all);
    ARRAY_FREE(every);
}

void candidates_free(CandidateSchemes *candidates) {
    for (size_t i = 0; i < candidates->all.count; i++) {
        free(candidates->all.items[i].name);
        free(candidates->all.items[i].label);
    }
    ARRAY_FREE(candidates->all);
}
