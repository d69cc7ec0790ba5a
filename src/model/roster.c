#include "model/roster.h"

/* Action 1 has no old features, so its actor factor is never wanted. */
static void list_actors(Levels *levels, const Traits *traits) {
    const Cast *cast = traits->cast;
    levels->uses = traits->uses;
    int *count[VAR_LIMIT] = {0};
    for (Variable v = VAR_PUBS; v <= VAR_COAUTHORS; v++)
        count[v] = traits->after[v] ? NEW(int, cast->agents) : NULL;
    for (int t = 1; t <= traits->steps; t++) {
        double variable[VAR_LIMIT] = {[VAR_T] = t};
        traits_load(traits, t, variable);
        for (Variable v = VAR_PUBS; v <= VAR_COAUTHORS; v++) {
            for (size_t place = cast->ends[t - 1]; count[v] && place < cast->ends[t]; place++) {
                variable[v] = MAX(variable[v], count[v][cast->member[place]]);
                count[v][cast->member[place]] = traits->after[v][place];
            }
        }
        if (t > 1)
            levels_add(levels, variable, t);
    }
    for (Variable v = VAR_PUBS; v <= VAR_COAUTHORS; v++)
        free(count[v]);
}

static bool add_factor(Roster *roster, const Spec *spec, FactorKind kind, uint64_t seed, Task *task,
                       Error *err) {
    if (!factor_exists(spec, kind))
        return true;
    Traits traits;
    bool ok = traits_init(&traits, spec, kind, roster->cast, roster->steps, seed, err);
    if (ok && kind == FACTOR_ACTOR)
        list_actors(&roster->actor, &traits);
    else if (ok)
        ok = (roster->schedule = schedule_new(&traits, task, err)) != NULL;
    traits_free(&traits);
    return ok;
}

Roster *roster_new(const Spec *spec, const Cast *cast, int steps, uint64_t seed, Task *task,
                   Error *err) {
    Roster *roster = NEW(Roster, 1);
    *roster =
        (Roster){.cast = cast,
                 .steps = steps,
                 .drawn_actor = spec->preset && !spec->per_agent &&
                                spec->preset->recipe->term[FACTOR_ACTOR].uses & USES(VAR_DRAW)};
    if (add_factor(roster, spec, FACTOR_SOURCE, seed, task, err) &&
        (roster->drawn_actor || add_factor(roster, spec, FACTOR_ACTOR, seed, task, err)))
        return roster;
    roster_free(roster);
    return NULL;
}

void roster_free(Roster *roster) {
    if (!roster)
        return;
    schedule_free(roster->schedule);
    levels_free(&roster->actor);
    free(roster);
}
