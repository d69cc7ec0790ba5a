/* The likeliest features of the next action. */
#pragma once

#include "figures/profile/names.h"
#include "render/plot.h"
#include "stats/profile/forecast.h"

typedef struct {
    ProfileNames names;
    const ForecastRequest *request;
    const Forecast *forecast;
    const Matrix *outcome; /* a matrix that has the action, to say what it showed; or NULL */
} ForecastFigure;

/* Each appends a sentence: how many features to expect, and what part the team plays. */
void describe_forecast(Text *out, const ForecastFigure *figure);
void describe_forecast_team(Text *out, const ForecastFigure *figure);

/* Appends one feature's reasons in a few words: "25 uses, 3 by a member, last 2 ago". */
void describe_forecast_reasons(Text *out, const ForecastFigure *figure, int feature);

/* By falling P, each with its reasons. */
Table figure_forecast(const ForecastFigure *figure, RowRange rows);

/* The law of N, the number of new features. */
Plot figure_forecast_counts(const ForecastFigure *figure);

/* P against rank, on log-log axes. */
Plot figure_forecast_ranks(const ForecastFigure *figure);
