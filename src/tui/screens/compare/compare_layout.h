/* The Compare screen's picture: the ranking, which is also its list, and the other tables. */
#pragma once

#include "tui/screens/compare/candidates.h"

enum { EDGES_PLOT = 4 }; /* may be wanted as a table is */

typedef struct {
    CandidateSchemes candidates;
    Ints order; /* the candidate on each row of the list */
    List list;
    Pane pane;
    int wanted_table; /* as compare_screen_choose() counts them, until it is drawn; or 0 */
    bool log;         /* the axes of e(t) */
} CompareView;

void compare_draw(CompareView *view, const Network *data, const GlossaryEntry *terms, Area area);
