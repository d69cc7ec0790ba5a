/* What a source or actor factor sees of the teams, worked out once. */
#pragma once

#include "model/scheme/factor.h"

typedef struct {
    const Teams *teams;
    int steps;
    unsigned uses;            /* the factor's variables */
    double *fixed[VAR_LIMIT]; /* [t], for each variable that never changes; otherwise NULL */
    int *after[VAR_LIMIT];    /* for each counter: its value after each place in teams->member */
} Covariates;

/* Counters cover actions 1..steps; "last recorded" and "max G" look at all the teams, or as far
 * as their horizon. */
bool covariates_init(Covariates *covariates, const Spec *spec, FactorKind kind, const Teams *teams,
                     int steps, uint64_t seed, Error *err);
void covariates_free(Covariates *covariates);

/* [t]: the most followers in each action's team. The caller frees it; NULL on failure. */
double *covariates_followers(const Teams *teams, Error *err);

/* Copies action t's fixed variables. */
void covariates_load(const Covariates *covariates, int t, double *variable);

/* The combinations of variables at which a factor is wanted. They do not depend on the parameters.
 */
typedef struct {
    unsigned uses;
    Doubles values; /* for each level, the variables in `uses` */
    Ints action;    /* for each level, an action to name if its value is out of range */
} Levels;

int levels_add(Levels *levels, const double *variable, int action); /* returns its number */
void levels_load(const Levels *levels, int level, double *variable);
void levels_free(Levels *levels);
