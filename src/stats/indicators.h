/* Indicators: numbers that describe a whole matrix. Each is one row of the table in indicators.c,
 * which ensembles, sweeps, checks, tables, JSON and cached results follow. */
#pragma once

#include "base/error.h"
#include "model/data/matrix.h"
#include "model/data/teams.h"

/* A row of the table. The paper's four come first, in the order of their fields in Indicators. */
typedef int Indicator;
enum {
    NO_INDICATOR = -1,
    INDICATOR_L,
    INDICATOR_O,
    INDICATOR_N,
    INDICATOR_EDGES,
    INDICATOR_O_SD,
    INDICATOR_USED_ONCE,
    INDICATOR_TOP_DEGREE,
    INDICATOR_TOP_SHARE,
    INDICATOR_OWN_SHARE,
    INDICATOR_RECENT_SHARE,
    INDICATOR_PAIR_REPEAT
};

/* Where an indicator appears without being asked for. */
typedef enum {
    SHOWN_FOR_RUNS = 1,   /* every ensemble, sweep and fit */
    SHOWN_FOR_DATA = 2,   /* the JSON of a dataset */
    SHOWN_AS_EXACT = 4,   /* the JSON of exact means */
    SHOWN_IN_COMPARE = 8, /* the table of a comparison */
    SHOWN_AS_TRAIT = 16   /* a check */
} IndicatorPlace;

typedef struct IndicatorInput IndicatorInput;

typedef struct {
    const char *key;     /* in JSON */
    const char *option;  /* a shorter name for --indicator, or NULL */
    const char *name;    /* in a table's head */
    const char *meaning; /* a noun phrase */
    unsigned places;
    int decimals;                        /* 0 for a count */
    double (*measure)(IndicatorInput *); /* NULL if matrix_indicators() gives it */
    const char *brief, *running;         /* meaning and name at a time t, if they differ */
    const char *short_name;              /* where `name` is too wide, or NULL */
    bool costly; /* it takes time in proportion to the pairs of features in each action */
} IndicatorInfo;

extern const IndicatorInfo indicator_table[];
extern const int indicator_count;

typedef unsigned IndicatorSet;

static inline IndicatorSet indicator_bit(Indicator indicator) {
    return 1u << indicator;
}

/* Those shown in any of the places. */
IndicatorSet indicators_shown(unsigned places);

/* Runs the statement that follows for each member of the set, in the table's order. */
#define FOR_INDICATORS(indicator, set)                                                             \
    for (Indicator indicator = indicator_after(set, NO_INDICATOR); (indicator) != NO_INDICATOR;    \
         (indicator) = indicator_after(set, indicator))
Indicator indicator_after(IndicatorSet set, Indicator indicator);

/* By key or option, in any case. Fails with ERROR_USAGE and the names that there are. */
bool indicator_lookup(const char *name, Indicator *indicator, Error *err);

/* Its name in plain words. */
const char *indicator_words(Indicator indicator);

/* What --indicator takes for it. */
const char *indicator_option(Indicator indicator);

/* The paper's four and those of `set`, over actions 1..t; NaN for the rest. Rows need not rise.
 * `teams` may be NULL. O(e(t)), times the size of a team for own_share, and that of an action for
 * pair_repeat. */
Indicators indicators_measure(const Matrix *matrix, const Teams *teams, int t, IndicatorSet set);
