#include "tui/screens/compare/candidates.h"

#include <string.h>

typedef struct {
    CandidateSchemes *candidates; /* which stop the job before they change */
    const OpenDataset *source;
    Analysis analysis;
    Comparison *result;
} Work;

static bool compare(void *data, Task *task, Error *err) {
    Work *work = data;
    return study_compare(work->source, &work->analysis, work->result, task, err);
}

static void compared(Explorer *explorer, void *data, const Error *err) {
    (void)explorer;
    Work *work = data;
    CandidateScheme *candidate = &work->candidates->all.items[work->candidates->working];
    if (!err) {
        candidate->result = work->result;
        work->result = NULL;
    } else if (err->kind == ERROR_CANCELLED) {
        work->candidates->stopped = true;
    } else {
        candidate->problem = *err;
    }
}

static void release_work(void *data) {
    Work *work = data;
    dataset_release(work->source);
    free(work->result);
    free(work);
}

static const JobKind comparing = {"comparing", compare, compared, release_work, false};

int candidates_find(const CandidateSchemes *candidates, const Spec *spec) {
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
    if (index < 0)
        index = add(candidates, spec);
    candidates->all.items[index].ticked = true;
    candidates->stopped = false;
    return index;
}

void candidates_tick_all(CandidateSchemes *candidates, const Network *data) {
    Specs specs = compare_all_schemes(data);
    for (size_t i = 0; i < specs.count; i++)
        candidates_tick(candidates, &specs.items[i]);
    ARRAY_FREE(specs);
}

void candidates_choose(Explorer *explorer, CandidateSchemes *candidates, const Spec *specs,
                       int count) {
    CandidateSchemes before = *candidates;
    *candidates = (CandidateSchemes){.options = before.options};
    for (int i = 0; i < count; i++) {
        int index = candidates_tick(candidates, &specs[i]),
            old = candidates_find(&before, &specs[i]);
        if (old >= 0 && before.all.items[old].result) {
            candidates->all.items[index].result = before.all.items[old].result;
            before.all.items[old].result = NULL;
        }
    }
    candidates_free(explorer, &before);
}

static Analysis analysis_of(const CandidateSchemes *candidates, const Spec *spec,
                            CachePolicy cache) {
    Analysis analysis = analysis_from_options(&candidates->options, spec, cache);
    analysis.checked = true;
    return analysis;
}

static bool is_missing(const CandidateScheme *candidate) {
    return candidate->ticked && !candidate->result && candidate->problem.kind == ERROR_NONE;
}

static void forget(CandidateScheme *candidate) {
    free(candidate->result);
    candidate->result = NULL;
    candidate->looked_up = false;
    candidate->problem = (Error){0};
}

static void look_up(const OpenDataset *source, const CandidateSchemes *candidates,
                    CandidateScheme *candidate) {
    Analysis analysis = analysis_of(candidates, &candidate->spec, CACHE_ONLY);
    Error absent;
    candidate->result = NEW(Comparison, 1);
    if (!study_compare(source, &analysis, candidate->result, NULL, &absent))
        forget(candidate);
    candidate->looked_up = true;
}

void candidates_update(Explorer *explorer, CandidateSchemes *candidates) {
    const Session *session = &explorer->session;
    CandidateScheme *all = candidates->all.items;
    bool stale = analysis_options_stale(&candidates->options, session);
    if (jobs_running(&explorer->jobs, &comparing) && (stale || !all[candidates->working].ticked))
        jobs_stop(&explorer->jobs, &comparing);
    candidates->stopped &= !stale;
    int next = -1;
    for (int i = (int)candidates->all.count - 1; i >= 0; i--) {
        if (stale)
            forget(&all[i]);
        if (is_missing(&all[i]) && !all[i].looked_up && explorer->cache != CACHE_RECOMPUTE)
            look_up(session->source, candidates, &all[i]);
        if (is_missing(&all[i]))
            next = i;
    }
    if (next < 0 || candidates->stopped || jobs_running(&explorer->jobs, &comparing))
        return;
    Work *work = NEW(Work, 1);
    *work = (Work){candidates, dataset_hold(session->source),
                   analysis_of(candidates, &all[next].spec, explorer->cache), NEW(Comparison, 1)};
    candidates->working = next;
    jobs_start(&explorer->jobs, &comparing, work);
}

Scheme candidate_scheme(const CandidateSchemes *candidates, int index) {
    const CandidateScheme *candidate = &candidates->all.items[index];
    const char *problem = !candidate->ticked                      ? "not ticked"
                          : candidate->problem.kind != ERROR_NONE ? candidate->problem.message
                          : candidates->stopped                   ? "stopped: r goes on"
                          : index == candidates->working          ? "running..."
                                                                  : "waiting";
    return (Scheme){candidate->label, candidate->ticked ? candidate->result : NULL, problem};
}

Scheme *candidates_ticked(const CandidateSchemes *candidates, bool brief, int *count) {
    Scheme *schemes = NEW(Scheme, candidates->all.count);
    *count = 0;
    for (int i = 0; i < (int)candidates->all.count; i++) {
        if (!candidates->all.items[i].ticked)
            continue;
        schemes[*count] = candidate_scheme(candidates, i);
        if (!brief)
            schemes[*count].name = candidates->all.items[i].name;
        ++*count;
    }
    return schemes;
}

int *candidates_order(const CandidateSchemes *candidates) {
    int count = (int)candidates->all.count;
    Scheme *schemes = NEW(Scheme, count);
    for (int i = 0; i < count; i++)
        schemes[i].result = candidates->all.items[i].result;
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

void candidates_free(Explorer *explorer, CandidateSchemes *candidates) {
    jobs_stop(&explorer->jobs, &comparing);
    for (size_t i = 0; i < candidates->all.count; i++) {
        free(candidates->all.items[i].name);
        free(candidates->all.items[i].label);
        free(candidates->all.items[i].result);
    }
    ARRAY_FREE(candidates->all);
}
