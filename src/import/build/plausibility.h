/* Signs, in a finished dataset of any format, that its files were misread. */
#pragma once

#include "import/reader/read_options.h"
#include "model/data/network.h"

/* What the reading knows that bears on the signs; zero is nothing. */
typedef struct {
    char *source; /* where the features were guessed to be: "the column 'city'"; or NULL */
    char *others; /* the names of unused columns that could take its place, or NULL */
    bool named;   /* the table says which they are, so only their separator was guessed */
    bool keywords_of_text, exact_names;
    bool rows_stated; /* an option says whether rows are joined */
} Doubts;

/* Adds a warning for each sign. Returns the option that mends the first, or READ_OPTION_COUNT.
 * O(edges + bytes of names). */
ImportKey doubts_check(const Doubts *doubts, const ImportOptions *options, Network *network);

void doubts_free(Doubts *doubts);
