/* A plan while it is being made. */
#pragma once

#include "import/columns/roles.h"
#include "import/columns/sample.h"

typedef struct {
    Plan *plan;
    const Sample *sample;
    const ImportOptions *options;
    bool *ignored;
} Planner;

/* Whether the column has no role yet, and may be given one. */
bool planner_is_free(const Planner *planner, int column);

/* Gives the role to the column, if there is one and it has none. Returns the column. */
int planner_give(Planner *planner, int column, Role role);

/* Moves along `*names` to the next that a column has. */
int planner_next_named(const Planner *planner, const char **names);

/* The best free column of that meaning; one with values goes before one without. */
int planner_named(const Planner *planner, Meaning meaning);

void planner_choose_time(Planner *planner);

bool cell_is_date(const char *cell);
