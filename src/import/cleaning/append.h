/* Adds newer records to a dataset, under the options and rules that it was read with. */
#pragma once

#include "import/reader/read_options.h"
#include "model/data/network.h"

/* Notes the options in the dataset, for a later append; all but --to, which would leave out every
 * newer record, and --thesaurus, whose rules it has. */
void append_remember(Network *network, const ImportOptions *options);

typedef struct {
    ImportOptions reading; /* for the new records: the dataset's options, and over them the given */
    ImportOptions joined;  /* those that act on all the records together */
} AppendOptions;

/* A filter of features that is not the dataset's own is refused, as it would change the actions
 * that are there. Free `options` in either case. */
bool append_options(const Network *network, const ImportOptions *given, AppendOptions *options,
                    Error *err);
void append_options_free(AppendOptions *options);

typedef struct {
    int added, already_there;
} Appended;

/* Adds the actions of `records` that the dataset does not have, in order of date, and notes that.
 * Two are the same if they have one DOI or identifier; a short identifier, which may be a row's
 * number, counts only with the date and the agents. Without one, all that they hold must agree.
 * O(edges log row). */
bool append_records(Network *network, const Network *records, const AppendOptions *options,
                    Appended *appended, Task *task, Error *err);
