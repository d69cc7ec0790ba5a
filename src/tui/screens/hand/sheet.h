/* Typed actions, worked out: the P that each old feature had, and each action's probability. */
#pragma once

#include "model/sim/inspect.h"
#include "tui/screens/hand/action_line.h"

enum { MOST_LINES = 200, MOST_SHEET_FEATURES = 1000 };

typedef struct {
    ActionLine read;
    Error fault;             /* why it cannot be read; it is then no action */
    int action;              /* its t, or 0 */
    Inspection inspection;   /* zero unless it is an action and the sheet has no problem */
    double log_old, log_new; /* of the probability of just these old features, and so many new */
} SheetLine;

typedef struct {
    ARRAY(SheetLine) lines; /* the last is the next action, which is not yet played */
    Network *network;       /* of the others */
    Params params;
    bool has_ones;  /* 1 stands for numbers that the weights need and the lines leave out */
    Error problem;  /* why there are no probabilities */
    double *totals; /* [t]: the log-likelihood of the first t actions */
    double loglik;  /* NaN if there is a problem */
} Sheet;

/* `text` is the lines, with a newline between them. */
void sheet_work_out(Sheet *sheet, const char *text, const Params *params);
void sheet_free(void *freed);

/* A copy of `network`; the caller frees it. */
Network *sheet_network(const Sheet *sheet);

/* Whether the weights read more than names: weights of features, or numbers of actions. */
bool weights_need_numbers(const Spec *spec);
