#include "stats/learned/bin_sums.h"

#include "base/number.h"

enum { KEYS = STRATUM_COUNT * RELATION_COUNT };

typedef struct {
    BinSums *sums;
    uint32_t related[KEYS]; /* the present action's sum of degrees, by stratum and relation */
    uint16_t number[KEYS];  /* + 1: in sums->combinations */
} Collector;

static void add(Collector *collector, UsesByAction *to, Combination combination, uint32_t uses) {
    uint16_t *number =
        &collector->number[combination.stratum * RELATION_COUNT + combination.relation];
    if (!*number) {
        ARRAY_PUSH(collector->sums->combinations, combination);
        *number = (uint16_t)collector->sums->combinations.count;
    }
    ARRAY_PUSH(to->combination, *number - 1);
    ARRAY_PUSH(to->uses, uses);
}

static void add_old(Collector *collector, const CellBins *bins) {
    const Relations *relations = &bins->relations;
    for (int i = 0; i < relations->count; i++) {
        int k = relations->related[i];
        collector->related[bins->stratum[k] * RELATION_COUNT + relations->of[k]] += bins->degree[k];
    }
    for (int i = 0; i < bins->occupied_count; i++) {
        int stratum = bins->occupied[i];
        uint32_t *uses = collector->related + (size_t)stratum * RELATION_COUNT;
        uses[RELATION_NONE] = (uint32_t)bins->uses[stratum];
        for (int relation = 1; relation < RELATION_COUNT; relation++)
            uses[RELATION_NONE] -= uses[relation];
        for (int relation = 0; relation < RELATION_COUNT; relation++) {
            if (uses[relation])
                add(collector, &collector->sums->old, (Combination){stratum, relation},
                    uses[relation]);
            uses[relation] = 0;
        }
    }
}

static void add_action(Collector *collector, const CellBins *bins) {
    BinSums *sums = collector->sums;
    const Matrix *matrix = bins->matrix;
    int t = bins->t, reused = matrix_old_count(matrix, t);
    add_old(collector, bins);
    for (int i = 0; i < reused; i++) {
        int k = matrix->column[matrix->edges[t - 1] + i];
        add(collector, &sums->reused, (Combination){bins->stratum[k], bins->relations.of[k]},
            bins->degree[k]);
        for (Term term = 0; term < TERM_TIME; term++)
            sums->reuses[term][cell_bin(bins, k, term)]++;
    }
    sums->old.ends[t] = sums->old.uses.count;
    sums->reused.ends[t] = sums->reused.uses.count;
    if (!bins->occupied_count)
        return;
    sums->choosing++;
    for (Term term = TERM_TIME; term < TERM_COUNT; term++) {
        int bin = action_bin(sums->action_bins[t], term);
        sums->bins[term] = MAX(sums->bins[term], bin + 1);
        sums->reuses[term][bin] += reused;
    }
}

/* From the actions so far, as later ones have no fewer sums. */
static bool check_size(const BinSums *sums, int t, Error *err) {
    double bytes = (double)sums->old.uses.count / t * sums->actions *
                   (sizeof *sums->old.uses.items + sizeof *sums->old.combination.items);
    return bytes < memory_limit() ||
           FAIL(err,
                "fitting these terms needs over %s of memory, and there is %s: name fewer with "
                "terms=",
                number_bytes(bytes).text, number_bytes(memory_limit()).text);
}

bool bin_sums_collect(BinSums *sums, const Matrix *matrix, const Teams *teams,
                      const ActionBins *action_bins, TermSet terms, Task *task, Error *err) {
    int actions = matrix->actions;
    *sums = (BinSums){.actions = actions,
                      .action_bins = action_bins,
                      .old.ends = NEW(size_t, (size_t)actions + 1),
                      .reused.ends = NEW(size_t, (size_t)actions + 1)};
    Collector *collector = NEW(Collector, 1);
    collector->sums = sums;
    CellBins bins;
    cell_bins_init(&bins, matrix, teams, matrix->features[actions], terms);
    task_stage(task, "counting by bin", actions);
    bool ok = true;
    while (ok && bins.t < actions) {
        cell_bins_advance(&bins);
        add_action(collector, &bins);
        ok = task_advance(task, 1, err) && (bins.t % 16384 || check_size(sums, bins.t, err));
    }
    cell_bins_free(&bins);
    free(collector);

    for (Term term = 0; term < TERM_COUNT; term++) {
        sums->bins[term] = MAX(sums->bins[term], 1);
        for (size_t i = 0; term < TERM_TIME && i < sums->combinations.count; i++) {
            Combination cell = sums->combinations.items[i];
            sums->bins[term] =
                MAX(sums->bins[term], cell_term_bin(cell.stratum, cell.relation, term) + 1);
        }
    }
    return ok;
}

static void uses_free(UsesByAction *uses) {
    free(uses->ends);
    ARRAY_FREE(uses->combination);
    ARRAY_FREE(uses->uses);
}

void bin_sums_free(BinSums *sums) {
    ARRAY_FREE(sums->combinations);
    uses_free(&sums->old);
    uses_free(&sums->reused);
}
