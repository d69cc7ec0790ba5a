/* What the screens call things. Each appends to `out`. */
#pragma once

#include "base/number.h"
#include "tui/state/session.h"

/* "real" or "synthetic" for the dataset's rows; "run" for the simulated ones. */
const char *side_name(const Run *run, bool real);

/* A real feature's name. A simulated one has its number and a nickname. */
void label_feature(Text *out, const Run *run, bool real, int feature);

void label_agent(Text *out, const Run *run, int agent);

/* "pin 1: col, beta 0.5": `name`, and only what differs from the present settings. */
void label_other_run(Text *out, const char *name, const Run *other, const Run *present);

/* To four digits. */
NumberText label_param(const Params *params, Param param);
