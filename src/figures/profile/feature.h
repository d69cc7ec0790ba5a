/* One feature against those born when it was; and the list of all features. */
#pragma once

#include "figures/profile/names.h"
#include "render/plot.h"
#include "stats/profile/cohort_band.h"
#include "stats/profile/feature_profile.h"

typedef struct {
    ProfileNames names;
    const FeatureProfile *profile;
    const CohortBand *band; /* NULL while there is none */
} FeatureFigure;

/* Each appends a sentence or two. All but the first need the band. */
void describe_feature_birth(Text *out, const FeatureFigure *figure, int most_agents);
void describe_feature_start(Text *out, const FeatureFigure *figure); /* was it early? */
void describe_feature_luck(Text *out, const FeatureFigure *figure);  /* was it lucky? */
void describe_feature_verdict(Text *out, const FeatureFigure *figure);
void describe_cohort_band(Text *out, const CohortBand *band); /* where the band comes from */

/* Its numbers in one row, with those sentences. */
Table figure_feature(const FeatureFigure *figure);

/* Its degree through time, on the band. */
Plot figure_feature_degree(const FeatureFigure *figure);

/* The share of features born then that end with each degree or more, and where it lies. */
Plot figure_feature_odds(const FeatureFigure *figure);

Table figure_feature_users(const FeatureFigure *figure, RowRange rows);
Table figure_feature_uses(const FeatureFigure *figure, RowRange rows);
Table figure_feature_peers(const FeatureFigure *figure, RowRange rows);

extern const char *const feature_order_names[FEATURE_ORDER_COUNT];

Table figure_features(const ProfileNames *names, const FeatureSummaries *features, RowRange rows);
