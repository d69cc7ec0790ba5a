#include "model/bag.h"

void bag_add(Bag *bag, const int *features, size_t count, int times) {
    ARRAY_RESERVE(bag->list, bag->list.count + count);
    for (size_t i = 0; i < count; i++)
        bag->list.items[bag->list.count++] = (BagItem){features[i], times};
}

void bag_merge(Bag *bag, int *scratch) {
    BagItem *items = bag->list.items;
    size_t kept = 0, count = bag->list.count, merged = bag->merged;
    if (merged == count)
        return;
    for (size_t i = merged; i < count; i++)
        scratch[items[i].feature] += items[i].count;
    for (size_t i = 0; i < count; i++) {
        int feature = items[i].feature;
        int total = scratch[feature] + (i < merged ? items[i].count : 0);
        scratch[feature] = 0;
        items[kept] = (BagItem){feature, total};
        kept += total != 0;
    }
    bag->merged = bag->list.count = kept;
}

void bags_free(Bag *bags, int count) {
    for (int i = 0; bags && i < count; i++)
        ARRAY_FREE(bags[i].list);
    free(bags);
}
