/* The menu of the names that the screen has drawn with area_link(), after the selected one. */
#pragma once

#include "tui/state/explorer.h"

void names_menu(Explorer *explorer, int unused);
