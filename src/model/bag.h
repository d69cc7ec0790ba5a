/* How often each feature occurs in some set of actions. Additions are appended, and merged later.
 */
#pragma once

#include "base/memory.h"

typedef struct {
    int feature, count;
} BagItem;

typedef struct {
    ARRAY(BagItem) list;
    size_t merged; /* the items before this are distinct */
} Bag;

void bag_add(Bag *bag, const int *features, size_t count, int times);

/* Leaves one item for each feature whose count is not 0. `scratch` has a zero for every feature,
 * before and after. */
void bag_merge(Bag *bag, int *scratch);

void bags_free(Bag *bags, int count); /* and the array, which may be NULL */
