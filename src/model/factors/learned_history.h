/* The history of `learned`. Its items are the past uses, and all of one feature's weigh the same:
 * w_k is the degree times the factors of its stratum and of its relation to the team. */
#pragma once

#include "model/factors/cell_bins.h"
#include "model/factors/picks.h"

typedef struct {
    double of_stratum[STRATUM_COUNT], of_relation[RELATION_COUNT];
} CellFactors;

void cell_factors_init(CellFactors *cells, const Factors *factors);

/* w_k */
static inline double cell_weight(const CellFactors *cells, const CellBins *bins, int k) {
    return bins->degree[k] * cells->of_stratum[bins->stratum[k]] *
           cells->of_relation[bins->relations.of[k]];
}
