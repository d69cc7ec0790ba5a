/* The lesson's text beside the screens, its keys, and the menu of lessons. */
#pragma once

#include "tui/lesson/player.h"

/* Takes over the player, and starts at its first page. */
void lesson_panel_open(Explorer *explorer, Player *player);

/* An action: opens the menu, at that lesson, or for 0 at the one that is due. */
void lessons_menu(Explorer *explorer, int number);
