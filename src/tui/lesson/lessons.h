/* The menu of lessons. */
#pragma once

#include "tui/lesson/loader.h"

/* An action: opens the menu. */
void lessons_menu(Explorer *explorer, int unused);
