/* The explorer's entry point. */
#pragma once

#include "tui/state/options.h"

/* Runs until the user quits or the terminal goes. It handles signals itself, and leaves the
 * terminal as it was found. Fails if there is no usable terminal, an option is bad, or the source
 * named on the command line cannot be opened. */
bool tui_run(const TuiOptions *options, Error *err);
