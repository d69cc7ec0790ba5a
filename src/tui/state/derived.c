/* The cache of results; see derived.h. */
#include "tui/state/derived.h"

#include "tui/state/context.h"

#include <string.h>

struct DerivedEntry {
    Derived shown;
    const DerivedKind *kind;
    const Screen *screen; /* that last asked */
    bool asked;           /* since derived_begin() */
    long long stamp;      /* rises with each asking */
};

/* A job has its own copy of the key, since it may outlast the entry. */
typedef struct {
    DerivedEntry *entry;
    const DerivedKind *kind;
    DerivedKey key;
    void *result;
} DerivedWork;

static bool same_analysis(const Analysis *a, const Analysis *b) {
    return a->runs == b->runs && a->bootstrap == b->bootstrap && a->checked == b->checked &&
           a->kstars.count == b->kstars.count &&
           !memcmp(a->kstars.value, b->kstars.value, a->kstars.count * sizeof *a->kstars.value) &&
           same_params(&a->given, &b->given);
}

static bool same_key(const DerivedKey *a, const DerivedKey *b) {
    for (int i = 0; i < KEY_NUMBERS; i++)
        if (!same_number(a->numbers[i], b->numbers[i]))
            return false;
    return a->source == b->source && a->run == b->run && a->other == b->other &&
           a->real == b->real && a->steps == b->steps && a->index == b->index &&
           (a->text && b->text ? !strcmp(a->text, b->text) : a->text == b->text) &&
           a->team.count == b->team.count &&
           (!a->team.count || !memcmp(a->team.items, b->team.items, a->team.count * sizeof(int))) &&
           same_analysis(&a->analysis, &b->analysis);
}

static DerivedKey copy_key(const DerivedKey *key) {
    DerivedKey copy = *key;
    dataset_hold(key->source);
    run_hold(key->run);
    run_hold(key->other);
    copy.text = xstrdup(key->text);
    copy.team = (Ints){0};
    for (size_t i = 0; i < key->team.count; i++)
        ARRAY_PUSH(copy.team, key->team.items[i]);
    return copy;
}

static void free_parts(const DerivedKind *kind, DerivedKey *key, void *result) {
    if (result && kind->release)
        kind->release(result);
    free(result);
    dataset_release(key->source);
    run_release(key->run);
    run_release(key->other);
    free((char *)key->text);
    ARRAY_FREE(key->team);
}

static bool is_waiting(const DerivedEntry *entry) {
    return !entry->shown.result && entry->shown.problem.kind == ERROR_NONE;
}

bool derived_work(void *data, Task *task, Error *err) {
    DerivedWork *work = data;
    return work->kind->compute(&work->key, work->result, task, err);
}

/* Esc also stops the keys that wait behind this one. */
void derived_finish(Explorer *explorer, void *data, const Error *err) {
    DerivedWork *work = data;
    Derived *shown = &work->entry->shown;
    shown->running = false;
    shown->problem = err ? *err : (Error){0};
    if (!err) {
        shown->result = work->result;
        work->result = NULL;
    }
    for (size_t i = 0; err && err->kind == ERROR_CANCELLED && i < explorer->derived.count; i++) {
        DerivedEntry *entry = explorer->derived.items[i];
        if (entry->kind == work->kind && is_waiting(entry))
            entry->shown.problem = *err;
    }
}

void derived_release_work(void *data) {
    DerivedWork *work = data;
    free_parts(work->kind, &work->key, work->result);
    free(work);
}

static void stop(Explorer *explorer, const DerivedKind *kind) {
    jobs_stop(&explorer->jobs, &kind->job);
    for (size_t i = 0; i < explorer->derived.count; i++)
        explorer->derived.items[i]->shown.running &= explorer->derived.items[i]->kind != kind;
}

static DerivedWork *work_new(DerivedEntry *entry, CachePolicy cache) {
    DerivedWork *work = NEW(DerivedWork, 1);
    *work = (DerivedWork){entry, entry->kind, copy_key(&entry->shown.key),
                          xcalloc(1, entry->kind->size)};
    work->key.analysis.cache = cache;
    return work;
}

static void start(Explorer *explorer, DerivedEntry *entry) {
    stop(explorer, entry->kind);
    entry->shown.running = true;
    jobs_start(&explorer->jobs, &entry->kind->job, work_new(entry, explorer->cache));
}

static void try_at_once(Explorer *explorer, DerivedEntry *entry) {
    const DerivedKind *kind = entry->kind;
    bool quick = kind->is_quick && kind->is_quick(&entry->shown.key);
    if (!quick && (!kind->stored || explorer->cache == CACHE_RECOMPUTE))
        return;
    DerivedWork *work = work_new(entry, quick ? explorer->cache : CACHE_ONLY);
    Error err = {0};
    bool ok = derived_work(work, NULL, &err);
    if (ok || quick)
        derived_finish(explorer, work, ok ? NULL : &err);
    derived_release_work(work);
}

