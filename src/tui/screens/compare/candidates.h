/* The schemes on the Compare screen, and the work of comparing the ticked ones, one after another.
 */
#pragma once

#include "figures/check/comparison.h"
#include "tui/dialogs/analysis_options.h"

typedef struct {
    Spec spec;
    char *name;
    char *label; /* on screen: the name, or "formula 1" in place of a long one */
    bool ticked;
    /* As of the last update: */
    const Comparison *result; /* or NULL */
    const Comparison *early;  /* with no runs, to rank it sooner; or NULL */
    const Derived *work;      /* NULL unless it is ticked */
} CandidateScheme;

typedef struct {
    ARRAY(CandidateScheme) all; /* in the order that they were added */
    AnalysisOptions options;
} CandidateSchemes;

/* Ticks the scheme, which is added if it is new. Returns its index. */
int candidates_tick(CandidateSchemes *candidates, const Spec *spec);

/* Ticks every scheme that can be fitted to the data. */
void candidates_tick_all(CandidateSchemes *candidates, const Network *data);

/* Leaves these schemes alone, ticked. */
void candidates_choose(CandidateSchemes *candidates, const Spec *specs, int count);

/* Asks for the comparison of each ticked scheme. */
void candidates_update(Explorer *explorer, CandidateSchemes *candidates);

/* Its result, if it has one already; or NULL. */
const Comparison *candidates_result(const Explorer *explorer, const CandidateSchemes *candidates,
                                    const Spec *spec);

/* One candidate for the ranking, named by its label; with no result unless it is ticked. */
Scheme candidate_scheme(const CandidateSchemes *candidates, int index);

typedef enum {
    FOR_FILES,  /* named in full */
    FOR_SCREEN, /* named by label */
    FOR_RANKING /* and with early results */
} SchemeUse;

/* The ticked ones; the caller frees the array. */
Scheme *candidates_ticked(const CandidateSchemes *candidates, SchemeUse use, int *count);

/* Every index, by the AIC of its result, ticked or not. The caller frees them. */
int *candidates_order(const CandidateSchemes *candidates);

/* Appends each ticked scheme's name, with "all" for those that candidates_tick_all() ticks, if they
 * all are. */
void candidates_names(const CandidateSchemes *candidates, const Network *data, Strings *names);

void candidates_free(CandidateSchemes *candidates);

/* For lessons: puts these schemes alone on the Compare screen, and turns to the ranking (1), the
 * indicators (2) or the agreement (3). A dataset must be open. */
void compare_screen_choose(Explorer *explorer, const Spec *specs, int count, int table);

/* What that screen has found for a scheme, or NULL. */
const Comparison *compare_screen_result(Explorer *explorer, const Spec *spec);
