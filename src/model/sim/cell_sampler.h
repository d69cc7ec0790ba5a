/* Draws some of the columns of the run with seed S. Where one feature's P does not depend on the
 * others, a thread can take its share of them, and a flip needs only its own.
 *
 * Actions go by in windows. At the start of one, each feature gets a bound on its P, and the cells
 * with u under it are listed. Only those have their exact P worked out. When a use takes P past the
 * bound, the bound is raised, and the further cells are listed. */
#pragma once

#include "model/sim/model.h"

typedef struct Columns Columns;

/* Whether a feature's P depends on no other feature's past. If not, Columns must have them all. */
bool columns_independent(const Model *model);

/* `features` is the run's L_t. `chosen` rises, and passes to the Columns. */
Columns *columns_new(const Model *model, int number, const int *features, int *chosen, int count);
void columns_free(Columns *columns);

/* Takes the first `rows` from a run that has them already. Only for new Columns of all features. */
bool columns_keep_rows(Columns *columns, const Matrix *run, int rows, Task *task, Error *err);

/* Draws the rows up to `last`, and counts each as done. After a
 * cancel it can be called again. */
bool columns_advance(Columns *columns, int last, Task *task, Error *err);

/* The rows so far. Feature i in them is feature chosen[i] of the run. */
Matrix *columns_matrix(Columns *columns);
const int *columns_chosen(const Columns *columns);
