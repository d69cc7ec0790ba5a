/* The menu of every screen's question. */
#pragma once

#include "tui/state/explorer.h"

void questions_menu(Explorer *explorer, int unused);
