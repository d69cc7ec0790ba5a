/* Keeps each agent's uses, and takes the most over a team. */
#include "model/factors/team_usage.h"

#include <string.h>

void team_usage_init(TeamUsage *usage, const Teams *teams, int features) {
    *usage = (TeamUsage){.teams = teams,
                         .multisets = NEW(Multiset, teams->agents),
                         .last_action = NEW(int, teams->agents),
                         .own = NEW(int, features),
                         .scratch = NEW(int, features),
                         .used = NEW(int, features + 1)};
    for (int t = 1; t <= teams->actions; t++)
        for (int i = 0; i < teams_size(teams, t); i++)
            usage->last_action[teams_members(teams, t)[i]] = t;
}

void team_usage_free(TeamUsage *usage) {
    if (usage->multisets)
        multisets_free(usage->multisets, usage->teams->agents);
    free(usage->last_action);
    free(usage->own);
    free(usage->scratch);
    free(usage->used);
}

/* Returns the new end of the list of used features. */
static inline int *raise_own(int *own, int *end, int feature, int count) {
    int before = own[feature];
    *end = feature;
    own[feature] = MAX(before, count);
    return end + (before == 0);
}

void team_usage_focus(TeamUsage *usage, int t) {
    int *own = usage->own, *end = usage->used;
    for (int i = 0, count = usage->used_count; i < count; i++)
        own[end[i]] = 0;
    for (int i = 0; i < teams_size(usage->teams, t); i++) {
        Multiset *multiset = &usage->multisets[teams_members(usage->teams, t)[i]];
        multiset_merge(multiset, usage->scratch);
        const MultisetItem *items = multiset->list.items;
        for (size_t j = 0, count = multiset->list.count; j < count; j++)
            end = raise_own(own, end, items[j].feature, items[j].count);
    }
    usage->used_count = (int)(end - usage->used);
    usage->focus = t;
}

void team_usage_advance(TeamUsage *usage, int t, const int *features, size_t count, bool focus) {
    const Teams *teams = usage->teams;
    const int *team = teams_members(teams, t);
    int size = teams_size(teams, t);
    for (int i = 0; i < size; i++)
        if (usage->keeps_all || usage->last_action[team[i]] > t)
            multiset_add(&usage->multisets[team[i]], features, count, 1);
    if (!focus)
        return;
    /* When a team acts again at once, only its last row is new to it. */
    if (usage->focus != t || !size || size != teams_size(teams, t + 1) ||
        memcmp(team, teams_members(teams, t + 1), size * sizeof *team) != 0) {
        team_usage_focus(usage, t + 1);
        return;
    }
    int *end = usage->used + usage->used_count;
    for (size_t i = 0; i < count; i++)
        end = raise_own(usage->own, end, features[i], usage->own[features[i]] + 1);
    usage->used_count = (int)(end - usage->used);
    usage->focus = t + 1;
}
