/* The lesson's text beside the screens, its keys, and the menu of lessons. */
#pragma once

#include "tui/lesson/player.h"

/* Takes over the player, and starts at its first page. */
void lesson_panel_open(Explorer *explorer, Player *player);

/* Plays a built-in lesson; they count from 1. */
void lessons_start(Explorer *explorer, int number);

/* An action: closes the panel, and brings back the dataset and settings from before the lesson. */
void lesson_leave(Explorer *explorer, int unused);

/* The lesson that is playing, or NULL. */
const Player *lesson_panel_player(const Explorer *explorer);

/* An action: opens the menu, at that lesson, or for 0 at the one that is due. */
void lessons_menu(Explorer *explorer, int number);
