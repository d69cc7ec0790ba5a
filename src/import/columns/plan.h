/* Makes a table's Plan from the options, the names of its columns and its first rows. */
#pragma once

#include "import/columns/roles.h"
#include "import/columns/sample.h"

/* On failure the plan holds the roles found so far, and is still to be freed. */
bool plan_make(Plan *plan, const Sample *sample, const ImportOptions *options, Error *err);

/* How the lists and numbers are written, once the roles are known. */
void plan_syntax(Plan *plan, const Sample *sample, const ImportOptions *options);

/* Adds a note for each choice, and a warning for each that is doubtful. */
void plan_describe(const Plan *plan, const Sample *sample, Strings *notes, Strings *warnings);

/* Where the features are, as in "the column 'tags'". The caller frees it. */
char *plan_feature_source(const Plan *plan, const Sample *sample);

/* The first few columns with values and no role, or NULL. The caller frees it. */
char *plan_unused_columns(const Plan *plan, const Sample *sample);

void plan_free(Plan *plan);
