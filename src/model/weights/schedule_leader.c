/* The schedule of a factor that reads one counter: each team belongs to its leader, the member with
 * the largest count, until another overtakes it. */
#include "model/weights/schedule.h"

typedef struct {
    int count;
    int announced; /* the count that its group was last set to, + 1 */
    int leads;     /* how many units */
    Ints follows;  /* its units that another leads */
} Agent;

typedef struct {
    Schedule *schedule;
    Variable counter;
    Agent *agents;
    int *leader, *moved_at; /* [unit] */
    int *level_of;          /* [count]: its level + 1 */
    Ints moved;
} Race;

static void hand_over(Race *race, int unit, int agent, int t) {
    race->leader[unit] = agent;
    race->agents[agent].leads++;
    if (race->moved_at[unit] != t)
        ARRAY_PUSH(race->moved, unit);
    race->moved_at[unit] = t;
}

static void overtake(Race *race, int number, int t) {
    Agent *agent = &race->agents[number];
    size_t kept = 0;
    for (size_t i = 0; i < agent->follows.count; i++) {
        int unit = agent->follows.items[i];
        Agent *leader = &race->agents[race->leader[unit]];
        if (leader->count >= agent->count) {
            agent->follows.items[kept++] = unit;
            continue;
        }
        leader->leads--;
        ARRAY_PUSH(leader->follows, unit);
        hand_over(race, unit, number, t);
    }
    agent->follows.count = kept;
}

static void enter(Race *race, int unit, const int *team, int size, int t) {
    int best = team[0];
    for (int i = 1; i < size; i++)
        if (race->agents[team[i]].count > race->agents[best].count)
            best = team[i];
    for (int i = 0; i < size; i++)
        if (team[i] != best)
            ARRAY_PUSH(race->agents[team[i]].follows, unit);
    hand_over(race, unit, best, t);
}

static void announce(Race *race, int number, int t) {
    Agent *agent = &race->agents[number];
    if (!agent->leads || agent->announced == agent->count + 1)
        return;
    agent->announced = agent->count + 1;
    int *level = &race->level_of[agent->count];
    if (!*level) {
        double variable[VAR_LIMIT] = {0};
        variable[race->counter] = agent->count;
        *level = levels_add(&race->schedule->levels, variable, t) + 1;
    }
    ARRAY_PUSH(race->schedule->settings, (LevelChange){number, *level - 1});
}

bool schedule_by_leader(Schedule *schedule, const Covariates *covariates, Task *task, Error *err) {
    const Teams *teams = covariates->teams;
    int nobody = teams->agents;
    schedule->groups = teams->agents + 1;
    Race race = {.schedule = schedule,
                 .counter = __builtin_ctz(covariates->uses),
                 .agents = NEW(Agent, schedule->groups),
                 .leader = NEW(int, schedule->units),
                 .moved_at = NEW(int, schedule->units),
                 .level_of = NEW(int, MAX(covariates->steps, teams->agents) + 1)};
    int *latest = NEW(int, schedule->units);
    bool ok = true;
    for (int t = 1; ok && t < covariates->steps; t++) {
        int size = teams_size(teams, t);
        const int *team = size ? teams_members(teams, t) : &nobody;
        for (int i = 0; i < size; i++)
            race.agents[team[i]].count = covariates->after[race.counter][teams->ends[t - 1] + i];
        race.moved.count = 0;
        for (int i = 0; i < size; i++)
            overtake(&race, team[i], t);
        if (!schedule->previous[t])
            enter(&race, schedule->unit[t], team, size, t);
        for (int i = 0; i < MAX(size, 1); i++)
            announce(&race, team[i], t);
        schedule_close_step(schedule, t, &race.moved, race.leader, latest);
        ok = task_advance(task, 0, err);
    }
    for (int i = 0; i < schedule->groups; i++)
        ARRAY_FREE(race.agents[i].follows);
    ARRAY_FREE(race.moved);
    free(race.agents);
    free(race.leader);
    free(race.moved_at);
    free(race.level_of);
    free(latest);
    return ok;
}
