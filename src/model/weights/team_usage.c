#include "model/weights/team_usage.h"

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

static inline void raise_own(TeamUsage *usage, int feature, int count) {
    int own = usage->own[feature];
    usage->used[usage->used_count] = feature;
    usage->used_count += own == 0;
    usage->own[feature] = MAX(own, count);
}

static void focus_on(TeamUsage *usage, int t) {
    while (usage->used_count)
        usage->own[usage->used[--usage->used_count]] = 0;
    for (int i = 0; i < teams_size(usage->teams, t); i++) {
        Multiset *multiset = &usage->multisets[teams_members(usage->teams, t)[i]];
        multiset_merge(multiset, usage->scratch);
        for (size_t item = 0; item < multiset->list.count; item++)
            raise_own(usage, multiset->list.items[item].feature, multiset->list.items[item].count);
    }
}

void team_usage_advance(TeamUsage *usage, int t, const int *features, size_t count, bool focus) {
    const Teams *teams = usage->teams;
    const int *team = teams_members(teams, t);
    int size = teams_size(teams, t);
    for (int i = 0; i < size; i++)
        if (usage->last_action[team[i]] > t)
            multiset_add(&usage->multisets[team[i]], features, count, 1);
    if (!focus)
        return;
    /* When a team acts again at once, only its last row is new to it. */
    if (usage->focus == t && size && size == teams_size(teams, t + 1) &&
        memcmp(team, teams_members(teams, t + 1), size * sizeof *team) == 0)
        for (size_t i = 0; i < count; i++)
            raise_own(usage, features[i], usage->own[features[i]] + 1);
    else
        focus_on(usage, t + 1);
    usage->focus = t + 1;
}
