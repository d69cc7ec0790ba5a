/* The likelihood of one parameter, with its maximum and its interval. */
#pragma once

#include "render/plot.h"
#include "render/table.h"
#include "stats/likelihood_curve.h"

/* The log-likelihood less its maximum. `current` is a value to mark, or NaN. */
Plot figure_curve_plot(const LikelihoodCurve *curve, double current);

/* A row for each curve's maximum and interval. */
Table figure_curve_intervals(const LikelihoodCurve *curves, int count, const Fit *fit, int actions);

/* A row for each point of each curve. */
Table figure_curve_points(const LikelihoodCurve *curves, int count);

/* A value of the curve's parameter, with the digits that its interval needs. */
NumberText curve_format(const LikelihoodCurve *curve, double value);

/* Appends what the curve shows, in sentences. `fit` is of that many actions. */
void curve_describe(Text *says, const LikelihoodCurve *curve, const Fit *fit, int actions);

/* Appends how well the data supports a value, at which the curve is `loglik`. */
void curve_describe_value(Text *says, const LikelihoodCurve *curve, double value, double loglik);
