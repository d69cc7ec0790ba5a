/* The feature factor, feature(t,k), as far as it follows from the feature's past. */
#pragma once

#include "model/factor.h"

typedef enum {
    APPEAL_NONE,
    APPEAL_DRAWN,  /* W_k: whoever keeps a feature's sum multiplies it in */
    APPEAL_TABLE,  /* a function of one variable */
    APPEAL_FORMULA /* of several: each thread compiles its own Factor */
} AppealKind;

typedef struct {
    AppealKind kind;
    unsigned uses;     /* less eta */
    Variable variable; /* of the table */
    double *table;
    double largest;
} Appeal;

/* What a feature factor can see at time t. */
typedef struct {
    int t, degree, age, idle, own;
} Past;

/* Checks the factor over the values that its variables can take in `steps` actions: all of them for
 * one variable, and a grid that holds the extremes for several. So a bad formula fails on every
 * seed. */
bool appeal_init(Appeal *appeal, const Spec *spec, int steps, Error *err);
void appeal_free(Appeal *appeal);

/* One thread's means of evaluating it. */
typedef struct {
    const Appeal *appeal;
    Factor *formula;
    bool failed; /* a value between the points of the grid was out of range */
    Error err;
} Appraiser;

void appraiser_init(Appraiser *appraiser, const Appeal *appeal, const Spec *spec);
void appraiser_free(Appraiser *appraiser);
double appraiser_formula(Appraiser *appraiser, Past past);

/* Fails if any value so far was out of range. */
bool appraiser_check(const Appraiser *appraiser, Error *err);

static inline double appraiser_value(Appraiser *appraiser, Past past) {
    const Appeal *appeal = appraiser->appeal;
    if (appeal->kind != APPEAL_TABLE)
        return appeal->kind == APPEAL_FORMULA ? appraiser_formula(appraiser, past) : 1;
    return appeal->table[appeal->variable == VAR_IDLE     ? past.idle
                         : appeal->variable == VAR_OWN    ? past.own
                         : appeal->variable == VAR_AGE    ? past.age
                         : appeal->variable == VAR_DEGREE ? past.degree
                                                          : past.t];
}
