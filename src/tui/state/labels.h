/* What the screens call things. Each appends to `out`. */
#pragma once

#include "base/number.h"
#include "tui/state/session.h"

/* "real" or "synthetic" for the dataset's rows; "run" for the simulated ones. */
const char *side_name(const Run *run, bool real);

/* A real feature's name. A simulated one is only ever "#k". */
void label_feature(Text *out, const Run *run, bool real, int feature);

void label_agent(Text *out, const Run *run, int agent);

/* Its team; and for the real action its date and title. */
void label_action(Text *out, const Run *run, bool real, int t);

/* "pin 1: col, beta 0.5": `name`, and only what differs from the present settings. */
void label_other_run(Text *out, const char *name, const Run *other, const Run *present);

/* To four digits. */
NumberText label_param(const Params *params, Param param);
