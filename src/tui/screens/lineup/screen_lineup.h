/* What a lesson reads off the line-up. */
#pragma once

#include "lesson/facts.h"
#include "tui/state/explorer.h"

LineupFacts lineup_screen_result(Explorer *explorer);
