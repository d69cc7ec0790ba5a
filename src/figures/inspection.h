/* One action's draw, feature by feature. */
#pragma once

#include "model/sim/inspect.h"
#include "render/table.h"

/* `names` is the dataset for a real action; with NULL, for a run, features are "#1", "#2", ...
 * The rows are the old features order[0..count-1]. With a NULL `order` they are those shown and the
 * likeliest others, `count` in all unless more were shown, by falling P. */
Table figure_inspection(const Inspection *inspection, const Network *names, const int *order,
                        int count);
