/* The schemes that Compare offers, and the work of comparing the ticked ones, one after another. */
#pragma once

#include "figures/comparison.h"
#include "tui/dialogs/analysis_options.h"

typedef struct {
    Spec spec;
    char *name;
    char *label; /* on screen: the name, or "formula 1" in place of a long one */
    bool ticked;
    bool looked_up; /* among the kept results */
    Comparison *result;
    Error problem; /* why there will be no result */
} Candidate;

typedef struct {
    ARRAY(Candidate) all;
    AnalysisOptions options;
    int working;  /* on this one, while the job runs */
    bool stopped; /* by Esc */
} Candidates;

/* Ticks the scheme, which joins the list after others of its preset if it is new. Returns its
 * index. */
int candidates_tick(Candidates *candidates, const Spec *spec);

/* The default schemes, ticked; then the other presets that can be fitted to the data. */
void candidates_fill(Candidates *candidates, const Network *data);

/* Takes in kept results, and starts the next comparison that is missing. */
void candidates_update(Explorer *explorer, Candidates *candidates);

/* The ticked ones, for the figures; the caller frees the array. `brief` names them by label. */
Scheme *candidates_ticked(const Candidates *candidates, bool brief, int *count);

void candidates_free(Explorer *explorer, Candidates *candidates);

/* For lessons: ticks these schemes alone on the Compare screen, and turns to that table, which
 * counts from 1. A dataset must be open. */
void compare_screen_choose(Explorer *explorer, const Spec *specs, int count, int table);

/* What that screen has found for a scheme, or NULL. */
const Comparison *compare_screen_result(Explorer *explorer, const Spec *spec);
