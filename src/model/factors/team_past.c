/* Finds the past actions of each team's members and partners. */
#include "model/factors/team_past.h"

#include <math.h>

enum {
    MOST_LISTED = 1 << 23,
    MOST_PROLIFIC = 64,
    LEAST_PROLIFIC_ACTIONS = 128 /* times the mean size of a team */
};

int past_action_count(const TeamPast *past, int agent, int t) {
    const int *action = past->action + past->first[agent];
    int low = 0, high = (int)(past->first[agent + 1] - past->first[agent]);
    while (low < high) {
        int middle = (low + high) / 2;
        if (action[middle] < t)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

/* Adds the agent's actions before t, or the agent itself if it is prolific. */
static void add_actions(PastReader *reader, const TeamPast *past, int agent, int t, Pool pool) {
    const int *action = past->action + past->first[agent];
    int count = past_action_count(past, agent, t);
    if (count && past->prolific[agent]) {
        ARRAY_PUSH(reader->found, (PastAction){agent, 0, pool, 0});
        return;
    }
    for (int i = 0; i < count; i++) {
        int bin = pool == POOL_OWN ? doubling_bin(count - i, OWN_LAG_BINS) : 0;
        int *place = &reader->place[(size_t)action[i] * OWN_LAG_BINS + bin];
        if (!*place) {
            ARRAY_PUSH(reader->found, (PastAction){action[i], 0, pool, bin});
            *place = (int)reader->found.count;
        }
        reader->found.items[*place - 1].times++;
    }
}

static void forget_places(PastReader *reader, size_t from) {
    for (size_t i = from; i < reader->found.count; i++) {
        PastAction found = reader->found.items[i];
        if (found.times)
            reader->place[(size_t)found.number * OWN_LAG_BINS + found.bin] = 0;
    }
}

static void add_partners(PastReader *reader, const TeamPast *past, int member, int t) {
    for (const int *action = past->action + past->first[member]; *action < t; action++) {
        if (reader->action_seen[*action] == t)
            continue;
        reader->action_seen[*action] = t;
        const int *team = teams_members(past->teams, *action);
        for (int i = 0, size = teams_size(past->teams, *action); i < size; i++) {
            if (reader->agent_seen[team[i]] == t)
                continue;
            reader->agent_seen[team[i]] = t;
            add_actions(reader, past, team[i], t, POOL_CIRCLE);
        }
    }
}

void past_read(PastReader *reader, const TeamPast *past, int t) {
    if (t <= past->listed_steps) {
        reader->items = past->listed.items + past->ends[t - 1];
        reader->count = past->ends[t] - past->ends[t - 1];
        return;
    }
    if (!reader->place) {
        reader->place = NEW(int, ((size_t)past->steps + 1) * OWN_LAG_BINS);
        reader->agent_seen = NEW(int, past->teams->agents);
        reader->action_seen = NEW(int, (size_t)past->steps + 1);
    }
    const int *team = teams_members(past->teams, t);
    int size = teams_size(past->teams, t);
    reader->found.count = 0;
    for (int i = 0; i < size; i++) {
        reader->agent_seen[team[i]] = t;
        add_actions(reader, past, team[i], t, POOL_OWN);
    }
    size_t own = reader->found.count;
    forget_places(reader, 0);
    for (int i = 0; i < size; i++)
        add_partners(reader, past, team[i], t);
    forget_places(reader, own);
    reader->items = reader->found.items;
    reader->count = reader->found.count;
}

void past_reader_free(PastReader *reader) {
    ARRAY_FREE(reader->found);
    free(reader->place);
    free(reader->agent_seen);
    free(reader->action_seen);
}

static void index_actions(TeamPast *past) {
    const Teams *teams = past->teams;
    size_t places = teams->ends[past->steps];
    past->first = NEW(size_t, (size_t)teams->agents + 2);
    past->action = NEW(int, places);
    past->prolific = NEW(int, teams->agents);
    for (size_t place = 0; place < places; place++)
        past->first[teams->member[place] + 2]++;
    double many =
        fmax(LEAST_PROLIFIC_ACTIONS * (double)places / past->steps, (double)places / MOST_PROLIFIC);
    for (int agent = 0; agent < teams->agents; agent++) {
        if ((double)past->first[agent + 2] > many)
            past->prolific[agent] = ++past->prolific_count;
        past->first[agent + 2] += past->first[agent + 1];
    }
    for (int t = 1; t <= past->steps; t++)
        for (int i = 0; i < teams_size(teams, t); i++)
            past->action[past->first[teams_members(teams, t)[i] + 1]++] = t;
}

TeamPast *team_past_new(const Teams *teams, int steps) {
    TeamPast *past = NEW(TeamPast, 1);
    *past = (TeamPast){.teams = teams, .steps = steps, .ends = NEW(size_t, (size_t)steps + 1)};
    index_actions(past);
    ARRAY_RESERVE(past->listed, 1);
    PastReader reader = {0};
    for (int t = 1; t <= steps && past->listed.count < MOST_LISTED; t++) {
        past_read(&reader, past, t);
        for (size_t i = 0; i < reader.count; i++)
            ARRAY_PUSH(past->listed, reader.items[i]);
        past->ends[past->listed_steps = t] = past->listed.count;
    }
    past_reader_free(&reader);
    return past;
}

void team_past_free(TeamPast *past) {
    if (!past)
        return;
    free(past->first);
    free(past->action);
    free(past->prolific);
    free(past->ends);
    ARRAY_FREE(past->listed);
    free(past);
}
