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

/* Under `learned`, each appends a product of factors: that of w_k, and that of mu_t. */
void describe_pick_weight(Text *out, const Inspection *inspection, int feature);
void describe_picks(Text *out, const PickDraw *draw);
