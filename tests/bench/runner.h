/* What the benchmark's rows share: choosing them, their datasets, and the verdict. */
#pragma once

#include "support/support.h"

/* `words` pick the rows whose group or name holds one of them; none picks all. */
void runner_start(char **words, int count);

/* Whether the row is picked. If so, and it is its group's first, prints the group. */
bool row_picked(const char *group, const char *name);

/* "" or "  OVER", which makes the benchmark fail. */
const char *verdict(bool within_limits);

/* The exit status. */
int runner_finish(void);

/* B, in seconds, measured now: a shared machine changes its speed from minute to minute. */
double baseline_seconds(void);

/* The name of a dataset, which is imported when first asked for: "hepth"; its repeats "tenfold"
 * and "million"; or the synthetic "solo", "host" and "teams". */
const char *dataset(const char *name);

const char *hepth_csv(void);
bool have_real_data(void);

void time_commands(void);
void time_explorer(void);