static DerivedEntry *find(const Explorer *explorer, const DerivedKind *kind,
                          const DerivedKey *key) {
    for (size_t i = 0; i < explorer->derived.count; i++) {
        DerivedEntry *entry = explorer->derived.items[i];
        if (entry->kind == kind && same_key(&entry->shown.key, key))
            return entry;
    }
    return NULL;
}

const Derived *derived_want(Explorer *explorer, const DerivedKind *kind, const DerivedKey *key) {
    DerivedEntry *entry = find(explorer, kind, key);
    if (!entry) {
        entry = NEW(DerivedEntry, 1);
        entry->shown.key = copy_key(key);
        entry->kind = kind;
        ARRAY_PUSH(explorer->derived, entry);
        try_at_once(explorer, entry);
    }
    if (!entry->asked)
        entry->stamp = ++explorer->askings;
    entry->asked = true;
    entry->screen = explorer->screen;
    if (is_waiting(entry) && !jobs_running(&explorer->jobs, &kind->job))
        start(explorer, entry);
    return &entry->shown;
}

void *derived_find(const Explorer *explorer, const DerivedKind *kind, const DerivedKey *key) {
    const DerivedEntry *entry = find(explorer, kind, key);
    return entry ? entry->shown.result : NULL;
}

const Derived *derived_or_last(Explorer *explorer, const DerivedKind *kind, const DerivedKey *key) {
    const Derived *wanted = derived_want(explorer, kind, key);
    DerivedEntry *last = NULL;
    if (wanted->result || wanted->problem.kind != ERROR_NONE)
        return wanted;
    for (size_t i = 0; i < explorer->derived.count; i++) {
        DerivedEntry *entry = explorer->derived.items[i];
        if (entry->kind == kind && entry->screen == explorer->screen && entry->shown.result &&
            (!last || entry->stamp > last->stamp))
            last = entry;
    }
    return last ? &last->shown : wanted;
}

void *derived_or_notice(const Derived *derived, Area area) {
    if (derived->result)
        return derived->result;
    char *text = derived->problem.kind == ERROR_NONE ? xstrdup("Working it out...")
                 : derived->problem.kind == ERROR_CANCELLED
                     ? xstrdup("Stopped: R goes on.")
                     : format_string("There is nothing to show: %s.", derived->problem.message);
    draw_notice(area, text);
    free(text);
    return NULL;
}

void derived_resume(Explorer *explorer) {
    for (size_t i = 0; i < explorer->derived.count; i++)
        if (explorer->derived.items[i]->shown.problem.kind == ERROR_CANCELLED)
            explorer->derived.items[i]->shown.problem = (Error){0};
}

void derived_begin(Explorer *explorer) {
    for (size_t i = 0; i < explorer->derived.count; i++)
        explorer->derived.items[i]->asked = false;
}

/* A job whose result is worth keeping goes on while another screen is on show. */
static bool is_kept(const Explorer *explorer, const DerivedEntry *entry) {
    if (entry->asked)
        return true;
    if (entry->shown.running)
        return entry->kind->patient || (entry->kind->spare && entry->screen != explorer->screen);
    int later = 0;
    for (size_t i = 0; i < explorer->derived.count; i++) {
        const DerivedEntry *other = explorer->derived.items[i];
        later += other->kind == entry->kind && other->shown.result && !other->asked &&
                 other->stamp > entry->stamp;
    }
    return entry->shown.result && later <= entry->kind->spare;
}

static bool is_next(const Explorer *explorer, const DerivedEntry *entry) {
    for (size_t i = 0; i < explorer->derived.count; i++) {
        const DerivedEntry *other = explorer->derived.items[i];
        if (other->kind == entry->kind && is_waiting(other) &&
            (other->asked ? other->stamp < entry->stamp : other->kind->patient))
            return false;
    }
    return entry->asked && is_waiting(entry);
}

static void drop(Explorer *explorer, size_t index) {
    DerivedEntry *entry = explorer->derived.items[index];
    if (entry->shown.running)
        stop(explorer, entry->kind);
    free_parts(entry->kind, &entry->shown.key, entry->shown.result);
    free(entry);
    explorer->derived.items[index] = explorer->derived.items[--explorer->derived.count];
}

void derived_end(Explorer *explorer) {
    for (size_t i = explorer->derived.count; i-- > 0;)
        if (!is_kept(explorer, explorer->derived.items[i]))
            drop(explorer, i);
    for (size_t i = 0; i < explorer->derived.count; i++) {
        DerivedEntry *entry = explorer->derived.items[i];
        if (!entry->shown.running && is_next(explorer, entry))
            start(explorer, entry);
    }
}

void derived_clear(Explorer *explorer) {
    while (explorer->derived.count)
        drop(explorer, 0);
    ARRAY_FREE(explorer->derived);
}

DerivedKey derived_key(Explorer *explorer, bool real, int index) {
    Run *run = explorer->session.run;
    real &= run->source != NULL;
    int steps = MIN(explorer_horizon(explorer), run_matrix(run, real)->actions);
    return (DerivedKey){.run = run, .real = real, .steps = steps, .index = index};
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
