/* The likelihood of a scheme with factors, at given values. */
#pragma once

#include "model/weights/weights.h"

/* Of the old cells of rows first..T, as a mean over each action's inclination. With delta > 0 it
 * visits every cell. */
bool pick_loglik(const Weights *weights, const Matrix *matrix, double delta, int first,
                 double *loglik, Task *task, Error *err);
