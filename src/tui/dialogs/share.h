/* Results that leave the explorer: command lines, files and saved settings. */
#pragma once

#include "tui/state/explorer.h"

void share_command(Explorer *explorer, int unused);
void share_save(Explorer *explorer, int unused);
void share_settings(Explorer *explorer, int unused);

/* "actfeat COMMAND SOURCE MODEL" for the current parameters; NULL is the explorer. */
Text share_model_command(const Explorer *explorer, const char *command);
