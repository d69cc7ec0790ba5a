/* Groups of actions, or periods, against what the model expects of them. */
#pragma once

#include "render/plot.h"
#include "render/table.h"
#include "stats/surprises/group_surprises.h"

/* Each group's observed over expected, in the three measures; the last row is of all actions. */
Table figure_group_ratios(const GroupSurprises *surprises, const Model *model);

/* A row for each group and measure, with the counts and the interval. */
Table figure_group_counts(const GroupSurprises *surprises, const Model *model);

/* One measure's ratios and their intervals, against that of all actions. Periods are drawn over the
 * calendar. */
Plot figure_group_plot(const GroupSurprises *surprises, Measure measure);

/* Whether the model expects any at all: without agents, nothing is their own. */
bool measure_applies(const GroupSurprises *surprises, Measure measure);
