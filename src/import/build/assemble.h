/* From the staged records to a dataset: order, duplicates, missing dates and filters. */
#pragma once

#include "base/task.h"
#include "import/build/staged_records.h"

/* Empties the staged records. Sets `remedy` to the option that mends the first sign of a misread.
 */
Network *assemble(StagedRecords *staged, const ImportOptions *options, ImportKey *remedy,
                  Task *task, Error *err);

/* The steps, which take the numbers of entries in the order of input. */

/* Takes out placeholders, and gives each agent and feature one spelling. */
void clean_names(StagedRecords *staged, const ImportOptions *options);

/* Decides the order of day and month in each file. */
bool settle_dates(StagedRecords *staged, const ImportOptions *options, Error *err);

/* Takes out the entries that an earlier file has too. */
void drop_duplicates(StagedRecords *staged, Ints *kept);

/* Warns if two entries of one file have one identifier. */
void warn_of_repeated_ids(StagedRecords *staged, const Ints *kept);

/* For each staged agent, its followers among the agents of the kept entries. The caller
 * frees it. */
double *count_followers(StagedRecords *staged, const Ints *kept, const char *path, Task *task,
                        Error *err);
