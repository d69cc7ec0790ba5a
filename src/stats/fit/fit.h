/* Maximum-likelihood estimates. Results here and in the rest of stats/ are plain data, with NaN for
 * what does not apply, and are the same on any number of threads. */
#pragma once

#include "model/sim/model.h"
#include "stats/fit/estimates.h"

/* Fits what `given` leaves as NaN, and the scheme's parameters marked `fit`. Refuses a scheme with
 * drawn weights. */
bool fit_network(const Network *data, const Params *given, Fit *fit, Task *task, Error *err);

/* The same for exploring, where drawn weights are welcome: their delta starts at 0, as unknown. */
bool fit_for_exploring(const Network *data, const Params *given, Fit *fit, Task *task, Error *err);

/* Adds `runs` simulated and refitted runs to a fit of `data`. */
bool fit_bootstrap(const Network *data, Fit *fit, int runs, Task *task, Error *err);
