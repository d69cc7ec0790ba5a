/* What a source or actor factor sees of the cast, worked out once. */
#pragma once

#include "model/scheme/factor.h"

typedef struct {
    const Teams *teams;
    int steps;
    unsigned uses;            /* the factor's variables, less eta */
    double *fixed[VAR_LIMIT]; /* [t], for each variable that never changes; otherwise NULL */
    int *after[VAR_LIMIT];    /* for each counter: its value after each place in cast->member */
} Covariates;

/* Counters cover actions 1..steps; "last seen" and "max G" look at the whole cast. */
bool covariates_init(Covariates *covariates, const Spec *spec, FactorKind kind, const Teams *teams,
                     int steps, uint64_t seed, Error *err);
void covariates_free(Covariates *covariates);

/* Copies action t's fixed variables. */
void covariates_load(const Covariates *covariates, int t, double *variable);

/* The combinations of variables at which a factor is wanted. They do not depend on eta. */
typedef struct {
    unsigned uses;
    Doubles values; /* for each level, the variables in `uses` */
    Ints action;    /* for each level, an action to name if its value is out of range */
} Levels;

int levels_add(Levels *levels, const double *variable, int action); /* returns its number */
void levels_load(const Levels *levels, int level, double *variable);
void levels_free(Levels *levels);
