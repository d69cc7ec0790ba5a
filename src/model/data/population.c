/* The seeded population. Agents work in circles, and each action is by a few members of one. Both
 * are picked by copying a recent choice, which makes a few prolific and lets the others retire. A
 * circle shares a follower count, so that a run saved as a dataset reads back with the same
 * weights. */
#include "model/data/teams.h"
#include "model/random/rng.h"

#include <math.h>

enum { RECENT_ACTIONS = 1000, RECENT_SLOTS = 30, LARGEST_TEAM = 5, MOST_FOLLOWERS = 50 };
static const double NEW_CIRCLE = 0.2, NEW_AGENT = 0.2, ONE_MORE = 0.55;

typedef enum { IS_NEW, WHICH, GOES_ON, POPULARITY } Choice;

typedef struct {
    double followers;
    Ints slots; /* its members, once for each action */
} Circle;

static double choose(Rng rng, int t, int slot, Choice choice) {
    return rng_uniform(rng, DRAW_POPULATION, t, slot, choice);
}

static int copy_recent(const Ints *earlier, size_t window, double u) {
    return earlier->items[earlier->count - 1 - (size_t)(u * MIN(earlier->count, window))];
}

static void add_team(Teams *teams, Ints *members, Circle *circle, Rng rng, int t) {
    size_t first = members->count;
    for (int slot = 1; slot <= LARGEST_TEAM; slot++) {
        int agent = !circle->slots.count || choose(rng, t, slot, IS_NEW) < NEW_AGENT
                        ? teams->agents++
                        : copy_recent(&circle->slots, RECENT_SLOTS, choose(rng, t, slot, WHICH));
        size_t i = first;
        while (i < members->count && members->items[i] != agent)
            i++;
        if (i == members->count)
            ARRAY_PUSH(*members, agent);
        if (choose(rng, t, slot, GOES_ON) > ONE_MORE)
            break;
    }
    for (size_t i = first; i < members->count; i++)
        ARRAY_PUSH(circle->slots, members->items[i]);
    teams->ends[t] = members->count;
}

bool teams_populate(Teams *teams, int actions, uint64_t seed, Task *task, Error *err) {
    *teams = (Teams){.actions = actions,
                     .ends = NEW(size_t, actions + 1),
                     .attribute_count = 1,
                     .attributes = NEW(Attribute, 1),
                     .endless = true};
    double *followers = NEW(double, actions + 1);
    teams->attributes[0] = (Attribute){xstrdup(FOLLOWERS), followers};

    Rng rng = {.seed = seed};
    Circle *circles = NEW(Circle, actions);
    int circle_count = 0;
    Ints members = {0}, history = {0};
    bool ok = true;
    for (int t = 1; ok && t <= actions; t++) {
        int circle = circle_count;
        if (history.count && choose(rng, t, 0, IS_NEW) > NEW_CIRCLE) {
            circle = copy_recent(&history, RECENT_ACTIONS, choose(rng, t, 0, WHICH));
        } else {
            double pareto = floor(2 * pow(choose(rng, t, 0, POPULARITY), -0.7)) - 2;
            circles[circle_count++].followers = fmin(pareto, MOST_FOLLOWERS);
        }
        /* The first circle acts once, with the most followers that any can have, so that the
         * largest count does not depend on the length of the run. */
        if (t == 1)
            circles[circle].followers = MOST_FOLLOWERS;
        else
            ARRAY_PUSH(history, circle);
        followers[t] = circles[circle].followers;
        add_team(teams, &members, &circles[circle], rng, t);
        ok = t % 1024 || task_advance(task, 0, err);
    }
    teams->member = members.items;
    for (int i = 0; i < circle_count; i++)
        ARRAY_FREE(circles[i].slots);
    free(circles);
    ARRAY_FREE(history);
    return ok;
}
