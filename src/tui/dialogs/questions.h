/* The two menus that lead to pages. Both are actions. */
#pragma once

#include "tui/state/explorer.h"

/* Every screen's question. */
void questions_menu(Explorer *explorer, int unused);

/* The names that the screen has drawn with area_link(), after the selected one. */
void names_menu(Explorer *explorer, int unused);
