/* The schedule of any other source factor: units with the same variables are one group. */
#include "model/weights/schedule.h"

enum { COUNTERS = VAR_COAUTHORS - VAR_PUBS + 1, MOST_CHANGES = 30000000 };

typedef struct {
    int action; /* its first */
    int counter[COUNTERS];
    int changed_at;
} Unit;

typedef struct {
    Schedule *schedule;
    const Covariates *covariates;
    Unit *units;
    int *class_of;  /* [unit] */
    Ints *units_of; /* [agent] */
    Names keys;
    Levels classes; /* their variables, less t */
    Ints sizes;     /* their units */
    Ints changed;
} Sorting;

static void mark_changed(Sorting *sorting, int unit, int t) {
    if (sorting->units[unit].changed_at != t)
        ARRAY_PUSH(sorting->changed, unit);
    sorting->units[unit].changed_at = t;
}

/* Action t raises the counters of every unit that shares an agent with it. */
static void raise_counters(Sorting *sorting, int t) {
    const Teams *teams = sorting->covariates->teams;
    for (size_t place = teams->ends[t - 1]; place < teams->ends[t]; place++) {
        Ints *units = &sorting->units_of[teams->member[place]];
        if (!sorting->schedule->previous[t])
            ARRAY_PUSH(*units, sorting->schedule->unit[t]);
        for (int c = 0; c < COUNTERS; c++) {
            const int *after = sorting->covariates->after[VAR_PUBS + c];
            for (size_t i = 0; after && i < units->count; i++) {
                int *counter = &sorting->units[units->items[i]].counter[c];
                if (after[place] > *counter) {
                    *counter = after[place];
                    mark_changed(sorting, units->items[i], t);
                }
            }
        }
    }
}

static void set_class(Sorting *sorting, int class, int t) {
    double variable[VAR_LIMIT] = {[VAR_T] = t + 1};
    levels_load(&sorting->classes, class, variable);
    int level =
        levels_add(&sorting->schedule->levels, variable, sorting->classes.action.items[class]);
    ARRAY_PUSH(sorting->schedule->settings, (LevelChange){class, level});
}

static void classify(Sorting *sorting, int number, int t) {
    const Unit *unit = &sorting->units[number];
    double variable[VAR_LIMIT] = {0}, key[VAR_LIMIT];
    covariates_load(sorting->covariates, unit->action, variable);
    for (int c = 0; c < COUNTERS; c++)
        variable[VAR_PUBS + c] = unit->counter[c];
    size_t length = 0;
    for (unsigned left = sorting->classes.uses; left; left &= left - 1)
        key[length++] = variable[__builtin_ctz(left)];

    int class = names_add_bytes(&sorting->keys, length ? (void *)key : "", length * sizeof *key);
    if ((size_t) class == sorting->sizes.count) {
        levels_add(&sorting->classes, variable, unit->action);
        ARRAY_PUSH(sorting->sizes, 0);
        if (!(sorting->covariates->uses & USES(VAR_T)))
            set_class(sorting, class, t);
    }
    if (unit->action < t)
        sorting->sizes.items[sorting->class_of[number]]--;
    sorting->sizes.items[class]++;
    sorting->class_of[number] = class;
}

bool schedule_by_class(Schedule *schedule, const Covariates *covariates, Task *task, Error *err) {
    Sorting sorting = {.schedule = schedule,
                       .covariates = covariates,
                       .units = NEW(Unit, schedule->units),
                       .class_of = NEW(int, schedule->units),
                       .units_of = NEW(Ints, covariates->teams->agents),
                       .classes = {.uses = covariates->uses & ~USES(VAR_T)}};
    ARRAY_RESERVE(sorting.sizes, 1);
    int *latest = NEW(int, schedule->units);
    bool ok = true;
    for (int t = 1; ok && t < covariates->steps; t++) {
        sorting.changed.count = 0;
        if (!schedule->previous[t]) {
            sorting.units[schedule->unit[t]].action = t;
            mark_changed(&sorting, schedule->unit[t], t);
        }
        if (covariates->uses & USES_COUNTERS)
            raise_counters(&sorting, t);
        for (size_t i = 0; i < sorting.changed.count; i++)
            classify(&sorting, sorting.changed.items[i], t);
        for (size_t c = 0; covariates->uses & USES(VAR_T) && c < sorting.sizes.count; c++)
            if (sorting.sizes.items[c])
                set_class(&sorting, (int)c, t);
        schedule_close_step(schedule, t, &sorting.changed, sorting.class_of, latest);
        ok = task_advance(task, 0, err) &&
             (schedule->settings.count + schedule->moves.count < MOST_CHANGES ||
              FAIL(err,
                   "the source formula changes more than %d weights by action %d: move t to "
                   "actor=, or use one of pubs, collaborators and coauthors alone",
                   MOST_CHANGES, t));
    }
    schedule->groups = sorting.keys.count;
    for (int agent = 0; agent < covariates->teams->agents; agent++)
        ARRAY_FREE(sorting.units_of[agent]);
    free(sorting.units_of);
    free(sorting.units);
    free(sorting.class_of);
    names_free(&sorting.keys);
    levels_free(&sorting.classes);
    ARRAY_FREE(sorting.sizes);
    ARRAY_FREE(sorting.changed);
    free(latest);
    return ok;
}
