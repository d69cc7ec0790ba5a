/* Tables whose features are in no column of lists or text: a matrix, a list of edges, or ratings.
 */
#pragma once

#include "import/columns/planner.h"

typedef struct {
    TableShape kind;
    Ints matrix;
    int action, agent, feature, weight, time; /* or NO_SUCH_COLUMN */
    bool by_position;
} ShapeRoles;

/* The shape that fits better than the planner's plan by names and values, or SHAPE_LISTS. */
ShapeRoles shape_find(const Planner *planner);

/* Gives the roles to a plan that has only those of the options, and frees the shape. */
void shape_apply(ShapeRoles *shape, Planner *planner);

/* The columns of a matrix that the table holds, if any; see shape_matrix.c. */
Ints shape_matrix_columns(const Planner *planner);

/* Whether it only numbers the rows, as pandas and R do. */
bool column_is_index(const Sample *sample, int column);
