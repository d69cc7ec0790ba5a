/* The tables and plots of a report's section on surprises. */
#pragma once

#include "model/sim/model.h"
#include "render/plot.h"
#include "render/table.h"

/* A table, and the plots that follow it. */
typedef struct {
    Table table;
    Plots plots;
} SurprisePart;

typedef ARRAY(SurprisePart) SurpriseParts;

/* Appends those that the model's data allows: rising and falling features, pairs, the periods, and
 * the groups of its first text columns. Only cancelling fails. Free the parts in either case. */
bool report_find_surprises(const Model *model, SurpriseParts *parts, Task *task, Error *err);

void surprise_parts_free(SurpriseParts *parts);
