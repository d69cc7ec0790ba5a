/* Makes a table's Plan from the options, the names of its columns and its first rows. */
#pragma once

#include "import/columns/roles.h"
#include "import/columns/sample.h"

/* On failure the plan holds the roles found so far, and is still to be freed. */
bool plan_make(Plan *plan, const Sample *sample, const ImportOptions *options, Error *err);

/* How the lists and numbers are written, once the roles are known. */
void plan_syntax(Plan *plan, const Sample *sample, const ImportOptions *options);

/* Adds a line for each choice. */
void plan_describe(const Plan *plan, const Sample *sample, Strings *notes);

void plan_free(Plan *plan);
