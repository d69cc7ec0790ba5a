/* Makes a dataset out of the actions of others, with their lists of names open to change. */
#pragma once

#include "model/data/network.h"

/* The names are not its own. Every name has a weight, which is 1 where the dataset has none. */
typedef struct {
    ARRAY(const char *) names;
    Doubles weights;
} WeightedNames;

void weighted_names_add(WeightedNames *list, const char *name, double weight);
void weighted_names_remove(WeightedNames *list, size_t place);

/* One action on its way into the builder. */
typedef struct {
    const Network *from;
    int t;
    double time; /* t, unless it is changed */
    WeightedNames lists[NAME_KINDS];
    const char *originals; /* as in ActionLabel */
} ActionCopy;

/* May change the action, and returns whether to keep it. What it points to must last until its next
 * call. */
typedef bool (*ActionChange)(void *context, ActionCopy *action);

/* Adds each action of `from` that `change` keeps. Fails only if cancelled. */
bool actions_copy(const Network *from, Builder *builder, ActionChange change, void *context,
                  Task *task, Error *err);

/* Gives the network the actions that were built; its name, notes and rules stay. Frees the builder.
 */
void network_replace(Network *network, Builder *builder);

/* Both of those. After a failure the network is as it was. */
bool network_change(Network *network, ActionChange change, void *context, Task *task, Error *err);
