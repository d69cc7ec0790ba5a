/* The lessons in the explorer: their menu, and the offer at the first start. */
#pragma once

#include "tui/lesson/loader.h"

/* Mentions the lessons in the status line, if this is the user's first start. */
void lessons_offer(Explorer *explorer);

/* An action: opens the menu. */
void lessons_menu(Explorer *explorer, int unused);
