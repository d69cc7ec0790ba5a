/* A plan while it is being made. */
#pragma once

#include "import/columns/roles.h"
#include "import/columns/sample.h"

typedef struct {
    Plan *plan;
    const Sample *sample;
    const ImportOptions *options;
    bool *ignored;
    bool *stated; /* an option names the column */
} Planner;

/* Whether the column has no role yet, and may be given one. */
bool planner_is_free(const Planner *planner, int column);

/* Gives the role to the column, if there is one and it has none. Returns the column. */
int planner_give(Planner *planner, int column, Role role);

/* Sets `column`, unless it is set or the role's option is. */
void planner_choose(Planner *planner, int *column, Role role, int candidate);

/* Whether there is such a column, and its name has that meaning. */
bool planner_means(const Planner *planner, int column, Meaning meaning);

/* Moves along `*names` to the next that a column has. */
int planner_next_named(const Planner *planner, const char **names);

/* The best free column of that meaning; one with values goes before one without. */
int planner_named(const Planner *planner, Meaning meaning);

/* Sets `followers` too, if an option names that column. */
bool planner_take_options(Planner *planner, int *followers, Error *err);

/* Ends the error's message with the names of the columns, and returns false. */
bool fail_with_columns(const Sample *sample, Error *err);

void planner_choose_time(Planner *planner);

bool cell_is_date(const char *cell);
bool cell_is_written_date(const char *cell); /* and no bare number */
bool cell_is_prose(const char *cell);
