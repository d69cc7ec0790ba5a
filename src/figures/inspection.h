/* One action's draw, feature by feature. */
#pragma once

#include "model/sim/inspect.h"
#include "render/table.h"

/* `names` is the dataset for a real action; with NULL, for a run, features are "#1", "#2", ...
 * The rows are the old features order[0..count-1]. With a NULL `order` they are those shown and the
 * likeliest others, `count` in all unless more were shown, by falling P. */
Table figure_inspection(const Inspection *inspection, const Network *names, const int *order,
                        int count);

/* Appends an old feature's "P = ... = 0.365", to so many digits. */
void describe_probability(Text *out, const Inspection *inspection, int feature,
                          const Params *params, int digits);

/* Under a scheme with factors, appends the lines that lead to P. With one pool they are the
 * products that give w_k and mu_t; the latter after `joint`, unless that is NULL. With several,
 * each pool's part of r. */
void describe_picks(Text *out, const Inspection *inspection, int feature, const char *joint);

/* Appends each pool's share of a feature's rate r, as in "everyone 40%, own 60%". */
void describe_pool_shares(Text *out, const double rate[POOL_COUNT], double whole);
