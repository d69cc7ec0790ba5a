/* The lessons: making them ready to play, and their menu. */
#pragma once

#include "tui/lesson/player.h"

/* What --lesson names, a file or a built-in lesson's number, checked and ready to play. */
Player *lessons_load(const char *name, const TuiOptions *options, Error *err);

/* Built-in lessons count from 1. */
Player *lessons_load_built_in(int number, const TuiOptions *options, Error *err);
int lessons_count(void);

/* An action: opens the menu, at that lesson, or for 0 at the one that is due. */
void lessons_menu(Explorer *explorer, int number);
