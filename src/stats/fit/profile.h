/* The profile likelihood of a scheme's free parameters: at each of their values, that of the best
 * delta. */
#pragma once

#include "stats/fit/estimates.h"
#include "stats/fit/likelihood_stats.h"
#include "stats/fit/maximise.h"

enum { MOST_GRID_POINTS = 48 };

typedef struct {
    double value[MAX_DIMENSIONS]; /* of the free parameters */
    double delta, loglik;
    bool valid; /* the weights lie in [0, 1] here */
} ProfilePoint;

typedef struct {
    const Matrix *matrix;
    WeightDesign *design;
    const Params *given;
    int count;
    int param[MAX_DIMENSIONS]; /* the free ones, among the scheme's */
    LikelihoodStats *stats;    /* scratch space */
    Task *task;
    Error *err;
    Factor *formula[FACTOR_COUNT]; /* compiled for profile_allows(), or NULL */
} Profile;

/* The scheme with those values. */
Spec profile_spec(const Profile *profile, const ProfilePoint *point);

/* Compiles the formulas that the next function reads, and frees them. */
void profile_compile(Profile *profile);
void profile_release(Profile *profile);

/* Whether the formulas are in range there, at much less than the cost of a likelihood. For one
 * thread at a time. */
bool profile_allows(const Profile *profile, const ProfilePoint *point);

/* Weights out of range fill profile->err and leave the point invalid; only cancelling fails. */
bool profile_evaluate(const Profile *profile, ProfilePoint *point);

/* The same for several, on all threads; profile->err is filled only on failure. */
bool profile_evaluate_all(const Profile *profile, ProfilePoint *points, int count);

/* Rising positive values to try for a free parameter, about one for each power of ten; returns how
 * many. Where it multiplies a count, the range follows the counts; a formula may divide by them. */
int profile_grid(const Profile *profile, int index, double values[MOST_GRID_POINTS]);

/* Fills `best`, which comes with the values given, and a status for each free parameter. No point
 * near it is noticeably better, and in a formula a parameter may have either sign. */
bool profile_search(const Profile *profile, ProfilePoint *best, EstimateStatus *status);
