/* Two runs on the same dice, and how they differ. */
#pragma once

#include "figures/whatif.h"
#include "tui/state/run.h"

typedef struct {
    Run *runs[2]; /* NULL until there is a result */
    int steps;    /* that were compared */
    Difference difference;
    int *matched[2];
} RunPair;

/* A job's work: fills in a RunPair that has its runs and steps. */
bool run_pair_compare(void *data, Task *task, Error *err);

void run_pair_free(RunPair *pair);
