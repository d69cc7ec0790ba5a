/* What became of one feature, in a run or in the data. */
#pragma once

#include "model/data/matrix.h"
#include "model/data/teams.h"

typedef struct {
    int agent, uses, first; /* `first` is the action of its first use */
} FeatureUser;

typedef struct {
    int feature, born, degree, last; /* `last` is the action of its last use */
} FeatureSummary;

typedef ARRAY(FeatureSummary) FeatureSummaries;

typedef struct {
    int feature, born;
    int steps;                /* T: the last action that was read */
    Ints uses;                /* the actions that show it, rising: their count is its degree */
    ARRAY(FeatureUser) users; /* by falling uses, ties to the earlier */
    int features, rank;       /* L_T, and its place among them by degree; ties share the best */
    double mean_degree;       /* e(T) / L_T */
    FeatureSummaries peers;   /* it and those born with it or just around it, by falling degree */
} FeatureProfile;

/* Over all of `matrix`, whose rows rise and which has the feature. O(e(T)). */
FeatureProfile feature_profile(const Matrix *matrix, const Teams *teams, int feature);
void feature_profile_free(FeatureProfile *profile);

/* Its degree after action t. O(log degree). */
int feature_profile_degree(const FeatureProfile *profile, int t);

/* The action that brought the feature, which the matrix has. O(log T). */
int feature_birth(const Matrix *matrix, int feature);

/* One for each feature, in order of birth. O(e(T)). */
FeatureSummaries feature_summaries(const Matrix *matrix);

typedef enum { BY_DEGREE, BY_BIRTH, BY_LAST_USE, FEATURE_ORDER_COUNT } FeatureOrder;

/* The largest degree, the first birth or the latest use first; ties go to the older. */
void feature_summaries_sort(FeatureSummaries *summaries, FeatureOrder order);
