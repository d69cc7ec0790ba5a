/* Prediction from the first T* actions. */
#pragma once

#include "figures/growth.h"
#include "stats/fit/ahead.h"
#include "stats/predict.h"

/* The split's forecast of L_t up to the end of the data; false if it has too few actions. */
bool split_forecast(const Network *data, const Prediction *split, Ahead *out);

/* A row for each split: its estimates, and the one-step-ahead scores. */
Table figure_prediction(const Network *data, const Prediction *splits, int count);

/* Appends that table's sentence, for any one split. */
void describe_split(Text *says, const Network *data, const Prediction *split);

/* m1* for each split and k* beside the all-zero baseline, precision, recall and m2*. */
Table figure_prediction_agreement(const Network *data, const Prediction *splits, int count);

/* Splits of several schemes, the longest training first and then the lowest log-loss. */
Table figure_held_out(const Prediction *splits, int count);

/* The tables of one scheme. */
Tables figures_prediction(const Network *data, const Prediction *splits, int count);

/* The prediction fanning out from T*, against what happened. `split` is NULL while there is none.
 */
Plot figure_fan(const Network *data, int train, const Prediction *split, Quantity quantity);

/* The same from T* on, in per cent above what happened: on large data a fan is too thin to see. */
Plot figure_fan_error(const Network *data, int train, const Prediction *split, Quantity quantity);
