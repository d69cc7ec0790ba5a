/* A command's results, in the form and the place that the user asked for. */
#pragma once

#include "cli/command.h"

/* Refuses a bad --as, -o or --plot before any long work. */
bool output_check(const Call *call, const Command *command, Error *err);

/* Whether secondary tables and plots are shown; see Call. */
bool output_is_verbose(const Call *call, const Command *command);

bool output_is_csv(const Call *call, const Command *command);

/* Applies --only-table, and makes each table, and the JSON, name the dataset's filters. */
bool output_prepare(Call *call, const Command *command, Error *err);

bool output_write(const Call *call, const Command *command, Error *err);
