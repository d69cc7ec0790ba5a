/* Between the lines typed by hand and datasets: starting from a run, and saving in the library. */
#pragma once

#include "tui/state/explorer.h"

/* Actions of the view. */
void hand_start_from(Explorer *explorer, int unused);
void hand_save(Explorer *explorer, int unused);

Text hand_command(Explorer *explorer);
