#include "tui/names/derived.h"

#include <string.h>

typedef struct {
    Derived *derived;
    const DerivedKind *kind;
    DerivedKey key;
    void *result;
} DerivedWork;

static bool same_key(const DerivedKey *a, const DerivedKey *b) {
    return a->run == b->run && a->real == b->real && a->steps == b->steps && a->index == b->index &&
           a->team.count == b->team.count &&
           (!a->team.count || !memcmp(a->team.items, b->team.items, a->team.count * sizeof(int)));
}

/* `to` holds a copy of `from`, in the place of what it held. */
static void set_key(DerivedKey *to, const DerivedKey *from) {
    DerivedKey copy = {run_hold(from->run), from->real, from->steps, from->index, {0}};
    for (size_t i = 0; i < from->team.count; i++)
        ARRAY_PUSH(copy.team, from->team.items[i]);
    run_release(to->run);
    ARRAY_FREE(to->team);
    *to = copy;
}

static void free_result(const DerivedKind *kind, void **result) {
    if (*result)
        kind->release(*result);
    free(*result);
    *result = NULL;
}

bool derived_work(void *data, Task *task, Error *err) {
    DerivedWork *work = data;
    return work->kind->compute(&work->key, work->result, task, err);
}

void derived_finish(Explorer *explorer, void *data, const Error *err) {
    (void)explorer;
    DerivedWork *work = data;
    Derived *derived = work->derived;
    free_result(work->kind, &derived->result);
    set_key(&derived->key, &work->key);
    derived->problem = err ? *err : (Error){0};
    if (!err) {
        derived->result = work->result;
        work->result = NULL;
    }
}

void derived_release_work(void *data) {
    DerivedWork *work = data;
    free_result(work->kind, &work->result);
    set_key(&work->key, &(DerivedKey){0});
    free(work);
}

void derived_want(Explorer *explorer, Derived *derived, const DerivedKind *kind, DerivedKey key,
                  bool quick) {
    bool again = explorer->arrived && derived->problem.kind == ERROR_CANCELLED;
    if (same_key(&derived->wanted, &key) && !again)
        return;
    set_key(&derived->wanted, &key);
    if (derived_current(derived)) {
        jobs_stop(&explorer->jobs, &kind->job);
        return;
    }
    derived->problem = (Error){0};
    DerivedWork *work = NEW(DerivedWork, 1);
    *work = (DerivedWork){derived, kind, .result = xcalloc(1, kind->size)};
    set_key(&work->key, &key);
    if (quick)
        jobs_run_now(&explorer->jobs, explorer, &kind->job, work);
    else
        jobs_start(&explorer->jobs, &kind->job, work);
}

void *derived_current(const Derived *derived) {
    return same_key(&derived->wanted, &derived->key) ? derived->result : NULL;
}

const Error *derived_problem(const Derived *derived) {
    return derived->problem.kind != ERROR_NONE ? &derived->problem : NULL;
}

void *derived_or_notice(const Derived *derived, Area area) {
    const Error *problem = derived_problem(derived);
    if (derived_current(derived))
        return derived->result;
    if (problem && problem->kind == ERROR_CANCELLED) {
        draw_notice(area, "Stopped. Esc goes back, and opening this page again goes on.");
        return NULL;
    }
    char *text = problem ? format_string("There is nothing to show: %s.", problem->message) : NULL;
    draw_notice(area, text ? text : "Working it out...");
    free(text);
    return NULL;
}

void derived_clear(Explorer *explorer, Derived *derived, const DerivedKind *kind) {
    jobs_stop(&explorer->jobs, &kind->job);
    free_result(kind, &derived->result);
    set_key(&derived->wanted, &(DerivedKey){0});
    set_key(&derived->key, &(DerivedKey){0});
    *derived = (Derived){0};
}

bool has_real_side(Explorer *explorer) {
    if (!explorer->session.source)
        explorer_say(explorer, "A run without data has no real actions; screen 7 opens a dataset.");
    return explorer->session.source != NULL;
}

bool whole_run_ready(const Session *session) {
    return session->run && !session_is_partial(session);
}

bool whole_run_or_notice(Explorer *explorer, Area area) {
    if (run_or_notice(explorer, area) && session_is_partial(&explorer->session))
        draw_notice(area, "Running the model to the last action...");
    return whole_run_ready(&explorer->session);
}

DerivedKey derived_key(const Session *session, bool real, int index) {
    Run *run = session->run;
    real &= run->source != NULL;
    int steps = MIN(MAX(session->steps, session->t), run->steps);
    return (DerivedKey){run, real, MIN(steps, run_matrix(run, real)->actions), index, {0}};
}

Matrix derived_matrix(const DerivedKey *key) {
    Matrix head = *run_matrix(key->run, key->real);
    head.actions = key->steps;
    return head;
}

bool derived_is_quick(const DerivedKey *key) {
    return run_matrix(key->run, key->real)->edges[key->steps] <= QUICK_EDGES;
}

ProfileNames derived_names(const DerivedKey *key) {
    const Run *run = key->run;
    return (ProfileNames){run->source ? run->source->network : NULL, run->model->teams, key->real,
                          .nicknames = true};
}
