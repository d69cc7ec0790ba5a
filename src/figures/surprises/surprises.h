/* Rising and falling features, and pairs that go together. */
#pragma once

#include "render/plot.h"
#include "render/table.h"
#include "stats/surprises/surprises.h"

/* The first `rows` of the list. Those past the found ones are marked as no more than chance. */
Table figure_surprises(const Surprises *surprises, const Model *model, int rows);

/* The rows that a short table needs: those found, up to `most`, or a few others if there are none.
 */
int surprises_rows(const Surprises *surprises, int most);

/* Observed against expected, with those found apart. A count of 0 is drawn at a half. */
Plot figure_surprises_plot(const Surprises *surprises);
