/* What the screens call things. Each appends to `out`. */
#pragma once

#include "base/number.h"
#include "tui/state/link.h"
#include "tui/state/session.h"

/* "data" or "model". */
const char *side_name(bool real);

/* A real feature's name. A simulated one has its number and a nickname. */
void label_feature(Text *out, const Run *run, bool real, int feature);

void label_agent(Text *out, const Run *run, int agent);

/* One of those, or "action 12". */
Text label_link(const Run *run, Link link);

/* "pin 1: col, beta 0.5": `name`, and only what differs from the present settings. */
void label_other_run(Text *out, const char *name, const Run *other, const Run *present);

/* The same for one of the session's pins, which exists. */
void label_pin(Text *out, const Session *session, int pin);

/* To four digits. */
NumberText label_param(const Params *params, Param param);
