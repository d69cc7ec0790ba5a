/* For lessons. */
#pragma once

#include "stats/check/check.h"
#include "tui/state/explorer.h"

/* What the Check screen has found for the present model, or NULL. */
const Check *check_screen_result(Explorer *explorer);
