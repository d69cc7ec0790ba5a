/* Newton's method on the logarithms of the factors, the picks and the spread. It maximises the
 * log-likelihood less a penalty: half the sum of squared differences between neighbouring log
 * factors. A column's groups have no order, so each has the first for its neighbour. */
#pragma once

#include "stats/factors/derivatives.h"

/* By slot. A spread of 0 is -INFINITY. */
typedef struct {
    double value[MAX_SLOTS];
    bool free[MAX_SLOTS];
    double loglik, penalty;
    SpreadSigns spread;
} FactorSearch;

/* At the values of `start`, with those free that `asked` marks `fit`. Where `start` marks one too,
 * a factor is level with the bin before, and picks are in proportion to the reuses. */
FactorSearch search_from(const BinSums *sums, const Spec *start, const Spec *asked);

bool search_has_free(const FactorSearch *search);

/* One pass at the search's values, with the penalty's part added. */
bool search_evaluate(const BinSums *sums, FactorSearch *search, unsigned wanted, Derivatives *at,
                     Task *task, Error *err);

/* Moves the free values until a step would gain less than `tolerance`. That takes about ten passes
 * with one pool, and some tens with several. It counts up to NEWTON_WORK as done. */
enum { NEWTON_WORK = 1000 };
bool search_maximise(const BinSums *sums, FactorSearch *search, double tolerance, Task *task,
                     Error *err);
