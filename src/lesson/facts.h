/* The live numbers that a lesson's formulas can name. For the main thread. */
#pragma once

#include "model/sim/inspect.h"
#include "model/theory/means.h"
#include "stats/check/check.h"
#include "stats/compare.h"
#include "stats/whatif.h"

enum { MAX_COMPARED = 4 };

/* A line-up in which the learner has picked; or zero. */
typedef struct {
    int real, picked;            /* places from 1 */
    double data_uses, runs_uses; /* the runs' are means */
    double data_top, runs_top;
} LineupFacts;

/* What is on the screen. Nothing is copied, so look again after any change. */
typedef struct {
    const Model *model; /* NULL makes every number NaN */
    const Matrix *run;
    const Means *means;
    const Fit *fit;
    const Params *secret;
    int t, steps, feature, screen;            /* each from 1 */
    bool real;                                /* cells are those of the data */
    const Comparison *compared[MAX_COMPARED]; /* NULL where there is none */
    Variant before;                           /* of a what-if, with a NULL model if there is none */
    const Check *check;                       /* or NULL */
    const Matrix *typed;                      /* the actions typed by hand, or NULL */
    const double *typed_loglik;               /* [t]: of the first t of them */
    const Inspection *typed_next;             /* the action after them */
    LineupFacts lineup;
} View;

typedef struct Facts Facts;

Facts *facts_new(void);
void facts_look(Facts *facts, const View *view);

/* Fails for bad syntax or an unknown name. What does not exist, as P(0), is NaN. */
bool facts_evaluate(Facts *facts, const char *formula, double *value, Error *err);

/* Whether the formula is neither 0 nor NaN. */
bool facts_hold(Facts *facts, const char *formula);

/* Gives a name of the lesson's own a value. It hides any of the names of what-ifs, features and
 * checks, so that adding to those breaks no lesson. */
bool facts_name_is_free(const char *name);
void facts_keep(Facts *facts, const char *name, double value);

/* Appends the name of feature k, which counts from 1. */
void facts_feature_name(const Facts *facts, double k, Text *out);

/* Appends the weights behind `source: secret`, or "n/a". */
void facts_hidden_scheme(const Facts *facts, Text *out);

void facts_free(Facts *facts);
