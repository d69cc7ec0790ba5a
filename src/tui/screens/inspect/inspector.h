/* What the Inspect screen shows, worked out only when it changes; zero is ready. */
#pragma once

#include "model/sim/inspect.h"
#include "tui/state/session.h"
#include "tui/widgets/list.h"

typedef struct {
    const char *name;
    double (*key)(const Cell *cell); /* the largest comes first, and ties go to the older */
} Ordering;

typedef struct {
    const char *name;
    bool (*keeps)(const Cell *cell);
} CellFilter;

enum { ORDERING_COUNT = 4, FILTER_COUNT = 4 };
extern const Ordering orderings[ORDERING_COUNT];
extern const CellFilter cell_filters[FILTER_COUNT];

/* A feature's degree and P at every t. */
typedef struct {
    Run *run;
    bool real;
    int feature;
    double *degree, *p; /* NULL until they are known */
} History;

typedef struct {
    /* For a very large run, these may lag behind the session for a moment. */
    Run *run;
    bool real;
    int t;
    Inspection inspection;
    Error problem; /* why there is none */

    int ordering, filter;
    char *search;
    bool rows_stale;
    Ints rows; /* the old features that are listed */
    List list;
    int placed; /* the row that was selected for the user, and not by the user */

    int feature; /* the selected one, or -1 */
    Contributions sources;
    List dataset_list;

    History history;
} Inspector;

void inspector_update(Explorer *explorer, Inspector *inspector, bool with_history);
void inspector_release(Explorer *explorer, Inspector *inspector);
