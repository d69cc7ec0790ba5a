/* Appends features, and merges their repeats. */
#include "model/factors/multiset.h"

void multiset_add(Multiset *multiset, const int *features, size_t count, int times) {
    ARRAY_RESERVE(multiset->list, multiset->list.count + count);
    for (size_t i = 0; i < count; i++)
        multiset->list.items[multiset->list.count++] = (MultisetItem){features[i], times};
}

void multiset_merge(Multiset *multiset, int *scratch) {
    MultisetItem *items = multiset->list.items;
    size_t kept = 0, count = multiset->list.count, merged = multiset->merged;
    if (merged == count)
        return;
    for (size_t i = merged; i < count; i++)
        scratch[items[i].feature] += items[i].count;
    for (size_t i = 0; i < count; i++) {
        int feature = items[i].feature;
        int total = scratch[feature] + (i < merged ? items[i].count : 0);
        scratch[feature] = 0;
        items[kept] = (MultisetItem){feature, total};
        kept += total != 0;
    }
    multiset->merged = multiset->list.count = kept;
}

void multisets_free(Multiset *multisets, int count) {
    for (int i = 0; multisets && i < count; i++)
        ARRAY_FREE(multisets[i].list);
    free(multisets);
}
