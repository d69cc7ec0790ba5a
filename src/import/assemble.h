/* From the ledger to a dataset: order, duplicates, missing dates and filters. */
#pragma once

#include "base/task.h"
#include "import/ledger.h"

/* Empties the ledger. */
Network *assemble(Ledger *ledger, const Reading *reading, Task *task, Error *err);

/* The steps, which take the numbers of entries in the order of input. */

/* Decides the order of day and month in each file. */
bool settle_dates(Ledger *ledger, const Reading *reading, Error *err);

/* Takes out the entries that an earlier file has too. */
void drop_duplicates(Ledger *ledger, Ints *kept);

/* For each of the ledger's agents, its followers among the agents of the kept entries. The caller
 * frees it. */
double *count_followers(Ledger *ledger, const Ints *kept, const char *path, Task *task, Error *err);
