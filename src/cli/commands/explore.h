#pragma once

#include "cli/command.h"
#include "tui/tui.h"

/* What a command line asks of the explorer. The result points into the call. */
TuiOptions explore_options(const Call *call);
