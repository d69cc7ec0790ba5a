/* What the Inspect screen shows, worked out only when it changes; zero is ready. */
#pragma once

#include "model/sim/inspect.h"
#include "tui/state/explorer.h"

typedef struct {
    const char *name;
    double (*key)(const Cell *cell); /* the largest comes first, and ties go to the older */
} Ordering;

typedef struct {
    const char *name;
    bool (*keeps)(const Cell *cell);
    const char *option; /* its name for --screen */
} CellFilter;

enum { ORDERING_COUNT = 4, FILTER_COUNT = 4 };
extern const Ordering orderings[ORDERING_COUNT];
extern const CellFilter cell_filters[FILTER_COUNT];

/* A feature's degree and P at every t. */
typedef struct {
    double *degree, *p;
} FeatureHistory;

typedef struct {
    const Derived *action, *sources, *history; /* of the last update; each may be NULL */

    /* Of the last action worked out, which in a very large run lags behind the session for a
     * moment. `inspection` is NULL while there is none. */
    const Inspection *inspection;
    const Run *run;
    bool real;
    int t;

    int ordering, filter;
    char *search;
    bool rows_stale;
    int listing; /* counts the times that the rows were made */
    /* The features that are listed. A new one comes first, if it is followed or searched for. */
    Ints rows;
    int old_rows;
    List list;
    int placed;  /* the row that was selected for the user, and not by the user */
    int feature; /* the selected one, or -1 */
    List source_list;
} Inspector;

void inspector_update(Explorer *explorer, Inspector *inspector, bool with_history);
void inspector_release(Inspector *inspector);

/* The selected feature's cell; NULL if none is selected, or if it is new. */
const Cell *inspector_cell(const Inspector *inspector);

/* The past actions that show the selected feature; NULL while they are not known. */
const Contributions *inspector_sources(const Inspector *inspector);

/* The first feature that the search finds among those yet to be born, or -1. */
int inspector_later_match(const Inspector *inspector);
