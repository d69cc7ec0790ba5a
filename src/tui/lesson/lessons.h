/* The menu of lessons. */
#pragma once

#include "tui/lesson/loader.h"

/* An action: opens the menu, at that lesson, or for 0 at the one that is due. */
void lessons_menu(Explorer *explorer, int number);
