/* How a preset is computed: each factor is a function of the variables that it names. */
#pragma once

#include "model/scheme/spec.h"

typedef enum {
    VAR_ETA,
    VAR_T,
    VAR_PUBS, /* the three counters grow with t; each is the team's largest */
    VAR_COLLABORATORS,
    VAR_COAUTHORS,
    VAR_FOLLOWERS,
    VAR_TEAM_SIZE,
    VAR_FITNESS,       /* G, from `column=` or `dist=` */
    VAR_FITNESS_SHARE, /* G / max G */
    VAR_DRAW,          /* a random W_t or W_k */
    VAR_DEGREE,
    VAR_AGE,
    VAR_IDLE,
    VAR_OWN,
    VAR_ATTRIBUTE, /* the first of the attributes that a formula names */
    VAR_LIMIT = 30
} Variable;

#define USES(variable) (1U << (variable))
#define USES_COUNTERS (USES(VAR_PUBS) | USES(VAR_COLLABORATORS) | USES(VAR_COAUTHORS))

typedef struct {
    double (*function)(const double *variable); /* NULL for a factor of 1 */
    unsigned uses;                              /* eta goes without saying */
} PresetTerm;

struct PresetTerms {
    PresetTerm term[FACTOR_COUNT];
    bool edge;                /* edge(j,k) is the edge's own weight */
    bool urn;                 /* B_t = c + sum W_h */
    bool eta_is_mean;         /* of a distribution on (0, 1), so below eta_max */
    double eta_low, eta_high; /* where `eta=fit` searches; for followers, in units of 1/G */
};
