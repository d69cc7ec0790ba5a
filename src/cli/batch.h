/* Several schemes or splits in turn. One that fails is noted, and the others still finish. */
#pragma once

#include "cli/command.h"
#include "figures/check/comparison.h"

typedef struct {
    int count;
    int among_all; /* the first so many come from -w all */
    bool checked;
    Spec *specs;
    Scheme *schemes;
    Comparison *results;
    Strings texts; /* that `schemes` point to */
} Comparisons;

/* Compares the schemes of -w, or the default ones. Failures go to the call, as warnings if
 * the scheme was not named. It fails if cancelled, or if -w all gives nothing. Free the result in
 * either case. */
bool comparisons_run(Call *call, int runs, bool checked, Comparisons *out, Error *err);
bool comparisons_any(const Comparisons *comparisons); /* finished */
void comparisons_free(Comparisons *comparisons);

/* Adds the test of the scheme's columns to the call's tables, and as "columns" to `json`, if that
 * is not NULL. */
bool call_add_columns(Call *call, const Analysis *analysis, json_t *json, Error *err);

/* Carries out --calendar on the call's plots. */
bool call_use_calendar(Call *call, Error *err);

/* For a command that scores held-out actions: warns of a filter that has read them. */
void call_warn_if_future_is_known(Call *call);

typedef struct {
    ARRAY(Prediction) splits; /* those that finished */
    Strings problems;         /* of the others */
    json_t *json;             /* all, in order */
} Predictions;

/* The same for each value of --train. A date there becomes its share. */
bool predictions_run(Call *call, const Analysis *analysis, Predictions *out, Error *err);
void predictions_free(Predictions *predictions);
