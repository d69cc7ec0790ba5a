/* Counts a matrix's reuses by pool and bin. */
#include "stats/factors/reuse_counts.h"

#include <string.h>

/* By pool, for each key: its weight once that is known, and the reuses due to it. */
typedef struct {
    double *weight[POOL_COUNT], *reuses[POOL_COUNT];
} KeySums;

static void add_reuse(const PickHistory *history, const ItemList *list, KeySums *keys,
                      ReuseCounts *out) {
    double rate = 0, due[POOL_COUNT] = {0};
    for (const ItemCount *items = list->items; items < list->items + list->count; items++) {
        double *weight = &keys->weight[items->pool][items->key];
        if (*weight == 0)
            *weight = item_weight(history->factors, items->pool, items->key);
        rate += history->gain[items->pool] * items->count * *weight;
    }
    for (const ItemCount *items = list->items; rate > 0 && items < list->items + list->count;
         items++) {
        double part = history->gain[items->pool] * items->count *
                      keys->weight[items->pool][items->key] / rate;
        keys->reuses[items->pool][items->key] += part;
        due[items->pool] += part;
    }
    for (Pool pool = 0; pool < POOL_COUNT; pool++)
        out->in_pool[pool] += due[pool];
    out->total++;
}

static void add_action(const Family *family, const PickHistory *history, ItemList *list,
                       KeySums *keys, ReuseCounts *out) {
    const Matrix *matrix = history->matrix;
    int t = history->t;
    double before[POOL_COUNT];
    memcpy(before, out->in_pool, sizeof before);
    for (int i = 0; i < matrix_old_count(matrix, t); i++) {
        list->count = 0;
        family->history->feature_items(history, matrix->column[matrix->edges[t - 1] + i], list);
        add_reuse(history, list, keys, out);
    }
    EACH_BIT(pool, family->pools) {
        EACH_BIT(term, history->factors->in_use.terms[pool]) {
            if (term_info[term].of_action)
                out->in_bin[pool][term][history->design->actions[t].bin[term]] +=
                    out->in_pool[pool] - before[pool];
        }
    }
}

bool reuse_counts(const Family *family, const PickDesign *design, const Factors *factors,
                  const Matrix *matrix, ReuseCounts *out, Task *task, Error *err) {
    int steps = matrix->actions;
    *out = (ReuseCounts){0};
    KeySums keys = {0};
    EACH_BIT(pool, family->pools) {
        keys.weight[pool] = NEW(double, pool_stride(pool, TERM_COUNT));
        keys.reuses[pool] = NEW(double, pool_stride(pool, TERM_COUNT));
    }
    PickHistory *history = family->history->open(&(PickHistory){design, factors, matrix, .t = 1},
                                                 matrix->features[steps]);
    ItemList list = {0};
    ARRAY_RESERVE(list, 1);
    bool ok = true;
    for (int t = 2; ok && t <= steps; t++) {
        family->history->go_to(history, t);
        add_action(family, history, &list, &keys, out);
        ok = task_advance(task, 1, err);
    }
    EACH_BIT(pool, family->pools) {
        for (int key = 0, count = pool_stride(pool, TERM_COUNT); key < count; key++) {
            EACH_BIT(term, keys.reuses[pool][key] ? pool_terms(pool) & ~action_terms() : 0) {
                out->in_bin[pool][term][key_bin(pool, key, term)] += keys.reuses[pool][key];
            }
        }
        free(keys.weight[pool]);
        free(keys.reuses[pool]);
    }
    family->history->close(history);
    ARRAY_FREE(list);
    return ok;
}

double reuse_share(const ReuseCounts *counts, Pool pool, Term term, int bin, bool open) {
    double sum = 0;
    for (int i = bin; i < (open ? MAX_BINS : bin + 1); i++)
        sum += counts->in_bin[pool][term][i];
    return counts->total > 0 ? sum / counts->total : NAN;
}
