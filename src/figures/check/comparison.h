/* The tables that hold weight schemes against a dataset. Their rows are in order of AIC. */
#pragma once

#include "figures/check/ranking.h"
#include "figures/growth.h"

/* L_T, mean O and mean N with their standard deviations, real against each scheme. */
Table figure_indicators(const Network *data, const Scheme *schemes, int count);

/* m1 for each k* beside the all-zero baseline, precision, recall and m2. */
Table figure_agreement(const Network *data, const Scheme *schemes, int count);

/* Each estimate with the mean, MSE and 95% interval of its refits; no rows without a bootstrap. */
Table figure_intervals(const Network *data, const Scheme *schemes, int count);

/* The data's e(t) beside the mean curves of the first five schemes. */
Plot figure_scheme_edges(const Network *data, const Scheme *schemes, int count, bool log);

/* ln L_t against ln t, with the runs and the line of slope beta. Weights play no part in it. */
Plot figure_scheme_features(const Network *data, const Scheme *schemes, int count);

/* Frees the table instead, if it has no rows. */
void tables_add_if_filled(Tables *tables, Table table);

/* The ranking; its traits and estimates, if checked; indicators, agreement, and any intervals and
 * columns. */
Tables figures_comparison(const Network *data, const Scheme *schemes, int count);
