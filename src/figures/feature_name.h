/* What features and agents are called. `names` is NULL for a simulated feature, and for an agent of
 * a run without data. Each function appends to `out`. */
#pragma once

#include "base/names.h"

/* For JSON, files and the command line: its name, or "#54". */
void feature_add_name(Text *out, const Names *names, int feature);

/* For the screen: its name, or its number and a nickname to say aloud, as in "#2 shy yak". The
 * nickname follows from the number, and the first NICKNAME_COUNT are distinct. */
void feature_add_label(Text *out, const Names *names, int feature);

enum { NICKNAME_COUNT = 29 * 31 };

/* The simulated feature that "#2", "2", "#2 shy yak" or "shy yak" means; or -1. */
int feature_from_label(const char *text);

/* Its name, or "agent 12". */
void agent_add_name(Text *out, const Names *names, int agent);

/* The agent that "agent 12", "#12" or "12" means; or -1. */
int agent_from_number(const char *text);
