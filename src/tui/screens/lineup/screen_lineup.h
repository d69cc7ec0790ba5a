/* What a lesson reads off the line-up. */
#pragma once

#include "tui/state/explorer.h"

/* The places, from 1, of the data and of the user's pick; false until one is picked. */
bool lineup_screen_result(Explorer *explorer, int *real, int *picked);
