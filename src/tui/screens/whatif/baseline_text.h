/* The baseline of a what-if as text, for a view and for the command line. */
#pragma once

#include "tui/state/explorer.h"

/* before=alpha=30;beta=0.6;delta=0;force=12:#3=1;weights=pub */
ViewOption baseline_option(Explorer *explorer);

/* The `whatif` command that compares the two runs. */
Text whatif_command_line(const Session *session, int steps, const Run *before, const Run *after);
