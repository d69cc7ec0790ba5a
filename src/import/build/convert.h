/* One row, read by a plan, into the staged records. */
#pragma once

#include "import/build/staged_records.h"
#include "import/columns/plan.h"
#include "import/text/keywords.h"

/* Lasts for a whole import; set the first two fields and zero the rest. */
typedef struct {
    StagedRecords *staged;
    const ImportOptions *options;
    Keywords *keywords; /* loaded when the first text is met */

    Items items, values, agents, features;
    Doubles weights;
    Ints places; /* where each feature stood in the last row that had it */
    Text id, date, title, record, scratch;

    Names groups;     /* in a table of pairs, what identifies each action */
    Ints group_first; /* and its first entry */
    size_t pair_rows;
    long unreadable; /* numbers in this table */
    char *first_unreadable;
} Converter;

bool convert_row(Converter *converter, const Plan *plan, const Row *row, Error *err);

/* Sets the entry's date, and leaves its text in converter->date. */
void convert_date(Converter *converter, const Plan *plan, const Row *row, Entry *entry);

/* The row as it is kept when it is skipped. Valid until the next call. */
const char *convert_row_text(Converter *converter, const Row *row);

/* Adds an item of a list as it will be staged, unless that is empty. */
void convert_name(Items *items, const char *name);

/* Notes what the table's rows came to, and forgets it. */
void convert_end_table(Converter *converter);

void converter_free(Converter *converter);
