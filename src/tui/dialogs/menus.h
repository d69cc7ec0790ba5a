/* Actions that open a menu. */
#pragma once

#include "tui/state/explorer.h"

void questions_menu(Explorer *explorer, int unused); /* of every screen's question */
void names_menu(Explorer *explorer, int unused);     /* of those drawn with area_link() */
void flip_list_open(Explorer *explorer, int unused); /* of the session's flips, to undo them */
