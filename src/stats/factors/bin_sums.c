/* Counts the items of each action by their bins, and numbers the slots. */
#include "stats/factors/bin_sums.h"

#include "base/number.h"
#include "model/scheme/term_params.h"

typedef struct {
    BinSums *sums;
    const PickMethods *methods;
    PickHistory *history;
    ItemList items;
    uint16_t *number[POOL_COUNT]; /* [key]: + 1, in sums->combinations */
} Collector;

/* Moves the collector's items into a new list, and returns their pools. */
static PoolSet add_list(Collector *collector, CountLists *to) {
    size_t count = to->count.count;
    ARRAY_RESERVE(to->combination, count + collector->items.count);
    ARRAY_RESERVE(to->count, count + collector->items.count);
    PoolSet pools = 0;
    for (size_t i = 0; i < collector->items.count; i++, count++) {
        ItemCount items = collector->items.items[i];
        uint16_t *number = &collector->number[items.pool][items.key];
        if (!*number) {
            ARRAY_PUSH(collector->sums->combinations, (Combination){items.pool, .key = items.key});
            *number = (uint16_t)collector->sums->combinations.count;
        }
        to->combination.items[count] = *number - 1;
        to->count.items[count] = items.count;
        pools |= POOL_BIT(items.pool);
    }
    ARRAY_PUSH(to->ends, to->combination.count = to->count.count = count);
    collector->items.count = 0;
    return pools;
}

static void add_action(Collector *collector, int t) {
    BinSums *sums = collector->sums;
    const Matrix *matrix = collector->history->matrix;
    collector->methods->go_to(collector->history, t);
    collector->methods->all_items(collector->history, &collector->items);
    PoolSet filled = add_list(collector, &sums->pools);
    for (int i = 0; i < matrix_old_count(matrix, t); i++) {
        collector->methods->feature_items(
            collector->history, matrix->column[matrix->edges[t - 1] + i], &collector->items);
        sums->unreached += !add_list(collector, &sums->reused);
    }
    sums->reuses_until[t] = sums->reused.ends.count - 1;
    sums->choosing += matrix->features[t - 1] > 0;
    sums->filled |= filled;
    EACH_BIT(pool, filled) {
        EACH_BIT(term, sums->in_use.terms[pool]) {
            if (term_info[term].of_action)
                sums->seen[pool][term] |= 1U << sums->action_bins[t].bin[term];
        }
    }
}

/* From the actions so far, as later ones have no fewer sums. */
static bool check_size(const BinSums *sums, int t, Error *err) {
    double bytes = (double)(sums->pools.count.count + sums->reused.count.count) / t *
                   sums->actions * (sizeof(uint16_t) + sizeof(uint32_t));
    return bytes < memory_limit() ||
           FAIL(err,
                "fitting these terms needs over %s of memory, and there is %s: name fewer with "
                "terms=",
                number_bytes(bytes).text, number_bytes(memory_limit()).text);
}

static void add_slots(BinSums *sums, Pool pool, TermSet terms) {
    EACH_BIT(term, terms) {
        sums->bins[pool][term] = 32 - __builtin_clz(sums->seen[pool][term] | 1);
        sums->slots.first[pool][term] = sums->slots.count;
        sums->slots.count += sums->bins[pool][term];
    }
}

static void number_slots(BinSums *sums) {
    Slots *slots = &sums->slots;
    TermSet of_action = action_terms();
    Combination *all = sums->combinations.items;
    for (size_t i = 0; i < sums->combinations.count; i++) {
        EACH_BIT(term, sums->in_use.terms[all[i].pool] & ~of_action) {
            sums->seen[all[i].pool][term] |= 1U << key_bin(all[i].pool, all[i].key, term);
        }
    }
    EACH_BIT(pool, sums->in_use.pools) {
        slots->begin[pool] = slots->count;
        add_slots(sums, pool, sums->in_use.terms[pool] & ~of_action);
        slots->actions[pool] = slots->count;
        add_slots(sums, pool, sums->in_use.terms[pool] & of_action);
        slots->picks[pool] = slots->count++;
    }
    slots->spread = slots->count++;
    for (size_t i = 0; i < sums->combinations.count; i++) {
        EACH_BIT(term, sums->in_use.terms[all[i].pool] & ~of_action) {
            all[i].slot[all[i].terms++] =
                (short)(slots->first[all[i].pool][term] + key_bin(all[i].pool, all[i].key, term));
        }
    }
}

bool bin_sums_collect(BinSums *sums, const Matrix *matrix, const PickDesign *design,
                      const Spec *spec, Task *task, Error *err) {
    Factors *factors = NEW(Factors, 1);
    spec_factors(spec, factors);
    int actions = matrix->actions;
    *sums = (BinSums){.actions = actions,
                      .action_bins = design->actions,
                      .in_use = factors->in_use,
                      .reuses_until = NEW(size_t, (size_t)actions + 1)};
    for (int t = 0; t <= 2; t++) /* action 1 has no items */
        ARRAY_PUSH(sums->pools.ends, 0);
    ARRAY_PUSH(sums->reused.ends, 0);
    Collector collector = {sums, .methods = spec_family(spec)->history};
    collector.history = collector.methods->open(&(PickHistory){design, factors, matrix, .t = 1},
                                                matrix->features[actions]);
    EACH_BIT(pool, sums->in_use.pools) {
        collector.number[pool] = NEW(uint16_t, pool_stride(pool, TERM_COUNT));
    }
    task_stage(task, "counting by bin", actions);
    bool ok = true;
    for (int t = 2; ok && t <= actions; t++) {
        add_action(&collector, t);
        ok = task_advance(task, 1, err) && (t % 16384 || check_size(sums, t, err));
    }
    for (Pool pool = 0; pool < POOL_COUNT; pool++)
        free(collector.number[pool]);
    collector.methods->close(collector.history);
    ARRAY_FREE(collector.items);
    free(factors);
    number_slots(sums);
    return ok;
}

static void lists_free(CountLists *lists) {
    ARRAY_FREE(lists->ends);
    ARRAY_FREE(lists->combination);
    ARRAY_FREE(lists->count);
}

void bin_sums_free(BinSums *sums) {
    ARRAY_FREE(sums->combinations);
    lists_free(&sums->pools);
    lists_free(&sums->reused);
    free(sums->reuses_until);
}
