/* What a source or actor factor sees of the cast, worked out once. */
#pragma once

#include "model/factor.h"

typedef struct {
    const Cast *cast;
    int steps;
    unsigned uses;            /* the factor's variables, less eta */
    double *fixed[VAR_LIMIT]; /* [t], for each variable that never changes; otherwise NULL */
    int *after[VAR_LIMIT];    /* for each counter: its value after each place in cast->member */
} Traits;

/* Counters cover actions 1..steps; "last seen" and "max G" look at the whole cast. */
bool traits_init(Traits *traits, const Spec *spec, FactorKind kind, const Cast *cast, int steps,
                 uint64_t seed, Error *err);
void traits_free(Traits *traits);

/* Copies action t's fixed variables. */
void traits_load(const Traits *traits, int t, double *variable);

/* The combinations of variables at which a factor is wanted. They do not depend on eta. */
typedef struct {
    unsigned uses;
    Doubles values; /* for each level, the variables in `uses` */
    Ints action;    /* for each level, an action to name if its value is out of range */
} Levels;

int levels_add(Levels *levels, const double *variable, int action); /* returns its number */
void levels_load(const Levels *levels, int level, double *variable);
void levels_free(Levels *levels);
