#include "tui/screens/compare/candidates.h"

#include <string.h>

typedef struct {
    Candidates *candidates; /* which stop the job before they change */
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
    Candidate *candidate = &work->candidates->all.items[work->candidates->working];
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

static int find_or_add(Candidates *candidates, const Spec *spec) {
    int count = (int)candidates->all.count, place = count, formulas = 1;
    for (int i = 0; i < count; i++) {
        if (same_spec(&candidates->all.items[i].spec, spec))
            return i;
        if (spec_preset(&candidates->all.items[i].spec) == spec_preset(spec))
            place = i + 1;
        formulas += !spec_preset(&candidates->all.items[i].spec);
    }
    ARRAY_PUSH(candidates->all, (Candidate){0});
    Candidate *added = &candidates->all.items[place];
    memmove(added + 1, added, (size_t)(count - place) * sizeof *added);
    *added = (Candidate){.spec = *spec, .name = spec_format(spec)};
    added->label = spec_preset(spec) ? xstrdup(added->name) : format_string("formula %d", formulas);
    candidates->working += candidates->working >= place;
    return place;
}

int candidates_tick(Candidates *candidates, const Spec *spec) {
    int index = find_or_add(candidates, spec);
    candidates->all.items[index].ticked = true;
    candidates->stopped = false;
    return index;
}

void candidates_fill(Candidates *candidates, const Network *data) {
    Spec specs[MAX_DEFAULT_SCHEMES];
    int count = compare_default_schemes(data, specs);
    for (int i = 0; i < count; i++)
        candidates_tick(candidates, &specs[i]);
    for (int i = 0; i < preset_count; i++) {
        Spec spec = spec_default(&presets[i]);
        Error ignored;
        if (!spec_is_drawn(&spec) && spec_supported(&spec, data, &ignored))
            find_or_add(candidates, &spec);
    }
}

static bool is_missing(const Candidate *candidate) {
    return candidate->ticked && !candidate->result && candidate->problem.kind == ERROR_NONE;
}

static void forget(Candidate *candidate) {
    free(candidate->result);
    candidate->result = NULL;
    candidate->looked_up = false;
    candidate->problem = (Error){0};
}

static void look_up(const OpenDataset *source, const AnalysisOptions *options,
                    Candidate *candidate) {
    Analysis analysis = analysis_from_options(options, &candidate->spec, CACHE_ONLY);
    Error absent;
    candidate->result = NEW(Comparison, 1);
    if (!study_compare(source, &analysis, candidate->result, NULL, &absent))
        forget(candidate);
    candidate->looked_up = true;
}

void candidates_update(Explorer *explorer, Candidates *candidates) {
    const Session *session = &explorer->session;
    Candidate *all = candidates->all.items;
    bool stale = analysis_options_stale(&candidates->options, session);
    if (jobs_running(&explorer->jobs, &comparing) && (stale || !all[candidates->working].ticked))
        jobs_stop(&explorer->jobs, &comparing);
    candidates->stopped &= !stale;
    int next = -1;
    for (int i = (int)candidates->all.count - 1; i >= 0; i--) {
        if (stale)
            forget(&all[i]);
        if (is_missing(&all[i]) && !all[i].looked_up && explorer->cache != CACHE_RECOMPUTE)
            look_up(session->source, &candidates->options, &all[i]);
        if (is_missing(&all[i]))
            next = i;
    }
    if (next < 0 || candidates->stopped || jobs_running(&explorer->jobs, &comparing))
        return;
    Work *work = NEW(Work, 1);
    *work = (Work){candidates, dataset_hold(session->source),
                   analysis_from_options(&candidates->options, &all[next].spec, explorer->cache),
                   NEW(Comparison, 1)};
    candidates->working = next;
    jobs_start(&explorer->jobs, &comparing, work);
}

Scheme *candidates_ticked(const Candidates *candidates, bool brief, int *count) {
    Scheme *schemes = NEW(Scheme, candidates->all.count);
    *count = 0;
    for (int i = 0; i < (int)candidates->all.count; i++) {
        const Candidate *candidate = &candidates->all.items[i];
        const char *problem = candidate->problem.kind != ERROR_NONE ? candidate->problem.message
                              : candidates->stopped                 ? "stopped: r goes on"
                              : i == candidates->working            ? "running..."
                                                                    : "waiting";
        if (candidate->ticked)
            schemes[(*count)++] =
                (Scheme){brief ? candidate->label : candidate->name, candidate->result, problem};
    }
    return schemes;
}

void candidates_free(Explorer *explorer, Candidates *candidates) {
    jobs_stop(&explorer->jobs, &comparing);
    for (size_t i = 0; i < candidates->all.count; i++) {
        free(candidates->all.items[i].name);
        free(candidates->all.items[i].label);
        free(candidates->all.items[i].result);
    }
    ARRAY_FREE(candidates->all);
}
