#include "model/habits.h"

#include <string.h>

void habits_init(Habits *habits, const Cast *cast, int features) {
    *habits = (Habits){.cast = cast,
                       .bags = NEW(Bag, cast->agents),
                       .last_action = NEW(int, cast->agents),
                       .own = NEW(int, features),
                       .scratch = NEW(int, features),
                       .used = NEW(int, features + 1)};
    for (int t = 1; t <= cast->actions; t++)
        for (int i = 0; i < cast_team_size(cast, t); i++)
            habits->last_action[cast_team(cast, t)[i]] = t;
}

void habits_free(Habits *habits) {
    if (habits->bags)
        bags_free(habits->bags, habits->cast->agents);
    free(habits->last_action);
    free(habits->own);
    free(habits->scratch);
    free(habits->used);
}

static inline void raise_own(Habits *habits, int feature, int count) {
    int own = habits->own[feature];
    habits->used[habits->used_count] = feature;
    habits->used_count += own == 0;
    habits->own[feature] = MAX(own, count);
}

static void focus_on(Habits *habits, int t) {
    while (habits->used_count)
        habits->own[habits->used[--habits->used_count]] = 0;
    for (int i = 0; i < cast_team_size(habits->cast, t); i++) {
        Bag *bag = &habits->bags[cast_team(habits->cast, t)[i]];
        bag_merge(bag, habits->scratch);
        for (size_t item = 0; item < bag->list.count; item++)
            raise_own(habits, bag->list.items[item].feature, bag->list.items[item].count);
    }
}

void habits_advance(Habits *habits, int t, const int *features, size_t count, bool focus) {
    const Cast *cast = habits->cast;
    const int *team = cast_team(cast, t);
    int size = cast_team_size(cast, t);
    for (int i = 0; i < size; i++)
        if (habits->last_action[team[i]] > t)
            bag_add(&habits->bags[team[i]], features, count, 1);
    if (!focus)
        return;
    /* When a team acts again at once, only its last row is new to it. */
    if (habits->focus == t && size && size == cast_team_size(cast, t + 1) &&
        memcmp(team, cast_team(cast, t + 1), size * sizeof *team) == 0)
        for (size_t i = 0; i < count; i++)
            raise_own(habits, features[i], habits->own[features[i]] + 1);
    else
        focus_on(habits, t + 1);
    habits->focus = t + 1;
}
