/* How one table's rows become actions: which column is what, and how its cells are written. */
#pragma once

#include "import/columns/sample.h"
#include "import/import.h"

typedef struct {
    int column;
    char *name;
    char mark;    /* decimal */
    bool guessed; /* the mark, from numbers such as 1,234 alone */
} NumberColumn;

/* A single column is NO_SUCH_COLUMN where there is none. */
typedef struct {
    const ColumnAliases *aliases;
    bool plain, bibliographic;
    Role *roles; /* of the first `columns` columns */
    int columns;

    Ints dates, early_dates, arxiv; /* each tried in turn */
    int year, month, day, clock;
    bool ordinal; /* the first of `dates` holds plain numbers that give the order */

    int agents, spare_agents, features, hashtags, weight, id, key, doi, title;
    Ints text;
    bool hashtags_in_text; /* so that only words behind a # count */
    bool inverted_names;   /* as in "Bee, Ann; Dee, Cy" */
    bool initials, pairs;
    char agent_separator, feature_separator, weight_mark;
    ARRAY(NumberColumn) numbers; /* with the followers */
} Plan;

/* On failure the plan holds the roles found so far, and is still to be freed. */
bool plan_make(Plan *plan, const Sample *sample, const ImportOptions *import_options, Error *err);

/* How the lists and numbers are written, once the roles are known. */
void plan_syntax(Plan *plan, const Sample *sample, const ImportOptions *import_options);

/* Adds a line for each choice. */
void plan_describe(const Plan *plan, const Sample *sample, Strings *notes);

void plan_free(Plan *plan);

bool cell_is_number(const char *cell);
