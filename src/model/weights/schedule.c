#include "model/weights/schedule.h"

#include <string.h>

/* Actions are one unit when all that the factor reads of them is the same. */
static bool find_units(Schedule *schedule, const Covariates *covariates, Task *task, Error *err) {
    Names units = {0};
    Text key = {0};
    Ints team = {0};
    int *latest = NEW(int, covariates->steps + 1);
    bool ok = true;
    for (int t = 1; ok && t <= covariates->steps; t++) {
        text_truncate(&key, 0);
        for (Variable v = 0; v < VAR_LIMIT; v++)
            if (covariates->fixed[v])
                text_add_bytes(&key, (const char *)&covariates->fixed[v][t], sizeof(double));
        size_t size = covariates->uses & USES_COUNTERS ? teams_size(covariates->teams, t) : 0;
        if (size) {
            ARRAY_RESERVE(team, size);
            memcpy(team.items, teams_members(covariates->teams, t), size * sizeof(int));
            qsort(team.items, size, sizeof(int), compare_ints);
            text_add_bytes(&key, (const char *)team.items, size * sizeof(int));
        }
        int unit = schedule->unit[t] = names_add_bytes(&units, text_string(&key), key.count);
        schedule->previous[t] = latest[unit];
        latest[unit] = t;
        ok = t % 1024 || task_advance(task, 0, err);
    }
    schedule->units = units.count;
    free(latest);
    ARRAY_FREE(team);
    text_free(&key);
    names_free(&units);
    return ok;
}

Schedule *schedule_new(const Covariates *covariates, Task *task, Error *err) {
    Schedule *schedule = NEW(Schedule, 1);
    size_t slots = (size_t)covariates->steps + 1;
    unsigned uses = covariates->uses;
    *schedule = (Schedule){.changing = uses & (USES_COUNTERS | USES(VAR_T)),
                           .by_leader = uses & USES_COUNTERS && __builtin_popcount(uses) == 1,
                           .unit = NEW(int, slots),
                           .previous = NEW(int, slots),
                           .setting_ends = NEW(size_t, slots),
                           .move_ends = NEW(size_t, slots),
                           .levels = {.uses = uses}};
    if (!find_units(schedule, covariates, task, err) ||
        !(schedule->by_leader ? schedule_by_leader : schedule_by_class)(schedule, covariates, task,
                                                                        err)) {
        schedule_free(schedule);
        return NULL;
    }
    schedule->last_setting = NEW(int, schedule->groups);
    for (int t = 1; t < covariates->steps; t++)
        for (size_t i = schedule->setting_ends[t - 1]; i < schedule->setting_ends[t]; i++)
            schedule->last_setting[schedule->settings.items[i].group] = t;
    return schedule;
}

void schedule_close_step(Schedule *schedule, int t, const Ints *moved, const int *group_of,
                         int *latest) {
    for (size_t i = 0; i < moved->count; i++) {
        int unit = moved->items[i];
        ARRAY_PUSH(schedule->moves, (Move){unit, group_of[unit], latest[unit]});
    }
    latest[schedule->unit[t]] = t;
    schedule->setting_ends[t] = schedule->settings.count;
    schedule->move_ends[t] = schedule->moves.count;
}

void schedule_free(Schedule *schedule) {
    if (!schedule)
        return;
    free(schedule->unit);
    free(schedule->previous);
    free(schedule->last_setting);
    free(schedule->setting_ends);
    free(schedule->move_ends);
    ARRAY_FREE(schedule->settings);
    ARRAY_FREE(schedule->moves);
    levels_free(&schedule->levels);
    free(schedule);
}

void sources_init(Sources *sources, const Schedule *schedule, const double *level_value) {
    *sources =
        (Sources){schedule, level_value, NEW(int, schedule->units), NEW(double, schedule->groups)};
}

void sources_free(Sources *sources) {
    free(sources->group);
    free(sources->value);
}

void sources_advance(Sources *sources, int t) {
    const Schedule *schedule = sources->schedule;
    for (size_t i = schedule->setting_ends[t - 1]; i < schedule->setting_ends[t]; i++) {
        LevelChange setting = schedule->settings.items[i];
        sources->value[setting.group] = sources->level_value[setting.level];
    }
    for (size_t i = schedule->move_ends[t - 1]; i < schedule->move_ends[t]; i++)
        sources->group[schedule->moves.items[i].unit] = schedule->moves.items[i].group;
}
