/* How often each feature occurs in some set of actions. Additions are appended, and merged later.
 */
#pragma once

#include "base/memory.h"

typedef struct {
    int feature, count;
} MultisetItem;

typedef struct {
    ARRAY(MultisetItem) list;
    size_t merged; /* the items before this are distinct */
} Multiset;

void multiset_add(Multiset *multiset, const int *features, size_t count, int times);

/* Leaves one item for each feature whose count is not 0. `scratch` has a zero for every feature,
 * before and after. */
void multiset_merge(Multiset *multiset, int *scratch);

void multisets_free(Multiset *multisets, int count); /* and the array, which may be NULL */
