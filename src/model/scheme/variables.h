/* The factors of a weight, and the variables that they read.
 *
 *     W_tjk = source(t,j) * edge(j,k) * feature(t,k) * actor(t),  B_t = t or c + sum W_h */
#pragma once

typedef enum { FACTOR_SOURCE, FACTOR_FEATURE, FACTOR_ACTOR, FACTOR_COUNT } FactorKind;

typedef enum {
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
    VAR_LIMIT = 29
} Variable;

#define USES(variable) (1U << (variable))
#define USES_COUNTERS (USES(VAR_PUBS) | USES(VAR_COLLABORATORS) | USES(VAR_COAUTHORS))
#define USES_FITNESS (USES(VAR_FITNESS) | USES(VAR_FITNESS_SHARE))
