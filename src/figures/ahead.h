/* The forecast of the number of features past the end of the data. */
#pragma once

#include "model/data/network.h"
#include "render/plot.h"
#include "render/table.h"
#include "stats/fit/ahead.h"

/* The forecast, then its backtests. */
Tables figures_outlook(const Network *data, const Outlook *outlook);

/* Appends the forecast as one sentence, for where its table has no room. */
void describe_outlook(Text *out, const Outlook *outlook);

/* L_t, with the forecast and its band after the last action. `backtests` adds those too. */
Plot figure_outlook_plot(const Network *data, const Outlook *outlook, bool backtests);

/* Adds one forecast's mean and band to a plot of L_t. */
void ahead_add_to_plot(Plot *plot, const char *label, const Ahead *ahead);
